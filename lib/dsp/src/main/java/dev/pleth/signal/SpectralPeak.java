package dev.pleth.signal;

import dev.pleth.core.Text;

/** A peak in a spectrum. Both values are NaN where there is none. */
public record SpectralPeak(double hz, double height) {
  static final SpectralPeak NONE = new SpectralPeak(Double.NaN, Double.NaN);

  /** No pulse or breath is faster than this, so above it nobody counts by the minute. */
  private static final double FASTEST_RATE_HZ = 5;

  /** The frequency as a rate a minute. */
  public double perMinute() {
    return 60 * hz;
  }

  public boolean exists() {
    return !Double.isNaN(hz);
  }

  @Override
  public String toString() {
    if (!exists()) {
      return "no peak";
    }
    String rate =
        hz >= 0 && hz <= FASTEST_RATE_HZ ? ", " + Text.fixed(perMinute(), 1) + " a minute" : "";
    return Text.fixed(hz, 3) + " Hz" + rate;
  }
}
