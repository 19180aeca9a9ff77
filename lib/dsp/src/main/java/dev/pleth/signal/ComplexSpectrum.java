package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.internal.dsp.Fft;
import dev.pleth.internal.dsp.Phasors;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.internal.Labels;
import dev.pleth.signal.internal.spectral.TwoSided;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.MathUtils;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Complex values over frequency: an FFT, a DTFT, a cross-spectrum or a transfer function.
 * Immutable.
 *
 * <p>An FFT holds the bins from 0 Hz to half the sampling rate, unscaled, as NumPy's {@code rfft}
 * does. That of a complex signal holds them all, from minus half the rate up. Its phase is that of
 * a cosine at the signal's first sample.
 */
public final class ComplexSpectrum implements Plottable, Tabular {
  /** A figure shows this far below the tallest bin. Further down, a phase is only rounding. */
  private static final double SHOWN_DECIBELS = 160;

  /** The signal that an FFT came from, which gives the inverse its rate, start and labels. */
  record Origin(Signal signal, int points, boolean twoSided) {}

  /** Real and imaginary parts in turn. */
  private final double[] bins;

  private final IntToDoubleFunction hz;
  private final Labels labels;
  private final boolean power;
  private final @Nullable Origin origin;

  ComplexSpectrum(
      double[] bins,
      IntToDoubleFunction hz,
      Labels labels,
      boolean power,
      @Nullable Origin origin) {
    this.bins = bins;
    this.hz = hz;
    this.labels = labels;
    this.power = power;
    this.origin = origin;
  }

  /** The number of bins. */
  public int length() {
    return bins.length / 2;
  }

  /** The frequency of each bin. */
  public double[] frequenciesHz() {
    return each(hz);
  }

  /** The real part of each bin. */
  public double[] real() {
    return each(k -> bins[2 * k]);
  }

  /** The imaginary part of each bin. */
  public double[] imaginary() {
    return each(k -> bins[2 * k + 1]);
  }

  /** The magnitude of each bin. */
  public double[] magnitude() {
    return each(k -> Phasors.magnitude(bins[2 * k], bins[2 * k + 1]));
  }

  /** 20 log10 of each magnitude, or 10 log10 for a cross-spectrum, which is a power. */
  public double[] decibels() {
    return Arrays.stream(magnitude()).map(size -> (power ? 10 : 20) * Math.log10(size)).toArray();
  }

  /** The phase of each bin, from -pi to pi. */
  public double[] phaseRadians() {
    return each(k -> Math.atan2(bins[2 * k + 1], bins[2 * k]));
  }

  /** The phase, with whole turns added so that it never jumps by more than pi. */
  public double[] unwrappedPhaseRadians() {
    double[] phase = phaseRadians();
    double last = 0;
    for (int k = 0; k < phase.length; k++) {
      if (Math.abs(phase[k] - last) > Math.PI) {
        phase[k] = MathUtils.normalizeAngle(phase[k], last);
      }
      last = Double.isNaN(phase[k]) ? last : phase[k];
    }
    return phase;
  }

  /** One bin, counted from 0. For an FFT it is X[k] for any k below the number of points. */
  public Complex get(int bin) {
    int count = origin == null ? length() : origin.points();
    if (bin < 0 || bin >= count) {
      throw new BadInputException("There is no bin %s. Give 0 to %s.".formatted(bin, count - 1));
    }
    if (origin != null && origin.twoSided()) {
      return held((bin + count / 2) % count);
    }
    return bin < length() ? held(bin) : held(count - bin).conjugate();
  }

  private Complex held(int index) {
    return new Complex(bins[2 * index], bins[2 * index + 1]);
  }

  /** The bin nearest to a frequency. */
  public Complex at(double frequencyHz) {
    double[] all = frequenciesHz();
    double low = Stats.min(all);
    double high = Stats.max(all);
    double slack = (high - low) / Math.max(1, all.length - 1) / 2 + 1e-9 * Math.abs(high);
    if (!(frequencyHz >= low - slack && frequencyHz <= high + slack)) {
      throw new BadInputException(
          "There is no bin near %s Hz. Give %s to %s Hz."
              .formatted(Text.number(frequencyHz), Text.number(low), Text.number(high)));
    }
    return held(Stats.argMin(each(k -> Math.abs(all[k] - frequencyHz)), 0, all.length));
  }

  /** Only the bins from {@code lowHz} to {@code highHz}, for a figure or a table. */
  public ComplexSpectrum band(double lowHz, double highHz) {
    DoublePredicate band = within(lowHz, highHz);
    int[] kept = IntStream.range(0, length()).filter(k -> band.test(hz.applyAsDouble(k))).toArray();
    if (kept.length == 0) {
      throw new BadInputException(
          "The band from %s to %s Hz holds no bin. Widen it, or use a longer signal or more points."
              .formatted(Text.number(lowHz), Text.number(highHz)));
    }
    double[] part = new double[2 * kept.length];
    Arrays.setAll(part, i -> bins[2 * kept[i / 2] + i % 2]);
    return new ComplexSpectrum(part, k -> hz.applyAsDouble(kept[k]), labels, power, null);
  }

  /** Sets the bins outside a band to zero. The inverse is then an ideal band-pass, which rings. */
  public ComplexSpectrum keep(double lowHz, double highHz) {
    DoublePredicate band = within(lowHz, highHz);
    return times(frequency -> band.test(frequency) ? 1 : 0);
  }

  /** Multiplies each bin by a real gain, which is a function of its frequency in hertz. */
  public ComplexSpectrum times(DoubleUnaryOperator gainOfHz) {
    return map((frequency, value) -> value.multiply(gainOfHz.applyAsDouble(frequency)));
  }

  /** Multiplies bin by bin. For two FFTs of as many points, that is circular convolution. */
  public ComplexSpectrum times(ComplexSpectrum other) {
    if (!Arrays.equals(frequenciesHz(), other.frequenciesHz())) {
      throw new BadInputException(
          "These spectra have other frequencies, in %s and %s bins. Give both signals one sampling rate, and both FFTs as many points."
              .formatted(length(), other.length()));
    }
    double[] product = new double[bins.length];
    for (int k = 0; k < length(); k++) {
      put(product, k, held(k).multiply(other.held(k)));
    }
    return new ComplexSpectrum(
        product, hz, labels.simulatedIf(other.labels.simulated()), power, origin);
  }

  /** Replaces each bin with a function of its frequency in hertz and its value. */
  public ComplexSpectrum map(BiFunction<Double, Complex, Complex> change) {
    double[] next = new double[bins.length];
    for (int k = 0; k < length(); k++) {
      put(next, k, change.apply(hz.applyAsDouble(k), held(k)));
    }
    return new ComplexSpectrum(next, hz, labels, power, origin);
  }

  /** The real signal that has this FFT, with the first one's rate and start, and any padding. */
  public Signal inverse() {
    Origin source = whole();
    if (source.twoSided()) {
      throw new BadInputException(
          "This is the FFT of a complex signal, so its inverse is complex. Use complexInverse().");
    }
    return source
        .signal()
        .holding(Fft.realInverse(bins, source.points()))
        .simulated(labels.simulated());
  }

  /** The complex signal that has this FFT, with the first one's rate and start, and any padding. */
  public ComplexSignal complexInverse() {
    if (!whole().twoSided()) {
      return inverse().mix(0);
    }
    Signal like = whole().signal().simulated(labels.simulated());
    double[][] parts = TwoSided.inverse(bins);
    return new ComplexSignal(like.holding(parts[0]), like.holding(parts[1]));
  }

  private Origin whole() {
    if (origin == null) {
      throw new BadInputException(
          "Only a whole fft() has an inverse, and this is %s. To invert one band, use fft().keep(lowHz, highHz)."
              .formatted(this));
    }
    return origin;
  }

  /** The magnitude in decibels above the phase. */
  @Override
  public Figure figure() {
    double[] frequencies = frequenciesHz();
    double[] level = decibels();
    double[] phase = phaseRadians();
    double floor = Arrays.stream(level).filter(Double::isFinite).max().orElse(0) - SHOWN_DECIBELS;
    Arrays.setAll(phase, k -> level[k] > floor ? phase[k] : Double.NaN);
    Arrays.setAll(level, k -> Math.max(floor, level[k]));
    return Figure.stack(
            Figure.of("Magnitude", "Frequency (Hz)", "Magnitude (dB)").line("", frequencies, level),
            Figure.of("Phase", "Frequency (Hz)", "Phase (rad)").line("", frequencies, phase))
        .titled(labels.name())
        .simulated(labels.simulated());
  }

  @Override
  public Table table() {
    return Table.create(
        labels.tableName(labels.name()),
        DoubleColumn.create("frequency_hz", frequenciesHz()),
        DoubleColumn.create("real", real()),
        DoubleColumn.create("imaginary", imaginary()),
        DoubleColumn.create("magnitude", magnitude()),
        DoubleColumn.create("phase_rad", phaseRadians()));
  }

  @Override
  public String toString() {
    return labels.tableName(labels.name()) + ": " + length() + " complex bins";
  }

  /** Whether a bin is in a band, rounding errors aside. An edge is negative only where bins are. */
  private DoublePredicate within(double lowHz, double highHz) {
    boolean oneSided = Stats.min(frequenciesHz()) >= 0;
    if (!(lowHz < highHz) || (oneSided && lowHz < 0)) {
      throw new BadInputException(
          "The band from %s to %s Hz is empty. Give the lower edge first%s."
              .formatted(Text.number(lowHz), Text.number(highHz), oneSided ? ", from 0 up" : ""));
    }
    return at -> at >= lowHz - 1e-12 * Math.abs(lowHz) && at <= highHz + 1e-12 * Math.abs(highHz);
  }

  private static void put(double[] into, int bin, Complex value) {
    into[2 * bin] = value.getReal();
    into[2 * bin + 1] = value.getImaginary();
  }

  private double[] each(IntToDoubleFunction ofBin) {
    double[] values = new double[length()];
    Arrays.setAll(values, ofBin);
    return values;
  }
}
