package dev.pleth.cli.options;

import dev.pleth.batch.internal.Field;
import dev.pleth.batch.internal.PartFormat;
import dev.pleth.core.BadInputException;
import dev.pleth.formats.internal.parquet.ParquetFile;
import dev.pleth.formats.internal.parquet.ParquetWriter;
import dev.pleth.io.internal.DecompressionGuard;
import dev.pleth.io.internal.FileBytes;
import dev.pleth.io.internal.columns.Stored;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows as Parquet, with every digit of each number. */
enum ParquetParts implements PartFormat {
  FORMAT;

  @Override
  public String extension() {
    return "parquet";
  }

  @Override
  public void write(List<Field> fields, List<@Nullable Object[]> rows, OutputStream out)
      throws IOException {
    ParquetWriter.write(
        IntStream.range(0, fields.size()).mapToObj(c -> column(fields.get(c), rows, c)).toList(),
        Map.of(),
        out);
  }

  private static Stored column(Field field, List<@Nullable Object[]> rows, int c) {
    if (field.kind() != Field.Kind.TEXT) {
      return Stored.Numeric.of(
          field.name(),
          field.kind() == Field.Kind.COUNT,
          rows.stream()
              .mapToDouble(
                  row -> row[c] instanceof Number number ? number.doubleValue() : Double.NaN)
              .toArray());
    }
    List<@Nullable String> texts = new ArrayList<>();
    rows.forEach(row -> texts.add((String) row[c]));
    return new Stored.Texts(field.name(), texts);
  }

  @Override
  public List<@Nullable Object[]> read(List<Field> fields, Path file) throws IOException {
    List<String> names = fields.stream().map(Field::name).toList();
    List<@Nullable Object[]> rows = new ArrayList<>();
    try {
      // Rows that repeat pack very small, and these are Pleth's own.
      for (Stored column :
          new ParquetFile(FileBytes.unlisted(file), new DecompressionGuard(1e4)).stored()) {
        while (rows.size() < column.length()) {
          rows.add(new Object[names.size()]);
        }
        int c = names.indexOf(column.name());
        if (c >= 0) {
          fill(rows, c, fields.get(c).kind(), column);
        }
      }
    } catch (BadInputException e) {
      throw new IOException("it is damaged", e);
    }
    return rows;
  }

  private static void fill(List<@Nullable Object[]> rows, int c, Field.Kind kind, Stored column)
      throws IOException {
    if (kind == Field.Kind.TEXT && column instanceof Stored.Texts texts) {
      for (int row = 0; row < rows.size(); row++) {
        rows.get(row)[c] = texts.cells().get(row);
      }
    } else if (kind != Field.Kind.TEXT && column instanceof Stored.Numeric numbers) {
      double[] values = numbers.block(0, rows.size());
      for (int row = 0; row < rows.size(); row++) {
        if (!Double.isNaN(values[row])) {
          rows.get(row)[c] =
              kind == Field.Kind.COUNT ? (Object) (int) values[row] : (Object) values[row];
        }
      }
    } else {
      throw new IOException("its columns have been changed");
    }
  }
}
