package dev.pleth.train.internal;

import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.rate.internal.breathnet.Network;
import dev.pleth.rate.internal.breathnet.RateGrid;
import dev.pleth.rate.internal.breathnet.Timing;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Span;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What the network should give for a clip. NaN stands where nothing is known. */
final class Targets {
  /** The rate's target is a Gaussian this many bins wide. */
  private static final double RATE_SD_BINS = 0.65;

  /** A wait this long, and this many times the breaths beside it, holds a pause. */
  private static final double SHORTEST_WAIT_SECONDS = 8;

  private static final double WAIT_IN_BREATHS = 1.9;

  /** Nobody marked pauses in the real records, so a longer wait there says nothing. */
  private static final double LONGEST_UNMARKED_SECONDS = 15;

  private static final double DEEPEST = 2.5;

  final float[] cosine;
  final float[] sine;
  final float[] depth;
  final float[] pause;
  final float[] pulse;
  final float[] longRates;
  final float[] shortRates;

  private final RateGrid grid;
  private final Playback playback;
  private final Example example;
  private final Span pulseless;
  private final List<Marks> breaths;
  private final double[] marks;

  /** In {@code pulseless} the clip's own samples were replaced by noise. */
  Targets(RateGrid grid, Playback playback, Span pulseless, int frames, boolean looksAhead) {
    this.grid = grid;
    this.playback = playback;
    this.example = playback.example();
    this.pulseless = pulseless;
    this.breaths = playback.breaths();
    this.marks = breaths.get(0).seconds();
    int steps = frames * Timing.STEPS_PER_FRAME;
    cosine = unknown(steps);
    sine = unknown(steps);
    depth = unknown(steps);
    pause = unknown(steps);
    pulse = unknown(frames);
    longRates = new float[frames * grid.count()];
    shortRates = new float[frames * grid.count()];
    labelSteps(looksAhead ? 0 : Network.CAUSAL_DELAY_SECONDS);
    for (int frame = Timing.FIRST_ANSWERED_FRAME; frame < frames; frame++) {
      double end = Timing.frameEndSeconds(frame);
      if (end <= playback.durationSeconds() + 1) {
        pulse[frame] = pulseShare(end - Timing.LONG_WINDOW_SECONDS, end);
        labelRate(longRates, frame, Math.max(0, end - Timing.LONG_WINDOW_SECONDS), end);
        labelRate(shortRates, frame, Math.max(0, end - Timing.SHORT_WINDOW_SECONDS), end);
      }
    }
  }

  private static float[] unknown(int length) {
    float[] values = new float[length];
    Arrays.fill(values, Float.NaN);
    return values;
  }

  private void labelSteps(double delaySeconds) {
    int first = Math.max(0, Curves.lastAtOrBefore(marks, 0));
    int end = Math.min(marks.length, Curves.lastAtOrBefore(marks, playback.durationSeconds()) + 2);
    double usualDepth =
        Stats.median(Gaps.present(Arrays.copyOfRange(example.depths(), first, end)));
    for (int step = 0; step < pause.length; step++) {
      double t = Timing.stepSeconds(step) - delaySeconds;
      if (t < 0 || t > playback.durationSeconds() || !isReferenced(t) || pulseAt(t) == 0) {
        continue;
      }
      int before = Curves.lastAtOrBefore(marks, t);
      if (marks.length == 0) {
        labelPause(step);
      } else if (before >= 0 && before + 1 < marks.length) {
        labelBreath(step, t, before, usualDepth);
      }
    }
  }

  private void labelPause(int step) {
    pause[step] = 1;
    depth[step] = 0;
  }

  private void labelBreath(int step, double t, int before, double usualDepth) {
    double wait = marks[before + 1] - marks[before];
    double since = t - marks[before];
    double share = since / wait;
    boolean held = isHeld(before);
    if (held && example.holdsBreath()) {
      double usualBreath = neighbour(before);
      double half = usualBreath / 2;
      if (since > half && since < wait - half) {
        labelPause(step);
        return;
      }
      share = since <= half ? since / usualBreath : 1 - (wait - since) / usualBreath;
    } else if (held || (wait > LONGEST_UNMARKED_SECONDS && !example.holdsBreath())) {
      return;
    }
    pause[step] = 0;
    cosine[step] = (float) Math.cos(2 * Math.PI * share);
    sine[step] = (float) Math.sin(2 * Math.PI * share);
    double between = (1 - share) * example.depths()[before] + share * example.depths()[before + 1];
    depth[step] = (float) Math.min(DEEPEST, between / usualDepth);
  }

  private boolean isReferenced(double seconds) {
    return example.referenced()[playback.exampleSecond(seconds)];
  }

  private float pulseAt(double seconds) {
    return pulseless.contains(seconds) ? 0 : example.pulse()[playback.exampleSecond(seconds)];
  }

  /** 1 or 0 if most of the window is known to be so. */
  private float pulseShare(double from, double to) {
    int with = 0;
    int without = 0;
    int all = 0;
    for (double t = Math.max(0, from) + 0.5; t < to; t++, all++) {
      with += pulseAt(t) == 1 ? 1 : 0;
      without += pulseAt(t) == 0 ? 1 : 0;
    }
    return with > 0.6 * all ? 1 : without > 0.75 * all ? 0 : Float.NaN;
  }

  private void labelRate(float[] into, int frame, double from, double to) {
    int at = frame * grid.count();
    if (marks.length == 0 || pulse[frame] == 0 || isInPause(from, to)) {
      // With nothing to find, every rate is as likely, so no answer is confident.
      Arrays.fill(into, at, at + grid.count(), 0.5f / grid.count());
      return;
    }
    double perMinute = playback.perMinute(breaths, from, to);
    blur(
        into, at, grid.count(), grid.bin(Double.isNaN(perMinute) ? slowRate(from, to) : perMinute));
  }

  private boolean isInPause(double from, double to) {
    int before = Curves.lastAtOrBefore(marks, from);
    return example.holdsBreath()
        && before >= 0
        && before + 1 < marks.length
        && marks[before + 1] > to
        && isHeld(before);
  }

  /** The rate of breaths that are too long for the window to hold two marks, or NaN. */
  private double slowRate(double from, double to) {
    int first = Curves.lastAtOrBefore(marks, from);
    int last = Curves.lastAtOrBefore(marks, to) + 1;
    if (!example.holdsBreath()
        || first < 0
        || last >= marks.length
        || last - first > 2
        || IntStream.range(first, last).anyMatch(this::isHeld)) {
      return Double.NaN;
    }
    return 60 * (last - first) / (marks[last] - marks[first]);
  }

  /** The longer of the waits on either side of the one after a mark. */
  private double neighbour(int mark) {
    return Math.max(
        mark > 0 ? marks[mark] - marks[mark - 1] : 0,
        mark + 2 < marks.length ? marks[mark + 2] - marks[mark + 1] : 0);
  }

  private boolean isHeld(int mark) {
    return marks[mark + 1] - marks[mark]
        > Math.max(SHORTEST_WAIT_SECONDS, WAIT_IN_BREATHS * neighbour(mark));
  }

  /**
   * Writes the target of a rate at a fractional {@code bin}, unless that is NaN or off the grid.
   */
  static void blur(float[] into, int at, int bins, double bin) {
    if (bin >= 0 && bin <= bins - 1) {
      for (int b = Math.max(0, (int) bin - 2); b <= Math.min(bins - 1, bin + 3); b++) {
        double z = (b - bin) / RATE_SD_BINS;
        into[at + b] = (float) (Math.exp(-z * z / 2) / (RATE_SD_BINS * Math.sqrt(2 * Math.PI)));
      }
    }
  }
}
