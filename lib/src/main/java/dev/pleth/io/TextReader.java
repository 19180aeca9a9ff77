package dev.pleth.io;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Progress;
import dev.pleth.io.Cells.Content;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads delimited text in one pass, into a store for each column. */
final class TextReader {
  /** So many blank rows together, in a file with no stamps, are missing samples, not spacing. */
  private static final int BLANK_ROWS_OF_A_GAP = 5;

  /** After a run of bare numbers ends, so many rows pass before another is tried. */
  private static final int ROWS_BETWEEN_RUNS = 16;

  private static final int BYTES_BETWEEN_REPORTS = 1 << 20;
  private static final int RECENT_ROWS = 64;

  private final Reading reading;
  private final TextLayout layout;
  private final Cells cells;
  private final Numbers numbers = new Numbers();
  private final Stamps stamps = new Stamps();
  private final Content[] contents;
  private final byte[] grouping;
  private final byte[] decimalMarks;
  private final SampleStore[] stores;
  private final double[] row;
  private final Map<String, Integer> columnOfLabel = new HashMap<>();
  private final List<int[]> blankRuns = new ArrayList<>();
  private int blankRows;
  private long spacings;
  private long badLines;
  private String firstBadLine = "";

  private TextReader(TextLayout layout, Reading reading) {
    this.reading = reading;
    this.layout = layout;
    this.cells = new Cells(layout.dialect());
    int columns = layout.columns();
    boolean labelled = layout.dialect().separator() == Dialect.LABELS;
    grouping = labelled ? new byte[columns] : Grouping.marks(layout, reading);
    decimalMarks = new byte[columns];
    contents = new Content[columns];
    stores = new SampleStore[columns];
    row = new double[columns];
    Arrays.fill(row, Double.NaN);
    SampleStore.Room room = new SampleStore.Room(reading.file());
    for (int c = 0; c < columns; c++) {
      contents[c] = layout.content(c);
      decimalMarks[c] = grouping[c] == '.' ? (byte) ',' : (byte) '.';
      stores[c] = new SampleStore(room);
      columnOfLabel.put(layout.header().name(c), c);
    }
  }

  static void read(Bytes text, Reading reading) {
    TextSample sample = TextSample.of(text);
    Dialect dialect = Dialect.sniff(sample.head(), sample.body());
    if (RowsAsChannels.matches(sample, dialect)) {
      RowsAsChannels.read(text, dialect, reading);
    } else {
      TextReader reader = new TextReader(new TextLayout(sample, dialect, reading), reading);
      reader.readRows(text);
      reader.finish();
    }
  }

  private void readRows(Bytes text) {
    Lines lines = new Lines(text, Encodings.start(text));
    byte separator = layout.dialect().separator();
    boolean labelled = separator == Dialect.LABELS;
    boolean plain = !labelled && !layout.dialect().prefixed();
    boolean numeric =
        plain && Arrays.stream(contents).allMatch(content -> content == Content.NUMBER);
    NumberRows run = new NumberRows(separator, decimalMarks, stores);
    long nextRun = 0;
    long firstLine = layout.firstLineNumber();
    try (Progress progress = Progress.start("Reading " + reading.file(), text.size())) {
      while (lines.next()) {
        if (lines.number() < firstLine) {
          continue;
        }
        if (labelled) {
          readLabelled(lines);
        } else if ((plain && readPlain(lines, separator)) || readAnyhow(lines)) {
          if (lines.isUnfinished() && isCutShort(lines)) {
            reading.note("The last line is half written, and is left out.");
          } else {
            store();
            if (numeric && lines.number() >= nextRun) {
              run.read(lines);
              nextRun = lines.number() + ROWS_BETWEEN_RUNS;
            }
          }
        }
        if (lines.position() - progress.done() > BYTES_BETWEEN_REPORTS) {
          progress.advance(lines.position() - progress.done());
        }
      }
    }
    if (labelled && Arrays.stream(row).noneMatch(Double::isNaN)) {
      store();
    }
  }

  /** The fast way, for a line of bare numbers and stamps. False if the line is anything else. */
  private boolean readPlain(Lines line, byte separator) {
    byte[] bytes = line.bytes();
    int end = line.end();
    int at = line.start();
    for (int c = 0; c < row.length; c++) {
      if (at > end) {
        return false;
      }
      if (contents[c] == Content.NUMBER) {
        while (at < end && bytes[at] == ' ') {
          at++;
        }
        row[c] = numbers.scan(bytes, at, end, decimalMarks[c]);
        at = numbers.end();
      } else {
        int from = at;
        while (at < end && bytes[at] != separator && bytes[at] != '"') {
          at++;
        }
        row[c] = contents[c] == Content.STAMP ? stamps.cell(bytes, from, at) : Double.NaN;
        if (contents[c] == Content.EMPTY && at > from) {
          return false;
        }
      }
      if ((at < end && bytes[at] != separator) || (Double.isNaN(row[c]) && contents[c].isValue())) {
        return false;
      }
      at++;
    }
    return at >= end && end > line.start();
  }

  /** Fills the row from any line, and returns whether the line is a row of samples. */
  private boolean readAnyhow(Lines line) {
    cells.split(line.bytes(), line.start(), line.end());
    int first = layout.dialect().first();
    if (cells.filled() <= first) {
      // pandas writes a missing sample of a lone column as a pair of quotes.
      boolean missing =
          row.length == 1 && line.end() > line.start() && line.bytes()[line.start()] == '"';
      Arrays.fill(row, Double.NaN);
      blankRows += missing || first > 0 ? 0 : 1;
      return missing;
    }
    int found = 0;
    int unreadable = 0;
    for (int c = 0; c < row.length; c++) {
      boolean read = c < cells.count() && contents[c] != Content.TEXT;
      row[c] = !read ? Double.NaN : contents[c] == Content.STAMP ? cells.stamp(c) : number(line, c);
      if (read && c >= first) {
        Content content = Double.isNaN(row[c]) ? cells.content(c) : Content.NUMBER;
        boolean sound = !Double.isNaN(row[c]) || content == Content.MISSING;
        found += sound ? 1 : 0;
        unreadable += !sound && content != Content.EMPTY && contents[c].isValue() ? 1 : 0;
      }
    }
    boolean overfull = cells.filled() > row.length && cells.content(row.length).isValue();
    boolean comment = line.bytes()[line.start()] == '#' && cells.content(0) == Content.TEXT;
    if ((unreadable > 0 || overfull) && !comment && !line.isUnfinished() && badLines++ == 0) {
      String text = Cells.decode(line.bytes(), line.start(), line.end());
      firstBadLine = "line " + line.number() + ", " + Cells.quoted(text);
    }
    if (overfull) {
      Arrays.fill(row, Double.NaN);
    }
    // A line such as "Total,512" or a repeated header has words where the first number belongs.
    boolean worded = contents[first].isValue() && cells.content(first) == Content.TEXT;
    return found > 0 && !comment && !(worded && cells.text(first).matches("\\p{L}{3}.*"));
  }

  private double number(Lines line, int column) {
    // Taking up this column's decimal mark lets the next rows go the fast way.
    numbers.scan(line.bytes(), cells.start(column), cells.end(column), (byte) '.');
    if (numbers.end() < cells.end(column)
        && line.bytes()[numbers.end()] == ','
        && grouping[column] != ','
        && layout.dialect().separator() != ',') {
      decimalMarks[column] = ',';
    }
    double value = cells.number(column, grouping[column]);
    if (contents[column] == Content.EMPTY && !Double.isNaN(value)) {
      contents[column] = Content.NUMBER;
    }
    return value;
  }

  /** A row may take several lines. It is over when one of its labels comes again. */
  private void readLabelled(Lines line) {
    cells.split(line.bytes(), line.start(), line.end());
    for (int cell = layout.dialect().first(); cell < cells.count(); cell++) {
      Integer column = columnOfLabel.get(cells.label(cell, line.start()));
      if (column != null) {
        if (!Double.isNaN(row[column])) {
          store();
          Arrays.fill(row, Double.NaN);
        }
        row[column] = cells.number(cell, Numbers.UNGROUPED);
        if (line.isUnfinished() && cells.end(cell) == line.end() && isOutOfLine(column)) {
          row[column] = Double.NaN;
        }
        if (layout.dialect().prefixed()) {
          row[0] = cells.stamp(0);
        }
      }
    }
  }

  private boolean isCutShort(Lines line) {
    cells.split(line.bytes(), line.start(), line.end());
    int last = Math.min(row.length, layout.usualCells()) - 1;
    return cells.filled() <= last || (contents[last].isValue() && isOutOfLine(last));
  }

  /** Whether the row's value jumps as it would if its last digits were never written. */
  private boolean isOutOfLine(int column) {
    int count = Math.min(RECENT_ROWS, stores[column].length());
    double[] recent = new double[count];
    stores[column].read(stores[column].length() - count, recent, 0, count);
    double largestStep = 0;
    for (int i = 1; i < count; i++) {
      largestStep = Math.max(largestStep, Math.abs(recent[i] - recent[i - 1]));
    }
    return count == RECENT_ROWS
        && Math.abs(row[column]) < Math.abs(recent[count - 1]) / 5
        && Math.abs(row[column] - recent[count - 1]) > 3 * largestStep;
  }

  private void store() {
    if (blankRows >= BLANK_ROWS_OF_A_GAP) {
      blankRuns.add(new int[] {stores[0].length(), blankRows});
    } else if (blankRows > 0) {
      spacings++;
    }
    blankRows = 0;
    for (int c = 0; c < row.length; c++) {
      stores[c].add(row[c]);
    }
  }

  private void finish() {
    int rows = stores[0].length();
    if (badLines > 10 && badLines > rows / 5) {
      throw new BadInputException(
          reading.file()
              + " has "
              + badLines
              + " lines that don't fit its columns, the first being "
              + firstBadLine
              + ". Keep one table in the file, with one separator and one decimal mark.");
    } else if (badLines > 0) {
      reading.warn(
          (badLines == 1 ? "1 line holds" : badLines + " lines hold")
              + " something other than samples, which is left out: "
              + firstBadLine
              + ".");
    }
    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < row.length; c++) {
      if (contents[c].isValue()) {
        TextHeader header = layout.header();
        Column.Kind kind = contents[c] == Content.STAMP ? Column.Kind.STAMP : Column.Kind.NUMBER;
        Column column = new Column(c + 1, header.name(c), header.unit(c), kind, stores[c]);
        columns.add(column.statedAt(layout.statedHz()));
        if (kind == Column.Kind.STAMP) {
          reading.startsAt(Stamps.instant(cells.split(layout.rows().get(0)).text(c)));
        } else if (grouping[c] != Numbers.UNGROUPED) {
          reading.note(
              "In " + column.title() + ", \"" + (char) grouping[c] + "\" groups thousands.");
        }
      }
    }
    Columns table = new Columns(columns, rows, reading);
    if (spacings > 0 && spacings < rows - 1 && !table.hasClock()) {
      reading.warn(
          "Blank rows are passed over at "
              + spacings
              + " places. If they are lost samples, write NaN in them.");
    }
    (blankRuns.isEmpty() || table.hasClock() ? table : withBlankRuns(columns, rows)).addChannels();
  }

  private Columns withBlankRuns(List<Column> columns, int rows) {
    long blank = blankRuns.stream().mapToLong(run -> run[1]).sum();
    int length = Limits.samples(reading.file(), (double) (rows + blank));
    reading.warn(blank + " blank rows among the samples are taken as missing samples.");
    List<Column> spaced = new ArrayList<>();
    for (Column column : columns) {
      Spliced samples = new Spliced();
      int from = 0;
      int shift = 0;
      for (int[] run : blankRuns) {
        samples.place(from + shift, column.samples(), from, run[0] - from);
        from = run[0];
        shift += run[1];
      }
      spaced.add(column.holding(samples.place(from + shift, column.samples(), from, rows - from)));
    }
    return new Columns(spaced, length, reading);
  }
}
