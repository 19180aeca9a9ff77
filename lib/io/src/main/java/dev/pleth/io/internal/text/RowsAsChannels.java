package dev.pleth.io.internal.text;

import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.io.internal.timing.Column;
import dev.pleth.io.internal.timing.Columns;
import dev.pleth.io.internal.timing.StatedRate;
import java.util.ArrayList;
import java.util.List;

/** Reads text in which each channel is one long line, as MATLAB writes a row vector. */
final class RowsAsChannels {
  private static final int FEWEST_SAMPLES = 512;
  private static final int MOST_CHANNELS = 64;

  private RowsAsChannels() {}

  /**
   * A wide table has more long lines than there could be channels, or has names along its first.
   */
  static boolean matches(Bytes text, TextSample sample, Dialect dialect) {
    LineCells cells = new LineCells(dialect);
    if (sample.head().size() > MOST_CHANNELS
        || dialect.separator() == Dialect.LABELS
        || sample.body().stream().noneMatch(line -> cells.split(line).count() >= FEWEST_SAMPLES)) {
      return false;
    }
    Lines lines = new Lines(text, Encodings.start(text));
    int rows = 0;
    while (lines.next()) {
      if (cells.split(lines.bytes(), lines.start(), lines.end()).filled() >= FEWEST_SAMPLES
          && (++rows > MOST_CHANNELS
              || (rows == 1
                  && cells.content(1) == Content.TEXT
                  && cells.content(2) == Content.TEXT))) {
        return false;
      }
    }
    return true;
  }

  static void read(Bytes text, Dialect dialect, Reading reading) {
    SampleStore.Room room = new SampleStore.Room(reading.file());
    List<Column> columns = new ArrayList<>();
    List<String> preamble = new ArrayList<>();
    Lines lines = new Lines(text, Encodings.start(text));
    LineCells cells = new LineCells(dialect);
    int length = 0;
    while (lines.next()) {
      cells.split(lines.bytes(), lines.start(), lines.end());
      if (cells.filled() < FEWEST_SAMPLES) {
        if (preamble.size() < MOST_CHANNELS) {
          preamble.add(Encodings.utf8(lines.bytes(), lines.start(), lines.end()));
        }
        continue;
      }
      int first = cells.content(0) == Content.TEXT ? 1 : 0;
      SampleStore samples = new SampleStore(room);
      int unreadable = 0;
      for (int c = first; c < cells.filled(); c++) {
        samples.add(cells.number(c, CellNumbers.UNGROUPED));
        unreadable += cells.content(c) == Content.TEXT ? 1 : 0;
      }
      if ((length > 0 && samples.length() != length) || unreadable > samples.length() / 5) {

        throw new BadInputException(
            reading.file()
                + " has very long rows, and line "
                + lines.number()
                + " does not read as one more channel. Save the samples one to a line.");
      }
      length = samples.length();
      TextHeader header = TextHeader.of(List.of(first == 1 ? cells.text(0) : ""));
      columns.add(
          new Column(
              columns.size() + 1, header.name(0), header.unit(0), Column.Kind.NUMBER, samples));
    }
    reading.note("Each row is taken as a channel.");
    var statedHz = StatedRate.in(preamble);
    columns.replaceAll(column -> column.statedAt(statedHz));
    new Columns(columns, length, reading).addBeatsOrChannels();
  }
}
