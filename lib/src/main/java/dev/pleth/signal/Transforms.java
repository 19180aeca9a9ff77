package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.dsp.Convolution;
import dev.pleth.internal.dsp.Fft;
import dev.pleth.internal.dsp.Periodograms;
import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;

/** Checks a signal, transforms it, and wraps the result. */
final class Transforms {
  private Transforms() {}

  static Spectrum amplitude(Signal signal, WindowFunction taper, int points) {
    double[] x = Checks.unbroken(signal, "A spectrum");
    if (points < x.length) {
      throw new BadInputException(
          "An FFT of "
              + points
              + " points can't hold "
              + x.length
              + " samples. Give at least that many.");
    }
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
        labels.quantity("Amplitude"));
  }

  static Spectrum welch(Signal signal, Windows segments, WindowFunction taper) {
    int points = segments.samples(signal.fs());
    double[] density = periodograms(signal, segments, taper, points).mean();
    if (Double.isNaN(density[0])) {
      throw new BadInputException(
          "Every segment of "
              + Text.number(segments.lengthSeconds())
              + " s has missing samples. Use shorter segments, or bridge(seconds).");
    }
    return new Spectrum(
        density,
        signal.fs() / points,
        signal.labels().withName("Welch spectrum of " + signal.name()),
        densityLabel(signal.labels()));
  }

  static String densityLabel(Labels labels) {
    return "Power (" + (labels.unit().isEmpty() ? "a.u." : labels.unit()) + "²/Hz)";
  }

  static Spectrogram spectrogram(Signal signal, Windows segments, WindowFunction taper) {
    double fs = signal.fs();
    int points = 2 * Fft.nextPowerOfTwo(segments.samples(fs));
    Signal loaded = signal.load();
    double[] centres = new double[periodograms(loaded, segments, taper, points).count()];
    Arrays.setAll(
        centres, i -> signal.timeAt(i * hop(segments, fs)) + segments.samples(fs) / (2 * fs));
    Signal whole = loaded.holding(loaded.samples());
    return new Spectrogram(
        () -> periodograms(whole, segments, taper, points),
        centres,
        fs / hop(segments, fs),
        fs / points,
        signal.labels(),
        new Band(0, fs / 2));
  }

  private static int hop(Windows segments, double fs) {
    return Math.max(1, segments.firstSample(1, fs));
  }

  private static Periodograms periodograms(
      Signal signal, Windows segments, WindowFunction taper, int points) {
    if (segments.count(signal) == 0) {
      throw new BadInputException(
          "A segment of "
              + Text.number(segments.lengthSeconds())
              + " s doesn't fit in "
              + Text.number(signal.durationSeconds())
              + " s of signal. Use a shorter one.");
    }
    double fs = signal.fs();
    return new Periodograms(
        signal.samples(), fs, Taper.shared(taper, segments.samples(fs)), hop(segments, fs), points);
  }

  static Signal correlation(Signal first, Signal second) {
    Checks.sameRate(first.fs(), second.fs());
    if (first.length() == 0 || second.length() == 0) {
      throw new BadInputException("A correlation needs samples, and a signal has none.");
    }
    double[] x = zeroInGaps(first.demean().values());
    double[] y = zeroInGaps(second.demean().values());
    double size = Math.sqrt(Stats.dot(x, x) * Stats.dot(y, y));
    double[] correlation =
        Stats.affine(Convolution.correlate(x, y), 0, size > 0 ? 1 / size : Double.NaN);
    double firstLag = first.startSeconds() - second.timeAt(y.length - 1);
    String name = "Correlation of " + first.name() + " and " + second.name();
    return Signal.owning(
        correlation,
        first.fs(),
        firstLag,
        new Labels(name, "r", "Lag (s)", first.isSimulated() || second.isSimulated()));
  }

  private static double[] zeroInGaps(double[] x) {
    Arrays.setAll(x, i -> Double.isNaN(x[i]) ? 0 : x[i]);
    return x;
  }
}
