package dev.pleth.internal.io.timing;

import dev.pleth.internal.io.Quoting;
import dev.pleth.signal.SampleSource;
import java.util.OptionalDouble;

/**
 * A column of a table, before it is known to be a clock, a counter or a channel.
 *
 * @param number its place in the file, from 1
 * @param statedHz the sampling rate that the file states for it in words
 */
public record Column(
    int number,
    String name,
    String unit,
    Kind kind,
    SampleSource samples,
    OptionalDouble statedHz) {
  /** How its cells were written. */
  public enum Kind {
    NUMBER,
    /** Clock times, held as seconds. */
    STAMP
  }

  /** A column with no stated sampling rate. */
  public Column(int number, String name, String unit, Kind kind, SampleSource samples) {
    this(number, name, unit, kind, samples, OptionalDouble.empty());
  }

  /** The same column with the sampling rate that the file states for it. */
  public Column statedAt(OptionalDouble hz) {
    return new Column(number, name, unit, kind, samples, hz);
  }

  /** The same column with other samples. */
  public Column holding(SampleSource other) {
    return new Column(number, name, unit, kind, other, statedHz);
  }

  /** How a message refers to it. */
  public String title() {
    return "column " + number + (name.isEmpty() ? "" : " (" + Quoting.quoted(name) + ")");
  }
}
