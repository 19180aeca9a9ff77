package dev.pleth.kernel.internal.display;

import dev.pleth.internal.ColumnFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table as HTML and as text. A long one shows its first and last rows. */
final class TableView {
  private static final int MAX_ROWS = 60;
  private static final int ROWS_AT_EACH_END = 10;
  private static final int MAX_COLUMNS = 60;
  private static final int MAX_CELL_CHARACTERS = 400;
  private static final int SIGNIFICANT_DIGITS = 4;
  private static final int GAP = -1;

  private final Table table;
  private final String caption;
  private final int[] rows;

  /** Each column's name, then its cells. */
  private final List<List<String>> columns = new ArrayList<>();

  TableView(Table table) {
    this.table = table;
    caption = Objects.requireNonNullElse(table.name(), "");
    int count = table.rowCount();
    rows =
        count <= MAX_ROWS
            ? IntStream.range(0, count).toArray()
            : IntStream.rangeClosed(-ROWS_AT_EACH_END, ROWS_AT_EACH_END)
                .map(
                    i ->
                        i < 0
                            ? i + ROWS_AT_EACH_END
                            : i == 0 ? GAP : count - ROWS_AT_EACH_END + i - 1)
                .toArray();
    table.columns().stream().limit(MAX_COLUMNS).forEach(column -> columns.add(cells(column)));
  }

  MimeBundle bundle() {
    return ReportForms.addTo(MimeBundle.text(text()).with(MimeBundle.HTML, html()), table);
  }

  // It uses plain elements and inline styles, as Jupyter themes those and strips style sheets.
  String html() {
    StringBuilder html = new StringBuilder("<table class=\"" + Html.NO_MATHS + "\">\n");
    if (!caption.isEmpty()) {
      html.append("<caption style=\"caption-side:top;text-align:left;font-weight:600\">")
          .append(Html.escape(caption))
          .append("</caption>\n");
    }
    html.append("<thead>").append(htmlRow(0, "th")).append("</thead>\n<tbody>\n");
    for (int line = 1; line <= rows.length; line++) {
      html.append(htmlRow(line, "td")).append('\n');
    }
    html.append("</tbody>\n</table>");
    return size().isEmpty() ? html.toString() : html + "\n<p><small>" + size() + "</small></p>";
  }

  String text() {
    List<String> lines = new ArrayList<>();
    lines.add(caption);
    int[] widths =
        columns.stream()
            .mapToInt(cells -> cells.stream().mapToInt(String::length).max().orElse(0))
            .toArray();
    for (int line = 0; line <= rows.length; line++) {
      List<String> padded = new ArrayList<>();
      for (int column = 0; column < columns.size(); column++) {
        String cell = columns.get(column).get(line);
        String padding = " ".repeat(widths[column] - cell.length());
        padded.add(isNumeric(column) ? padding + cell : cell + padding);
      }
      lines.add(String.join("  ", padded).stripTrailing());
    }
    lines.add(size());
    lines.removeIf(String::isEmpty);
    return String.join("\n", lines);
  }

  private String htmlRow(int line, String tag) {
    StringBuilder row = new StringBuilder("<tr>");
    for (int column = 0; column < columns.size(); column++) {
      String align = isNumeric(column) ? "right" : "left";
      row.append("<%s style=\"text-align:%s\">".formatted(tag, align))
          .append(Html.escape(columns.get(column).get(line)))
          .append("</" + tag + ">");
    }
    return row + "</tr>";
  }

  /** The table's size where the view doesn't make it plain. */
  private String size() {
    boolean whole = table.rowCount() <= MAX_ROWS && table.columnCount() <= MAX_COLUMNS;
    if (whole && table.rowCount() > 0) {
      return "";
    }
    return String.format(
        Locale.ROOT, "%,d rows, %,d columns", table.rowCount(), table.columnCount());
  }

  private boolean isNumeric(int column) {
    return table.column(column) instanceof NumericColumn;
  }

  private List<String> cells(Column<?> column) {
    ColumnFormat digits = null;
    if (column instanceof FloatColumn
        || (column instanceof DoubleColumn numbers
            && !ColumnFormat.hasOwnFormat(
                numbers, Arrays.stream(rows).filter(row -> row != GAP)))) {
      digits =
          ColumnFormat.fitting(
              Arrays.stream(rows)
                  .filter(row -> row != GAP)
                  .mapToDouble(row -> value(column, row))
                  .toArray(),
              SIGNIFICANT_DIGITS);
    }
    List<String> cells = new ArrayList<>(List.of(column.name()));
    for (int row : rows) {
      if (row == GAP) {
        cells.add("...");
      } else if (column.isMissing(row)) {
        cells.add(column instanceof NumericColumn ? "–" : "");
      } else if (digits != null) {
        cells.add(digits.format(value(column, row)));
      } else {
        cells.add(Rendering.text(column.getString(row), MAX_CELL_CHARACTERS));
      }
    }
    return cells;
  }

  // A float is read through its text, so that 0.1 is not widened to 0.10000000149.
  private static double value(Column<?> column, int row) {
    return column instanceof FloatColumn floats
        ? Double.parseDouble(Float.toString(floats.getFloat(row)))
        : ((DoubleColumn) column).getDouble(row);
  }
}
