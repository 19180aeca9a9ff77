package dev.pleth.io;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.FileNames;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A small table of text cells, such as a list of files or of breath marks, from delimited text in
 * any separator and encoding, or from xlsx. Title, comment and blank rows are passed over.
 */
public final class TextTable {
  private static final int MOST_BYTES = 16 << 20;

  private final String file;
  private final List<String> columns;
  private final List<List<String>> rows;

  private TextTable(String file, List<String> columns, List<List<String>> rows) {
    this.file = file;
    this.columns = columns;
    this.rows = rows;
  }

  public static TextTable read(String file) {
    return read(FileNames.path(file));
  }

  /** See {@link #read(String)}. */
  public static TextTable read(Path path) {
    Bytes packed = FileBytes.open(path);
    Reading reading = new Reading(packed.name(), null, ReadOptions.defaults());
    Bytes text = Formats.text(reading.expansion().gunzipped(packed), reading);
    if (text.size() > MOST_BYTES) {
      throw new BadInputException(
          packed.name()
              + " is over "
              + (MOST_BYTES >> 20)
              + " MB, too large for a list. Is it the right file?");
    }
    Cells cells = new Cells(dialect(TextSample.of(text)));
    List<List<String>> all = new ArrayList<>();
    Lines lines = new Lines(text, Encodings.start(text));
    while (lines.next()) {
      cells.split(lines.bytes(), lines.start(), lines.end());
      if (cells.filled() > 0
          && lines.bytes()[lines.start()] != '#'
          && !cells.text(0).startsWith("sep=")) {
        all.add(cells.texts().subList(0, cells.filled()));
      }
    }
    if (all.isEmpty()) {
      throw new BadInputException(packed.name() + " is empty. Check that it is the right file.");
    }
    int[] widths = all.stream().mapToInt(List::size).sorted().toArray();
    int usual = widths[widths.length / 2];
    int first = 0;
    while (all.get(first).size() < usual || (usual == 1 && isTitle(all, first))) {
      first++;
    }
    boolean named = all.get(first).stream().anyMatch(c -> !c.isEmpty() && Double.isNaN(number(c)));
    List<String> columns =
        named
            ? List.copyOf(all.get(first))
            : IntStream.rangeClosed(1, widths[widths.length - 1])
                .mapToObj(Integer::toString)
                .toList();
    List<List<String>> rows = new ArrayList<>();
    for (List<String> row : all.subList(named ? first + 1 : first, all.size())) {
      if (row.size() > columns.size()) {
        throw new BadInputException(
            packed.name()
                + " has "
                + columns.size()
                + " column names but more cells in the row "
                + Cells.quoted(String.join(" | ", row))
                + ". Name every column, and quote any cell that holds the separator.");
      }
      rows.add(
          IntStream.range(0, columns.size())
              .mapToObj(c -> c < row.size() ? row.get(c) : "")
              .toList());
    }
    return new TextTable(packed.name(), columns, List.copyOf(rows));
  }

  /** In a lone column of numbers, every line of words but the last is a title. */
  private static boolean isTitle(List<List<String>> rows, int row) {
    return row + 2 < rows.size()
        && Double.isNaN(number(rows.get(row).get(0)))
        && Double.isNaN(number(rows.get(row + 1).get(0)))
        && !Double.isNaN(number(rows.get(rows.size() - 1).get(0)));
  }

  /** The likeliest separator that divides most lines. */
  private static Dialect dialect(TextSample sample) {
    for (char separator : "\t;|,".toCharArray()) {
      Dialect dialect = new Dialect((byte) separator, false);
      Cells cells = new Cells(dialect);
      long divided = sample.body().stream().filter(line -> cells.split(line).count() > 1).count();
      if (2 * divided > sample.body().size()) {
        boolean decimalCommas = separator == ',' && isLoneColumn(sample, cells);
        return decimalCommas ? new Dialect(Dialect.NONE, false) : dialect;
      }
    }
    return new Dialect(Dialect.NONE, false);
  }

  /** Whether the commas are decimal marks: every line is one number, under at most one name. */
  private static boolean isLoneColumn(TextSample sample, Cells byCommas) {
    if (sample.body().stream().anyMatch(l -> Double.isNaN(number(Cells.decode(l, 0, l.length))))) {
      return false;
    }
    if (sample.head().stream().anyMatch(l -> byCommas.split(l).content(1) == Cells.Content.TEXT)) {
      return false;
    }
    return byCommas.split(sample.head().get(0)).content(0) == Cells.Content.TEXT
        || Dialect.sniff(sample.head(), sample.body()).separator() == Dialect.NONE;
  }

  /** The names in the header. A table with no header has the names "1", "2" and so on. */
  public List<String> columns() {
    return columns;
  }

  /** The rows below the header, each with a cell for every column. */
  public List<List<String>> rows() {
    return rows;
  }

  /** The cells of the column with this name, whatever its case, spaces and underscores. */
  public Optional<List<String>> find(String name) {
    for (int c = 0; c < columns.size(); c++) {
      if (key(columns.get(c)).equals(key(name))) {
        int column = c;
        return Optional.of(rows.stream().map(row -> row.get(column)).toList());
      }
    }
    return Optional.empty();
  }

  /** The same for a column that must be there. */
  public List<String> column(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new BadInputException(
                    file
                        + " has no column "
                        + Cells.quoted(name)
                        + ". It has: "
                        + Cells.printable(String.join(", ", columns))));
  }

  /** A column's numbers, with a decimal point or comma. An empty cell, NaN or NA gives NaN. */
  public double[] numbers(String name) {
    Cells cells = new Cells(new Dialect(Dialect.NONE, false));
    List<String> column = column(name);
    double[] numbers = new double[column.size()];
    for (int i = 0; i < numbers.length; i++) {
      Cells.Content content =
          cells.split(column.get(i).getBytes(StandardCharsets.UTF_8)).content(0);
      if (content == Cells.Content.TEXT || content == Cells.Content.STAMP) {
        throw new BadInputException(
            file
                + " has "
                + Cells.quoted(column.get(i))
                + " in column "
                + Cells.quoted(name)
                + ", where a number belongs. Correct it or leave it empty.");
      }
      numbers[i] = cells.number(0, Numbers.UNGROUPED);
    }
    return numbers;
  }

  private static double number(String cell) {
    byte[] bytes = cell.getBytes(StandardCharsets.UTF_8);
    return new Numbers().cell(bytes, 0, bytes.length, Numbers.UNGROUPED);
  }

  private static String key(String name) {
    return TimeUnit.words(name).replace(" ", "");
  }
}
