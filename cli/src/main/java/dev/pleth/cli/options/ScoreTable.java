package dev.pleth.cli.options;

import dev.pleth.eval.Evaluation;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The tables that {@code evaluate} can show. */
public enum ScoreTable {
  OVERALL,
  DETAILS,
  RECORD,
  CONDITION,
  RATE,
  WINDOW,
  CONFIDENCE;

  /** The table to three decimals. */
  public Table of(Evaluation result) {
    Table table = exact(result);
    List.copyOf(table.columns()).stream()
        .filter(DoubleColumn.class::isInstance)
        .map(DoubleColumn.class::cast)
        .forEach(column -> table.replaceColumn(column.name(), rounded(column)));
    return table;
  }

  private static DoubleColumn rounded(DoubleColumn column) {
    return DoubleColumn.create(
        column.name(),
        Arrays.stream(column.asDoubleArray()).map(value -> Math.rint(value * 1000) / 1000));
  }

  private Table exact(Evaluation result) {
    return switch (this) {
      case OVERALL -> result.table();
      case DETAILS -> result.details();
      case RECORD -> result.perRecord();
      case CONDITION -> result.perCondition();
      case RATE -> result.perRate();
      case WINDOW -> result.perWindow();
      case CONFIDENCE -> result.calibration();
    };
  }
}
