package dev.pleth.internal;

import dev.pleth.core.Text;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Complex numbers and matrices as a textbook writes them, in plain text and in LaTeX. */
public final class Notation {
  /** A part this much smaller than the largest value is rounding, and shows as 0. */
  private static final double ROUNDING = 1e-14;

  private static final int MOST_ROWS = 32;

  /** As many as LaTeX's matrices take. */
  private static final int MOST_COLUMNS = 10;

  private static final int GAP = -1;

  private Notation() {}

  /** Such as "0.5 - 2j". */
  public static String text(Complex z) {
    return text(z, z.abs());
  }

  private static String text(Complex z, double largest) {
    double floor = Double.isFinite(largest) ? ROUNDING * largest : 0;
    double real = Math.abs(z.getReal()) <= floor ? 0 : z.getReal();
    if (Math.abs(z.getImaginary()) <= floor || z.isNaN()) {
      return z.isNaN() ? "NaN" : Text.number(real);
    }
    String size = Text.number(Math.abs(z.getImaginary()));
    String sign = z.getImaginary() < 0 ? "-" : "+";
    String start = real == 0 ? sign.replace("+", "") : Text.number(real) + " " + sign + " ";
    return start + (size.equals("1") ? "" : size) + "j";
  }

  /** The same in LaTeX. */
  public static String latex(Complex z) {
    return typeset(text(z));
  }

  private static String typeset(String text) {
    return text.replaceAll("E\\+?(-?\\d+)", " \\\\times 10^{$1}")
        .replace("Infinity", "\\infty ")
        .replace("NaN", "\\mathrm{NaN}");
  }

  /** Rows of aligned numbers. The middle of a large matrix is left out. */
  public static String text(int rows, int columns, BiFunction<Integer, Integer, Complex> entry) {
    List<List<String>> cells = cells(rows, columns, entry, "...", "...", "...");
    int width = cells.stream().flatMap(List::stream).mapToInt(String::length).max().orElse(0);
    return cells.stream()
            .map(
                row ->
                    row.stream()
                        .map(cell -> " ".repeat(width - cell.length()) + cell)
                        .collect(Collectors.joining("  ", "[", "]")))
            .collect(Collectors.joining("\n"))
        + (rows > MOST_ROWS || columns > MOST_COLUMNS ? "\n" + rows + " by " + columns : "");
  }

  /** The same in LaTeX. */
  public static String latex(int rows, int columns, BiFunction<Integer, Integer, Complex> entry) {
    return cells(rows, columns, entry, "\\vdots", "\\cdots", "\\ddots").stream()
            .map(row -> typeset(String.join(" & ", row)))
            .collect(Collectors.joining(" \\\\ ", "\\begin{bmatrix} ", " \\end{bmatrix}"))
        + (rows > MOST_ROWS || columns > MOST_COLUMNS
            ? "_{" + rows + " \\times " + columns + "}"
            : "");
  }

  private static List<List<String>> cells(
      int rows,
      int columns,
      BiFunction<Integer, Integer, Complex> entry,
      String down,
      String across,
      String aslant) {
    double largest = 0;
    for (int r : shown(rows, MOST_ROWS)) {
      for (int c : shown(columns, MOST_COLUMNS)) {
        largest = r == GAP || c == GAP ? largest : Math.max(largest, entry.apply(r, c).abs());
      }
    }
    double size = largest;
    BiFunction<Integer, Integer, String> cell =
        (r, c) ->
            r == GAP
                ? (c == GAP ? aslant : down)
                : c == GAP ? across : text(entry.apply(r, c), size);
    return Arrays.stream(shown(rows, MOST_ROWS))
        .mapToObj(
            r ->
                Arrays.stream(shown(columns, MOST_COLUMNS))
                    .mapToObj(c -> cell.apply(r, c))
                    .toList())
        .toList();
  }

  private static int[] shown(int count, int most) {
    return count <= most
        ? IntStream.range(0, count).toArray()
        : new int[] {0, 1, 2, 3, GAP, count - 2, count - 1};
  }
}
