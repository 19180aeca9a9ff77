package dev.pleth.cli.python;

import dev.pleth.batch.internal.CsvParts;
import dev.pleth.batch.internal.Field;
import dev.pleth.batch.internal.TableRows;
import dev.pleth.internal.SimulatedStamp;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * A table in whole columns, since each cell that Python fetched would cost a call.
 *
 * @param source what the table was made from, if more can be asked of that
 */
public record Frame(List<Series> columns, boolean simulated, @Nullable Object source) {
  /**
   * One column. That of text has places among its labels, or -1 where it is missing.
   *
   * @param kind text, count or number
   */
  @SuppressWarnings("ArrayRecordComponent") // NumPy copies an array at one go.
  public record Series(String name, String kind, double[] cells, String[] labels) {}

  /** Rows, with the digits that the command prints. */
  static Frame of(List<Field> fields, List<@Nullable Object[]> rows, boolean simulated) {
    return new Frame(
        fields.stream().map(field -> series(field, fields.indexOf(field), rows)).toList(),
        simulated,
        null);
  }

  /** A table, with every digit. */
  static Frame of(Table table, boolean simulated, @Nullable Object source) {
    List<Field> fields = TableRows.fields(table);
    return new Frame(
        of(fields, TableRows.of(table, fields), simulated).columns,
        simulated || SimulatedStamp.isOn(table.name()),
        source);
  }

  private static Series series(Field field, int column, List<@Nullable Object[]> rows) {
    boolean isText = field.kind() == Field.Kind.TEXT;
    Map<String, Integer> places = new LinkedHashMap<>();
    double[] cells = new double[rows.size()];
    for (int row = 0; row < cells.length; row++) {
      Object cell = rows.get(row)[column];
      if (cell instanceof Number number) {
        cells[row] = CsvParts.printed(field.kind(), number);
      } else if (cell instanceof String text && !text.isEmpty()) {
        cells[row] = places.computeIfAbsent(text, unseen -> places.size());
      } else {
        cells[row] = isText ? -1 : Double.NaN;
      }
    }
    String ofNumber = field.kind() == Field.Kind.COUNT ? "count" : "number";
    return new Series(
        field.name(), isText ? "text" : ofNumber, cells, places.keySet().toArray(String[]::new));
  }
}
