package dev.pleth.internal.dsp;

import dev.pleth.internal.Cancellation;
import dev.pleth.internal.Decompositions;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Centred smoothers over an odd number of samples. */
public final class Smoothing {
  private Smoothing() {}

  /** The moving mean; the end values repeat beyond the ends. */
  public static double[] mean(double[] x, int width) {
    int half = width / 2;
    int last = x.length - 1;
    double[] y = new double[x.length];
    // Sums are of the change since the first sample, so an offset costs no precision.
    double sum = 0;
    for (int k = 1; k <= half; k++) {
      sum += x[Math.min(k, last)] - x[0];
    }
    double share = 1.0 / width;
    for (int i = 0; i <= last; i++) {
      y[i] = x[0] + sum * share;
      sum += x[Math.min(i + half + 1, last)] - x[Math.max(i - half, 0)];
    }
    return y;
  }

  /** The moving median; the end values repeat beyond the ends. */
  public static double[] median(double[] x, int width) {
    if (width < 3 || x.length == 0) {
      return x.clone();
    }
    int half = width / 2;
    int last = x.length - 1;
    RunningMedian window = new RunningMedian(width, x[0]);
    double[] y = new double[x.length];
    for (int i = -half; i <= last; i++) {
      if (i % 65_536 == 0) {
        Cancellation.check();
      }
      y[Math.max(0, i)] = window.next(x[Math.min(i + half, last)]);
    }
    return y;
  }

  /**
   * Hampel's filter: a sample more than {@code limit} robust standard deviations from its window's
   * median becomes that median. Windows are cut short at the ends, as MATLAB's are.
   */
  public static double[] hampel(double[] x, int width, double limit) {
    int half = Math.min(width / 2, x.length);
    // A place beyond an end holds infinity, which sorts past the samples that count.
    IntToDoubleFunction at = i -> i >= 0 && i < x.length ? x[i] : Double.POSITIVE_INFINITY;
    double[] sorted = new double[2 * half + 1];
    Arrays.setAll(sorted, k -> at.applyAsDouble(k - half));
    Arrays.sort(sorted);
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      if (i % 4096 == 0) {
        Cancellation.check();
      }
      int count = Math.min(x.length - 1, i + half) - Math.max(0, i - half) + 1;
      double median = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
      double spread = Stats.MAD_TO_SD * medianDeviation(sorted, count, median);
      y[i] = Math.abs(x[i] - median) > limit * spread ? median : x[i];
      replace(sorted, at.applyAsDouble(i - half), at.applyAsDouble(i + half + 1));
    }
    return y;
  }

  private static double medianDeviation(double[] sorted, int count, double median) {
    double upper = reach(sorted, count, median, count / 2 + 1);
    return count % 2 == 1 ? upper : (upper + reach(sorted, count, median, count / 2)) / 2;
  }

  /** How far from {@code centre} the nearest {@code wanted} values reach. They are neighbours. */
  private static double reach(double[] sorted, int count, double centre, int wanted) {
    int low = 0;
    int high = count - wanted;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (centre - sorted[middle] > sorted[middle + wanted] - centre) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return Math.max(centre - sorted[low], sorted[low + wanted - 1] - centre);
  }

  private static void replace(double[] sorted, double leaving, double entering) {
    int from = Arrays.binarySearch(sorted, leaving);
    int found = Arrays.binarySearch(sorted, entering);
    int to = found < 0 ? -found - 1 : found;
    if (to > from) {
      System.arraycopy(sorted, from + 1, sorted, from, to - from - 1);
      sorted[to - 1] = entering;
    } else {
      System.arraycopy(sorted, to, sorted, to + 1, from - to);
      sorted[to] = entering;
    }
  }

  /** A moving polynomial fit. The first and last fits serve the ends, as in SciPy. */
  public static double[] savitzkyGolay(double[] x, int askedWidth, int degree) {
    int width = Math.min(askedWidth, x.length % 2 == 1 ? x.length : x.length - 1);
    if (width <= degree + 1) {
      return x.clone();
    }
    int half = width / 2;
    double[][] powers = new double[width][degree + 1];
    for (int i = 0; i < width; i++) {
      double place = (double) (i - half) / half;
      Arrays.setAll(powers[i], p -> Math.pow(place, p));
    }
    DMatrixRMaj basis = Decompositions.orthonormal(powers);
    double[] centre = new double[width];
    centre[half] = 1;
    double[] y =
        Arrays.copyOfRange(Convolution.full(x, fitted(basis, centre)), half, half + x.length);
    double[] head = fitted(basis, Arrays.copyOf(x, width));
    double[] tail = fitted(basis, Arrays.copyOfRange(x, x.length - width, x.length));
    System.arraycopy(head, 0, y, 0, half);
    System.arraycopy(tail, half + 1, y, x.length - half, half);
    return y;
  }

  private static double[] fitted(DMatrixRMaj basis, double[] x) {
    return CommonOps_DDRM.mult(
            basis, CommonOps_DDRM.multTransA(basis, new DMatrixRMaj(x), null), null)
        .data;
  }

  /** The slope per sample: central differences, and one-sided ones at the ends. */
  public static double[] gradient(double[] x) {
    int last = x.length - 1;
    double[] slope = new double[x.length];
    for (int i = 1; i < last; i++) {
      slope[i] = (x[i + 1] - x[i - 1]) / 2;
    }
    if (last > 0) {
      slope[0] = x[1] - x[0];
      slope[last] = x[last] - x[last - 1];
    }
    return slope;
  }

  /** The odd number of samples nearest to {@code samples}, and at least 1. */
  public static int oddWidth(double samples) {
    return 2 * (int) Math.floor(samples / 2 + 1e-9) + 1;
  }

  /** {@code x} with {@code pad} samples, fewer than it has, mirrored onto each end. */
  public static double[] mirrored(double[] x, int pad) {
    double[] mirrored = new double[x.length + 2 * pad];
    System.arraycopy(x, 0, mirrored, pad, x.length);
    for (int i = 1; i <= pad; i++) {
      mirrored[pad - i] = x[i];
      mirrored[pad + x.length - 1 + i] = x[x.length - 1 - i];
    }
    return mirrored;
  }
}
