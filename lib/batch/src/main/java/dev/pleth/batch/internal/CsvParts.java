package dev.pleth.batch.internal;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import dev.pleth.core.Text;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.text.CsvWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows as the command line prints them, under a header. */
public enum CsvParts implements PartFormat {
  FORMAT;

  @Override
  public String extension() {
    return "csv";
  }

  /** The line of the columns' names. */
  static String header(List<Field> fields) {
    return fields.stream()
        .map(field -> CsvWriter.cell(field.name()))
        .collect(Collectors.joining(",", "", "\n"));
  }

  /** The line of one row. */
  static String line(List<Field> fields, @Nullable Object[] row) {
    StringJoiner line = new StringJoiner(",", "", "\n");
    for (int c = 0; c < row.length; c++) {
      Object cell = row[c];
      line.add(cell == null ? "" : text(fields.get(c).kind(), cell));
    }
    return line.toString();
  }

  /** A number with the digits that are printed of it. */
  public static double printed(Field.Kind kind, Number cell) {
    return kind == Field.Kind.EXACT ? cell.doubleValue() : Double.parseDouble(text(kind, cell));
  }

  private static String text(Field.Kind kind, Object cell) {
    return switch (kind) {
      case TEXT -> CsvWriter.cell((String) cell);
      case COUNT -> cell.toString();
      case EXACT -> Numbers.exact((Double) cell);
      case SECONDS -> seconds((Double) cell);
      case THREE_DECIMALS -> Text.fixed((Double) cell, 3);
    };
  }

  private static String seconds(double value) {
    return value == Math.rint(value)
        ? Long.toString((long) value)
        : Text.fixed(value, 6).replaceFirst("\\.?0+$", "");
  }

  @Override
  public void write(List<Field> fields, List<@Nullable Object[]> rows, OutputStream out)
      throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write(header(fields));
    for (@Nullable Object[] row : rows) {
      text.write(line(fields, row));
    }
    text.flush();
  }

  @Override
  public List<@Nullable Object[]> read(List<Field> fields, Path file) throws IOException {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setReadInputOnSeparateThread(false);
    settings.setMaxCharsPerColumn(-1);
    settings.trimValues(false);
    List<String[]> lines =
        new CsvParser(settings).parseAll(new StringReader(Files.readString(file)));
    if (lines.isEmpty() || lines.stream().anyMatch(line -> line.length != lines.get(0).length)) {
      throw new IOException("its columns have been changed");
    }
    List<String> header =
        Stream.of(lines.get(0)).map(name -> CsvWriter.unguarded(String.valueOf(name))).toList();
    int[] columns = fields.stream().mapToInt(field -> header.indexOf(field.name())).toArray();
    if (columns[0] < 0) {
      throw new IOException("its columns have been changed");
    }
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (String[] line : lines.subList(1, lines.size())) {
      @Nullable Object[] row = new Object[columns.length];
      for (int c = 0; c < row.length; c++) {
        String text = columns[c] < 0 ? null : line[columns[c]];
        row[c] = text == null ? null : cell(fields.get(c).kind(), text);
      }
      rows.add(row);
    }
    return rows;
  }

  private static Object cell(Field.Kind kind, String text) throws IOException {
    try {
      return switch (kind) {
        case TEXT -> CsvWriter.unguarded(text);
        case COUNT -> Integer.valueOf(text);
        default -> Double.valueOf(text);
      };
    } catch (NumberFormatException e) {
      throw new IOException("it has text where a number belongs", e);
    }
  }
}
