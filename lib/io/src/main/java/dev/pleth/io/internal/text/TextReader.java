package dev.pleth.io.internal.text;

import dev.pleth.core.Progress;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.timing.Column;
import dev.pleth.io.internal.timing.Columns;
import dev.pleth.io.internal.timing.Stamps;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads delimited text in one pass: works out its layout, parses its rows, and names its columns.
 */
public final class TextReader {
  private static final int BYTES_BETWEEN_REPORTS = 1 << 20;

  private final Reading reading;
  private final TextLayout layout;
  private final RowStore store;
  private final RowParser parser;

  TextReader(TextLayout layout, Reading reading) {
    this.reading = reading;
    this.layout = layout;
    store = new RowStore(layout.columns(), reading);
    parser =
        layout.dialect().separator() == Dialect.LABELS
            ? new LabelledRows(layout, store)
            : new SeparatedRows(layout, store, reading);
  }

  /** Adds the channels of {@code text}, which is in UTF-8. */
  public static void read(Bytes text, Reading reading) {
    TextSample sample = TextSample.of(text);
    Dialect dialect = Dialect.sniff(sample.head(), sample.body());
    if (RowsAsChannels.matches(text, sample, dialect)) {
      RowsAsChannels.read(text, dialect, reading);
    } else {
      new TextReader(new TextLayout(sample, dialect, reading), reading)
          .table(text)
          .addBeatsOrChannels();
    }
  }

  /** Reads all of {@code text}. */
  Columns table(Bytes text) {
    readRows(text);
    return store.table(columns());
  }

  /** Reads one line of a stream, and perhaps some after it. */
  void readLine(Lines lines) {
    if (lines.number() >= layout.firstLineNumber()) {
      parser.read(lines);
    }
  }

  void finishRows() {
    parser.finish();
  }

  /** Hands on the rows that have been read, and forgets them. */
  void drain(boolean blanksAreGaps, Consumer<double[]> rows) {
    store.drain(blanksAreGaps, rows);
  }

  private void readRows(Bytes text) {
    Lines lines = new Lines(text, Encodings.start(text));
    long firstLine = layout.firstLineNumber();
    try (Progress progress = Progress.start("Reading " + reading.file(), text.size())) {
      while (lines.next()) {
        if (lines.number() >= firstLine) {
          parser.read(lines);
        }
        if (lines.position() - progress.done() > BYTES_BETWEEN_REPORTS) {
          progress.advance(lines.position() - progress.done());
        }
      }
    }
    parser.finish();
  }

  /** The columns that hold numbers or stamps, and then those of words. */
  private List<Column> columns() {
    TextHeader header = layout.header();
    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < layout.columns(); c++) {
      if (parser.content(c).isValue()) {
        Column.Kind kind =
            parser.content(c) == Content.STAMP ? Column.Kind.STAMP : Column.Kind.NUMBER;
        Column column = new Column(c + 1, header.name(c), header.unit(c), kind, store.columns()[c]);
        columns.add(column.statedAt(layout.statedHz()));
        if (kind == Column.Kind.STAMP) {
          LineCells firstRow = new LineCells(layout.dialect()).split(layout.rows().get(0));
          reading.startsAt(Stamps.instant(firstRow.text(c)));
        } else if (parser.groupingMark(c) != CellNumbers.UNGROUPED) {
          reading.note(
              "In "
                  + column.title()
                  + ", \""
                  + (char) parser.groupingMark(c)
                  + "\" groups thousands.");
        }
      } else if (!header.name(c).isEmpty() && parser.words(c).isEmpty()) {
        reading.note("Column " + (c + 1) + " (" + Quoting.quoted(header.name(c)) + ") is empty.");
      }
    }
    // Remarks may follow the last column.
    for (int c = 0; c <= layout.columns(); c++) {
      int column = c;
      parser
          .words(c)
          .flatMap(words -> words.column(column + 1, header.name(column), reading))
          .ifPresent(columns::add);
    }
    return columns;
  }
}
