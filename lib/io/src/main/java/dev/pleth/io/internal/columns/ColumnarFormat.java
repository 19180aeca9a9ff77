package dev.pleth.io.internal.columns;

import dev.pleth.io.internal.WritableFormat;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import tech.tablesaw.api.Table;

/** A format of named columns, which holds a table as well as a recording, and loses nothing. */
public interface ColumnarFormat extends WritableFormat {
  /** The column of seconds that goes first in each table of samples. */
  String TIME = "time_s";

  /** Whether its columns are rows of a table. Otherwise they are variables, of any lengths. */
  boolean isTable();

  /** What a channel's column is called, before it is made unique. */
  default String title(Signal channel) {
    return channel.name();
  }

  /**
   * Writes the file.
   *
   * @param groups columns of one length, for each rate and start
   * @param about the fields of the {@link Colophon}
   */
  void write(List<List<Stored>> groups, List<Stored> about, OutputStream out) throws IOException;

  @Override
  default boolean holdsAnnotations() {
    return true;
  }

  @Override
  default void write(Recording recording, Path file) {
    Layout.of(recording, this).write(file);
  }

  /** Writes a table whole or not at all. */
  default void write(Table table, Path file) {
    Layout.of(table, this).write(file);
  }
}
