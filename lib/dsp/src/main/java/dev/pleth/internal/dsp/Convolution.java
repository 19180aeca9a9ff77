package dev.pleth.internal.dsp;

import java.util.Arrays;

/** Convolution and correlation: by the sum where that is short, else by the FFT. */
public final class Convolution {
  private static final int LONGEST_DIRECT = 96;

  /** The same for a signal that is long enough for {@link Polyphase}. */
  private static final int LONGEST_VECTORISED = 192;

  private Convolution() {}

  /** All {@code x.length + h.length - 1} values. */
  public static double[] full(double[] x, double[] h) {
    return first(x, h, x.length + h.length - 1);
  }

  /** The first {@code count} of those values. */
  static double[] first(double[] x, double[] h, int count) {
    int frame = Polyphase.OUTPUTS_PER_FRAME;
    if (h.length <= LONGEST_VECTORISED && x.length >= frame * Polyphase.FEWEST_FRAMES) {
      double[] reversed = h.clone();
      reverse(reversed);
      double[][] taps = new double[frame][];
      Arrays.fill(taps, reversed);
      int[] firsts = new int[frame];
      Arrays.setAll(firsts, m -> m + 1 - h.length);
      double[] y = new double[count];
      new Polyphase(taps, firsts, frame).run(x, 0, 0, 0, y);
      return y;
    }
    double[] y = Math.min(x.length, h.length) > LONGEST_DIRECT ? Fft.convolve(x, h) : direct(x, h);
    return y.length == count ? y : Arrays.copyOf(y, count);
  }

  private static double[] direct(double[] x, double[] h) {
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
      return Arrays.copyOf(Fft.autocorrelate(x), lags);
    }
    double[] sums = new double[lags];
    Arrays.setAll(sums, lag -> Stats.dot(x, 0, x, lag, x.length - lag));
    return sums;
  }

  /** Reverses {@code x} in place. */
  public static void reverse(double[] x) {
    for (int i = 0; i < x.length / 2; i++) {
      double held = x[i];
      x[i] = x[x.length - 1 - i];
      x[x.length - 1 - i] = held;
    }
  }
}
