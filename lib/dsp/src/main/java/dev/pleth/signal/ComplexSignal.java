package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Fft;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Phasors;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.internal.Labels;
import dev.pleth.signal.internal.spectral.TwoSided;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Complex samples I + jQ, from {@link Signal#complex} or {@link Signal#mix}. Immutable. A sample is
 * missing if either part is.
 *
 * <p>Its spectra are two-sided, from minus half the sampling rate up. They keep the mean, since 0
 * Hz is where mixing puts a carrier.
 */
public final class ComplexSignal implements Plottable, Tabular {
  /** More dots than this only hide each other, so the plane shows an even share of them. */
  private static final int MOST_DOTS = 20_000;

  private final Signal i;
  private final Signal q;

  /** The labels of I serve for both parts. */
  ComplexSignal(Signal i, Signal q) {
    Arithmetic.paired(i, q);
    this.i = i.simulated(q.isSimulated());
    this.q = q.labelled(this.i.labels()).startingAt(i.startSeconds());
  }

  /** The samples magnitude × exp(j phase), as in frequency or phase modulation. */
  public static ComplexSignal polar(double magnitude, Signal phaseRadians) {
    Signal phase = phaseRadians.withUnit("");
    return new ComplexSignal(
        phase.map(angle -> magnitude * Math.cos(angle)),
        phase.map(angle -> magnitude * Math.sin(angle)));
  }

  /** The in-phase, or real, part. */
  public Signal i() {
    return i.named("I");
  }

  /** The quadrature, or imaginary, part. */
  public Signal q() {
    return q.named("Q");
  }

  /** The sampling rate in hertz. */
  public double fs() {
    return i.fs();
  }

  /** The number of samples. */
  public int length() {
    return i.length();
  }

  /** What figures, tables and files call it. */
  public String name() {
    return i.name();
  }

  /** The same samples under another name. */
  public ComplexSignal named(String name) {
    return each(part -> part.named(name));
  }

  /** The sample at {@code index}, counted from 0. */
  public Complex get(int index) {
    return new Complex(i.get(index), q.get(index));
  }

  /** Does the same to I and to Q, as in {@code each(filter::causal)}. */
  public ComplexSignal each(UnaryOperator<Signal> operation) {
    return new ComplexSignal(operation.apply(i), operation.apply(q));
  }

  /** The samples from {@code fromSeconds} up to, but not including, {@code toSeconds}. */
  public ComplexSignal seconds(double fromSeconds, double toSeconds) {
    return each(part -> part.seconds(fromSeconds, toSeconds));
  }

  /** The signal at another sampling rate, with what would alias filtered out. */
  public ComplexSignal resample(double newFs) {
    return each(part -> part.resample(newFs));
  }

  /** Keeps the frequencies within {@code cutoffHz} of 0, by a zero-phase Butterworth filter. */
  public ComplexSignal lowPass(double cutoffHz) {
    return each(part -> part.lowPass(cutoffHz));
  }

  /** Keeps one band, and not its mirror image. Either edge may be negative. */
  public ComplexSignal bandPass(double lowHz, double highHz) {
    Require.between("The lower edge in hertz", lowHz, -fs() / 2, fs() / 2);
    Require.between("The upper edge in hertz", highHz, lowHz, fs() / 2);
    double centreHz = (lowHz + highHz) / 2;
    return mix(-centreHz)
        .lowPass(Require.positive("Half the band", centreHz - lowHz))
        .mix(centreHz);
  }

  /** Moves every frequency up by {@code hz}: the product with exp(2πj hz t), on its own times. */
  public ComplexSignal mix(double hz) {
    if (!Double.isFinite(hz)) {
      throw new BadInputException("Can't mix by " + hz + " Hz. Give a finite frequency.");
    }
    double[] real = i.values();
    double[] imaginary = q.values();
    Phasors.turn(real, imaginary, hz * i.startSeconds(), hz / fs());
    return new ComplexSignal(i.holding(real), q.holding(imaginary));
  }

  /** I - jQ, which mirrors the spectrum. */
  public ComplexSignal conjugate() {
    return new ComplexSignal(i, q.holding(Stats.affine(q.samples(), 0, -1)));
  }

  /** Adds sample by sample. */
  public ComplexSignal plus(ComplexSignal other) {
    return new ComplexSignal(i.plus(other.i), q.plus(other.q));
  }

  /** Subtracts sample by sample. */
  public ComplexSignal minus(ComplexSignal other) {
    return new ComplexSignal(i.minus(other.i), q.minus(other.q));
  }

  /** Multiplies each sample by a real factor. */
  public ComplexSignal times(double factor) {
    return each(part -> part.times(factor));
  }

  /** Multiplies each sample by a complex factor, which scales and turns it. */
  public ComplexSignal times(Complex factor) {
    double a = factor.getReal();
    double b = factor.getImaginary();
    return new ComplexSignal(
        i.combine(q, (x, y) -> a * x - b * y), i.combine(q, (x, y) -> b * x + a * y));
  }

  /** Multiplies sample by sample. */
  public ComplexSignal times(ComplexSignal other) {
    Arithmetic.paired(i, other.i);
    double[][] parts =
        Phasors.products(i.samples(), q.samples(), other.i.samples(), other.q.samples());
    return new ComplexSignal(
        i.holding(Signal.finiteOrMissing(parts[0])),
        other.q.holding(Signal.finiteOrMissing(parts[1])));
  }

  /**
   * The matched filter: at each lag, the sum of these samples times the conjugates of {@code
   * template}'s. Its magnitude peaks at the lag by which this signal is later.
   */
  public ComplexSignal matched(ComplexSignal template) {
    Signal a = template.i.reversed().startingAt(-template.i.timeAt(template.length() - 1));
    Signal b = a.withValues(template.q.reversed().times(-1).samples());
    // Gauss's three real products, in place of four.
    Signal shared = i.plus(q).convolve(a);
    Labels labels = new Labels("Match of " + name(), "", "Lag (s)", shared.isSimulated());
    return new ComplexSignal(
        shared.minus(q.convolve(a.plus(b))).labelled(labels), shared.plus(i.convolve(b.minus(a))));
  }

  /** The distance of each sample from 0. */
  public Signal magnitude() {
    return i.holding(Phasors.magnitudes(i.samples(), q.samples())).named("Magnitude");
  }

  /** The angle in radians, unwrapped. */
  public Signal phase() {
    return i.holding(Phasors.angles(i.samples(), q.samples()))
        .eachRun(Stats::unwrap)
        .named("Phase")
        .withUnit("rad");
  }

  /** The phase's rate of change, which demodulates FM. */
  public Signal frequencyHz() {
    return phase()
        .derivative()
        .times(0.5 / Math.PI)
        .named("Instantaneous frequency")
        .withUnit("Hz");
  }

  /** The amplitude spectrum with no taper, padded with zeros to the next power of two. */
  public Spectrum spectrum() {
    return spectrum(Taper.NONE);
  }

  /** The amplitude spectrum under any window, padded with zeros to the next power of two. */
  public Spectrum spectrum(WindowFunction window) {
    return spectrum(window, Fft.nextPowerOfTwo(Fft.fitting(length())));
  }

  /** The amplitude spectrum on {@code points} FFT points. A phasor of magnitude 1 has height 1. */
  public Spectrum spectrum(WindowFunction window, int points) {
    unbroken(points);
    double[] weights = Taper.shared(window, length());
    double total = Stats.mean(weights) * length();
    double[] heights = transform(weights, points).power(0, 1 / (total * total));
    for (int k = 0; k < points; k++) {
      heights[k] = Math.sqrt(heights[k]);
    }
    Labels labels = i.labels().withName("Spectrum of " + name());
    return new Spectrum(
            heights, fs() / points, labels, labels.quantity("Amplitude"), Spectrum.Kind.AMPLITUDE)
        .twoSided();
  }

  /** Welch's density: Hann segments that overlap by half. It skips those with gaps. */
  public Spectrum welch(double segmentSeconds) {
    return welch(Windows.of(segmentSeconds, segmentSeconds / 2), Taper.HANN);
  }

  /** Welch's density over any segments, under any window. */
  public Spectrum welch(Windows segments, WindowFunction window) {
    double[] weights = Transforms.weights(i, segments, window);
    double[] density =
        transform(weights, weights.length).meanDensity(Transforms.hop(segments, fs()), fs());
    if (Double.isNaN(density[0])) {
      throw Transforms.noWholeSegment(segments);
    }
    Labels labels = i.labels().withName("Welch spectrum of " + name());
    return new Spectrum(density, fs() / weights.length, labels, Transforms.densityLabel(labels))
        .twoSided();
  }

  /** The power spectral density over time, with a Hann taper. */
  public Spectrogram spectrogram(double segmentSeconds, double stepSeconds) {
    return spectrogram(Windows.of(segmentSeconds, stepSeconds), Taper.HANN);
  }

  /** The power spectral density of each segment under any window. */
  public Spectrogram spectrogram(Windows segments, WindowFunction window) {
    return Transforms.spectrogram(i, q, segments, window);
  }

  /** The FFT of all the samples, with no padding, taper or scaling. */
  public ComplexSpectrum fft() {
    return fft(length());
  }

  /** The FFT, padded with zeros to {@code points}. {@code complexInverse()} undoes it. */
  public ComplexSpectrum fft(int points) {
    unbroken(points);
    double binHz = fs() / points;
    int zero = points / 2;
    return new ComplexSpectrum(
        TwoSided.fft(i.samples(), q.samples(), points),
        k -> (k - zero) * binHz,
        i.labels().withName("FFT of " + name()),
        false,
        new ComplexSpectrum.Origin(i, points, true));
  }

  private void unbroken(int points) {
    Transforms.padded(i, points);
    Gaps.refused(q.samples(), "A spectrum");
  }

  private TwoSided transform(double[] weights, int points) {
    return new TwoSided(Transforms.segments(i), Transforms.segments(q), weights, points);
  }

  /** The samples as dots in the complex plane, such as a constellation. */
  public Figure plane() {
    if (length() == 0) {
      throw new BadInputException("A plot of the plane needs samples, and this signal has none.");
    }
    // A fixed stride could keep to one phase of a tone, so the dots step by the golden ratio.
    int count = Math.min(length(), MOST_DOTS);
    double[] x = new double[count];
    double[] y = new double[count];
    for (int dot = 0; dot < count; dot++) {
      double share = dot * (Math.sqrt(5) - 1) / 2 % 1;
      int index = count == length() ? dot : (int) (share * length());
      x[dot] = i.get(index);
      y[dot] = q.get(index);
    }
    double reach = 1.1 * Stats.max(Gaps.present(Signal.finiteOrMissing(Phasors.magnitudes(x, y))));
    reach = reach > 0 ? reach : 1;
    String part = count < length() ? ", %s of %s samples".formatted(count, length()) : "";
    return Figure.of(name() + part, i.labels().quantity("I"), i.labels().quantity("Q"))
        .points("", x, y)
        .xRange(-reach, reach)
        .yRange(-reach, reach)
        .equalAxes()
        .simulated(i.isSimulated());
  }

  /** I and Q over time. */
  @Override
  public Figure figure() {
    return i().figure().overlay(q()).titled(name());
  }

  /** One row for each sample. */
  @Override
  public Table table() {
    return Table.create(
        i.labels().tableName(name()),
        DoubleColumn.create("time_s", i.times()),
        DoubleColumn.create("i", i.samples()),
        DoubleColumn.create("q", q.samples()));
  }

  @Override
  public String toString() {
    return i + ", complex";
  }
}
