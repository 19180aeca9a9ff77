package dev.pleth.maths;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.ComplexSpectrum;
import dev.pleth.signal.Filter;
import dev.pleth.signal.Filters;
import dev.pleth.signal.Signal;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * A textbook's x[n]: finite numbers at whole n, and 0 at every other. Immutable. It has no sampling
 * rate, so it is drawn as stems against n, and its frequencies are in radians a sample.
 */
public final class Sequence implements Plottable, Tabular {
  /** Sums and differences of indices up to this stay within an int. */
  private static final int FARTHEST = 1_000_000_000;

  private static final int MOST_PRINTED = 20;
  private static final int MOST_STEMS = 300;
  private static final int MOST_POINTS = 1 << 22;

  /** At 1 Hz, so that its times are n. */
  private final Signal x;

  private Sequence(Signal x) {
    Require.between("A sequence's first n", x.startSeconds(), -FARTHEST, FARTHEST - x.length());
    this.x = x;
  }

  /** These values, from n = 0. */
  public static Sequence of(double... values) {
    if (values.length == 0 || Gaps.count(Signal.of(values, 1).values()) > 0) {
      throw new BadInputException(
          "A sequence needs at least one number, and all finite. Shorten one that overflows, and fill a signal's gaps with bridge(seconds).");
    }
    return new Sequence(Signal.of(values, 1).named("x[n]"));
  }

  /** A function of n from {@code first} to {@code last}, both included. */
  public static Sequence of(int first, int last, IntToDoubleFunction ofN) {
    Require.atLeast("The last n", last, first);
    double[] values = new double[Require.inMemory("The sequence", 1.0 + last - first)];
    Arrays.setAll(values, i -> ofN.applyAsDouble(first + i));
    return of(values).startingAt(first);
  }

  /** A signal's samples, from n = 0. */
  public static Sequence of(Signal signal) {
    return new Sequence(of(signal.values()).x.named(signal.name()).simulated(signal.isSimulated()));
  }

  /** The same values with the first at {@code n}. */
  public Sequence startingAt(int n) {
    return new Sequence(x.startingAt(n));
  }

  /** The same values under another name, such as "y[n]". */
  public Sequence named(String name) {
    return new Sequence(x.named(name));
  }

  /** The first n that it holds. */
  public int firstN() {
    return (int) x.startSeconds();
  }

  /** The last n that it holds. */
  public int lastN() {
    return firstN() + x.length() - 1;
  }

  /** x[n], which is 0 beyond the ends. */
  public double get(int n) {
    return n < firstN() || n > lastN() ? 0 : x.get(n - firstN());
  }

  /** A copy of the values, from the first n. */
  public double[] values() {
    return x.values();
  }

  /** The values as a signal at {@code fs} hertz, with n = 0 at 0 s. */
  public Signal signal(double fs) {
    return Signal.of(values(), fs)
        .startingAt(firstN() / fs)
        .named(x.name())
        .simulated(x.isSimulated());
  }

  /** Cut, or padded with zeros, to run from {@code first} to {@code last}, both included. */
  public Sequence over(int first, int last) {
    double[] all = values();
    int from = firstN();
    return like(of(first, last, n -> n < from || n >= from + all.length ? 0 : all[n - from]));
  }

  private Sequence like(Sequence other) {
    return new Sequence(other.x.named(x.name()).simulated(x.isSimulated()));
  }

  /** x[n - k]. */
  public Sequence delayed(int k) {
    return new Sequence(x.startingAt((double) firstN() + k));
  }

  /** x[-n]. */
  public Sequence reversed() {
    return new Sequence(x.reversed().startingAt(-lastN()));
  }

  /** x[factor n]. */
  public Sequence downsample(int factor) {
    int first = -Math.floorDiv(-firstN(), Require.atLeast("The factor", factor, 1));
    if ((long) first * factor > lastN()) {
      return like(of(0));
    }
    return of(x.slice(first * factor - firstN(), x.length()).downsample(factor)).startingAt(first);
  }

  /** x[n / factor], with zeros between. */
  public Sequence upsample(int factor) {
    Signal stuffed = x.upsample(factor);
    Signal kept = stuffed.slice(0, stuffed.length() - factor + 1);
    return new Sequence(of(kept).x.startingAt((double) firstN() * factor));
  }

  /** Multiplies each value by a factor. */
  public Sequence times(double factor) {
    return of(x.times(factor)).startingAt(firstN());
  }

  /** x[n] y[n]. */
  public Sequence times(Sequence other) {
    return new Sequence(reaching(other).times(other.reaching(this)));
  }

  /** x[n] + y[n]. */
  public Sequence plus(Sequence other) {
    return new Sequence(reaching(other).plus(other.reaching(this)));
  }

  /** x[n] - y[n]. */
  public Sequence minus(Sequence other) {
    return plus(other.times(-1));
  }

  private Signal reaching(Sequence other) {
    return over(Math.min(firstN(), other.firstN()), Math.max(lastN(), other.lastN())).x;
  }

  /** The sum of the squares. */
  public double energy() {
    double[] all = values();
    return Stats.dot(all, all);
  }

  /** The linear convolution. */
  public Sequence convolve(Sequence other) {
    return new Sequence(x.convolve(other.x).named(x.name() + " * " + other.x.name()));
  }

  /** The circular convolution on {@code points} points: the linear one, wrapped round. */
  public Sequence convolve(Sequence other, int points) {
    return convolve(other).wrapped(points);
  }

  /** The sum of x[n + lag] y[n] at each lag, with no mean removed and no scaling. */
  public Sequence correlate(Sequence other) {
    return convolve(other.reversed())
        .named("Correlation of " + x.name() + " and " + other.x.name());
  }

  /** One period of the sum of its copies {@code period} apart. After a delay, a circular shift. */
  public Sequence wrapped(int period) {
    double[] sums =
        new double[Require.inMemory("The period", Require.atLeast("The period", period, 1))];
    double[] all = values();
    for (int i = 0; i < all.length; i++) {
      sums[Math.floorMod(firstN() + i, period)] += all[i];
    }
    return like(of(sums));
  }

  /**
   * The output of a filter at any rate, over the same n. It starts at rest, unless {@code
   * earlierOutputs} gives those before the first n, latest first: y[-1], y[-2] and so on.
   */
  public Sequence filtered(Filter filter, double... earlierOutputs) {
    Signal y = filter.fromRest(signal(filter.fs()));
    if (earlierOutputs.length > 0) {
      double[] a = filter.denominator();
      Require.between("The number of earlier outputs", earlierOutputs.length, 0, a.length - 1);
      // The earlier outputs reach the first few sums of the recursion, as an input would.
      double[] carried = new double[x.length()];
      for (int n = 0; n < Math.min(a.length, carried.length); n++) {
        for (int k = 0; k < earlierOutputs.length && n + k + 1 < a.length; k++) {
          carried[n] -= a[n + k + 1] * earlierOutputs[k];
        }
      }
      y = y.plus(Filters.of(new double[] {1}, a, y.fs()).fromRest(y.withValues(carried)));
    }
    return of(y).startingAt(firstN()).named("y[n]");
  }

  /** X(ω), the sum of x[n] exp(-jωn). */
  public Complex dtft(double radians) {
    return Complex.I.multiply(-radians * firstN())
        .exp()
        .multiply(x.dtft(radians / (2 * Math.PI)).get(0));
  }

  /** X[k] for k below {@code points}, as one column: the DTFT at ω = 2πk / points. */
  public Matrix dft(int points) {
    ComplexSpectrum bins = wrapped(Require.atLeast("The number of points", points, 1)).x.fft();
    return Matrix.column(points, bins::get);
  }

  /** The magnitude and phase of the DTFT, from -π to π. */
  public Figure spectrum() {
    int points =
        (int) Math.min(MOST_POINTS, Math.max(2048, 16L * Integer.highestOneBit(x.length())));
    return drawn(points, "DTFT", Figure::line).titled("Spectrum of " + x.name()).sharedLegend();
  }

  /** The same, with a stem for each sample of the DFT on {@code points} points. */
  public Figure spectrum(int points) {
    return spectrum().overlay(drawn(points, "DFT on " + points + " points", Figure::stems));
  }

  private interface Pen {
    Figure draw(Figure axes, String label, double[] x, double[] y);
  }

  private Figure drawn(int points, String label, Pen pen) {
    ComplexSpectrum bins = wrapped(points).x.mix(0).fft();
    double[] cycles = bins.frequenciesHz();
    double[] size = bins.magnitude();
    double[] phase = bins.phaseRadians();
    // Rounding gives a zero any phase, and a negative real either end of the range.
    double floor = 1e-12 * Stats.max(size);
    Arrays.setAll(
        phase,
        k ->
            size[k] <= floor
                ? Double.NaN
                : Math.abs(Math.sin(phase[k])) < 1e-9 ? Math.abs(phase[k]) : phase[k]);
    String frequency = "Frequency (Hz)";
    return Figure.stack(
            pen.draw(Figure.of("Magnitude", frequency, "|X(ω)|"), label, cycles, size),
            pen.draw(
                Figure.of("Phase", frequency, "Phase (rad)").yRange(-3.5, 3.5),
                label,
                cycles,
                phase))
        .xRange(-0.5, 0.5)
        .radiansAxis(1)
        .simulated(x.isSimulated());
  }

  @Override
  public Figure figure() {
    return (x.length() > MOST_STEMS ? x.figure().samplesAxis(1) : x.stems()).yLabel("Value");
  }

  @Override
  public Table table() {
    return Table.create(
        x.slice(0, 0).table().name(),
        IntColumn.create("n", IntStream.rangeClosed(firstN(), lastN())),
        DoubleColumn.create("value", values()));
  }

  @Override
  public String toString() {
    String shown =
        Arrays.stream(values())
            .limit(MOST_PRINTED)
            .mapToObj(Text::number)
            .collect(Collectors.joining(", "));
    return "%s = {%s%s}, for n from %s to %s"
        .formatted(
            x.slice(0, 0).table().name(),
            shown,
            x.length() > MOST_PRINTED ? ", ..." : "",
            firstN(),
            lastN());
  }
}
