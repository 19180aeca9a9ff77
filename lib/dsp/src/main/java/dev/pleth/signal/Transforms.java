package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Convolution;
import dev.pleth.internal.dsp.Fft;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.internal.dsp.Stretches;
import dev.pleth.signal.internal.Labels;
import dev.pleth.signal.internal.spectral.Dtft;
import dev.pleth.signal.internal.spectral.LombScargle;
import dev.pleth.signal.internal.spectral.SegmentSpectra;
import dev.pleth.signal.internal.spectral.Segmenter;
import dev.pleth.signal.internal.spectral.TwoSided;
import dev.pleth.signal.internal.spectral.Welch;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks a signal, transforms it, and wraps the result. */
final class Transforms {
  private static final int PIECE = 1 << 20;
  private static final int LOMB_OVERSAMPLING = 4;

  private Transforms() {}

  static Spectrum amplitude(Signal signal, WindowFunction taper, int points) {
    double[] x = padded(signal, points);
    double total = x.length;
    if (taper != Taper.NONE) {
      double[] weights = Taper.shared(taper, x.length);
      total *= Stats.mean(weights);
      x = x.clone();
      for (int i = 0; i < x.length; i++) {
        x[i] *= weights[i];
      }
    }
    double[] heights = Fft.power(x, points);
    for (int k = 0; k < heights.length; k++) {
      heights[k] = Math.sqrt(heights[k]) * ((k > 0 && 2 * k < points ? 2 : 1) / total);
    }
    Labels labels = signal.labels();
    return new Spectrum(
        heights,
        signal.fs() / points,
        labels.withName("Spectrum of " + signal.name()),
        labels.quantity("Amplitude"),
        Spectrum.Kind.AMPLITUDE);
  }

  /** The samples for an FFT of {@code points}, whose size is checked before any is read. */
  static double[] padded(Signal signal, int points) {
    if (Fft.fitting(points) < signal.length()) {
      throw new BadInputException(
          "An FFT of %s points can't hold %s samples. Give at least that many."
              .formatted(points, signal.length()));
    }
    return Gaps.refused(signal.samples(), "A spectrum");
  }

  static ComplexSpectrum fft(Signal signal, int points) {
    double fs = signal.fs();
    return new ComplexSpectrum(
        Fft.real(padded(signal, points), points),
        k -> k * fs / points,
        signal.labels().withName("FFT of " + signal.name()),
        false,
        new ComplexSpectrum.Origin(signal, points, false));
  }

  static ComplexSpectrum dtft(Signal signal, double[] hz) {
    if (hz.length == 0 || !Arrays.stream(hz).allMatch(Double::isFinite)) {
      throw new BadInputException("A DTFT needs finite frequencies. Give one or more, in hertz.");
    }
    double[] cycles = Stats.affine(hz, 0, 1 / signal.fs());
    double[] bins = new double[2 * hz.length];
    for (long from = 0; from == 0 || from < signal.length(); from += PIECE) {
      Signal piece = signal.slice((int) from, (int) Math.min(signal.length(), from + PIECE));
      Dtft.add(Gaps.refused(piece.samples(), "A DTFT"), from, cycles, bins);
    }
    return new ComplexSpectrum(
        bins, k -> hz[k], signal.labels().withName("DTFT of " + signal.name()), false, null);
  }

  static Signal cepstrum(Signal signal) {
    int points = Fft.fitting(signal.length());
    double[] bins = Fft.real(Gaps.refused(signal.samples(), "A cepstrum"), points);
    // The log of an empty bin would swamp the rest, so none counts as smaller than rounding.
    double floor =
        Math.max(Double.MIN_NORMAL, Stats.dot(bins, bins) / points * Math.pow(Math.ulp(1.0), 2));
    for (int i = 0; i < bins.length; i += 2) {
      bins[i] = Math.log(Math.max(floor, bins[i] * bins[i] + bins[i + 1] * bins[i + 1])) / 2;
      bins[i + 1] = 0;
    }
    Labels labels =
        new Labels("Cepstrum of " + signal.name(), "", "Quefrency (s)", signal.isSimulated());
    return Signal.owning(Fft.realInverse(bins, points), signal.fs(), 0, labels);
  }

  static Spectrum welch(Signal signal, Windows segments, WindowFunction taper) {
    return density("Welch", signal, segments, new double[][] {weights(signal, segments, taper)});
  }

  static Spectrum multitaper(Signal signal, double timeBandwidth) {
    Fft.fitting(signal.length());
    Signal whole = signal.holding(Gaps.refused(signal.samples(), "A multitaper spectrum"));
    return multitaper(
        whole, Windows.of(whole.durationSeconds(), whole.durationSeconds()), timeBandwidth);
  }

  static Spectrum multitaper(Signal signal, Windows segments, double timeBandwidth) {
    int length = fitted(signal, segments);
    Require.between(
        "The time-bandwidth product", timeBandwidth, 1, Math.max(1, (length - 1) / 2.0));
    return density(
        "Multitaper",
        signal,
        segments,
        Taper.dpss(length, timeBandwidth, (int) (2 * timeBandwidth) - 1));
  }

  private static Spectrum density(
      String method, Signal signal, Windows segments, double[][] tapers) {
    return new Spectrum(
        averaged(List.of(signal), segments, tapers).density(0),
        signal.fs() / tapers[0].length,
        signal.labels().withName(method + " spectrum of " + signal.name()),
        densityLabel(signal.labels()));
  }

  private static Welch averaged(List<Signal> signals, Windows segments, double[][] tapers) {
    double fs = signals.get(0).fs();
    Welch welch =
        new Welch(
            signals.stream().map(Transforms::segments).toList(), fs, tapers, hop(segments, fs));
    if (welch.terms() == 0) {
      throw noWholeSegment(segments);
    }
    return welch;
  }

  static BadInputException noWholeSegment(Windows segments) {
    return new BadInputException(
        "Every segment of %s s has missing samples. Use shorter segments, or bridge(seconds)."
            .formatted(Text.number(segments.lengthSeconds())));
  }

  static ComplexSpectrum crossSpectrum(
      Signal x, Signal y, Windows segments, WindowFunction taper, boolean transfer) {
    Welch welch = averaged(x, y, segments, taper);
    double[] real = welch.crossReal();
    double[] imaginary = welch.crossImaginary();
    double[] input = welch.density(0);
    double[] bins = new double[2 * real.length];
    Arrays.setAll(
        bins, i -> (i % 2 == 0 ? real : imaginary)[i / 2] / (transfer ? input[i / 2] : 1));
    double binHz = x.fs() / segments.samples(x.fs());
    // The paired samples may lie part of a step apart, which would tilt the phase.
    double lag = (y.startSeconds() - x.startSeconds()) * x.fs();
    double skewSeconds = (lag - (double) Math.round(lag)) / x.fs();
    for (int k = 0; k < real.length; k++) {
      double angle = -2 * Math.PI * k * binHz * skewSeconds;
      double re = bins[2 * k];
      bins[2 * k] = re * Math.cos(angle) - bins[2 * k + 1] * Math.sin(angle);
      bins[2 * k + 1] = re * Math.sin(angle) + bins[2 * k + 1] * Math.cos(angle);
    }
    String name = transfer ? "Transfer function from %s to %s" : "Cross-spectrum of %s and %s";
    return new ComplexSpectrum(bins, k -> k * binHz, labelsOfBoth(name, x, y), !transfer, null);
  }

  static Spectrum coherence(Signal x, Signal y, Windows segments, WindowFunction taper) {
    Welch welch = averaged(x, y, segments, taper);
    if (welch.terms() == 1) {
      throw new BadInputException(
          "The coherence of a single segment is 1 at every frequency. Use shorter segments, so that several are averaged.");
    }
    double[] real = welch.crossReal();
    double[] imaginary = welch.crossImaginary();
    double[] first = welch.density(0);
    double[] second = welch.density(1);
    double[] shared = new double[real.length];
    for (int k = 0; k < shared.length; k++) {
      double both = first[k] * second[k];
      shared[k] =
          both > 0 ? Math.min(1, (real[k] * real[k] + imaginary[k] * imaginary[k]) / both) : 0;
    }
    return new Spectrum(
        shared,
        x.fs() / segments.samples(x.fs()),
        labelsOfBoth("Coherence of %s and %s", x, y),
        "Coherence");
  }

  private static Labels labelsOfBoth(String pattern, Signal x, Signal y) {
    return Labels.NONE
        .withName(pattern.formatted(x.name(), y.name()))
        .simulatedIf(x.isSimulated() || y.isSimulated());
  }

  /** Pairs the samples by time, over the stretch that the two share. */
  private static Welch averaged(Signal x, Signal y, Windows segments, WindowFunction taper) {
    Require.sameRate(x.fs(), y.fs());
    double lag = (y.startSeconds() - x.startSeconds()) * x.fs();
    long shift = Math.round(lag);
    long from = Math.max(0, shift);
    long to = Math.min(x.length(), y.length() + shift);
    if (from >= to) {
      throw new BadInputException(
          "These signals share no time: %s, and %s. If they belong together, give b.startingAt(a.startSeconds())."
              .formatted(x, y));
    }
    Signal first = x.slice((int) from, (int) to);
    Signal second = y.slice((int) (from - shift), (int) (to - shift));
    return averaged(
        List.of(first, second), segments, new double[][] {weights(first, segments, taper)});
  }

  static Spectrum lombScargle(Signal signal) {
    int points = Fft.nextPowerOfTwo(Fft.fitting(2.0 * signal.length()));
    double[] x = signal.samples();
    int present = enough(x.length - Gaps.count(x));
    List<int[]> runs = Gaps.runs(x, false);
    double spanSeconds = (runs.get(runs.size() - 1)[1] - 1 - runs.get(0)[0]) / signal.fs();
    return new Spectrum(
        Stats.affine(LombScargle.gapped(x, points), 0, 2 * spanSeconds / (present - 1)),
        signal.fs() / points,
        signal.labels().withName("Lomb-Scargle spectrum of " + signal.name()),
        densityLabel(signal.labels()));
  }

  /** A {@code binHz} of NaN leaves the spacing to the span of the times. */
  static Spectrum lombScargle(double[] seconds, double[] values, double highestHz, double binHz) {
    if (seconds.length != values.length) {
      throw new BadInputException(
          "There are %s times and %s values. Give one time for each value."
              .formatted(seconds.length, values.length));
    }
    int[] kept =
        IntStream.range(0, values.length)
            .filter(i -> Double.isFinite(seconds[i] + values[i]))
            .toArray();
    enough(kept.length);
    double[] t = Arrays.stream(kept).mapToDouble(i -> seconds[i]).toArray();
    double[] y = Arrays.stream(kept).mapToDouble(i -> values[i]).toArray();
    double span = Require.positive("The span of the times in seconds", Stats.max(t) - Stats.min(t));
    double spacing = Double.isNaN(binHz) ? 1 / (LOMB_OVERSAMPLING * span) : binHz;
    double bins =
        Require.positive("The highest frequency in hertz", highestHz) / spacing + 1 + 1e-9;
    double[] power = LombScargle.uneven(t, y, spacing, Require.inMemory("This spectrum", bins));
    return new Spectrum(
        Stats.affine(power, 0, 2 * span / (t.length - 1)),
        spacing,
        Labels.NONE.withName("Lomb-Scargle spectrum"),
        densityLabel(Labels.NONE));
  }

  private static int enough(int values) {
    if (values < 3) {
      throw new BadInputException(
          "A Lomb-Scargle spectrum needs 3 values or more, and there are %s. Use a longer stretch."
              .formatted(values));
    }
    return values;
  }

  static String densityLabel(Labels labels) {
    return "Power (" + (labels.unit().isEmpty() ? "a.u." : labels.unit()) + "²/Hz)";
  }

  /** One-sided for a real signal, and two-sided with an {@code imaginary} part. */
  static Spectrogram spectrogram(
      Signal signal, @Nullable Signal imaginary, Windows segments, WindowFunction taper) {
    double fs = signal.fs();
    double[] weights = weights(signal, segments, taper);
    int points = Fft.fitting(2.0 * Fft.nextPowerOfTwo(weights.length));
    int hop = hop(segments, fs);
    double[] centres = new double[(signal.length() - weights.length) / hop + 1];
    Arrays.setAll(centres, i -> signal.timeAt(i * hop) + weights.length / (2 * fs));
    return new Spectrogram(
        () -> {
          if (imaginary == null) {
            return new SegmentSpectra(segments(signal), fs, weights, hop, points)::segment;
          }
          TwoSided both = new TwoSided(segments(signal), segments(imaginary), weights, points);
          return index -> both.density(index * hop, fs);
        },
        centres,
        fs / hop,
        fs / points,
        signal.labels(),
        imaginary == null ? UnaryOperator.identity() : Spectrum::twoSided);
  }

  static Stft stft(Signal signal, Windows segments, WindowFunction taper) {
    return Stft.of(signal, weights(signal, segments, taper), hop(segments, signal.fs()));
  }

  static Stretches stretches(Signal signal) {
    return (from, to) -> signal.slice(from, to).samples();
  }

  static Segmenter segments(Signal signal) {
    return new Segmenter(stretches(signal), signal.length());
  }

  static int hop(Windows segments, double fs) {
    return Math.max(1, segments.firstSample(1, fs));
  }

  static double[] weights(Signal signal, Windows segments, WindowFunction taper) {
    return Taper.shared(taper, fitted(signal, segments));
  }

  /** The number of samples in a segment, which must fit in the signal and in memory. */
  private static int fitted(Signal signal, Windows segments) {
    if (segments.count(signal) == 0) {
      throw new BadInputException(
          "A segment of %s s doesn't fit in %s s of signal. Use a shorter one."
              .formatted(
                  Text.number(segments.lengthSeconds()), Text.number(signal.durationSeconds())));
    }
    return Fft.fitting(segments.samples(signal.fs()));
  }

  static Signal correlation(Signal first, Signal second) {
    Require.sameRate(first.fs(), second.fs());
    double[] x = centredWithZeroInGaps(first);
    double[] y = centredWithZeroInGaps(second);
    return correlation(
            Convolution.correlate(x, y),
            Math.sqrt(Stats.dot(x, x) * Stats.dot(y, y)),
            first,
            "Correlation of " + first.name() + " and " + second.name())
        .startingAt(first.startSeconds() - second.timeAt(y.length - 1))
        .simulated(second.isSimulated());
  }

  static Signal autocorrelation(Signal signal) {
    double[] x = centredWithZeroInGaps(signal);
    return correlation(
        Convolution.autocorrelate(x, x.length),
        Stats.dot(x, x),
        signal,
        "Autocorrelation of " + signal.name());
  }

  private static Signal correlation(double[] sums, double size, Signal like, String name) {
    return Signal.owning(
        Stats.affine(sums, 0, size > 0 ? 1 / size : Double.NaN),
        like.fs(),
        0,
        new Labels(name, "r", "Lag (s)", like.isSimulated()));
  }

  private static double[] centredWithZeroInGaps(Signal signal) {
    if (signal.length() == 0) {
      throw new BadInputException("A correlation needs samples, and a signal has none.");
    }
    double[] x = signal.demean().samples();
    Gaps.runs(x, true).forEach(gap -> Arrays.fill(x, gap[0], gap[1], 0));
    return x;
  }
}
