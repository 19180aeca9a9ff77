package dev.pleth.train.internal;

import static dev.pleth.train.internal.Example.FS;

import dev.pleth.internal.dsp.Stats;
import dev.pleth.pulse.internal.Rates;
import dev.pleth.signal.Marks;
import java.util.Arrays;
import java.util.List;

/**
 * A stretch of an example, played at another pace and sampled anew.
 *
 * @param places where each new sample lies in the example, in its samples
 */
record Playback(Example example, double fs, double[] places) {
  /** The longest clip, which is 48 frames. */
  static final double SECONDS = 143;

  /** The example as it is, from {@code firstSecond}. */
  static Playback plain(Example example, int firstSecond) {
    int first = (int) (firstSecond * FS) + 1;
    double[] places =
        new double[(int) Math.min(SECONDS * FS, example.samples().length - first - 3)];
    Arrays.setAll(places, i -> first + i);
    return new Playback(example, FS, places);
  }

  /**
   * Faster or slower, if {@code anySpeed}, and perhaps wandering as an awake person's pace does.
   */
  static Playback random(Example example, boolean anySpeed, Draws draws) {
    double fs = draws.chance(0.85) ? FS : draws.uniform(20, 32);
    double pulse = Double.isNaN(example.beatsPerMinute()) ? 80 : example.beatsPerMinute();
    double slowest = Math.min(1, Math.max(0.6, 42 / pulse));
    double fastest = Math.max(1.01, Math.min(1.9, 180 / pulse));
    double reach = !anySpeed ? 0.1 : draws.chance(0.5) ? 1 : 0.4;
    double step = Math.pow(draws.logUniform(slowest, fastest), reach) * FS / fs;
    int length = (int) (SECONDS * fs);
    double depth = draws.chance(0.5) ? 0 : draws.logUniform(0.02, 0.15);
    double[] pace = draws.smoothNoise(length, draws.logUniform(0.008, 0.05) / fs);
    double[] places = new double[length];
    for (int i = 1; i < length; i++) {
      places[i] = places[i - 1] + step * Math.max(0.5, 1 + depth * pace[i]);
    }
    double last = example.samples().length - 4;
    double first = 1;
    // A start is drawn again if the middle of the clip would have no reference.
    for (int tries = 0; tries < 4; tries++) {
      first = 1 + draws.uniform(0, Math.max(0, last - places[length - 1] - 1));
      if (example.referenced()[(int) (Math.min(last, first + places[length / 2]) / FS)]) {
        break;
      }
    }
    double start = first;
    return new Playback(
        example, fs, Arrays.stream(places).map(p -> p + start).takeWhile(p -> p < last).toArray());
  }

  double durationSeconds() {
    return places.length / fs;
  }

  double[] samples() {
    int first = (int) places[0] - 1;
    double[] source = example.between(first, (int) places[places.length - 1] + 3);
    double[] x = new double[places.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = Curves.cubic(source, places[i] - first);
    }
    return x;
  }

  /** The samples, most often as another device would give them. A simulated one is odd already. */
  double[] disguised(boolean real, Artifacts motion, Draws draws) {
    return draws.chance(real ? 0.9 : 0.6)
        ? Device.apply(samples(), fs, breaths().get(0).seconds(), motion, draws)
        : samples();
  }

  /** The rate by the clip's {@link #breaths}; NaN if they can't be trusted or the raters differ. */
  double perMinute(List<Marks> breaths, double from, double to) {
    for (double t = from + 0.5; t < to; t++) {
      if (!example.referenced()[exampleSecond(t)]) {
        return Double.NaN;
      }
    }
    double[] each =
        breaths.stream().mapToDouble(set -> set.between(from, to).perMinute()).toArray();
    return Stats.max(each) - Stats.min(each) <= Rates.TOLERANCE_PER_MINUTE
        ? Stats.mean(each)
        : Double.NaN;
  }

  /** The example's marks, at their times in the clip. Those outside it are there too. */
  List<Marks> breaths() {
    return example.breaths().stream()
        .map(set -> Arrays.stream(set.seconds()).map(t -> Curves.inverse(places, t * FS) / fs))
        .map(times -> Marks.at(times.toArray()))
        .toList();
  }

  /** The second of the example that is heard at a time in the clip. */
  int exampleSecond(double seconds) {
    return (int) (places[(int) Math.max(0, Math.min(places.length - 1, seconds * fs))] / FS);
  }
}
