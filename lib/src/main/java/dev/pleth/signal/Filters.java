package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Cascade;
import dev.pleth.internal.dsp.Designs;
import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;

/** Designs filters. The last argument is always the sampling rate in hertz. */
public final class Filters {
  private static final int HIGHEST_ORDER = 32;

  private Filters() {}

  /**
   * Two poles at {@code radius} and the angle of {@code centreHz}, where the gain is 1.
   *
   * <p>The radius is per sample, so the pass band widens with the sampling rate.
   */
  public static Filter resonator(double centreHz, double radius, double fs) {
    if (!(radius > 0 && radius < 1)) {
      throw new BadInputException(
          "A radius of "
              + Text.number(radius)
              + " gives no stable resonator. Give one between 0 and 1, such as 0.997.");
    }
    Cascade design = Designs.resonator(Checks.frequency("The centre", centreHz, fs), radius);
    return new Filter(
        design,
        fs,
        () -> "Resonator at " + Text.number(centreHz) + " Hz, r = " + Text.number(radius));
  }

  /** A Butterworth low-pass, 3 dB down at the cut-off, as second-order sections. */
  public static Filter lowPass(double cutoffHz, int order, double fs) {
    Cascade design = Designs.lowPass(order(order), Checks.frequency("The cut-off", cutoffHz, fs));
    return new Filter(
        design, fs, () -> "Low-pass at " + Text.number(cutoffHz) + " Hz, order " + order);
  }

  /** A Butterworth high-pass, 3 dB down at the cut-off, as second-order sections. */
  public static Filter highPass(double cutoffHz, int order, double fs) {
    Cascade design = Designs.highPass(order(order), Checks.frequency("The cut-off", cutoffHz, fs));
    return new Filter(
        design, fs, () -> "High-pass at " + Text.number(cutoffHz) + " Hz, order " + order);
  }

  /** A Butterworth band-pass with {@code 2 * order} poles, as second-order sections. */
  public static Filter bandPass(double lowHz, double highHz, int order, double fs) {
    Band band = band(lowHz, highHz, fs);
    return new Filter(
        Designs.bandPass(order(order), lowHz / fs, highHz / fs),
        fs,
        () -> "Band-pass " + band + ", order " + order);
  }

  /** A Butterworth band-stop with {@code 2 * order} poles, as second-order sections. */
  public static Filter bandStop(double lowHz, double highHz, int order, double fs) {
    Band band = band(lowHz, highHz, fs);
    return new Filter(
        Designs.bandStop(order(order), lowHz / fs, highHz / fs),
        fs,
        () -> "Band-stop " + band + ", order " + order);
  }

  /** A second-order notch that is {@code centreHz / quality} wide at -3 dB. */
  public static Filter notch(double centreHz, double quality, double fs) {
    double centre = Checks.frequency("The notch at", centreHz, fs);
    Checks.frequency(
        "The notch's width", centreHz / Require.positive("The quality factor", quality), fs);
    return new Filter(
        Designs.notch(centre, quality), fs, () -> "Notch at " + Text.number(centreHz) + " Hz");
  }

  /** A linear-phase FIR low-pass by the window method, with a Hamming taper. */
  public static Filter firLowPass(double cutoffHz, int taps, double fs) {
    return windowed("low-pass", 0, Checks.frequency("The cut-off", cutoffHz, fs), taps, fs);
  }

  /** A linear-phase FIR high-pass by the window method. It needs an odd number of taps. */
  public static Filter firHighPass(double cutoffHz, int taps, double fs) {
    if (taps % 2 == 0) {
      throw new BadInputException(
          "A high-pass of "
              + taps
              + " taps would block half the sampling rate. Give an odd number.");
    }
    return windowed("high-pass", Checks.frequency("The cut-off", cutoffHz, fs), 0.5, taps, fs);
  }

  /** A linear-phase FIR band-pass by the window method, with a Hamming taper. */
  public static Filter firBandPass(double lowHz, double highHz, int taps, double fs) {
    return windowed("band-pass " + band(lowHz, highHz, fs), lowHz / fs, highHz / fs, taps, fs);
  }

  /** The mean of the last {@code taps} samples. */
  public static Filter movingAverage(int taps, double fs) {
    double[] weights = new double[(int) Require.positive("The number of taps", taps)];
    Arrays.fill(weights, 1.0 / taps);
    return fir(weights, fs).named("Moving average of " + taps);
  }

  /** A FIR filter with your own taps. */
  public static Filter fir(double[] taps, double fs) {
    return of(taps, new double[] {1}, fs).named("FIR filter of " + taps.length + " taps");
  }

  /** Your own filter, with {@code b} and {@code a} as MATLAB's and SciPy's filters take them. */
  public static Filter of(double[] b, double[] a, double fs) {
    if (b.length == 0
        || a.length == 0
        || a[0] == 0
        || !Double.isFinite(Stats.mean(a) + Stats.mean(b))) {
      throw new BadInputException(
          "A filter needs finite coefficients, at least one each in b and a, and a[0] other than 0.");
    }
    return new Filter(Cascade.of(b, a), Checks.fs(fs), () -> "Filter");
  }

  private static Filter windowed(String kind, double low, double high, int taps, double fs) {
    Require.positive("The number of taps", taps);
    return fir(Designs.windowedSinc(low, high, Taper.HAMMING.symmetric(taps)), fs)
        .named("FIR " + kind + ", " + taps + " taps");
  }

  private static Band band(double lowHz, double highHz, double fs) {
    Band band = new Band(Require.positive("The lower edge in hertz", lowHz), highHz);
    if (highHz >= Checks.fs(fs) / 2) {
      throw new BadInputException(
          "Band "
              + band
              + " reaches past half the sampling rate ("
              + Text.number(fs / 2)
              + " Hz). Lower the upper edge.");
    }
    return band;
  }

  private static int order(int order) {
    if (order < 1 || order > HIGHEST_ORDER) {
      throw new BadInputException(
          "A filter can't be of order " + order + ". Give 1 to " + HIGHEST_ORDER + ".");
    }
    return order;
  }
}
