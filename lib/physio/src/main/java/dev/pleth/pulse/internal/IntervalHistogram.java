package dev.pleth.pulse.internal;

import dev.pleth.internal.dsp.Designs;
import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The measures that come from a histogram of intervals in milliseconds. */
public final class IntervalHistogram {
  /** The Task Force's bins. */
  private static final double BIN_MS = 1000.0 / 128;

  private static final double STRESS_BIN_MS = 50;

  /** Kubios's usual smoothness priors halve a swing at this frequency. */
  private static final double TREND_HZ = 0.0285;

  private static final int FEWEST = 50;

  private IntervalHistogram() {}

  /** Bins start at the shortest interval. */
  private static double[] counts(double[] ms, double width) {
    double least = Stats.min(ms);
    double[] counts = new double[(int) ((Stats.max(ms) - least) / width + 1e-6) + 1];
    for (double value : ms) {
      counts[(int) ((value - least) / width + 1e-6)]++;
    }
    return counts;
  }

  public static double triangularIndex(double[] ms) {
    return ms.length < FEWEST ? Double.NaN : ms.length / Stats.max(counts(ms, BIN_MS));
  }

  /** The base of the triangle that fits best, with its apex on the tallest bin. */
  public static double tinnMs(double[] ms) {
    if (ms.length < FEWEST) {
      return Double.NaN;
    }
    double[] counts = counts(ms, BIN_MS);
    int apex = Stats.argMax(counts, 0, counts.length);
    return BIN_MS * (side(counts, apex, -1) + side(counts, apex, 1));
  }

  /** How many bins from the apex one side meets zero. The two sides' errors are independent. */
  private static int side(double[] counts, int apex, int direction) {
    int beyondAll = direction < 0 ? apex + 1 : counts.length - apex;
    double[] errors = new double[beyondAll];
    for (int reach = 1; reach <= beyondAll; reach++) {
      for (int away = 1; away < beyondAll; away++) {
        double error =
            counts[apex + direction * away] - counts[apex] * Math.max(0, 1 - (double) away / reach);
        errors[reach - 1] += error * error;
      }
    }
    return Stats.argMin(errors, 0, errors.length) + 1;
  }

  /** The root of Baevsky's index, with the slow trend taken out, as Kubios gives it. */
  public static double stressIndex(double[] ms) {
    if (ms.length < FEWEST) {
      return Double.NaN;
    }
    // Mirrored ends keep the filter's start from widening the range.
    int last = ms.length - 1;
    double[] mirrored =
        IntStream.rangeClosed(-last, 2 * last)
            .mapToDouble(i -> ms[last - Math.abs(last - Math.abs(i))])
            .toArray();
    double[] swings =
        Arrays.copyOfRange(
            Designs.highPass(2, TREND_HZ * Stats.mean(ms) / 1000).zeroPhase(mirrored),
            last,
            last + ms.length);
    double middle = Stats.median(swings);
    long inMode =
        Arrays.stream(swings).filter(v -> Math.abs(v - middle) < STRESS_BIN_MS / 2).count();
    double rangeSeconds = (Stats.max(swings) - Stats.min(swings)) / 1000;
    return rangeSeconds < 1e-6
        ? Double.NaN
        : Math.sqrt(100.0 * inMode / ms.length / (2 * Stats.median(ms) / 1000 * rangeSeconds));
  }
}
