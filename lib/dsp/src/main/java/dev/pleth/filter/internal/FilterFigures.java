package dev.pleth.filter.internal;

import dev.pleth.core.Text;
import dev.pleth.internal.dsp.Cascade;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Section;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Style;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** The pictures of a filter. */
public record FilterFigures(Cascade filter, double fs, String name) {
  static final String FREQUENCY = "Frequency (Hz)";
  static final String GAIN = "Gain (dB)";

  private static final int POINTS = 1200;
  private static final double FLOOR_DECIBELS = -100;

  /** A figure may end where the gain stays this far below its peak, or this near its last value. */
  private static final double SPENT = 1e-3;

  private double[] falling() {
    return IntStream.range(0, POINTS)
        .mapToDouble(i -> fs / 2 * Math.pow(1e-5, (double) i / POINTS))
        .toArray();
  }

  /** Half the sampling rate, or less if the gain no longer changes above a tenth of it. */
  private double reachHz() {
    double[] hz = falling();
    double[] gain = magnitudes(hz);
    double peak = Stats.max(gain);
    int moved = 0;
    while (moved < POINTS && Math.abs(gain[moved] - gain[0]) <= SPENT * peak) {
      moved++;
    }
    // A pole on the unit circle has no peak to measure from.
    boolean narrow = moved < POINTS && hz[moved] < fs / 20 && filter.isStable();
    return narrow && !isTextbook() && isLevel(hz[moved - 1], gain[0], 2 * SPENT * peak)
        ? 1.2 * hz[moved]
        : fs / 2;
  }

  /** A narrow notch could fall between the points, so the poles' own frequencies are tried too. */
  private boolean isLevel(double fromHz, double gain, double tolerance) {
    DoubleStream roots =
        (filter.isFir() ? List.<Complex>of() : filter.poles())
            .stream().mapToDouble(root -> Math.abs(root.getArgument()) * fs / (2 * Math.PI));
    double[] hz =
        DoubleStream.concat(Arrays.stream(grid(fromHz, fs / 2)), roots.filter(f -> f > fromHz))
            .toArray();
    return Arrays.stream(magnitudes(hz)).allMatch(each -> Math.abs(each - gain) <= tolerance);
  }

  /** A rate of 1 stands for no rate at all, as 2 pi does in SciPy. */
  private boolean isTextbook() {
    return fs == 1 || fs == 2 * Math.PI;
  }

  /** Five times the highest frequency at which the gain crosses -3 dB, or all if it never does. */
  private double edgesHz() {
    double nyquist = fs / 2;
    double[] hz = falling();
    double[] gain = magnitudes(hz);
    double edge = Stats.max(gain) / Math.sqrt(2);
    for (int i = 1; i < POINTS; i++) {
      if ((gain[i] > edge) != (gain[0] > edge)) {
        return Math.min(nyquist, 5 * hz[i]);
      }
    }
    return nyquist;
  }

  /** Magnitude and phase, as far as they change. */
  public Figure response() {
    double reachHz = reachHz();
    Figure figure = response(reachHz);
    return reachHz < fs / 2
        ? figure.titled(
            "Frequency response, near 0 Hz. Higher up, the gain changes by under 0.1 % of its peak")
        : figure;
  }

  /** Even steps, and finer ones about the edges where those take up little of the axis. */
  private double[] resolving(double highestHz) {
    double[] even = grid(0, highestHz);
    double edgesHz = edgesHz();
    return edgesHz > highestHz / 4 || !filter.isStable()
        ? even
        : DoubleStream.concat(
                Arrays.stream(grid(0, edgesHz)), Arrays.stream(even).filter(hz -> hz > edgesHz))
            .toArray();
  }

  /** Magnitude and phase. */
  public Figure response(double highestHz) {
    double[] hz = resolving(Math.min(highestHz, fs / 2));
    double[] radians =
        Gaps.eachRun(wherePassed(hz, omega -> filter.response(omega).getArgument()), Stats::unwrap);
    return Figure.stack(
            axes("Magnitude", GAIN).line(label(), hz, decibels(hz, FLOOR_DECIBELS)),
            axes("Phase", "Phase (degrees)")
                .line(label(), hz, Stats.affine(radians, 0, 180 / Math.PI)))
        .sharedLegend()
        .titled("Frequency response");
  }

  private Figure axes(String title, String quantity) {
    Figure axes = Figure.of(title, FREQUENCY, quantity);
    return isTextbook() ? axes.radiansAxis(fs) : axes;
  }

  /** The group delay. */
  public Figure groupDelay() {
    double[] hz = resolving(reachHz());
    Figure axes = axes("Group delay", isTextbook() ? "Delay (samples)" : "Delay (s)");
    double unit = isTextbook() ? 1 : fs;
    double constant = filter.linearPhaseDelay() / unit;
    if (Double.isNaN(constant)) {
      return axes.line(label(), hz, wherePassed(hz, omega -> filter.groupDelay(omega) / unit));
    }
    return axes.line(label(), hz, Arrays.stream(hz).map(f -> constant).toArray())
        .yRange(0, 2 * constant + 1 / unit);
  }

  /** The poles and zeros, with the multiplicity of each that repeats. */
  public Figure poleZero() {
    List<Multiplicities.Root> zeros = roots(Section::b);
    List<Multiplicities.Root> poles = roots(Section::a);
    Figure marked =
        mark(mark(unitCircle(name), "Zeros", zeros, Style.RINGS), "Poles", poles, Style.CROSSES);
    return framed(
        marked, Stream.concat(zeros.stream(), poles.stream()).map(Multiplicities.Root::at));
  }

  /** The gain and the poles, or an FIR filter's gain alone, beside those of rounded copies. */
  public Figure rounding(List<FilterFigures> copies) {
    double[] hz = grid(0, edgesHz());
    List<FilterFigures> all =
        Stream.concat(Stream.of(new FilterFigures(filter, fs, "Exact")), copies.stream()).toList();
    Figure gains = axes("Magnitude", GAIN);
    Figure poles = Figure.of("Poles on and above the real axis", "Real part", "Imaginary part");
    for (FilterFigures each : all) {
      String label = each.name + (each.filter.isStable() ? "" : ", unstable");
      gains = gains.line(label, hz, each.decibels(hz, FLOOR_DECIBELS));
      poles =
          points(
              poles,
              label,
              each.filter.poles().stream().filter(pole -> pole.getImaginary() >= 0).toList(),
              Style.CROSSES);
    }
    // Only the arc beside the poles is drawn, so that the axes close in on them.
    double[] angles =
        all.stream()
            .flatMap(each -> each.filter.poles().stream())
            .mapToDouble(pole -> Math.abs(pole.getArgument()))
            .toArray();
    String title = "Rounding the coefficients: " + name;
    return filter.isFir()
        ? gains.titled(title)
        : Figure.grid(
                2, gains, arc(poles, 0, Math.min(Math.PI, 1.2 * Stats.max(angles))).equalAxes())
            .titled(title);
  }

  double[] decibels(double[] hz, double floor) {
    return Arrays.stream(magnitudes(hz))
        .map(gain -> Math.max(floor, Mask.decibels(gain)))
        .toArray();
  }

  static double[] grid(double first, double last) {
    return IntStream.rangeClosed(0, POINTS)
        .mapToDouble(i -> first + (last - first) * i / POINTS)
        .toArray();
  }

  private String label() {
    return isTextbook() ? name : name + ", sampled at " + Text.number(fs) + " Hz";
  }

  private double[] magnitudes(double[] hz) {
    return filter.magnitudes(Stats.affine(hz, 0, 1 / fs));
  }

  /** Phase and delay mean nothing at a zero of the response. */
  private double[] wherePassed(double[] hz, DoubleUnaryOperator ofOmega) {
    double[] values = magnitudes(hz);
    Arrays.setAll(
        values,
        i -> values[i] > 1e-12 ? ofOmega.applyAsDouble(2 * Math.PI * hz[i] / fs) : Double.NaN);
    return values;
  }

  private List<Multiplicities.Root> roots(Function<Section, double[]> polynomial) {
    return Multiplicities.of(
        filter.sections().stream()
            .map(s -> Arrays.copyOf(polynomial.apply(s), s.order() + 1))
            .toList());
  }

  private static Figure unitCircle(String title) {
    return arc(Figure.of(title, "Real part", "Imaginary part"), 0, 2 * Math.PI);
  }

  private static Figure arc(Figure figure, double fromRadians, double toRadians) {
    double[] angles = grid(fromRadians, toRadians);
    return figure.series(
        "Unit circle",
        Arrays.stream(angles).map(Math::cos).toArray(),
        Arrays.stream(angles).map(Math::sin).toArray(),
        Style.FAINT);
  }

  private static Figure framed(Figure figure, Stream<Complex> roots) {
    double reach = 1.1 * Math.max(1, roots.mapToDouble(Complex::abs).max().orElse(1));
    return figure.xRange(-reach, reach).yRange(-reach, reach).equalAxes();
  }

  private static Figure mark(
      Figure figure, String kind, List<Multiplicities.Root> roots, Style style) {
    int count = roots.stream().mapToInt(Multiplicities.Root::count).sum();
    Figure marked =
        points(
            figure,
            kind + " (" + count + ")",
            roots.stream().map(Multiplicities.Root::at).toList(),
            style);
    for (Multiplicities.Root root : roots) {
      if (root.count() > 1) {
        marked =
            marked.note(
                Integer.toString(root.count()), root.at().getReal(), root.at().getImaginary());
      }
    }
    return marked;
  }

  private static Figure points(Figure figure, String label, List<Complex> roots, Style style) {
    return figure.series(
        label,
        roots.stream().mapToDouble(Complex::getReal).toArray(),
        roots.stream().mapToDouble(Complex::getImaginary).toArray(),
        style);
  }
}
