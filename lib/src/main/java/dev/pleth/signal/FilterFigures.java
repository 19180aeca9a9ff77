package dev.pleth.signal;

import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Style;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** The pictures of a filter. */
final class FilterFigures {
  private static final int POINTS = 1200;
  private static final double FLOOR_DECIBELS = -100;
  private static final String FREQUENCY = "Frequency (Hz)";

  private FilterFigures() {}

  /** Five times the highest frequency at which the gain crosses -3 dB, or all if it never does. */
  static double reachHz(Filter filter) {
    double nyquist = filter.fs() / 2;
    double[] hz =
        IntStream.range(0, POINTS)
            .mapToDouble(i -> nyquist * Math.pow(1e-5, (double) i / POINTS))
            .toArray();
    double[] gain = Arrays.stream(hz).map(filter::magnitude).toArray();
    double edge = Stats.max(gain) / Math.sqrt(2);
    for (int i = 1; i < POINTS; i++) {
      if ((gain[i] > edge) != (gain[0] > edge)) {
        return Math.min(nyquist, 5 * hz[i]);
      }
    }
    return nyquist;
  }

  static Figure response(Filter filter, double highestHz) {
    double[] hz = grid(Math.min(highestHz, filter.fs() / 2));
    double[] decibels =
        Arrays.stream(hz)
            .map(f -> Math.max(FLOOR_DECIBELS, 20 * Math.log10(filter.magnitude(f))))
            .toArray();
    double[] radians =
        Gaps.eachRun(wherePassed(filter, hz, filter::phaseRadians), Analytic::unwrap);
    String label = filter.toString();
    return Figure.stack(
            Figure.of("Magnitude", FREQUENCY, "Gain (dB)").line(label, hz, decibels),
            Figure.of("Phase", FREQUENCY, "Phase (degrees)")
                .line(label, hz, Stats.affine(radians, 0, 180 / Math.PI)))
        .titled("Frequency response");
  }

  static Figure groupDelay(Filter filter) {
    double[] hz = grid(reachHz(filter));
    return Figure.of("Group delay", FREQUENCY, "Delay (s)")
        .line(filter.toString(), hz, wherePassed(filter, hz, filter::groupDelaySeconds));
  }

  static Figure poleZero(Filter filter) {
    double[] angles = grid(2 * Math.PI);
    Figure circle =
        Figure.of(filter.name(), "Real part", "Imaginary part")
            .series(
                "Unit circle",
                Arrays.stream(angles).map(Math::cos).toArray(),
                Arrays.stream(angles).map(Math::sin).toArray(),
                Style.FAINT);
    List<Complex> zeros = filter.zeros();
    List<Complex> poles = filter.poles();
    double reach =
        1.1
            * Math.max(
                1,
                Stream.concat(zeros.stream(), poles.stream())
                    .mapToDouble(Complex::abs)
                    .max()
                    .orElse(1));
    return roots(roots(circle, "Zeros", zeros, Style.RINGS), "Poles", poles, Style.CROSSES)
        .xRange(-reach, reach)
        .yRange(-reach, reach)
        .equalAxes();
  }

  private static Figure roots(Figure figure, String label, List<Complex> roots, Style style) {
    return figure.series(
        label + " (" + roots.size() + ")",
        roots.stream().mapToDouble(Complex::getReal).toArray(),
        roots.stream().mapToDouble(Complex::getImaginary).toArray(),
        style);
  }

  /** Phase and delay mean nothing at a zero of the response. */
  private static double[] wherePassed(Filter filter, double[] hz, DoubleUnaryOperator quantity) {
    return Arrays.stream(hz)
        .map(f -> filter.magnitude(f) > 1e-12 ? quantity.applyAsDouble(f) : Double.NaN)
        .toArray();
  }

  private static double[] grid(double last) {
    return IntStream.rangeClosed(0, POINTS).mapToDouble(i -> last * i / POINTS).toArray();
  }
}
