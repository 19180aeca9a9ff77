package dev.pleth.signal.internal.spectral;

import dev.pleth.internal.dsp.Fft;
import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;

/**
 * Spectra of tapered segments of complex samples, in rising frequency: bin {@code points / 2} is 0
 * Hz, as after NumPy's {@code fftshift}. It serves one thread.
 */
public final class TwoSided {
  private final Segmenter real;
  private final Segmenter imaginary;
  private final double[] taper;
  private final double energy;
  private final double[] work;

  /** Segments as long as {@code taper}, padded to {@code points}. */
  public TwoSided(Segmenter real, Segmenter imaginary, double[] taper, int points) {
    this.real = real;
    this.imaginary = imaginary;
    this.taper = taper;
    this.energy = Stats.dot(taper, taper);
    this.work = new double[2 * points];
  }

  /** The FFT of the samples padded to {@code points}, real and imaginary parts in turn. */
  public static double[] fft(double[] real, double[] imaginary, int points) {
    double[] z = new double[2 * points];
    for (int n = 0; n < real.length; n++) {
      z[2 * n] = real[n];
      z[2 * n + 1] = imaginary[n];
    }
    Fft.forwardInPlace(z);
    return rotated(z, 2 * (points / 2));
  }

  /** The inverse of {@link #fft}: the real parts, and then the imaginary ones. */
  public static double[][] inverse(double[] bins) {
    int points = bins.length / 2;
    double[] z = rotated(bins, bins.length - 2 * (points / 2));
    Fft.backwardInPlace(z);
    double[][] parts = new double[2][points];
    for (int n = 0; n < points; n++) {
      parts[0][n] = z[2 * n] / points;
      parts[1][n] = z[2 * n + 1] / points;
    }
    return parts;
  }

  /** The squared magnitudes of the segment at {@code from}, times a scale; NaN if it has a gap. */
  public double[] power(int from, double scale) {
    double[] power = new double[work.length / 2];
    if (!add(from, power, scale)) {
      Arrays.fill(power, Double.NaN);
    }
    return power;
  }

  /** The same as a density. */
  public double[] density(int from, double fs) {
    return power(from, 1 / (fs * energy));
  }

  /** The mean density of the segments {@code hop} apart that have no gap; NaN if all have one. */
  public double[] meanDensity(int hop, double fs) {
    double[] sum = new double[work.length / 2];
    int terms = 0;
    for (long from = 0; from + taper.length <= real.total(); from += hop) {
      terms += add((int) from, sum, 1) ? 1 : 0;
    }
    double scale = terms == 0 ? Double.NaN : 1 / (fs * energy * terms);
    return Stats.affine(sum, 0, scale);
  }

  private boolean add(int from, double[] sum, double scale) {
    real.taper(from, 0, taper, work, 0, 2);
    imaginary.taper(from, 0, taper, work, 1, 2);
    Arrays.fill(work, 2 * taper.length, work.length, 0);
    Fft.forwardInPlace(work);
    // The first bin sums every sample, so any gap shows in it.
    if (Double.isNaN(work[0] + work[1])) {
      return false;
    }
    int zero = sum.length / 2;
    for (int k = 0; k < sum.length; k++) {
      int at = 2 * (k < zero ? k - zero + sum.length : k - zero);
      sum[k] += (work[at] * work[at] + work[at + 1] * work[at + 1]) * scale;
    }
    return true;
  }

  /** {@code x} with its last {@code count} values moved to the front. */
  private static double[] rotated(double[] x, int count) {
    double[] y = new double[x.length];
    System.arraycopy(x, x.length - count, y, 0, count);
    System.arraycopy(x, 0, y, count, x.length - count);
    return y;
  }
}
