package dev.pleth.study;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.eval.Cohort;
import dev.pleth.eval.CohortRecord;
import dev.pleth.internal.ColumnNames;
import dev.pleth.internal.SimulatedStamp;
import dev.pleth.internal.Spellings;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.io.internal.Markup;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Style;
import dev.pleth.plot.internal.StraightLines;
import dev.pleth.signal.Recording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A tidy table, with a row for each observation, and the ways to group and compare it. Immutable.
 *
 * <pre>{@code
 * Measures.of(cohort).meanBy("subject", "condition").select("breaths_per_min", "depth", "rmssd_ms")
 * }</pre>
 *
 * <p>Groups keep the order in which they first come, and missing values are left out of each
 * statistic. docs/study.md defines the columns.
 */
public final class Measures implements Tabular {
  private final Table table;

  /** The columns that say what a row is of. */
  private final List<String> keys;

  private final MethodsText methods;

  private Measures(Table table, List<String> keys, MethodsText methods) {
    this.methods = methods;
    this.table = table;
    this.keys = keys;
  }

  private static Measures measured(Table table) {
    return new Measures(
        unified(table),
        Stream.of("record", "subject", "condition", "epoch").filter(table::containsColumn).toList(),
        new MethodsText(table, List.of()));
  }

  /** "rest" and "Rest" are one condition, and "p1" and "P1" one person. */
  private static Table unified(Table table) {
    Stream.concat(Stream.of("condition"), Spellings.subjectColumn(table.columnNames()).stream())
        .filter(table::containsColumn)
        .map(table::column)
        .filter(StringColumn.class::isInstance)
        .forEach(
            column ->
                table.replaceColumn(
                    column.name(),
                    StringColumn.create(
                        column.name(), Spellings.unified(column.asStringColumn().asList()))));
    return table;
  }

  /** Breathing and variability in the whole of a recording, as one row. */
  public static Measures of(Recording recording) {
    return measured(MeasureRows.of(recording, null));
  }

  static Measures of(Recording recording, Epochs epochs) {
    return measured(MeasureRows.of(recording, epochs));
  }

  /** A row for each record, with its attributes. One that can't be read has only a note. */
  public static Measures of(Cohort cohort) {
    return measured(MeasureRows.of(cohort, null));
  }

  /**
   * A row for each epoch of each record, with the event's label as its condition. A record's own
   * condition is kept as {@code record_condition}.
   */
  public static Measures of(Cohort cohort, Function<CohortRecord, Events> events) {
    return measured(MeasureRows.of(cohort, events));
  }

  /** Any table, to group and compare. Its columns of text say what each row is of. */
  public static Measures of(Table table) {
    return new Measures(
        unified(table.copy()),
        table.columns().stream()
            .filter(
                column ->
                    !(column instanceof NumericColumn)
                        || Spellings.subjectColumn(table.columnNames())
                            .equals(Optional.of(column.name())))
            .map(Column::name)
            .toList(),
        new MethodsText(null, List.of()));
  }

  /** A row for each of the annotations in each record, as a manifest's events column gives them. */
  public static Measures byEvent(Cohort cohort) {
    return of(cohort, record -> Events.of(record.recording()));
  }

  /** These columns, after those that say what each row is of. */
  public Measures select(String... columns) {
    return new Measures(
        Table.create(
            table.name(),
            Stream.concat(keys.stream(), Stream.of(columns))
                .map(name -> column(name).name())
                .distinct()
                .<Column<?>>map(this::column)
                .toList()),
        keys,
        methods);
  }

  /** The rows in which a column has one of these values. */
  public Measures where(String column, String... values) {
    int[] rows =
        IntStream.range(0, table.rowCount())
            .filter(row -> List.of(values).contains(text(column, row)))
            .toArray();
    if (rows.length == 0) {
      throw new BadInputException(
          "No row has "
              + column
              + " \""
              + String.join("\" or \"", values)
              + "\". Choose from: "
              + String.join(", ", levels(column))
              + ".");
    }
    return keeping(
        rows,
        column,
        "is " + Stream.of(values).map(Markup::code).collect(Collectors.joining(" or ")));
  }

  /** The rows in which a column's number passes a test, as in {@code x -> x < 5}. */
  public Measures where(String column, DoublePredicate test) {
    double[] x = values(column);
    double[] passed = Gaps.present(Arrays.stream(x).filter(test).toArray());
    return keeping(
        IntStream.range(0, x.length).filter(row -> test.test(x[row])).toArray(),
        column,
        passed.length == 0
            ? "passed a test"
            : "is from "
                + rounded(Stats.min(passed), RoundingMode.FLOOR)
                + " to "
                + rounded(Stats.max(passed), RoundingMode.CEILING));
  }

  private static String rounded(double value, RoundingMode way) {
    return Text.number(
        Double.isFinite(value)
            ? BigDecimal.valueOf(value).round(new MathContext(3, way)).doubleValue()
            : value);
  }

  private Measures keeping(int[] rows, String column, String which) {
    int leftOut = table.rowCount() - rows.length;
    String step =
        leftOut == 0
            ? "A test of %s left out no row.".formatted(Markup.code(column))
            : "Of %s rows, %s %s left out. In the rest, %s %s."
                .formatted(
                    table.rowCount(),
                    leftOut,
                    leftOut == 1 ? "was" : "were",
                    Markup.code(column),
                    which);
    return new Measures(table.rows(rows), keys, methods.then(step));
  }

  /** A row for each group, with the mean of each column of numbers. */
  public Measures meanBy(String... columns) {
    return by(List.of(columns), Stats::mean, "means");
  }

  /** A row for each group, with the median of each column of numbers. */
  public Measures medianBy(String... columns) {
    return by(List.of(columns), Stats::median, "medians");
  }

  private Measures by(List<String> columns, ToDoubleFunction<double[]> statistic, String what) {
    List<int[]> groups = groups(columns);
    Table result = labelled(table.name() + ": " + what + by(columns), columns, groups);
    List<String> kept = result.columnNames();
    for (String name : measures(columns)) {
      result.addColumns(
          DoubleColumn.create(
              name, groups.stream().map(rows -> present(name, rows)).mapToDouble(statistic)));
    }
    String step =
        "The %s rows were reduced to their %s%s, which gave %s."
            .formatted(
                table.rowCount(),
                what,
                by(columns.stream().map(Markup::code).toList()),
                groups.size());
    return new Measures(result, kept, methods.then(step));
  }

  /**
   * For each group and column of numbers: the count, mean, SD, 95 % interval of the mean, and
   * quartiles. A subject with several rows in a group counts once, by their mean.
   */
  public Table summaryBy(String... columns) {
    List<int[]> rows = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<double[]> samples = new ArrayList<>();
    for (String name : measures(List.of(columns))) {
      for (int[] group : groups(List.of(columns))) {
        rows.add(group);
        names.add(name);
        samples.add(independent(name, group, List.of(columns)));
      }
    }
    return Comparisons.summary(
        labelled(table.name() + by(List.of(columns)), List.of(columns), rows), names, samples);
  }

  /** A value for each subject in a group, or for each row where the group is of one by design. */
  private double[] independent(String measure, int[] group, List<String> groupedBy) {
    String subject = subjectColumn();
    if (!table.containsColumn(subject) || groupedBy.stream().anyMatch(subject::equalsIgnoreCase)) {
      return present(measure, group);
    }
    return Gaps.present(
        groups(List.of(subject), group).stream()
            .flatMapToDouble(
                rows ->
                    text(subject, rows[0]).isEmpty()
                        ? Arrays.stream(present(measure, rows))
                        : DoubleStream.of(Stats.mean(present(measure, rows))))
            .toArray());
  }

  private String subjectColumn() {
    return Spellings.subjectColumn(table.columnNames()).orElse("subject");
  }

  /**
   * Each measure in two conditions, paired by subject: the first less the second with its 95 %
   * interval, t and Wilcoxon tests with Holm's correction over the measures, and the effect size
   * dz.
   */
  public Table compare(String first, String second) {
    Map<String, double[][]> pairs = new LinkedHashMap<>();
    for (String name : measures(List.of(subjectColumn(), "condition"))) {
      pairs.put(name, new double[][] {bySubject(name, first), bySubject(name, second)});
    }
    return Comparisons.paired(
        table.name() + ": " + first + " against " + second + ", by subject", first, second, pairs);
  }

  /** Friedman's test of each measure over these conditions, or over all, with Kendall's W. */
  public Table friedman(String... conditions) {
    List<String> among = conditions(conditions);
    if (among.size() < 2) {
      throw new BadInputException(
          "Friedman's test needs two conditions or more. Give more, or none for all.");
    }
    Map<String, List<double[]>> values = new LinkedHashMap<>();
    for (String name : measures(List.of(subjectColumn(), "condition"))) {
      values.put(name, among.stream().map(condition -> bySubject(name, condition)).toList());
    }
    return Comparisons.friedman(
        table.name() + ": Friedman's test over " + String.join(", ", among), values);
  }

  /**
   * Fits a formula such as {@code "log(hf_ms2) ~ condition * sex + age + (1 | subject)"}. A column
   * of text is a factor, and rows with a missing value are left out.
   */
  public MixedModel model(String formula) {
    return new MixedModel(table, formula);
  }

  /** One measure over these conditions, or over all, with a line for each subject. */
  public Figure slopes(String measure, String... conditions) {
    return figures(measure, conditions(conditions), condition -> bySubject(measure, condition))
        .slopes()
        .simulated(SimulatedStamp.isOn(table.name()));
  }

  /** One measure in each condition: its density, its quartiles, and a dot for each subject. */
  public Figure raincloud(String measure) {
    return raincloud(measure, "condition");
  }

  /** The same for each value of another column, such as "sex". */
  public Figure raincloud(String measure, String column) {
    List<int[]> groups =
        groups(List.of(column)).stream().filter(rows -> !text(column, rows[0]).isEmpty()).toList();
    Map<String, double[]> values = new LinkedHashMap<>();
    groups.forEach(
        rows -> values.put(text(column, rows[0]), independent(measure, rows, List.of(column))));
    return figures(
            measure,
            List.copyOf(values.keySet()),
            group -> values.getOrDefault(group, new double[0]))
        .raincloud()
        .simulated(SimulatedStamp.isOn(table.name()));
  }

  private ConditionFigures figures(
      String measure, List<String> groups, Function<String, double[]> values) {
    if (groups.isEmpty()) {
      throw new BadInputException(
          "No row has a condition to draw it by. Cut the recordings by events, or give the records conditions.");
    }
    return new ConditionFigures(
        ColumnNames.readable(table, measure), groups, groups.stream().map(values).toList());
  }

  private List<String> conditions(String[] named) {
    return (named.length == 0 ? levels("condition").stream() : Stream.of(named).distinct())
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /**
   * How these rows came about, as Markdown for a paper's methods: the detectors, settings and
   * sources of the columns that are still here, and each row that was left out.
   */
  public String methodsText() {
    return methods.about(table);
  }

  /** One measure in two conditions: a dot for each subject, beside the line of no change. */
  public Figure compare(String first, String second, String measure) {
    double[] x = bySubject(measure, first);
    double[] y = bySubject(measure, second);
    double[] all = Gaps.present(DoubleStream.concat(Arrays.stream(x), Arrays.stream(y)).toArray());
    double[] ends = {Stats.min(all), Stats.max(all)};
    String label = ColumnNames.readable(table, measure);
    return StraightLines.in(
            Figure.of(label, label + ", " + first, label + ", " + second)
                .points("Subject", x, y)
                .series("No change", ends, ends, Style.REFERENCE))
        .simulated(SimulatedStamp.isOn(table.name()));
  }

  private double[] bySubject(String measure, String condition) {
    Measures part = where("condition", condition);
    Map<String, Double> means = new HashMap<>();
    part.groups(List.of(subjectColumn()))
        .forEach(
            rows ->
                means.put(
                    part.text(subjectColumn(), rows[0]), Stats.mean(part.present(measure, rows))));
    return levels(subjectColumn()).stream()
        .mapToDouble(subject -> means.getOrDefault(subject, Double.NaN))
        .toArray();
  }

  /** A column's numbers, with NaN where one is missing. */
  public double[] values(String column) {
    return IntStream.range(0, table.rowCount()).mapToDouble(numbers(column)::getDouble).toArray();
  }

  private NumericColumn<?> numbers(String name) {
    if (column(name) instanceof NumericColumn<?> numbers) {
      return numbers;
    }
    throw new BadInputException(
        "The column \""
            + name
            + "\" holds text. Choose one of: "
            + String.join(", ", measures(List.of()))
            + ".");
  }

  private double[] present(String name, int[] rows) {
    return Gaps.present(Arrays.stream(rows).mapToDouble(numbers(name)::getDouble).toArray());
  }

  private List<String> measures(List<String> except) {
    return table.columns().stream()
        .filter(column -> column instanceof NumericColumn)
        .map(Column::name)
        .filter(name -> !keys.contains(name) && except.stream().noneMatch(name::equalsIgnoreCase))
        .toList();
  }

  private Column<?> column(String name) {
    if (!table.containsColumn(name)) {
      throw new BadInputException(
          "There is no column \""
              + name
              + "\". Choose from: "
              + String.join(", ", table.columnNames())
              + ".");
    }
    return table.column(name);
  }

  private String text(String name, int row) {
    return column(name).getString(row);
  }

  private List<String> levels(String name) {
    return groups(List.of(name)).stream().map(rows -> text(name, rows[0])).toList();
  }

  private List<int[]> groups(List<String> columns) {
    return groups(columns, IntStream.range(0, table.rowCount()).toArray());
  }

  private List<int[]> groups(List<String> columns, int[] among) {
    List<Column<?>> by = columns.stream().<Column<?>>map(this::column).toList();
    Map<List<String>, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int row : among) {
      groups
          .computeIfAbsent(
              by.stream().map(column -> column.getUnformattedString(row)).toList(),
              key -> IntStream.builder())
          .add(row);
    }
    return groups.values().stream().map(rows -> rows.build().toArray()).toList();
  }

  private Table labelled(String title, List<String> columns, List<int[]> groups) {
    int[] firsts = groups.stream().mapToInt(rows -> rows[0]).toArray();
    return Table.create(
        title,
        columns.stream().distinct().<Column<?>>map(name -> column(name).subset(firsts)).toList());
  }

  private static String by(List<String> columns) {
    return columns.isEmpty() ? "" : " by " + String.join(" and ", columns);
  }

  @Override
  public Table table() {
    return table.copy();
  }

  @Override
  public String toString() {
    return table.printAll();
  }
}
