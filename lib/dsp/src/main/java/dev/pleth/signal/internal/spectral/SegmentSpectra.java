package dev.pleth.signal.internal.spectral;

import dev.pleth.internal.dsp.Fft;
import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;

/** One-sided power spectral densities of overlapping, tapered segments. */
public final class SegmentSpectra {
  private final Segmenter x;
  private final double[] taper;
  private final int hop;
  private final int points;
  private final double scale;

  /** Segments as long as {@code taper}, {@code hop} samples apart, padded to {@code points}. */
  public SegmentSpectra(Segmenter x, double fs, double[] taper, int hop, int points) {
    this.x = x;
    this.taper = taper;
    this.hop = hop;
    this.points = points;
    this.scale = 1 / (fs * Stats.dot(taper, taper));
  }

  /** The density of one segment less its mean; all NaN if it has a gap. */
  public double[] segment(int index) {
    return about(x.mean(index * hop, taper.length), index);
  }

  /** The same about a level of the caller's, in place of the segment's own mean. */
  public double[] about(double mean, int index) {
    double[] tapered = new double[taper.length];
    x.taper(index * hop, mean, taper, tapered, 0, 1);
    double[] power = Fft.power(tapered, points);
    for (int k = 0; k < power.length; k++) {
      power[k] *= 2 * scale;
    }
    power[0] /= 2;
    if (points % 2 == 0) {
      power[points / 2] /= 2;
    }
    if (Double.isNaN(mean)) {
      Arrays.fill(power, Double.NaN);
    }
    return power;
  }
}
