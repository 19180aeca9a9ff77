package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Cascade;
import dev.pleth.internal.dsp.Section;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

/** A linear filter for one sampling rate, from {@link Filters}. Immutable. Gaps stay gaps. */
public final class Filter implements Plottable, Tabular {
  private final Cascade cascade;
  private final double fs;
  private final Supplier<String> name;

  Filter(Cascade cascade, double fs, Supplier<String> name) {
    this.cascade = cascade;
    this.fs = fs;
    this.name = name;
  }

  public double fs() {
    return fs;
  }

  public String name() {
    return name.get();
  }

  public Filter named(String text) {
    return new Filter(cascade, fs, () -> text);
  }

  /** This filter followed by {@code next}. */
  public Filter then(Filter next) {
    Checks.sameRate(fs, next.fs);
    List<Section> both =
        Stream.concat(cascade.sections().stream(), next.cascade.sections().stream()).toList();
    return new Filter(new Cascade(both), fs, () -> name() + ", then " + next.name());
  }

  /**
   * Filters forwards, as if the signal had always held its first value: an offset makes no spike.
   */
  public Signal causal(Signal signal) {
    return run(signal, cascade::settled);
  }

  /**
   * Filters forwards, as if the signal had been 0 before it began, like MATLAB's {@code filter}.
   */
  public Signal fromRest(Signal signal) {
    return run(signal, cascade::fromRest);
  }

  /** Filters forwards and backwards, like {@code filtfilt}: no delay, and the gain squared. */
  public Signal zeroPhase(Signal signal) {
    return run(signal, cascade::zeroPhase);
  }

  private Signal run(Signal signal, UnaryOperator<double[]> pass) {
    Checks.sameRate(fs, signal.fs());
    return signal.eachRun(
        x -> {
          double[] y = pass.apply(x);
          if (!Double.isFinite(y[0] + y[y.length - 1])) {
            throw new BadInputException(
                name()
                    + " is unstable: its output overflowed. Keep its poles inside the unit circle; poleZero() shows them.");
          }
          return y;
        });
  }

  /** The gain of one pass at a frequency. */
  public double magnitude(double hz) {
    return cascade.response(omega(hz)).abs();
  }

  /** The phase shift at a frequency, from -pi to pi. */
  public double phaseRadians(double hz) {
    return cascade.response(omega(hz)).getArgument();
  }

  /** How long one pass delays the envelope of a narrow band about a frequency. */
  public double groupDelaySeconds(double hz) {
    return cascade.groupDelay(omega(hz)) / fs;
  }

  private double omega(double hz) {
    return 2 * Math.PI * hz / fs;
  }

  public List<Complex> poles() {
    return cascade.poles();
  }

  public List<Complex> zeros() {
    return cascade.zeros();
  }

  /** Whether every pole lies inside the unit circle. */
  public boolean isStable() {
    return poles().stream().allMatch(pole -> pole.abs() < 1);
  }

  /** Magnitude and phase, over the frequencies where the filter does its work. */
  public Figure response() {
    return response(FilterFigures.reachHz(this));
  }

  /** Magnitude and phase from 0 to {@code highestHz}. */
  public Figure response(double highestHz) {
    return FilterFigures.response(this, Require.positive("The highest frequency", highestHz));
  }

  /** Group delay over frequency. */
  public Figure groupDelay() {
    return FilterFigures.groupDelay(this);
  }

  /** The poles and zeros, with the unit circle. */
  public Figure poleZero() {
    return FilterFigures.poleZero(this);
  }

  @Override
  public Figure figure() {
    return response();
  }

  /**
   * The coefficients: one row for each section and power of 1/z. They show with every digit, since
   * rounding can move a pole out of the unit circle.
   */
  @Override
  public Table table() {
    IntColumn section = IntColumn.create("section");
    IntColumn delay = IntColumn.create("delay");
    DoubleColumn b = DoubleColumn.create("b");
    DoubleColumn a = DoubleColumn.create("a");
    for (int s = 0; s < cascade.sections().size(); s++) {
      Section stage = cascade.sections().get(s);
      for (int k = 0; k < Math.max(stage.b().length, stage.a().length); k++) {
        section.append(s);
        delay.append(k);
        b.append(k < stage.b().length ? stage.b()[k] : 0);
        a.append(k < stage.a().length ? stage.a()[k] : 0);
      }
    }
    b.setPrintFormatter(new FullPrecision());
    a.setPrintFormatter(new FullPrecision());
    return Table.create(name(), section, delay, b, a);
  }

  @Override
  public String toString() {
    return name() + ", sampled at " + Text.number(fs) + " Hz";
  }

  /** The 17 significant digits that give any double back exactly. */
  private static final class FullPrecision extends NumberColumnFormatter {
    @Override
    public String format(double value) {
      return String.format(Locale.ROOT, "%.16e", value);
    }
  }
}
