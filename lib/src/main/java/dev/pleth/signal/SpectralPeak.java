package dev.pleth.signal;

import dev.pleth.core.Text;

/** A peak in a spectrum. Both values are NaN where there is none. */
public record SpectralPeak(double hz, double height) {
  static final SpectralPeak NONE = new SpectralPeak(Double.NaN, Double.NaN);

  /** The frequency as a rate a minute. */
  public double perMinute() {
    return 60 * hz;
  }

  public boolean exists() {
    return !Double.isNaN(hz);
  }

  @Override
  public String toString() {
    return exists()
        ? Text.fixed(hz, 3) + " Hz, " + Text.fixed(perMinute(), 1) + " a minute"
        : "no peak";
  }
}
