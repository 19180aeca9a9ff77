package dev.pleth.internal.dsp;

import dev.pleth.internal.Cancellation;
import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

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
    int half = width / 2;
    int last = x.length - 1;
    double[] sorted = new double[width];
    Arrays.setAll(sorted, k -> x[Math.max(0, Math.min(last, k - half))]);
    Arrays.sort(sorted);
    double[] y = new double[x.length];
    for (int i = 0; i <= last; i++) {
      if (i % 65_536 == 0) {
        Cancellation.check();
      }
      y[i] = sorted[half];
      replace(sorted, x[Math.max(i - half, 0)], x[Math.min(i + half + 1, last)]);
    }
    return y;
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
    RealMatrix powers = MatrixUtils.createRealMatrix(width, degree + 1);
    for (int i = 0; i < width; i++) {
      for (int p = 0; p <= degree; p++) {
        powers.setEntry(i, p, Math.pow((double) (i - half) / half, p));
      }
    }
    // With R from the QR factors, the columns of powers / R are an orthonormal basis.
    RealMatrix r = new QRDecomposition(powers).getR().getSubMatrix(0, degree, 0, degree);
    RealMatrix basis = powers.multiply(MatrixUtils.inverse(r));
    double[] y =
        Arrays.copyOfRange(
            Convolution.full(x, basis.operate(basis.getRow(half))), half, half + x.length);
    double[] head = basis.operate(basis.preMultiply(Arrays.copyOf(x, width)));
    double[] tail =
        basis.operate(basis.preMultiply(Arrays.copyOfRange(x, x.length - width, x.length)));
    System.arraycopy(head, 0, y, 0, half);
    System.arraycopy(tail, half + 1, y, x.length - half, half);
    return y;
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
}
