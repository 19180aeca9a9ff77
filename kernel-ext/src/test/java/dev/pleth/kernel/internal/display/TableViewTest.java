package dev.pleth.kernel.internal.display;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.signal.Filters;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

class TableViewTest {
  private static String[] cells(DoubleColumn column) {
    return new TableView(Table.create("", column))
        .text()
        .lines()
        .skip(1)
        .map(String::strip)
        .toArray(String[]::new);
  }

  private static String[] cells(double... values) {
    return cells(DoubleColumn.create("x", values));
  }

  @Test
  void filterShowsCoefficientsThatReadBackExactly() {
    Table table = Filters.bandPass(0.1, 0.6, 4, 1000).table();
    List<String> rows = new TableView(table).text().lines().skip(2).toList();
    assertThat(rows).hasSize(table.rowCount());
    for (int row = 0; row < rows.size(); row++) {
      String[] cells = rows.get(row).strip().split(" +", -1);
      assertThat(Double.parseDouble(cells[2])).isEqualTo(table.doubleColumn("b").getDouble(row));
      assertThat(Double.parseDouble(cells[3])).isEqualTo(table.doubleColumn("a").getDouble(row));
    }
  }

  @Test
  void digitsSuitTheColumn() {
    assertThat(cells(125.0, 300.0)).containsExactly("125", "300");
    assertThat(cells(0.997, 0.5, Double.NaN)).containsExactly("0.997", "0.500", "–");
    assertThat(cells(100 / 7.0, 100 / 3.0, 1e-9)).containsExactly("14.29", "33.33", "1.00e-09");
    assertThat(cells(Double.POSITIVE_INFINITY, 0.0)).containsExactly("Infinity", "0");
  }

  @Test
  void columnsOwnFormatIsKept() {
    DoubleColumn share = DoubleColumn.create("kept", 0.25, 0.5);
    share.setPrintFormatter(NumberColumnFormatter.percent(0));
    assertThat(cells(share)).allMatch(cell -> cell.endsWith("%"));
  }

  @Test
  void markupInCellsAndNamesIsEscaped() {
    String html = new TableView(Table.create("<i>", StringColumn.create("a&b", "<script>"))).html();
    assertThat(html).contains("&lt;i&gt;", "a&amp;b", "&lt;script&gt;").doesNotContain("<script>");
  }

  @Property(seed = "1", tries = 60)
  void shortTablesShowWholeAndLongOnesShowBothEnds(@ForAll @IntRange(min = 1, max = 130) int rows) {
    String html = new TableView(Table.create("", IntColumn.indexColumn("row", rows, 1))).html();
    assertThat(html.split("<td", -1)).hasSize(1 + (rows <= 60 ? rows : 21));
    assertThat(html).contains(">1<", ">" + rows + "<");
  }
}
