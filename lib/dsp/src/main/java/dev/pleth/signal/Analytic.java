package dev.pleth.signal;

import dev.pleth.core.Tabular;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** A signal and its Hilbert transform, as the real and imaginary parts of one complex signal. */
public record Analytic(Signal real, Signal imaginary) implements Plottable, Tabular {
  /** The two as one complex signal, which has no negative frequencies. */
  public ComplexSignal complex() {
    return Signal.complex(real, imaginary);
  }

  /** The magnitude. */
  public Signal envelope() {
    return complex().magnitude().named("Envelope");
  }

  /** The angle in radians, unwrapped. */
  public Signal phase() {
    return complex().phase();
  }

  /** The phase's rate of change. */
  public Signal frequencyHz() {
    return complex().frequencyHz();
  }

  @Override
  public Figure figure() {
    return Figure.stack(real.figure().overlay(envelope()), frequencyHz());
  }

  @Override
  public Table table() {
    return real.table()
        .addColumns(
            DoubleColumn.create("envelope", envelope().samples()),
            DoubleColumn.create("phase_rad", phase().samples()));
  }
}
