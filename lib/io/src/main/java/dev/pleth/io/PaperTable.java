package dev.pleth.io;

import static dev.pleth.io.internal.PrintedTable.MISSING;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.internal.AtomicFile;
import dev.pleth.internal.ColumnFormat;
import dev.pleth.internal.ColumnNames;
import dev.pleth.internal.FileNames;
import dev.pleth.internal.SimulatedStamp;
import dev.pleth.io.internal.Markup;
import dev.pleth.io.internal.Printable;
import dev.pleth.io.internal.PrintedTable;
import dev.pleth.io.internal.PrintedTable.Printed;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A table as a paper prints it: headers in words with their units, three significant digits with
 * the points in line, a caption, and three rules. Immutable.
 *
 * <p>A column named {@code p} or ending in {@code _p} holds p-values, and shows "&lt; 0.001" below
 * that. A figure with columns that end in {@code _low} and {@code _high} has them beside it. A
 * table that is too wide for a page is cut into panels. A format that was set on a Tablesaw column
 * is kept.
 */
public final class PaperTable extends Printable {
  private static final int SIGNIFICANT_DIGITS = 3;
  private static final double LEAST_P = 0.001;

  /** Pleth's own intervals, which are all of 95 %. */
  private static final Set<String> WITH_CONFIDENCE =
      Set.of("mean", "difference", "estimate", "d", "dz", "mae", "icc");

  private final Table source;
  private final List<Printed> columns;
  private final String caption;
  private final String label;

  private PaperTable(Table source, List<Printed> columns, String caption, String label) {
    this.source = source;
    this.columns = columns;
    this.caption = caption;
    this.label = label;
  }

  /** The whole of a table, with its name as the caption. */
  public static PaperTable of(Table table) {
    Table own = table.copy();
    List<Printed> columns =
        table.columns().stream()
            .filter(column -> ColumnNames.compared(table, column.name()).isEmpty())
            .map(column -> printed(table, column))
            .toList();
    return new PaperTable(own, columns, "", "")
        .caption(Objects.requireNonNullElse(table.name(), ""));
  }

  /** The table of a result, such as an evaluation. */
  public static PaperTable of(Tabular result) {
    return of(result.table());
  }

  private static Printed printed(Table table, Column<?> column) {
    String header = ColumnNames.readable(table, column.name());
    if (column instanceof NumericColumn<?> numbers
        && !(column instanceof DoubleColumn decimals
            && ColumnFormat.hasOwnFormat(decimals, IntStream.range(0, column.size())))) {
      return new Printed(
          column.name(), header, true, cells(numbers, usualFormat(table, numbers)), Set.of());
    }
    boolean numeric = column instanceof NumericColumn;
    List<String> cells =
        IntStream.range(0, column.size())
            .mapToObj(
                row -> !column.isMissing(row) ? column.getString(row) : numeric ? MISSING : "")
            // The cells of this column are themselves the names of columns.
            .map(cell -> column.name().equals("measure") ? ColumnNames.readable(table, cell) : cell)
            .toList();
    return new Printed(column.name(), header, numeric, cells, Set.of());
  }

  private static DoubleFunction<String> usualFormat(Table table, NumericColumn<?> own) {
    // The ends of an interval have the digits of their figure.
    String stem = own.name().replaceFirst("_(low|high)$", "");
    NumericColumn<?> column =
        table.containsColumn(stem)
                && table.column(stem) instanceof NumericColumn<?> figure
                && figure.countMissing() < figure.size()
            ? figure
            : own;
    double[] values = Arrays.stream(column.asDoubleArray()).filter(Double::isFinite).toArray();
    if (column.name().matches("(.*_)?p(_holm|_value|_adjusted)?")
        && Arrays.stream(values).allMatch(p -> p >= 0 && p <= 1)) {
      return p -> p < LEAST_P ? "< " + Text.number(LEAST_P) : Text.fixed(p, 3);
    }
    double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
    if (largest > 0 && (largest < 1e-4 || largest >= 1e12)) {
      return value -> String.format(Locale.ROOT, "%.2e", value);
    }
    // Each row is then in a unit of its own.
    if (table.containsColumn("measure") && column instanceof DoubleColumn) {
      return value ->
          Text.fixed(
              value, decimalsAt(value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value)))));
    }
    double[] sizes = Arrays.stream(values).map(Math::abs).filter(v -> v > 0).sorted().toArray();
    // A column of numbers about 1 reads best in hundredths, whichever side its median falls.
    int magnitude = sizes.length == 0 ? 0 : (int) Math.floor(Math.log10(sizes[sizes.length / 2]));
    int decimals = decimalsAt(magnitude);
    int shown =
        IntStream.range(0, decimals)
            .filter(
                fewer ->
                    !table.containsColumn(stem + "_low")
                        && Arrays.stream(values)
                            .allMatch(v -> Double.parseDouble(Text.fixed(v, fewer)) == v))
            .findFirst()
            .orElse(decimals);
    return value -> Text.fixed(value, shown);
  }

  private static int decimalsAt(int magnitude) {
    return Math.max(0, SIGNIFICANT_DIGITS - 1 - magnitude - (magnitude < 0 ? 1 : 0));
  }

  private static List<String> cells(NumericColumn<?> column, DoubleFunction<String> format) {
    return IntStream.range(0, column.size())
        .mapToObj(row -> column.isMissing(row) ? MISSING : format.apply(column.getDouble(row)))
        .map(text -> text.replaceFirst("^-(?=[0.]+$)", "").replaceFirst("^-", "−"))
        .toList();
  }

  /** Keeps only these columns, in this order. */
  public PaperTable columns(String... names) {
    return new PaperTable(source, Arrays.stream(names).map(this::column).toList(), caption, label);
  }

  /** Sets the caption. A table of simulated data still says so. */
  public PaperTable caption(String text) {
    return new PaperTable(
        source, columns, SimulatedStamp.on(text, ColumnNames.isSimulated(source)), label);
  }

  /** Sets the key by which LaTeX refers to the table, such as "tab:errors". */
  public PaperTable label(String key) {
    if (!key.matches("[\\w:.-]+")) {
      throw new BadInputException(
          "LaTeX can't take the label \"" + key + "\". Use letters, digits, colons and hyphens.");
    }
    return new PaperTable(source, columns, caption, key);
  }

  /** Sets a column's header. */
  public PaperTable header(String column, String text) {
    return change(
        column, old -> new Printed(old.name(), text, old.numeric(), old.cells(), old.bold()));
  }

  /** Writes a column's numbers in a format such as "%.1f" or "%.0f %%". */
  public PaperTable format(String column, String format) {
    List<String> cells = cells(numbers(column), ColumnFormat.printf(format));
    PaperTable changed =
        change(column, old -> new Printed(old.name(), old.header(), true, cells, old.bold()));
    return hasInterval(column(column))
        ? changed.format(column + "_low", format).format(column + "_high", format)
        : changed;
  }

  /** Sets the lowest number of each of these columns in bold, and any that prints the same. */
  public PaperTable boldLowest(String... names) {
    return bold(names, 1);
  }

  /** Sets the highest number of each of these columns in bold, and any that prints the same. */
  public PaperTable boldHighest(String... names) {
    return bold(names, -1);
  }

  private PaperTable bold(String[] names, int sign) {
    PaperTable changed = this;
    for (String name : names) {
      NumericColumn<?> numbers = numbers(name);
      List<String> cells = column(name).cells();
      Set<Integer> best =
          IntStream.range(0, cells.size())
              .filter(row -> !numbers.isMissing(row))
              .boxed()
              .min(Comparator.comparingDouble(row -> sign * numbers.getDouble(row)))
              .stream()
              .flatMap(
                  first ->
                      IntStream.range(0, cells.size())
                          .filter(row -> cells.get(row).equals(cells.get(first)))
                          .boxed())
              .collect(Collectors.toSet());
      changed =
          changed.change(name, old -> new Printed(old.name(), old.header(), true, cells, best));
    }
    return changed;
  }

  private NumericColumn<?> numbers(String name) {
    if (ColumnNames.find(source, name) instanceof NumericColumn<?> numbers) {
      return numbers;
    }
    throw new BadInputException(
        "The column \"" + name + "\" holds no numbers. Name one that does.");
  }

  private boolean shows(String name) {
    return columns.stream().anyMatch(column -> column.name().equalsIgnoreCase(name));
  }

  private boolean hasInterval(Printed column) {
    return column.numeric() && shows(column.name() + "_low") && shows(column.name() + "_high");
  }

  /**
   * The columns as they print, with each interval beside its figure.
   *
   * @hidden
   */
  @Override
  @SuppressWarnings("InvalidBlockTag") // Javadoc allows the tag on a method.
  protected PrintedTable printed() {
    List<Printed> shown = new ArrayList<>(columns);
    for (Printed figure : columns.stream().filter(this::hasInterval).toList()) {
      Printed low = column(figure.name() + "_low");
      Printed high = column(figure.name() + "_high");
      List<String> cells =
          IntStream.range(0, source.rowCount())
              .mapToObj(
                  row ->
                      figure.cells().get(row)
                          + (low.cells().get(row).equals(MISSING)
                              ? ""
                              : " [%s, %s]".formatted(low.cells().get(row), high.cells().get(row))))
              .toList();
      String header =
          figure.header()
              + (WITH_CONFIDENCE.contains(figure.name()) ? " [95 % CI]" : " [low, high]");
      shown.replaceAll(
          each ->
              each.equals(figure)
                  ? new Printed(figure.name(), header, true, cells, figure.bold())
                  : each);
      shown.removeAll(List.of(low, high));
    }
    return new PrintedTable(shown, caption);
  }

  private Printed column(String name) {
    return columns.stream()
        .filter(column -> column.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "The table has no column \"%s\". It has: %s."
                        .formatted(
                            name,
                            columns.stream()
                                .map(Printed::name)
                                .collect(Collectors.joining(", ")))));
  }

  private PaperTable change(String name, UnaryOperator<Printed> change) {
    List<Printed> changed = new ArrayList<>(columns);
    changed.set(columns.indexOf(column(name)), change.apply(column(name)));
    return new PaperTable(source, changed, caption, label);
  }

  /** A {@code table} for a document that uses the booktabs package. A unit goes under its name. */
  public String latex() {
    return "\\begin{table}\n\\centering\n"
        + (caption.isEmpty() ? "" : "\\caption{" + Markup.pdfLatex(caption) + "}\n")
        + (label.isEmpty() ? "" : "\\label{" + label + "}\n")
        + printed().latex("tabular", PrintedTable.ARTICLE)
        + "\\end{table}\n";
  }

  /** A pipe table, under its caption as Pandoc writes one. */
  public String markdown() {
    return (caption.isEmpty() ? "" : "Table: " + Markup.markdown(caption) + "\n\n")
        + printed().markdown();
  }

  /** An HTML table, which a word processor opens or takes from the clipboard. */
  public String html() {
    return printed().html();
  }

  /** Saves under this name as LaTeX, Markdown or HTML, as it ends in .tex, .md or .html. */
  public PaperTable save(String file) {
    return save(FileNames.path(file));
  }

  /** Saves as LaTeX, Markdown or HTML, as the file's name ends in .tex, .md or .html. */
  public PaperTable save(Path file) {
    String text =
        switch (file.toString().toLowerCase(Locale.ROOT).replaceFirst("(?s).*\\.", "")) {
          case "tex" -> latex();
          case "md" -> markdown();
          case "html" -> "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n" + html() + "\n";
          default ->
              throw new BadInputException(
                  "Can't tell the format of " + file + ". End its name in .tex, .md or .html.");
        };
    AtomicFile.write(file, out -> out.write(text.getBytes(UTF_8)));
    return this;
  }

  @Override
  public String toString() {
    return markdown();
  }
}
