package dev.pleth.internal.dsp;

import java.util.Arrays;

/** Convolution and correlation: by the sum where that is short, else by the FFT. */
public final class Convolution {
  private static final int LONGEST_DIRECT = 96;

  private Convolution() {}

  /** All {@code x.length + h.length - 1} values. */
  public static double[] full(double[] x, double[] h) {
    if (Math.min(x.length, h.length) > LONGEST_DIRECT) {
      return Fft.convolve(x, h);
    }
    double[] y = new double[x.length + h.length - 1];
    for (int k = 0; k < h.length; k++) {
      double weight = h[k];
      for (int i = 0; i < x.length; i++) {
        y[i + k] += weight * x[i];
      }
    }
    return y;
  }

  /**
   * The sum of {@code x[n + lag] * y[n]} for lags from {@code 1 - y.length} to {@code x.length -
   * 1}.
   */
  public static double[] correlate(double[] x, double[] y) {
    double[] reversed = y.clone();
    reverse(reversed);
    return full(x, reversed);
  }

  /** The sum of {@code x[n + lag] * x[n]} for the first {@code lags} lags from 0. */
  public static double[] autocorrelate(double[] x, int lags) {
    if (lags > 2 * LONGEST_DIRECT) {
      return Arrays.copyOfRange(correlate(x, x), x.length - 1, x.length - 1 + lags);
    }
    double[] sums = new double[lags];
    Arrays.setAll(sums, lag -> Stats.dot(x, 0, x, lag, x.length - lag));
    return sums;
  }

  static void reverse(double[] x) {
    for (int i = 0; i < x.length / 2; i++) {
      double held = x[i];
      x[i] = x[x.length - 1 - i];
      x[x.length - 1 - i] = held;
    }
  }
}
