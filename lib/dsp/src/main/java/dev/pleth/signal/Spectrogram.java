package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.internal.Labels;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Power spectral density over time. Immutable. A segment with a gap is missing.
 *
 * <p>Segments are read and transformed when they are asked for, so narrow the band first on a long
 * signal.
 */
public final class Spectrogram implements Plottable, Tabular {
  private static final double SHOWN_DECIBELS = 50;
  private static final int MOST_COLUMNS = 1600;
  private static final int MOST_ROWS = 600;

  private final Supplier<IntFunction<double[]>> segments;
  private final double[] centres;
  private final double segmentsPerSecond;
  private final double binHz;
  private final Labels labels;

  /** Makes a segment's spectrum two-sided or narrows it, as asked. */
  private final UnaryOperator<Spectrum> view;

  Spectrogram(
      Supplier<IntFunction<double[]>> segments,
      double[] centres,
      double segmentsPerSecond,
      double binHz,
      Labels labels,
      UnaryOperator<Spectrum> view) {
    this.segments = segments;
    this.centres = centres;
    this.segmentsPerSecond = segmentsPerSecond;
    this.binHz = binHz;
    this.labels = labels;
    this.view = view;
  }

  /** Only the bins from {@code lowHz} to {@code highHz}, both included. */
  public Spectrogram band(double lowHz, double highHz) {
    Spectrogram narrowed =
        new Spectrogram(
            segments,
            centres,
            segmentsPerSecond,
            binHz,
            labels,
            all -> view.apply(all).between(lowHz, highHz));
    // An empty band is refused now, and not when it is drawn.
    narrowed.spectrum(0);
    return narrowed;
  }

  /** The time of each segment's centre in seconds. */
  public double[] times() {
    return centres.clone();
  }

  public double[] frequenciesHz() {
    return spectrum(0).frequenciesHz();
  }

  /** The densities, by segment and then by frequency. */
  public double[][] values() {
    Require.inMemory(
        "This spectrogram, unless band(lowHz, highHz) narrows it,",
        (double) centres.length * spectrum(0).length());
    return spectra(1).map(Spectrum::values).toArray(double[][]::new);
  }

  /** The spectrum of one segment, counted from 0. */
  public Spectrum spectrum(int segment) {
    if (segment < 0 || segment >= centres.length) {
      throw new BadInputException(
          "There is no segment " + segment + ". Give 0 to " + (centres.length - 1) + ".");
    }
    return wrap(segments.get().apply(segment));
  }

  /** The frequency in hertz of each segment's tallest local maximum. */
  public Signal ridge() {
    double[] hz = spectra(1).mapToDouble(spectrum -> spectrum.interpolatedPeak().hz()).toArray();
    return Signal.owning(
        hz, segmentsPerSecond, centres[0], labels.withName("Ridge").withUnit("Hz"));
  }

  private Stream<Spectrum> spectra(int stride) {
    IntFunction<double[]> all = segments.get();
    return IntStream.iterate(0, i -> i < centres.length, i -> i + stride)
        .mapToObj(i -> wrap(all.apply(i)));
  }

  private Spectrum wrap(double[] density) {
    return view.apply(new Spectrum(density, binHz, labels, Transforms.densityLabel(labels)));
  }

  @Override
  public Figure figure() {
    int stride = (centres.length - 1) / MOST_COLUMNS + 1;
    double[] hz = frequenciesHz();
    int pooled = (hz.length - 1) / MOST_ROWS + 1;
    double[][] power =
        spectra(stride)
            .map(spectrum -> tallestOfEach(spectrum.values(), pooled))
            .toArray(double[][]::new);
    double tallest =
        Arrays.stream(power).flatMapToDouble(Arrays::stream).filter(p -> p > 0).max().orElse(1);
    for (double[] column : power) {
      Arrays.setAll(column, k -> Math.max(-SHOWN_DECIBELS, 10 * Math.log10(column[k] / tallest)));
    }
    double[] x = IntStream.range(0, power.length).mapToDouble(i -> centres[i * stride]).toArray();
    double[] y =
        IntStream.range(0, power[0].length)
            .mapToDouble(k -> hz[0] + (k * pooled + (pooled - 1) / 2.0) * binHz)
            .toArray();
    return Figure.of("Spectrogram of " + labels.name(), labels.axis(), "Frequency (Hz)")
        .heat("Power (dB)", x, y, power)
        .simulated(labels.simulated());
  }

  private static double[] tallestOfEach(double[] values, int pooled) {
    double[] tallest = new double[(values.length - 1) / pooled + 1];
    Arrays.setAll(
        tallest,
        k -> values[Stats.argMax(values, k * pooled, Math.min(values.length, (k + 1) * pooled))]);
    return tallest;
  }

  @Override
  public Table table() {
    double[] hz = frequenciesHz();
    Require.inMemory("This table", 3.0 * centres.length * hz.length);
    return Table.create(
        labels.tableName("Spectrogram of " + labels.name()),
        DoubleColumn.create(
            "time_s", Arrays.stream(centres).flatMap(t -> Arrays.stream(hz).map(f -> t))),
        DoubleColumn.create("frequency_hz", Arrays.stream(centres).flatMap(t -> Arrays.stream(hz))),
        DoubleColumn.create("value", Arrays.stream(values()).flatMapToDouble(Arrays::stream)));
  }
}
