package dev.pleth.io;

import dev.pleth.signal.SampleSource;
import java.util.OptionalDouble;

/**
 * A column of a table, before it is known to be a clock, a counter or a channel.
 *
 * @param number its place in the file, from 1
 * @param statedHz the sampling rate that the file states for it in words
 */
record Column(
    int number,
    String name,
    String unit,
    Kind kind,
    SampleSource samples,
    OptionalDouble statedHz) {
  /** How its cells were written. */
  enum Kind {
    NUMBER,
    /** Clock times, held as seconds. */
    STAMP
  }

  Column(int number, String name, String unit, Kind kind, SampleSource samples) {
    this(number, name, unit, kind, samples, OptionalDouble.empty());
  }

  Column statedAt(OptionalDouble hz) {
    return new Column(number, name, unit, kind, samples, hz);
  }

  Column holding(SampleSource other) {
    return new Column(number, name, unit, kind, other, statedHz);
  }

  /** How a message refers to it. */
  String title() {
    return "column " + number + (name.isEmpty() ? "" : " (" + Cells.quoted(name) + ")");
  }
}
