package dev.pleth.train.internal;

import static dev.pleth.train.internal.Example.FS;

import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A real person's beats, taken apart into their response to breathing, their slow trend, and what
 * is left. Each part has a row for each of a beat's {@link #POINTS}, and a last for its interval.
 *
 * @param response for each row, the sizes of {@link BreathingCourse#harmonics}
 * @param trend for each row and beat, with the vasomotor waves in it
 * @param residue for each row and beat
 * @param usual the median interval, in samples
 */
record BeatParts(
    double[][] response, float[][] trend, float[][] residue, double usual, double breathSeconds) {
  static final int POINTS = 40;

  /** Half of the points span this share of the usual interval, as systole hardly stretches. */
  private static final double FIXED_SHARE = 0.45;

  /** A beat starts this share of the usual interval before its upstroke. */
  private static final double LEAD_SHARE = 0.15;

  /** There are none unless the breathing is known for most of the beats. */
  static Optional<BeatParts> of(Excerpt excerpt) {
    double usual = Stats.median(Stats.differences(excerpt.upstrokes()));
    double[] starts =
        Arrays.stream(excerpt.upstrokes())
            .map(place -> place - LEAD_SHARE * usual)
            .filter(place -> place > 2 && place < excerpt.x().length - 4)
            .toArray();
    double[] intervals = Stats.differences(starts);
    int[] beats =
        IntStream.range(0, intervals.length)
            .filter(b -> Math.abs(intervals[b] / usual - 1) < 0.35)
            .toArray();
    int[] known =
        IntStream.range(0, beats.length)
            .filter(b -> excerpt.isReferenced(starts[beats[b]]))
            .toArray();
    double[] tops = excerpt.breaths().between(0, Excerpt.SECONDS).seconds();
    if (tops.length < 14 || 2 * known.length < intervals.length) {
      return Optional.empty();
    }
    double breathSeconds = Stats.median(Stats.differences(tops));
    BeatParts parts =
        new BeatParts(
            new double[POINTS + 1][],
            new float[POINTS + 1][beats.length],
            new float[POINTS + 1][beats.length],
            usual,
            breathSeconds);
    for (int row = 0; row <= POINTS; row++) {
      double[] values = new double[beats.length];
      double[][] waves = new double[beats.length][];
      for (int b = 0; b < beats.length; b++) {
        double interval = intervals[beats[b]];
        double place = starts[beats[b]] + parts.offset(row % POINTS, interval);
        values[b] = row == POINTS ? interval : Curves.cubic(excerpt.x(), place);
        waves[b] = BreathingCourse.harmonics(2 * Math.PI * Curves.inverse(tops, place / FS));
      }
      parts.separate(row, values, waves, known);
    }
    return Optional.of(parts);
  }

  private void separate(int row, double[] values, double[][] waves, int[] known) {
    double[] level = overABreath(values);
    response[row] = new double[waves[0].length];
    // The harmonics are nearly orthogonal, so a projection serves for a regression.
    for (int b : known) {
      for (int k = 0; k < response[row].length; k++) {
        response[row][k] += 2 * (values[b] - level[b]) * waves[b][k] / known.length;
      }
    }
    Arrays.setAll(values, b -> values[b] - Stats.dot(response[row], waves[b]));
    double[] slow = overABreath(values);
    for (int b = 0; b < values.length; b++) {
      trend[row][b] = (float) slow[b];
      residue[row][b] = (float) (values[b] - slow[b]);
    }
  }

  /** The mean over one breath has none of the breathing in it. */
  private double[] overABreath(double[] values) {
    double reach = Math.max(1, breathSeconds * FS / usual / 2);
    double[] means = new double[values.length];
    for (int b = 0; b < values.length; b++) {
      double total = 0;
      int last = (int) Math.min(values.length - 1, b + reach + 1);
      for (int near = (int) Math.max(0, b - reach); near <= last; near++) {
        double weight = Math.max(0, Math.min(1, reach + 0.5 - Math.abs(near - b)));
        means[b] += weight * values[near];
        total += weight;
      }
      means[b] /= total;
    }
    return means;
  }

  int beats() {
    return trend[0].length;
  }

  /** How many samples into a beat of this interval a point lies. */
  double offset(int point, double interval) {
    double fixed = FIXED_SHARE * usual;
    double halves = 2.0 * point / POINTS;
    return halves < 1 ? halves * fixed : fixed + (halves - 1) * (interval - fixed);
  }

  /** The inverse of {@link #offset}. */
  double point(double offset, double interval) {
    double fixed = FIXED_SHARE * usual;
    return POINTS
        / 2.0
        * (offset < fixed ? offset / fixed : 1 + (offset - fixed) / (interval - fixed));
  }
}
