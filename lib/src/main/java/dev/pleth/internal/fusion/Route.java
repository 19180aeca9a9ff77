package dev.pleth.internal.fusion;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The ways in which one candidate rate, at one time, hears from others. Each is linear or a
 * maximum, and has its transpose here too, for training.
 */
public enum Route {
  JUST_BELOW(3),
  JUST_ABOVE(3),
  FAR_BELOW(3),
  FAR_ABOVE(3),
  HALF(2),
  DOUBLE(2),
  THIRD(1),
  /** The rate that beats cannot tell from this one: the pulse rate less it. */
  ALIAS(2),
  /** The largest value over all rates. */
  BEST(5),
  RECENT_PAST(4),
  LONG_PAST(4),
  NEAR_FUTURE(4),
  LONG_FUTURE(4);

  /** The route of each message channel. */
  public static final List<Route> OF_MESSAGE =
      Arrays.stream(values())
          .flatMap(route -> Collections.nCopies(route.messages, route).stream())
          .toList();

  private static final int F = Rates.COUNT;
  private static final double SHORT_SECONDS = 8;
  private static final double LONG_SECONDS = 60;

  /** Training clips are too short to fill both memories, so the network is never told of more. */
  private static final float FULL_ENOUGH = 0.5f;

  private static final int[][] MULTIPLES = {sources(0.5, 0), sources(2, 0), sources(1.0 / 3, 0)};

  private final int messages;

  Route(int messages) {
    this.messages = messages;
  }

  /** What a time route remembers between clips: a fading sum at each rate, then its weight. */
  static float[] freshMemory() {
    return new float[F + 1];
  }

  /** Carries {@code sent} along the route into {@code heard}. */
  void carry(float[] sent, float[] heard, Clip clip, float[] memory) {
    switch (this) {
      case JUST_BELOW, JUST_ABOVE, FAR_BELOW, FAR_ABOVE ->
          alongRates(sent, heard, clip.frames(), direction());
      case RECENT_PAST, LONG_PAST, NEAR_FUTURE, LONG_FUTURE -> alongTime(sent, heard, clip, memory);
      case BEST -> {
        for (int t = 0; t < clip.frames(); t++) {
          Arrays.fill(heard, t * F, (t + 1) * F, sent[t * F + best(sent, t)]);
        }
      }
      default -> {
        for (int t = 0; t < clip.frames(); t++) {
          int[] sources = sources(sent, clip, t);
          for (int f = 0; f < F; f++) {
            heard[t * F + f] = sources[f] < 0 ? 0 : sent[t * F + sources[f]];
          }
        }
      }
    }
  }

  /** Carries the gradient of what was heard back to that of what was sent. */
  public void carryBack(float[] sent, float[] ofHeard, float[] ofSent, Clip clip) {
    switch (this) {
      case JUST_BELOW, JUST_ABOVE, FAR_BELOW, FAR_ABOVE ->
          alongRates(ofHeard, ofSent, clip.frames(), -direction());
      case RECENT_PAST, LONG_PAST, NEAR_FUTURE, LONG_FUTURE -> backAlongTime(ofHeard, ofSent, clip);
      default -> {
        Arrays.fill(ofSent, 0);
        for (int t = 0; t < clip.frames(); t++) {
          int[] sources = sources(sent, clip, t);
          for (int f = 0; f < F; f++) {
            if (sources[f] >= 0) {
              ofSent[t * F + sources[f]] += ofHeard[t * F + f];
            }
          }
        }
      }
    }
  }

  private int direction() {
    return this == JUST_BELOW || this == FAR_BELOW || this == RECENT_PAST || this == LONG_PAST
        ? 1
        : -1;
  }

  /** A fading mean of the rates before this one. Two frames fill each other's waits. */
  private void alongRates(float[] from, float[] into, int frames, int direction) {
    float fade = this == JUST_BELOW || this == JUST_ABOVE ? 0.4f : 0.87f;
    for (int t = 0; t < frames; t += 2) {
      int at = t * F + (direction > 0 ? 0 : F - 1);
      int apart = t + 1 < frames ? F : 0;
      float mean = 0;
      float other = 0;
      for (int step = 0; step < F; step++, at += direction) {
        into[at] = mean;
        into[at + apart] = other;
        mean = fade * mean + (1 - fade) * from[at];
        other = fade * other + (1 - fade) * from[at + apart];
      }
    }
  }

  private static int best(float[] sent, int frame) {
    int best = 0;
    float largest = sent[frame * F];
    for (int f = 1; f < F; f++) {
      if (sent[frame * F + f] > largest) {
        best = f;
        largest = sent[frame * F + f];
      }
    }
    return best;
  }

  private int[] sources(float[] sent, Clip clip, int frame) {
    if (this == ALIAS) {
      return sources(-1, clip.counts(frame) ? clip.beatsPerMinute()[frame] : 0);
    }
    if (this != BEST) {
      return MULTIPLES[this == HALF ? 0 : this == DOUBLE ? 1 : 2];
    }
    int[] sources = new int[F];
    Arrays.fill(sources, best(sent, frame));
    return sources;
  }

  /** For each rate, the index of {@code factor * rate + shift}, or -1 if that is off the grid. */
  private static int[] sources(double factor, double shift) {
    int[] sources = new int[F];
    for (int f = 0; f < F; f++) {
      double index = Rates.index(factor * Rates.perMinute(f) + shift) + 0.51;
      sources[f] = index >= 0 && index < F ? (int) index : -1;
    }
    return sources;
  }

  /** Chosen so that the mean look back, in seconds, is the same at every hop. */
  private float fade(Clip clip) {
    double lag = this == RECENT_PAST || this == NEAR_FUTURE ? SHORT_SECONDS : LONG_SECONDS;
    return (direction() > 0 ? clip.seesPast() : clip.seesFuture())
        ? (float) (lag / (lag + clip.hopSeconds()))
        : 0;
  }

  private int frameAt(int step, Clip clip) {
    return direction() > 0 ? step : clip.frames() - 1 - step;
  }

  /** A fading mean of this frame and those before it, in the route's direction. */
  @SuppressWarnings("UnsafeFinalization") // Every enum inherits an empty finalizer.
  private void alongTime(float[] sent, float[] heard, Clip clip, float[] memory) {
    float fade = fade(clip);
    float[] frame = new float[F];
    for (int step = 0; step < clip.frames(); step++) {
      int t = frameAt(step, clip);
      float weight = clip.counts(t) ? 1 : 0;
      memory[F] = fade * memory[F] + weight;
      float scale = 1 / Math.max(1, memory[F]);
      // Loops vectorise only where every array has the same index.
      System.arraycopy(sent, t * F, frame, 0, F);
      for (int f = 0; f < F; f++) {
        float sum = fade * memory[f] + weight * frame[f];
        memory[f] = sum;
        frame[f] = sum * scale;
      }
      System.arraycopy(frame, 0, heard, t * F, F);
    }
  }

  private void backAlongTime(float[] ofHeard, float[] ofSent, Clip clip) {
    float fade = fade(clip);
    float[] totals = new float[clip.frames()];
    for (int step = 0; step < totals.length; step++) {
      totals[step] =
          (step > 0 ? fade * totals[step - 1] : 0) + (clip.counts(frameAt(step, clip)) ? 1 : 0);
    }
    float[] sum = new float[F];
    for (int step = totals.length - 1; step >= 0; step--) {
      int t = frameAt(step, clip);
      float weight = clip.counts(t) ? 1 : 0;
      float scale = 1 / Math.max(1, totals[step]);
      for (int f = 0; f < F; f++) {
        sum[f] = fade * sum[f] + scale * ofHeard[t * F + f];
        ofSent[t * F + f] = weight * sum[f];
      }
    }
  }

  /** Writes how full this time route's memory is at each frame, 0 for empty. */
  void fullness(float[] into, Clip clip, float[] memory) {
    float fade = fade(clip);
    for (int step = 0; step < clip.frames(); step++) {
      int t = frameAt(step, clip);
      Arrays.fill(
          into, t * F, (t + 1) * F, fade > 0 ? Math.min(FULL_ENOUGH, memory[F] * (1 - fade)) : 0);
      memory[F] = fade * memory[F] + (clip.counts(t) ? 1 : 0);
    }
  }
}
