package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.filter.internal.Pairing;
import dev.pleth.filter.internal.design.Analogue;
import dev.pleth.filter.internal.design.KaiserRule;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Cascade;
import dev.pleth.internal.dsp.Designs;
import dev.pleth.internal.dsp.Section;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.internal.dsp.iir.BandTransform;
import dev.pleth.internal.dsp.iir.Prototype;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** Designs filters. The last argument is always the sampling rate in hertz. */
public final class Filters {
  static final int HIGHEST_ORDER = 32;

  /** A gain further down than this is lost in the rounding of a double. */
  private static final double DEEPEST_DECIBELS = 300;

  private static final double LEAST_DECIBELS = 1e-9;

  private Filters() {}

  /**
   * A way to design filters that still needs its band, as in {@code Filters.bessel(4).lowPass(5,
   * fs)}.
   */
  public static final class Family {
    private interface Designer {
      Cascade design(boolean inverted, double low, double high, double fs);
    }

    private final String name;
    private final String detail;
    private final Designer designer;

    private Family(String name, String detail, Designer designer) {
      this.name = name;
      this.detail = detail;
      this.designer = designer;
    }

    /** Passes what lies below {@code edgeHz}. The family says what the gain is there. */
    public Filter lowPass(double edgeHz, double fs) {
      return filter(
          "low-pass at " + Text.number(edgeHz) + " Hz",
          designer.design(false, 0, Require.frequency("The edge", edgeHz, fs), fs),
          fs);
    }

    /** Passes what lies above {@code edgeHz}. The family says what the gain is there. */
    public Filter highPass(double edgeHz, double fs) {
      return filter(
          "high-pass at " + Text.number(edgeHz) + " Hz",
          designer.design(true, 0, Require.frequency("The edge", edgeHz, fs), fs),
          fs);
    }

    /** Passes what lies between the edges. A recursive one has twice its family's order. */
    public Filter bandPass(double lowHz, double highHz, double fs) {
      return filter(
          "band-pass " + band(lowHz, highHz, fs),
          designer.design(false, lowHz / fs, highHz / fs, fs),
          fs);
    }

    /** Stops what lies between the edges. A recursive one has twice its family's order. */
    public Filter bandStop(double lowHz, double highHz, double fs) {
      return filter(
          "band-stop " + band(lowHz, highHz, fs),
          designer.design(true, lowHz / fs, highHz / fs, fs),
          fs);
    }

    private Filter filter(String band, Cascade design, double fs) {
      return new Filter(design, fs, () -> name + " " + band + ", " + detail);
    }

    @Override
    public String toString() {
      return name
          + ", "
          + detail
          + ". Choose its band with lowPass, highPass, bandPass or bandStop.";
    }
  }

  /** The flattest pass band. The gain at an edge is 3 dB down. */
  public static Family butterworth(int order) {
    return recursive("Butterworth", order, Prototype.butterworth(order(order)));
  }

  /** Ripples of {@code rippleDb} in the pass band. An edge is where the gain leaves them. */
  public static Family chebyshev1(int order, double rippleDb) {
    return recursive(
        "Chebyshev I", order, Prototype.chebyshev1(order(order), decibels("The ripple", rippleDb)));
  }

  /** A flat pass band. An edge is that of the stop band, which is {@code attenuationDb} down. */
  public static Family chebyshev2(int order, double attenuationDb) {
    return recursive(
        "Chebyshev II",
        order,
        Prototype.chebyshev2(order(order), decibels("The attenuation", attenuationDb)));
  }

  /** The steepest edge, with ripples in both bands. An edge is that of the pass band. */
  public static Family elliptic(int order, double rippleDb, double attenuationDb) {
    checkLimits(rippleDb, attenuationDb);
    return recursive("Elliptic", order, Prototype.elliptic(order(order), rippleDb, attenuationDb));
  }

  /**
   * The flattest delay, which keeps a pulse's shape. As in SciPy and MATLAB, the gain has the
   * asymptotes of Butterworth's, so at an edge it is more than 3 dB down.
   */
  public static Family bessel(int order) {
    return recursive("Bessel", order, Prototype.bessel(order(order)));
  }

  /** Linear-phase FIR filters by the window method. The gain at an edge is 6 dB down. */
  public static Family windowed(int taps, WindowFunction window) {
    double[] weights =
        Require.weights(window.symmetric(Require.atLeast("The number of taps", taps, 1)), taps);
    return new Family(
        "FIR", taps + " taps", (inverted, low, high, fs) -> byWindow(inverted, low, high, weights));
  }

  /**
   * The window method with the length and beta of Kaiser's rule, for a transition {@code
   * transitionHz} wide about each edge. The rule can miss by a decibel or two; {@link
   * FilterSpec#kaiser} does not.
   */
  public static Family kaiser(double attenuationDb, double transitionHz) {
    Require.between(
        "The attenuation in dB",
        attenuationDb,
        Math.ceil(KaiserRule.LEAST_DECIBELS),
        DEEPEST_DECIBELS);
    Require.positive("The transition's width in hertz", transitionHz);
    return new Family(
        "Kaiser FIR",
        Text.number(attenuationDb) + " dB",
        (inverted, low, high, fs) -> {
          int taps =
              Require.inMemory(
                  "The filter",
                  KaiserRule.taps(
                      attenuationDb,
                      Require.frequency("The transition's width", transitionHz, fs)));
          return byWindow(
              inverted,
              low,
              high,
              Taper.kaiser(KaiserRule.beta(attenuationDb)).symmetric(inverted ? taps | 1 : taps));
        });
  }

  private static Family recursive(String name, int order, Prototype prototype) {
    return new Family(
        name,
        "order " + order,
        (inverted, low, high, fs) ->
            stable(Designs.iir(prototype, BandTransform.of(inverted, low, high))));
  }

  static Cascade stable(Cascade design) {
    if (!design.isStable() || !Double.isFinite(design.gainAtZeroHz())) {
      throw new BadInputException(
          "This filter's poles lie closer to the unit circle than a double can hold. Lower the order, or resample to a lower rate first.");
    }
    return design;
  }

  private static Cascade byWindow(boolean inverted, double low, double high, double[] weights) {
    if (inverted && weights.length % 2 == 0) {
      throw new BadInputException(
          "A high-pass or band-stop of "
              + weights.length
              + " taps would block half the sampling rate. Give an odd number.");
    }
    double[] taps = Designs.windowed(inverted, low, high, weights);
    if (!Double.isFinite(Stats.mean(taps))) {
      throw new BadInputException("This window leaves no gain in the pass band. Give more taps.");
    }
    return Cascade.of(taps, new double[] {1});
  }

  static void checkLimits(double rippleDb, double attenuationDb) {
    if (decibels("The ripple", rippleDb) >= decibels("The attenuation", attenuationDb)) {
      throw new BadInputException(
          "A ripple of %s dB is not below the attenuation of %s dB. Give the ripple first, as in 0.5 and 40."
              .formatted(Text.number(rippleDb), Text.number(attenuationDb)));
    }
  }

  private static double decibels(String what, double value) {
    return Require.between(
        what + " in dB",
        Require.positive(what + " in dB", value),
        LEAST_DECIBELS,
        DEEPEST_DECIBELS);
  }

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
    Cascade design = Designs.resonator(Require.frequency("The centre", centreHz, fs), radius);
    return new Filter(
        design,
        fs,
        () -> "Resonator at " + Text.number(centreHz) + " Hz, r = " + Text.number(radius));
  }

  /** A Butterworth low-pass, 3 dB down at the cut-off, as second-order sections. */
  public static Filter lowPass(double cutoffHz, int order, double fs) {
    Cascade design = Designs.lowPass(order(order), Require.frequency("The cut-off", cutoffHz, fs));
    return new Filter(
        design, fs, () -> "Low-pass at " + Text.number(cutoffHz) + " Hz, order " + order);
  }

  /** A Butterworth high-pass, 3 dB down at the cut-off, as second-order sections. */
  public static Filter highPass(double cutoffHz, int order, double fs) {
    Cascade design = Designs.highPass(order(order), Require.frequency("The cut-off", cutoffHz, fs));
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
    double centre = Require.frequency("The notch at", centreHz, fs);
    Require.frequency(
        "The notch's width", centreHz / Require.positive("The quality factor", quality), fs);
    return new Filter(
        Designs.notch(centre, quality), fs, () -> "Notch at " + Text.number(centreHz) + " Hz");
  }

  /** A second-order peak, with a gain of 1, that is {@code centreHz / quality} wide at -3 dB. */
  public static Filter peak(double centreHz, double quality, double fs) {
    double centre = Require.frequency("The peak at", centreHz, fs);
    Require.frequency(
        "The peak's width", centreHz / Require.positive("The quality factor", quality), fs);
    return new Filter(
        Designs.peak(centre, quality), fs, () -> "Peak at " + Text.number(centreHz) + " Hz");
  }

  /** Notches at 0 Hz and each multiple of {@code spacingHz}, {@code spacingHz / quality} wide. */
  public static Filter combNotch(double spacingHz, double quality, double fs) {
    return comb(spacingHz, quality, false, fs);
  }

  /** Peaks at 0 Hz and each multiple of {@code spacingHz}, {@code spacingHz / quality} wide. */
  public static Filter combPeak(double spacingHz, double quality, double fs) {
    return comb(spacingHz, quality, true, fs);
  }

  private static Filter comb(double spacingHz, double quality, boolean peaks, double fs) {
    double period = Require.fs(fs) / Require.positive("The spacing in hertz", spacingHz);
    if (Math.abs(period - Math.rint(period)) > 1e-9 * period) {
      throw new BadInputException(
          "A comb's spacing must divide the sampling rate, and %s Hz does not divide %s Hz. Resample to %s Hz, or join notch or peak filters with then."
              .formatted(
                  Text.number(spacingHz),
                  Text.number(fs),
                  Text.number(Math.ceil(period) * spacingHz)));
    }
    if (Require.positive("The quality factor", quality) <= 1) {
      throw new BadInputException(
          "At a quality factor of "
              + Text.number(quality)
              + " the comb's teeth would overlap. Give one above 1, such as 30.");
    }
    return new Filter(
        Designs.comb(Require.inMemory("The comb", Math.rint(period)), quality, peaks),
        fs,
        () -> (peaks ? "Peaks" : "Notches") + " every " + Text.number(spacingHz) + " Hz");
  }

  /** A linear-phase FIR low-pass by the window method, with a Hamming taper. */
  public static Filter firLowPass(double cutoffHz, int taps, double fs) {
    return hamming("low-pass", 0, Require.frequency("The cut-off", cutoffHz, fs), taps, fs);
  }

  /** A linear-phase FIR high-pass by the window method. It needs an odd number of taps. */
  public static Filter firHighPass(double cutoffHz, int taps, double fs) {
    if (taps % 2 == 0) {
      throw new BadInputException(
          "A high-pass of "
              + taps
              + " taps would block half the sampling rate. Give an odd number.");
    }
    return hamming("high-pass", Require.frequency("The cut-off", cutoffHz, fs), 0.5, taps, fs);
  }

  /** A linear-phase FIR band-pass by the window method, with a Hamming taper. */
  public static Filter firBandPass(double lowHz, double highHz, int taps, double fs) {
    return hamming("band-pass " + band(lowHz, highHz, fs), lowHz / fs, highHz / fs, taps, fs);
  }

  /** The mean of the last {@code taps} samples. */
  public static Filter movingAverage(int taps, double fs) {
    double[] weights =
        new double[Require.inMemory("The filter", Require.positive("The number of taps", taps))];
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
    return new Filter(Cascade.of(b, a), Require.fs(fs), () -> "Filter");
  }

  /**
   * Your own filter: {@code gain} times the product of (1 - zero / z) over the product of (1 - pole
   * / z), as SciPy's {@code zpk2sos} takes them. Each complex root needs its conjugate.
   */
  public static Filter fromPolesAndZeros(
      List<Complex> poles, List<Complex> zeros, double gain, double fs) {
    if (!Double.isFinite(gain)) {
      throw new BadInputException("The gain is " + gain + ". Give a finite number.");
    }
    return new Filter(Pairing.of(zeros, poles, gain), Require.fs(fs), () -> "Filter");
  }

  /**
   * The bilinear transform of an analogue B(s) / A(s), whose coefficients run from the highest
   * power of s down. To put an edge at f hertz, give it 2 fs tan(π f / fs) radians a second.
   */
  public static Filter bilinear(double[] b, double[] a, double fs) {
    double[][] digital = Analogue.of(b, a, Require.fs(fs)).bilinear();
    return of(digital[0], digital[1], fs).named("Bilinear transform");
  }

  /** The filter whose h[n] is T h(nT) of an analogue B(s) / A(s), where T is 1 / fs. */
  public static Filter impulseInvariant(double[] b, double[] a, double fs) {
    double[][] digital = Analogue.of(b, a, Require.fs(fs)).impulseInvariant();
    return of(digital[0], digital[1], fs).named("Impulse invariance");
  }

  /** Your own second-order sections, each a row of b0, b1, b2, a0, a1, a2, as SciPy gives them. */
  public static Filter fromSections(double[][] sections, double fs) {
    if (sections.length == 0 || Arrays.stream(sections).anyMatch(row -> row.length != 6)) {
      throw new BadInputException(
          "A filter needs at least one section, each of six numbers: b0, b1, b2, a0, a1, a2.");
    }
    List<Section> stages =
        Arrays.stream(sections)
            .map(
                row ->
                    of(
                        Arrays.copyOf(row, row[2] == 0 ? 2 : 3),
                        Arrays.copyOfRange(row, 3, row[5] == 0 ? 5 : 6),
                        fs))
            .map(filter -> filter.cascade().sections().get(0))
            .toList();
    return new Filter(new Cascade(stages), fs, () -> "Filter");
  }

  private static Filter hamming(String kind, double low, double high, int taps, double fs) {
    Require.positive("The number of taps", taps);
    return fir(Designs.windowedSinc(low, high, Taper.HAMMING.symmetric(taps)), fs)
        .named("FIR " + kind + ", " + taps + " taps");
  }

  private static Band band(double lowHz, double highHz, double fs) {
    Band band = new Band(Require.positive("The lower edge in hertz", lowHz), highHz);
    if (highHz >= Require.fs(fs) / 2) {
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
