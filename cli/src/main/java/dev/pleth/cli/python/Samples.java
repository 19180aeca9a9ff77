package dev.pleth.cli.python;

import dev.pleth.batch.internal.ReadNames;
import dev.pleth.core.BadInputException;
import dev.pleth.internal.SimulatedStamp;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.ReadSettings;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.timing.Column;
import dev.pleth.io.internal.timing.Columns;
import dev.pleth.signal.Recording;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** An array or a DataFrame. Its columns are timed and given roles as those of a file are. */
public final class Samples {
  private static final int MOST_ROWS = Integer.MAX_VALUE / Double.BYTES;

  final String name;
  private final int rows;
  private final boolean simulated;
  private final List<Column> columns = new ArrayList<>();

  Samples(String name, long rows, boolean simulated) {
    this.name = name;
    this.rows = (int) Math.min(rows, MOST_ROWS + 1L);
    this.simulated = simulated;
  }

  /**
   * Adds a column, and gives the memory for NumPy to fill. That is the only copy that is made.
   *
   * @param kind the name of a {@link Column.Kind}
   */
  public ByteBuffer add(String title, String unit, String kind, String[] labels) {
    if (rows > MOST_ROWS || columns.size() >= Limits.CHANNELS) {
      throw new BadInputException(
          "The %s has over %s rows or %s columns. Give a part of it, with a sample in each row."
              .formatted(name, MOST_ROWS, Limits.CHANNELS));
    }
    ByteBuffer memory = ByteBuffer.allocateDirect(rows * Double.BYTES);
    DoubleBuffer cells = memory.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    columns.add(
        new Column(
            columns.size() + 1,
            title,
            unit,
            Column.Kind.valueOf(kind),
            cells::get,
            OptionalDouble.empty(),
            List.of(labels)));
    return memory;
  }

  Recording recording(ReadNames given) {
    ReadSettings settings =
        new ReadSettings(
            given.fs() == null ? OptionalDouble.empty() : OptionalDouble.of(given.fs()),
            ReadSettings.DEFAULTS.maxExpansion(),
            "",
            Optional.empty(),
            given.where(),
            "");
    Reading reading = new Reading(name, null, settings, List.of());
    new Columns(columns, rows, reading).addBeatsOrChannels();
    if (simulated) {
      reading
          .channels()
          .forEach(
              (number, channel) ->
                  reading.add(number, channel.named(SimulatedStamp.on(channel.name(), true))));
    }
    return reading.finish();
  }
}
