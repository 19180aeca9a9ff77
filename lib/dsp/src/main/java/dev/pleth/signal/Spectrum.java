package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Fft;
import dev.pleth.internal.dsp.PeakFinder;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.internal.Labels;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Heights at evenly spaced frequencies: amplitudes or power densities. Immutable.
 *
 * <p>{@link #band} narrows the bins that count, and the figure still shows their surroundings.
 */
public final class Spectrum implements Plottable, Tabular {
  /** A band that starts this high may be one of rates a minute, typed as hertz. */
  private static final double SLOWEST_PER_MINUTE = 4;

  private static final double FASTEST_PER_MINUTE = 300;

  /** A figure of a band reaches this many times its upper edge. */
  private static final double CONTEXT = 2.5;

  /** Decibels stop this far below the tallest bin, where a double holds only rounding. */
  private static final double DEEPEST_DECIBELS = 320;

  /** What the heights are. */
  enum Kind {
    AMPLITUDE,
    POWER,
    DECIBELS
  }

  private final double[] heights;
  private final double binHz;
  private final Labels labels;
  private final String quantity;
  private final Kind kind;

  /** The bin of 0 Hz, which is the first unless the spectrum is two-sided. */
  private final int zero;

  /** In hertz above the first bin. */
  private final @Nullable Band band;

  private final int from;
  private final int to;

  Spectrum(double[] heights, double binHz, Labels labels, String quantity) {
    this(heights, binHz, labels, quantity, Kind.POWER);
  }

  Spectrum(double[] heights, double binHz, Labels labels, String quantity, Kind kind) {
    this(heights, binHz, labels, quantity, kind, 0, null);
  }

  private Spectrum(
      double[] heights,
      double binHz,
      Labels labels,
      String quantity,
      Kind kind,
      int zero,
      @Nullable Band band) {
    this.heights = heights;
    this.binHz = binHz;
    this.labels = labels;
    this.quantity = quantity;
    this.kind = kind;
    this.zero = zero;
    this.band = band;
    this.from = band == null ? 0 : Fft.firstBin(band.lowHz(), binHz);
    this.to =
        band == null
            ? heights.length
            : Math.min(heights.length - 1, Fft.lastBin(band.highHz(), binHz)) + 1;
    if (from >= to) {
      throw new BadInputException(
          "Band "
              + edges(1e9)
              + " holds no bin: they are "
              + Text.number(binHz)
              + " Hz apart and end at "
              + Text.number(hzOf(heights.length - 1))
              + " Hz. Widen the band, or use a longer signal or more points.");
    }
  }

  /** The same heights as running from minus half the sampling rate up. */
  Spectrum twoSided() {
    return new Spectrum(heights, binHz, labels, quantity, kind, heights.length / 2, null);
  }

  private double hzOf(double bin) {
    return (bin - zero) * binHz;
  }

  /** The band's edges, to the nearest {@code 1 / perHz}. */
  private String edges(double perHz) {
    Band edges = Objects.requireNonNull(band);
    return Text.number(Math.rint((edges.lowHz() + hzOf(0)) * perHz) / perHz)
        + (zero == 0 ? "-" : " to ")
        + Text.number(Math.rint((edges.highHz() + hzOf(0)) * perHz) / perHz)
        + " Hz";
  }

  /** A spectrum of your own, from 0 Hz up; {@code quantity} labels its axis, as in "Power". */
  public static Spectrum of(double[] heights, double binHz, String quantity) {
    Require.positive("The number of bins", heights.length);
    return new Spectrum(
        heights.clone(),
        Require.positive("The bins' spacing in hertz", binHz),
        Labels.NONE.withName("Spectrum"),
        quantity);
  }

  /**
   * The Lomb-Scargle density of values at uneven times, such as the intervals between beats, up to
   * {@code highestHz}. Its bins are a quarter of one cycle in the whole span apart.
   */
  public static Spectrum lombScargle(double[] seconds, double[] values, double highestHz) {
    return Transforms.lombScargle(seconds, values, highestHz, Double.NaN);
  }

  /** The Lomb-Scargle density of values at uneven times, on bins that are {@code binHz} apart. */
  public static Spectrum lombScargle(
      double[] seconds, double[] values, double highestHz, double binHz) {
    return Transforms.lombScargle(
        seconds, values, highestHz, Require.positive("The bins' spacing in hertz", binHz));
  }

  public Spectrum named(String name) {
    return new Spectrum(heights, binHz, labels.withName(name), quantity, kind, zero, band);
  }

  /** Marks the spectrum as simulated if {@code simulated}. */
  public Spectrum simulated(boolean simulated) {
    return new Spectrum(heights, binHz, labels.simulatedIf(simulated), quantity, kind, zero, band);
  }

  /**
   * Only the bins from {@code lowHz} to {@code highHz}, both included. They may be negative if it
   * is two-sided.
   */
  public Spectrum band(double lowHz, double highHz) {
    double topHz = (heights.length - 1) * binHz;
    boolean mayBeRates = zero == 0 && lowHz >= SLOWEST_PER_MINUTE && highHz <= FASTEST_PER_MINUTE;
    if (mayBeRates && lowHz < topHz && highHz > topHz + binHz) {
      throw new BadInputException(
          "This spectrum ends at %s Hz, below the band's %s. If those are rates a minute, give Band.perMinute(%3$s, %2$s). If they are hertz, end the band at %1$s."
              .formatted(Text.number(topHz), Text.number(highHz), Text.number(lowHz)));
    }
    return between(lowHz, highHz);
  }

  Spectrum between(double lowHz, double highHz) {
    if (zero > 0 && !(highHz > Math.max(lowHz, hzOf(0)))) {
      throw new BadInputException(
          "The band from %s to %s Hz is empty. Give the lower edge first, from %s up."
              .formatted(Text.number(lowHz), Text.number(highHz), Text.number(hzOf(0))));
    }
    Band next = new Band(zero == 0 ? lowHz : Math.max(0, lowHz - hzOf(0)), highHz - hzOf(0));
    return new Spectrum(heights, binHz, labels, quantity, kind, zero, next);
  }

  /** Only the bins in {@code next}, which replaces any earlier band. */
  public Spectrum band(Band next) {
    return between(next.lowHz(), next.highHz());
  }

  /** Scaled so that the tallest bin in the band is 1, or 0 dB. */
  public Spectrum normalize() {
    double tallest = heights[Stats.argMax(heights, from, to)];
    if (kind == Kind.DECIBELS) {
      return new Spectrum(
          Stats.affine(heights, tallest, 1),
          binHz,
          labels,
          "Relative height (dB)",
          kind,
          zero,
          band);
    }
    return new Spectrum(
        Stats.affine(heights, 0, tallest > 0 ? 1 / tallest : 1),
        binHz,
        labels,
        "Relative height",
        kind,
        zero,
        band);
  }

  /** The heights in decibels: 20 log10 of an amplitude, and 10 log10 of anything else. */
  public Spectrum decibels() {
    if (kind == Kind.DECIBELS) {
      return this;
    }
    double perDecade = kind == Kind.AMPLITUDE ? 20 : 10;
    double tallest = Stats.max(heights);
    double floor = (tallest > 0 ? perDecade * Math.log10(tallest) : 0) - DEEPEST_DECIBELS;
    double[] levels =
        Arrays.stream(heights).map(h -> Math.max(floor, perDecade * Math.log10(h))).toArray();
    String label =
        quantity.endsWith(")") ? quantity.replaceFirst("\\(", "(dB re 1 ") : quantity + " (dB)";
    return new Spectrum(levels, binHz, labels, label, Kind.DECIBELS, zero, band);
  }

  /** The spacing of the bins. */
  public double binHz() {
    return binHz;
  }

  /** The number of bins. */
  public int length() {
    return to - from;
  }

  public double[] frequenciesHz() {
    return IntStream.range(from, to).mapToDouble(this::hzOf).toArray();
  }

  public double[] values() {
    return Arrays.copyOfRange(heights, from, to);
  }

  /**
   * The sum of the heights times the bins' spacing: for a density, the power in the band. A bin
   * that lies on an edge of the band counts half, so that the areas of adjacent bands add up. The
   * spectrum's first and last bins have no band beyond them, and count whole.
   */
  public double area() {
    if (kind == Kind.DECIBELS) {
      throw new BadInputException(
          "Decibels don't add up to an area. Take area() before decibels().");
    }
    double sum = Stats.mean(heights, from, to) * length();
    if (band != null && from > 0 && from == Fft.lastBin(band.lowHz(), binHz)) {
      sum -= heights[from] / 2;
    }
    if (band != null && to < heights.length && to - 1 == Fft.firstBin(band.highHz(), binHz)) {
      sum -= heights[to - 1] / 2;
    }
    return sum * binHz;
  }

  /** The tallest bin, the lowest in frequency on a tie; none if every height is the same. */
  public SpectralPeak peak() {
    int tallest = Stats.argMax(heights, from, to);
    boolean level =
        heights[tallest] == heights[Stats.argMin(heights, from, to)]
            && (length() > 1 || heights[tallest] == 0);
    return level || Double.isNaN(heights[tallest])
        ? SpectralPeak.NONE
        : new SpectralPeak(hzOf(tallest), heights[tallest]);
  }

  /** The tallest local maximum, placed between bins. A slope at the band's edge never wins. */
  public SpectralPeak interpolatedPeak() {
    return peaks().stream().findFirst().orElse(SpectralPeak.NONE);
  }

  /** Every local maximum, tallest first, each placed by a parabola through three log heights. */
  public List<SpectralPeak> peaks() {
    int first = Math.max(0, from - 1);
    int[] maxima =
        PeakFinder.maxima(Arrays.copyOfRange(heights, first, Math.min(heights.length, to + 1)));
    return Arrays.stream(maxima)
        .mapToObj(k -> interpolate(first + k))
        .sorted(Comparator.comparingDouble(SpectralPeak::height).reversed())
        .toList();
  }

  private SpectralPeak interpolate(int k) {
    if (kind == Kind.DECIBELS) {
      double shift = PeakFinder.vertex(heights[k - 1], heights[k], heights[k + 1]);
      return new SpectralPeak(
          hzOf(k + shift), heights[k] + (heights[k + 1] - heights[k - 1]) * shift / 4);
    }
    // A neighbour at rounding level means that the tone sits on its bin; its log is only noise.
    if (!(Math.min(heights[k - 1], heights[k + 1]) > 1e-9 * Math.abs(heights[k]))) {
      return new SpectralPeak(hzOf(k), heights[k]);
    }
    double before = Math.log(heights[k - 1] / heights[k]);
    double after = Math.log(heights[k + 1] / heights[k]);
    double shift = PeakFinder.vertex(before, 0, after);
    return new SpectralPeak(hzOf(k + shift), heights[k] * Math.exp((after - before) * shift / 4));
  }

  /** The heights over frequency, with the band shaded and the tallest bin marked. */
  @Override
  public Figure figure() {
    return figure(peak());
  }

  /** The figure, with {@code marked} in place of the tallest bin. */
  public Figure figure(SpectralPeak marked) {
    double lowHz = band == null ? 0 : band.lowHz() + hzOf(0);
    double highHz = band == null ? Double.POSITIVE_INFINITY : band.highHz() + hzOf(0);
    double reach = Math.floor(CONTEXT * Math.max(-lowHz, highHz) / binHz) + 1;
    int first = (int) Math.max(0, zero - reach);
    int end = (int) Math.min(heights.length, zero + reach + 1);
    double[] hz = IntStream.range(first, end).mapToDouble(this::hzOf).toArray();
    Figure figure =
        Figure.of(labels.name(), "Frequency (Hz)", quantity)
            .line("", hz, Arrays.copyOfRange(heights, first, end))
            .simulated(labels.simulated());
    if (band != null) {
      figure = figure.shade("Band " + edges(1000), lowHz, highHz);
    }
    return marked.exists()
        ? figure.points(
            "Peak " + marked, new double[] {marked.hz()}, new double[] {marked.height()})
        : figure;
  }

  @Override
  public Table table() {
    double[] hz = frequenciesHz();
    return Table.create(
        labels.tableName(labels.name()),
        DoubleColumn.create("frequency_hz", hz),
        DoubleColumn.create("per_minute", Stats.affine(hz, 0, 60)),
        DoubleColumn.create("value", values()));
  }

  @Override
  public String toString() {
    return labels.tableName(labels.name()) + ": " + length() + " bins, peak " + peak();
  }
}
