package dev.pleth.internal.dsp;

import java.util.Arrays;

/** One-sided power spectral densities of overlapping, demeaned, tapered segments. */
public final class Periodograms {
  private final double[] x;
  private final double[] taper;
  private final int hop;
  private final double scale;
  private final double[] work;

  /** Segments as long as {@code taper}, {@code hop} samples apart, padded to {@code points}. */
  public Periodograms(double[] x, double fs, double[] taper, int hop, int points) {
    this.x = x;
    this.taper = taper;
    this.hop = hop;
    this.scale = 1 / (fs * Stats.dot(taper, taper));
    this.work = new double[points];
  }

  public int count() {
    return (x.length - taper.length) / hop + 1;
  }

  /** The density of one segment; all NaN if it has a gap. */
  public double[] segment(int index) {
    double[] power = new double[work.length / 2 + 1];
    return density(power, add(index, power) ? 1 : 0);
  }

  /** Welch's mean over the segments that have no gap; all NaN if there is none. */
  public double[] mean() {
    double[] power = new double[work.length / 2 + 1];
    int whole = 0;
    for (int index = 0; index < count(); index++) {
      whole += add(index, power) ? 1 : 0;
    }
    return density(power, whole);
  }

  private boolean add(int index, double[] power) {
    int from = index * hop;
    double mean = Stats.mean(x, from, from + taper.length);
    if (Double.isNaN(mean)) {
      return false;
    }
    System.arraycopy(x, from, work, 0, taper.length);
    for (int i = 0; i < taper.length; i++) {
      work[i] = (work[i] - mean) * taper[i];
    }
    Arrays.fill(work, taper.length, work.length, 0);
    Fft.addPower(work, power);
    return true;
  }

  private double[] density(double[] power, int segments) {
    for (int k = 0; k < power.length; k++) {
      boolean hasMirror = k > 0 && 2 * k < work.length;
      power[k] = power[k] * (hasMirror ? 2 : 1) * scale / segments;
    }
    return power;
  }
}
