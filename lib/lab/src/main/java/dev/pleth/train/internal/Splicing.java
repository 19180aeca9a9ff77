package dev.pleth.train.internal;

import static dev.pleth.train.internal.Example.FS;

import dev.pleth.internal.dsp.Stats;
import dev.pleth.signal.Marks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Builds a recording anew from its own beats, with early beats, fibrillation or a pause in
 * breathing. Few real people have these, and simulated pulses are too tidy to stand in for them.
 */
final class Splicing {
  /** What is spliced in. */
  enum Change {
    EARLY_BEATS,
    FIBRILLATION,
    PAUSE
  }

  private final Draws draws;
  private final Excerpt excerpt;
  private final double[] x;
  private final double[] onsets;

  /** Where the pause goes and how long it is, in samples. */
  private double pauseAt = Double.POSITIVE_INFINITY;

  private double pauseLength;
  private final List<Integer> stillBeats = new ArrayList<>();

  private Splicing(Excerpt excerpt, Draws draws) {
    this.draws = draws;
    this.excerpt = excerpt;
    this.x = excerpt.x();
    this.onsets = excerpt.onsets();
  }

  /** A stretch of the source with the change, or nothing if its beats are not clean enough. */
  static Optional<Example> of(Example source, Change change, Draws draws) {
    return Excerpt.of(source, draws).flatMap(excerpt -> of(excerpt, change, draws));
  }

  static Optional<Example> of(Excerpt excerpt, Change change, Draws draws) {
    Splicing splicing = new Splicing(excerpt, draws);
    return change != Change.PAUSE || splicing.placePause()
        ? Optional.of(splicing.build(change))
        : Optional.empty();
  }

  /** A pause is made of the beats that end the nearby breaths, which all share one phase. */
  private boolean placePause() {
    double[] tops = excerpt.breaths().between(20, 150).seconds();
    if (tops.length < 14) {
      return false;
    }
    int breath = draws.integer(3, tops.length - 4);
    for (int near = breath - 2; near <= breath + 2; near++) {
      double trough = (0.4 * tops[near] + 0.6 * tops[near + 1]) * FS;
      stillBeats.add(beatNear(trough));
    }
    pauseAt = onsets[stillBeats.get(2)];
    pauseLength = Math.rint(draws.logUniform(8, 50)) * FS;
    return excerpt.isReferenced(pauseAt);
  }

  private int beatNear(double place) {
    return (int) Math.max(0, Math.min(onsets.length - 2, Math.rint(Curves.inverse(onsets, place))));
  }

  /** The place in the source that a new place stands for. */
  private double sourcePlace(double place) {
    return place - Math.max(0, Math.min(pauseLength, place - pauseAt));
  }

  private Example build(Change change) {
    int every = draws.chance(0.6) ? draws.integer(2, 9) : 0;
    double advance = draws.uniform(0.15, 0.4);
    double weakness = draws.uniform(0.2, 0.9);
    double spread = draws.uniform(0.1, 0.28);
    double filling = draws.uniform(0.4, 1.8);
    double runOff = change == Change.PAUSE ? 0 : draws.uniform(0, 0.9);
    double runOffSamples = draws.logUniform(0.4, 1.5) * FS;
    double[] y = new double[x.length + (int) pauseLength];
    double usual = Stats.median(Stats.differences(onsets));
    double size = 1;
    boolean early = false;
    int count = 0;
    for (double at = onsets[0]; at < y.length; count++) {
      boolean still = at >= pauseAt && at < pauseAt + pauseLength;
      int beat = still ? draws.oneOf(stillBeats) : beatNear(sourcePlace(at));
      double interval = onsets[beat + 1] - onsets[beat];
      double height = addPulse(y, at, beat, size);
      addRunOff(y, at, runOff * height, runOffSamples);
      size = 1;
      if (change == Change.FIBRILLATION) {
        double share = Math.max(0.5, Math.exp(spread * draws.gaussian()));
        interval = usual * share;
        size = Math.pow(2 * Math.tanh(share - 0.4), filling) * Math.exp(0.05 * draws.gaussian());
      } else if (change == Change.EARLY_BEATS) {
        boolean next = !early && (every > 0 ? count % every == 0 : draws.chance(0.15));
        interval *= next ? 1 - advance : early ? 1 + advance : 1;
        size = next ? weakness : early ? 1.1 : 1;
        early = next;
      }
      at += interval;
    }
    for (int i = 0; i < y.length; i++) {
      double beat =
          Math.max(0, Math.min(onsets.length - 1.001, Curves.inverse(onsets, sourcePlace(i))));
      double foot = x[(int) onsets[(int) beat]];
      y[i] += foot + (beat - (int) beat) * (x[(int) onsets[(int) beat + 1]] - foot);
    }
    return labelled(y);
  }

  /** Adds a beat, less the line between its feet, and returns its height. */
  private double addPulse(double[] y, double at, int beat, double size) {
    int from = (int) onsets[beat];
    int length = (int) onsets[beat + 1] - from;
    double height = 0;
    for (int i = (int) Math.ceil(at); i < y.length && i - at < length; i++) {
      double foot = x[from] + (x[from + length] - x[from]) * (i - at) / length;
      double value = size * (Curves.cubic(x, from + i - at) - foot);
      y[i] += value;
      height = Math.max(height, value);
    }
    return height;
  }

  /** Blood that drains slowly, so that a long interval ends lower than a short one. */
  private static void addRunOff(double[] y, double at, double height, double decaySamples) {
    for (int i = (int) Math.ceil(at);
        height > 0 && i < Math.min(y.length, at + 5 * decaySamples);
        i++) {
      double rise = Math.min(1, (i - at) / (0.2 * FS));
      y[i] += height * rise * rise * (3 - 2 * rise) * Math.exp(-(i - at) / decaySamples);
    }
  }

  private Example labelled(double[] y) {
    Example source = excerpt.source();
    boolean[] referenced = new boolean[(int) (y.length / FS) + 1];
    float[] pulse = new float[referenced.length];
    for (int second = 0; second < referenced.length; second++) {
      referenced[second] = excerpt.isReferenced(sourcePlace(second * FS));
      pulse[second] = 1;
    }
    List<Marks> breaths =
        source.breaths().stream()
            .map(set -> Arrays.stream(set.shifted(-excerpt.firstSecond()).seconds()))
            .map(times -> times.map(t -> t * FS > pauseAt ? t + pauseLength / FS : t).toArray())
            .map(Marks::at)
            .toList();
    return new Example(
        Example.scaled(y),
        source.beatsPerMinute(),
        breaths,
        source.depths(),
        referenced,
        pulse,
        pauseLength > 0);
  }
}
