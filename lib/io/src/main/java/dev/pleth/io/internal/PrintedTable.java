package dev.pleth.io.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table whose cells are text already, laid out for a page. One that is too wide is cut into
 * panels, one under another, and each repeats the columns that say what a row is of.
 */
public record PrintedTable(List<Printed> columns, String caption) {
  public static final String MISSING = "–";

  /**
   * The characters of small type on a line of LaTeX's plain article, and of A4 with usual margins.
   */
  public static final int ARTICLE = 84;

  public static final int A4 = 104;

  /** A table that takes more of the line than this is set in small type. */
  private static final double MOST_IN_USUAL_TYPE = 0.8;

  private static final int GAP_CHARACTERS = 3;

  /** A column of longer texts has them wrapped. */
  private static final int WIDEST_TEXT = 30;

  /** What the wrapped column's 0.34 of a line comes to on A4. */
  private static final int WRAPPED_CHARACTERS = 36;

  public static PrintedTable of(Printable table) {
    return table.printed();
  }

  /** One column, with the rows that are in bold. */
  public record Printed(
      String name, String header, boolean numeric, List<String> cells, Set<Integer> bold) {
    /** Its header on two lines, with the unit on the second. A long name is broken there too. */
    List<String> headerLines() {
      int at = header.lastIndexOf(" (");
      at = at > 0 && header.endsWith(")") ? at : header.indexOf(" [");
      if (at <= 0 && header.length() > Math.max(12, longestCell())) {
        at = header.indexOf(' ', header.length() / 2 - 2);
      }
      return at > 0
          ? List.of(header.substring(0, at), header.substring(at + 1))
          : List.of(header, "");
    }

    private int longestCell() {
      return cells.stream().mapToInt(String::length).max().orElse(0);
    }

    int longest() {
      return Math.max(
          longestCell(), headerLines().stream().mapToInt(String::length).max().orElse(0));
    }

    int width() {
      return (longest() > WIDEST_TEXT ? WRAPPED_CHARACTERS : longest()) + GAP_CHARACTERS;
    }
  }

  public int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).cells.size();
  }

  private static int width(List<Printed> columns) {
    return columns.stream().mapToInt(Printed::width).sum();
  }

  private List<PrintedTable> panels(int line) {
    if (width(columns) <= line) {
      return List.of(this);
    }
    int keys = 1;
    while (!columns.get(keys).numeric && width(columns.subList(0, keys + 1)) <= line * 0.6) {
      keys++;
    }
    List<PrintedTable> panels = new ArrayList<>();
    List<Printed> panel = new ArrayList<>(columns.subList(0, keys));
    for (Printed column : columns.subList(keys, columns.size())) {
      if (panel.size() > keys && width(panel) + column.width() > line) {
        panels.add(new PrintedTable(panel, panels.isEmpty() ? caption : ""));
        panel = new ArrayList<>(columns.subList(0, keys));
      }
      panel.add(column);
    }
    panels.add(new PrintedTable(panel, panels.isEmpty() ? caption : ""));
    return panels;
  }

  /** Whether it is too tall for a float, which can't break across pages. */
  public boolean isLong() {
    return panels(A4).size() * (rows() + 4) > 44;
  }

  /** An environment for each panel, {@code tabular} or {@code longtable}, with booktabs's rules. */
  public String latex(String environment, int line) {
    return (width(columns) > MOST_IN_USUAL_TYPE * line ? "\\footnotesize\n" : "")
        + panels(line).stream()
            .map(panel -> panel.tabular(environment))
            .collect(Collectors.joining("\n\\medskip\n"));
  }

  private String tabular(String environment) {
    String layout =
        joined(c -> c.longest() > WIDEST_TEXT ? "p{0.34\\linewidth}" : c.numeric ? "r" : "l", "");
    StringBuilder tex =
        new StringBuilder("\\begin{" + environment + "}{" + layout + "}\n\\toprule\n");
    for (int line : List.of(0, 1)) {
      if (columns.stream().anyMatch(c -> !c.headerLines().get(line).isEmpty())) {
        tex.append(joined(c -> Markup.pdfLatex(c.headerLines().get(line)), " & ") + " \\\\\n");
      }
    }
    tex.append(environment.equals("longtable") ? "\\midrule\n\\endhead\n" : "\\midrule\n");
    cells(Markup::pdfLatex, "\\textbf{%s}", " & ")
        .forEach(row -> tex.append(row.replace(MISSING, "--") + " \\\\\n"));
    return tex + "\\bottomrule\n\\end{" + environment + "}\n";
  }

  /** A pipe table. */
  public String markdown() {
    return Stream.concat(
            Stream.of(
                joined(c -> Markup.markdown(c.header), " | "),
                joined(c -> c.numeric ? "---:" : "---", " | ")),
            cells(Markup::markdown, "**%s**", " | "))
        .map(line -> "| " + line + " |\n")
        .collect(Collectors.joining());
  }

  /** A table for each panel, with inline styles for a word processor. The first has the caption. */
  public String html() {
    List<PrintedTable> panels = panels(A4);
    return IntStream.range(0, panels.size())
        .mapToObj(i -> panels.get(i).element(i == 0 ? "" : ";margin-top:1em"))
        .collect(Collectors.joining("\n"));
  }

  private String element(String style) {
    StringBuilder html =
        new StringBuilder(
            "<table class=\"tex2jax_ignore mathjax_ignore\" style=\"border-collapse:collapse;border-top:2px solid;border-bottom:2px solid"
                + style
                + "\">\n");
    if (!caption.isEmpty()) {
      html.append(
          "<caption style=\"caption-side:top;text-align:left\">"
              + Markup.html(caption)
              + "</caption>\n");
    }
    html.append(
        "<thead><tr>"
            + joined(c -> cell("th", c, c.header, ";border-bottom:1px solid"), "")
            + "</tr></thead>\n<tbody>\n");
    for (int row = 0; row < rows(); row++) {
      int at = row;
      html.append(
          "<tr>"
              + joined(
                  c ->
                      cell(
                          "td", c, c.cells.get(at), c.bold.contains(at) ? ";font-weight:bold" : ""),
                  "")
              + "</tr>\n");
    }
    return html + "</tbody>\n</table>";
  }

  private static String cell(String tag, Printed column, String text, String style) {
    return "<%s style=\"text-align:%s;padding:4px 10px%s\">%s</%s>"
        .formatted(tag, column.numeric ? "right" : "left", style, Markup.html(text), tag);
  }

  private Stream<String> cells(UnaryOperator<String> escape, String boldFormat, String separator) {
    return IntStream.range(0, rows())
        .mapToObj(
            row ->
                joined(
                    c ->
                        (c.bold.contains(row) ? boldFormat : "%s")
                            .formatted(escape.apply(c.cells.get(row))),
                    separator));
  }

  private String joined(Function<Printed, String> text, String separator) {
    return columns.stream().map(text).collect(Collectors.joining(separator));
  }
}
