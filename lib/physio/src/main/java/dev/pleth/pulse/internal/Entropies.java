package dev.pleth.pulse.internal;

import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Richman and Moorman's sample entropy and Pincus's approximate entropy, of runs of two, within 0.2
 * standard deviations.
 */
public record Entropies(double sample, double approximate) {
  public static final Entropies NONE = new Entropies(Double.NaN, Double.NaN);

  private static final double TOLERANCE_SDS = 0.2;
  private static final int FEWEST_RUNS = 50;

  /** A run is of normal intervals that follow each other, so none spans a gap or a correction. */
  public static Entropies of(Intervals intervals) {
    // Times are sums, whose rounding would make equal intervals differ, and the search slower.
    double[] x = Arrays.stream(intervals.normalMs()).map(ms -> Math.rint(ms * 1e4)).toArray();
    boolean[] joined = intervals.normalFollows();
    int[] twos = IntStream.range(0, x.length - 1).filter(i -> joined[i + 1]).toArray();
    int[] threes = Arrays.stream(twos).filter(i -> i + 2 < x.length && joined[i + 2]).toArray();
    if (threes.length < FEWEST_RUNS) {
      return NONE;
    }
    Neighbours near = new Neighbours(x, TOLERANCE_SDS * Stats.sampleSd(x));
    int[] ofThree = near.count(threes, 3);
    double matches = others(ofThree);
    return new Entropies(
        matches == 0 ? Double.NaN : Math.log(others(near.count(threes, 2)) / matches),
        meanLogShare(near.count(twos, 2)) - meanLogShare(ofThree));
  }

  private static double others(int[] counts) {
    return Arrays.stream(counts).mapToDouble(count -> count - 1).sum();
  }

  private static double meanLogShare(int[] counts) {
    return Stats.mean(
        Arrays.stream(counts).mapToDouble(c -> Math.log((double) c / counts.length)).toArray());
  }
}
