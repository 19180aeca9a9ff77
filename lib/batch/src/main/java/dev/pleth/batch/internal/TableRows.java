package dev.pleth.batch.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Plain rows, to and from a table. */
public final class TableRows {
  private TableRows() {}

  static @Nullable Double number(double value) {
    return Double.isNaN(value) ? null : value;
  }

  /** A table's own columns, with every digit of each number. */
  public static List<Field> fields(Table table) {
    return table.columns().stream().map(column -> new Field(column.name(), kind(column))).toList();
  }

  private static Field.Kind kind(Column<?> column) {
    Field.Kind ofNumber = column instanceof IntColumn ? Field.Kind.COUNT : Field.Kind.EXACT;
    return column instanceof NumericColumn ? ofNumber : Field.Kind.TEXT;
  }

  /** A column that the table lacks is missing in every row. */
  public static List<@Nullable Object[]> of(Table table, List<Field> fields) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      rows.add(new Object[fields.size()]);
    }
    for (int c = 0; c < fields.size(); c++) {
      Field field = fields.get(c);
      if (table.containsColumn(field.name())) {
        Column<?> column = table.column(field.name());
        for (int row = 0; row < rows.size(); row++) {
          rows.get(row)[c] = column.isMissing(row) ? null : cell(column, row, field.kind());
        }
      }
    }
    return rows;
  }

  private static Object cell(Column<?> column, int row, Field.Kind kind) {
    return switch (kind) {
      case TEXT -> column.getString(row);
      case COUNT -> Integer.valueOf((int) ((NumericColumn<?>) column).getDouble(row));
      default -> Double.valueOf(((NumericColumn<?>) column).getDouble(row));
    };
  }

  static Table table(String name, List<Field> fields, Stream<@Nullable Object[]> rows) {
    List<Column<?>> columns = fields.stream().<Column<?>>map(TableRows::emptyColumn).toList();
    rows.forEachOrdered(
        row -> {
          for (int c = 0; c < row.length; c++) {
            if (row[c] == null) {
              columns.get(c).appendMissing();
            } else {
              columns.get(c).appendObj(row[c]);
            }
          }
        });
    return Table.create(name, columns);
  }

  private static Column<?> emptyColumn(Field field) {
    return switch (field.kind()) {
      case TEXT -> StringColumn.create(field.name());
      case COUNT -> IntColumn.create(field.name());
      default -> DoubleColumn.create(field.name());
    };
  }
}
