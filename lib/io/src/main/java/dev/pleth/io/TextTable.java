package dev.pleth.io;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.FileNames;
import dev.pleth.io.internal.Archive;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.FileBytes;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.ReadSettings;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.text.TextFormat;
import dev.pleth.io.internal.text.TextGrid;
import dev.pleth.io.internal.timing.TimeUnit;
import dev.pleth.io.internal.xlsx.XlsxFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A small table of text cells, such as a list of files or of breath marks, from delimited text in
 * any separator and encoding, or from xlsx. Title, comment and blank rows are passed over.
 */
public final class TextTable {
  private final String file;
  private final List<String> columns;
  private final List<List<String>> rows;

  private final TextGrid grid;

  private TextTable(String file, TextGrid grid) {
    this.file = file;
    this.columns = grid.columns();
    this.rows = grid.rows();
    this.grid = grid;
  }

  /** Reads a table of at most 16 MB. */
  public static TextTable read(String file) {
    return read(FileNames.path(file));
  }

  /** See {@link #read(String)}. */
  public static TextTable read(Path path) {
    Bytes packed = FileBytes.open(path);
    Reading reading =
        new Reading(
            packed.name(),
            null,
            ReadSettings.DEFAULTS,
            List.of(new TextFormat(), new XlsxFormat()));
    Bytes bytes = reading.guard().gunzipped(packed);
    Bytes text =
        Archive.isZip(bytes)
            ? XlsxFormat.asText(bytes, reading)
            : TextFormat.asUtf8(bytes, TextGrid.MOST_BYTES, reading);
    return new TextTable(packed.name(), TextGrid.parse(text));
  }

  /** The names in the header. A table with no header has the names "1", "2" and so on. */
  public List<String> columns() {
    return columns;
  }

  /** The rows below the header, each with a cell for every column. */
  public List<List<String>> rows() {
    return rows;
  }

  /** The line of the file, from 1, that holds the row with this index in {@link #rows()}. */
  public long line(int row) {
    return grid.lines().get(row);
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
                        + Quoting.quoted(name)
                        + ". It has: "
                        + Quoting.printable(String.join(", ", columns))));
  }

  /**
   * A column's numbers, with a decimal point or comma, and grouped or not. An empty cell, NaN or NA
   * gives NaN.
   */
  public double[] numbers(String name) {
    List<String> column = column(name);
    List<@Nullable String> plain = grid.ungrouped(column);
    double[] numbers = new double[column.size()];
    for (int i = 0; i < numbers.length; i++) {
      String cell = plain.get(i);
      OptionalDouble number = cell == null ? OptionalDouble.empty() : TextGrid.numberIn(cell);
      if (number.isEmpty()) {
        throw new BadInputException(
            "Line %s of %s has %s in column %s, where %s"
                .formatted(
                    line(i),
                    file,
                    Quoting.quoted(column.get(i)),
                    Quoting.quoted(name),
                    cell == null
                        ? "the mark may group thousands or mark decimals. Write it without grouping, or with another number of decimals."
                        : "a number belongs. Correct it or leave it empty."));
      }
      numbers[i] = number.getAsDouble();
    }
    return numbers;
  }

  private static String key(String name) {
    return TimeUnit.words(name).replace(" ", "");
  }
}
