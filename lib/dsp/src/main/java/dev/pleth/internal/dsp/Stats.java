package dev.pleth.internal.dsp;

import java.util.Arrays;
import org.apache.commons.math3.random.JDKRandomGenerator;
import org.apache.commons.math3.util.KthSelector;
import org.apache.commons.math3.util.RandomPivotingStrategy;

/** Summaries of an array of finite values. Each is NaN for an empty array. */
public final class Stats {
  /** Makes the median absolute deviation of a normal distribution equal its SD. */
  public static final double MAD_TO_SD = 1.4826;

  private static final int LONGEST_SORTED = 100;

  private Stats() {}

  public static double mean(double[] x) {
    return mean(x, 0, x.length);
  }

  /** The mean of {@code x[from..to)}. */
  public static double mean(double[] x, int from, int to) {
    // Four sums, because one would wait for itself at every sample.
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      a += x[i];
      b += x[i + 1];
      c += x[i + 2];
      d += x[i + 3];
    }
    for (; i < to; i++) {
      a += x[i];
    }
    return (a + b + c + d) / (to - from);
  }

  /** The sum of {@code a[aFrom + i] * b[bFrom + i]} over {@code count} values. */
  public static double dot(double[] a, int aFrom, double[] b, int bFrom, int count) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < count - 3; i += 4) {
      s0 += a[aFrom + i] * b[bFrom + i];
      s1 += a[aFrom + i + 1] * b[bFrom + i + 1];
      s2 += a[aFrom + i + 2] * b[bFrom + i + 2];
      s3 += a[aFrom + i + 3] * b[bFrom + i + 3];
    }
    for (; i < count; i++) {
      s0 += a[aFrom + i] * b[bFrom + i];
    }
    return s0 + s1 + s2 + s3;
  }

  public static double dot(double[] a, double[] b) {
    return dot(a, 0, b, 0, a.length);
  }

  /** The standard deviation with divisor n. */
  public static double sd(double[] x) {
    double[] centred = demean(x);
    return Math.sqrt(dot(centred, centred) / x.length);
  }

  /** The standard deviation with divisor n - 1. */
  public static double sampleSd(double[] x) {
    return x.length < 2 ? Double.NaN : sd(x) * Math.sqrt(x.length / (x.length - 1.0));
  }

  public static double min(double[] x) {
    double least = x.length == 0 ? Double.NaN : x[0];
    for (double value : x) {
      if (value < least) {
        least = value;
      }
    }
    return least;
  }

  public static double max(double[] x) {
    return x.length == 0 ? Double.NaN : x[argMax(x, 0, x.length)];
  }

  /** The first index of the largest value in {@code x[from..to)}. */
  public static int argMax(double[] x, int from, int to) {
    int best = from;
    double largest = x[from];
    for (int i = from + 1; i < to; i++) {
      if (x[i] > largest) {
        best = i;
        largest = x[i];
      }
    }
    return best;
  }

  /** The last index of the smallest value in {@code x[from..to)}. */
  public static int argMin(double[] x, int from, int to) {
    int best = from;
    double least = x[from];
    for (int i = from + 1; i < to; i++) {
      if (x[i] <= least) {
        best = i;
        least = x[i];
      }
    }
    return best;
  }

  public static double median(double[] x) {
    return quantile(x, 0.5);
  }

  /** The quantile at {@code share}, linear between order statistics as in NumPy. */
  public static double quantile(double[] x, double share) {
    if (x.length == 0) {
      return Double.NaN;
    }
    double[] sorted = x.clone();
    double position = share * (x.length - 1);
    int below = (int) position;
    if (x.length <= LONGEST_SORTED || Gaps.count(x) > 0) {
      Arrays.sort(sorted);
    } else {
      // Only two places need their values. Random pivots keep a smooth signal from being slow.
      new KthSelector(new RandomPivotingStrategy(new JDKRandomGenerator(1)))
          .select(sorted, null, below);
      if (below < position) {
        sorted[below + 1] = sorted[argMin(sorted, below + 1, sorted.length)];
      }
    }
    return below == position
        ? sorted[below]
        : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
  }

  /** Pearson's correlation; NaN if either side is constant. */
  public static double correlation(double[] x, double[] y) {
    double[] a = demean(x);
    double[] b = demean(y);
    return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
  }

  public static double[] demean(double[] x) {
    return affine(x, mean(x), 1);
  }

  /** Zero mean and unit SD; zeros for a constant. */
  public static double[] standardize(double[] x) {
    return isFlat(x) ? new double[x.length] : affine(x, mean(x), 1 / sd(x));
  }

  /** {@code (x - offset) * gain}. */
  public static double[] affine(double[] x, double offset, double gain) {
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      y[i] = (x[i] - offset) * gain;
    }
    return y;
  }

  /** {@code x} less its least-squares line. */
  public static double[] detrend(double[] x) {
    double[] y = demean(x);
    int n = x.length;
    double centre = (n - 1) / 2.0;
    double moment = 0;
    for (int i = 0; i < n; i++) {
      moment += (i - centre) * y[i];
    }
    double slope = n < 2 ? 0 : moment / (n * ((double) n * n - 1) / 12);
    for (int i = 0; i < n; i++) {
      y[i] -= slope * (i - centre);
    }
    return y;
  }

  /** Differences between neighbours, one fewer than {@code x}. */
  public static double[] differences(double[] x) {
    double[] steps = new double[Math.max(0, x.length - 1)];
    Arrays.setAll(steps, i -> x[i + 1] - x[i]);
    return steps;
  }

  /** For how many samples the line from {@code x[from]} to {@code x[to]} is above a level. */
  public static double timeAbove(double[] x, int from, int to, double level) {
    double above = 0;
    for (int i = from; i < to; i++) {
      double high = Math.max(x[i], x[i + 1]);
      double low = Math.min(x[i], x[i + 1]);
      above += low > level ? 1 : high > level ? (high - level) / (high - low) : 0;
    }
    return above;
  }

  /** Whether the values differ by no more than rounding does. */
  public static boolean isFlat(double[] x) {
    for (double value : x) {
      if (Math.abs(value - x[0]) > 1e-13 * Math.abs(x[0])) {
        return false;
      }
    }
    return true;
  }

  /** Angles in radians, with whole turns added so that no step is over half a turn. */
  public static double[] unwrap(double[] angles) {
    double[] unwrapped = angles.clone();
    double turns = 0;
    for (int i = 1; i < angles.length; i++) {
      double step = angles[i - 1] - angles[i];
      if (!(Math.abs(step) <= Math.PI)) {
        turns += Math.rint(step / (2 * Math.PI));
      }
      unwrapped[i] += 2 * Math.PI * turns;
    }
    return unwrapped;
  }
}
