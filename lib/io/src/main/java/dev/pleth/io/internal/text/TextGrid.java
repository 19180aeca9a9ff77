package dev.pleth.io.internal.text;

import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.Quoting;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A small table of text cells: its column names, rows with a cell for each, and their lines. */
public record TextGrid(
    List<String> columns, List<List<String>> rows, List<Long> lines, char separator) {
  /** A spreadsheet's #VALUE! is a cell that went wrong, and starts no comment. */
  private static final Pattern FAILED_CELL =
      Pattern.compile("(?i)#(n/a|nv|yok|[\\p{L}/0\u00a1\u00bf_]+[!?])");

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

  /** The largest file that is read as one. */
  public static final int MOST_BYTES = 16 << 20;

  /**
   * The table in {@code text}, which is in UTF-8. Title, comment and blank rows are passed over.
   */
  public static TextGrid parse(Bytes text) {
    if (text.size() > MOST_BYTES) {
      throw new BadInputException(
          text.name()
              + " is over "
              + (MOST_BYTES >> 20)
              + " MB, too large for a list. Is it the right file?");
    }
    Dialect dialect = dialect(TextSample.of(text));
    LineCells cells = new LineCells(dialect);
    List<List<String>> all = new ArrayList<>();
    List<Long> numbers = new ArrayList<>();
    Lines lines = new Lines(text, Encodings.start(text));
    while (lines.next()) {
      cells.split(lines.bytes(), lines.start(), lines.end());
      if (cells.filled() > 0
          && (lines.bytes()[lines.start()] != '#' || isFailed(cells, !all.isEmpty()))
          && !cells.text(0).startsWith("sep=")) {
        all.add(cells.texts().subList(0, cells.filled()));
        numbers.add(lines.number());
      }
    }
    if (all.isEmpty()) {
      throw new BadInputException(text.name() + " is empty. Check that it is the right file.");
    }
    int[] widths = all.stream().mapToInt(List::size).sorted().toArray();
    int usual = widths[widths.length / 2];
    int first = 0;
    while (all.get(first).size() < usual || (usual == 1 && isTitle(all, first))) {
      first++;
    }
    boolean named = all.get(first).stream().anyMatch(c -> !c.isEmpty() && Double.isNaN(number(c)));
    List<String> columns =
        named
            ? List.copyOf(all.get(first))
            : IntStream.rangeClosed(1, widths[widths.length - 1])
                .mapToObj(Integer::toString)
                .toList();
    List<List<String>> rows = new ArrayList<>();
    for (List<String> row : all.subList(named ? first + 1 : first, all.size())) {
      if (row.size() > columns.size()) {
        throw new BadInputException(
            text.name()
                + " has "
                + columns.size()
                + " column names but more cells in the row "
                + Quoting.quoted(String.join(" | ", row))
                + ". Name every column, and quote any cell that holds the separator.");
      }
      rows.add(
          IntStream.range(0, columns.size())
              .mapToObj(c -> c < row.size() ? row.get(c) : "")
              .toList());
    }
    return new TextGrid(
        columns,
        List.copyOf(rows),
        numbers.subList(all.size() - rows.size(), all.size()),
        (char) dialect.separator());
  }

  /** A column that is too narrow is saved as a row of hashes. */
  private static boolean isFailed(LineCells cells, boolean belowHeader) {
    return belowHeader
        && (FAILED_CELL.matcher(cells.text(0)).matches()
            || (cells.text(0).matches("###+") && cells.filled() > 1));
  }

  /** In a lone column of numbers, every line of words but the last is a title. */
  private static boolean isTitle(List<List<String>> rows, int row) {
    return row + 2 < rows.size()
        && !rows.get(row).get(0).matches("(?i)(time|onset|seconds|breath)(_\\w+)?")
        && Double.isNaN(number(rows.get(row).get(0)))
        && Double.isNaN(number(rows.get(row + 1).get(0)))
        && !Double.isNaN(number(rows.get(rows.size() - 1).get(0)));
  }

  /**
   * The likeliest separator that divides most lines. One that also divides all those lines and the
   * header overrules it, as the commas do in a list whose labels hold semicolons.
   */
  private static Dialect dialect(TextSample sample) {
    List<String> bare =
        sample.head().stream()
            .map(line -> QUOTED.matcher(Encodings.utf8(line)).replaceAll(""))
            .toList();
    byte best = Dialect.NONE;
    Set<Integer> most = Set.of();
    for (char separator : "\t;|,".toCharArray()) {
      Set<Integer> divided =
          IntStream.range(0, bare.size())
              .filter(line -> bare.get(line).indexOf(separator) >= 0)
              .boxed()
              .collect(Collectors.toSet());
      long below = divided.stream().filter(line -> line >= bare.size() / 2).count();
      if (2 * below > bare.size() - bare.size() / 2
          && divided.containsAll(most)
          && (most.isEmpty() || isHeader(bare, Collections.min(most) - 1, separator))) {
        best = (byte) separator;
        most = divided;
      }
    }
    boolean decimalCommas =
        best == ',' && isLoneColumn(sample, new LineCells(new Dialect(best, false)));
    return new Dialect(decimalCommas ? Dialect.NONE : best, false);
  }

  /** Whether a line has as many of these separators as every line below it. */
  private static boolean isHeader(List<String> lines, int from, char separator) {
    Function<String, Long> count = line -> line.chars().filter(c -> c == separator).count();
    return from >= 0 && lines.stream().skip(from).map(count).distinct().count() == 1;
  }

  /** Whether the commas are decimal marks: every line is one number, under at most one name. */
  private static boolean isLoneColumn(TextSample sample, LineCells byCommas) {
    if (sample.body().stream().anyMatch(l -> Double.isNaN(number(Encodings.utf8(l))))) {
      return false;
    }
    if (sample.head().stream().anyMatch(l -> byCommas.split(l).content(1) == Content.TEXT)) {
      return false;
    }
    return byCommas.split(sample.head().get(0)).content(0) == Content.TEXT
        || Dialect.sniff(sample.head(), sample.body()).separator() == Dialect.NONE;
  }

  private static double number(String cell) {
    byte[] bytes = cell.getBytes(StandardCharsets.UTF_8);
    return new CellNumbers().read(bytes, 0, bytes.length, CellNumbers.UNGROUPED);
  }

  /**
   * A column's cells without any marks that group thousands, as the other numbers show them. A cell
   * that they leave in doubt is null.
   */
  public List<@Nullable String> ungrouped(List<String> column) {
    String decimal = Grouping.decimalMarks(rows.stream().flatMap(List::stream));
    boolean wholes = column.stream().anyMatch(cell -> cell.matches("-?\\d+"));
    List<@Nullable String> plain = new ArrayList<>();
    for (String cell : column) {
      String mark = cell.contains(",") ? "," : ".";
      boolean mayGroup = mark.equals(",") ? wholes || separator == ',' : wholes && separator == ';';
      if (!Grouping.isEither(cell) || decimal.equals(mark) || (decimal.isEmpty() && !mayGroup)) {
        plain.add(cell);
      } else {
        plain.add(decimal.length() == 1 ? cell.replace(mark, "") : null);
      }
    }
    return plain;
  }

  /** A cell's number, NaN if it is empty or marked missing, and nothing if it is other text. */
  public static OptionalDouble numberIn(String cell) {
    LineCells cells = new LineCells(new Dialect(Dialect.NONE, false));
    Content content = cells.split(cell.getBytes(StandardCharsets.UTF_8)).content(0);
    return content == Content.TEXT || content == Content.STAMP
        ? OptionalDouble.empty()
        : OptionalDouble.of(cells.number(0, CellNumbers.UNGROUPED));
  }
}
