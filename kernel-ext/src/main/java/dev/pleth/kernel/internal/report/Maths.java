package dev.pleth.kernel.internal.report;

import dev.pleth.kernel.internal.display.Html;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes formulas out of Markdown, which would eat their backslashes, and puts them back after. */
final class Maths {
  static final String CLASS = "maths";

  /**
   * Code and escaped dollars, which stay, or a formula. "$5 and $6" is not one, by Pandoc's rule.
   */
  private static final Pattern CODE_OR_FORMULA =
      Pattern.compile(
          "(?s)(?<ticks>`++|~~~++).+?\\k<ticks>|\\\\\\$"
              + "|(?<formula>\\$\\$.+?\\$\\$"
              + "|\\\\begin\\{(?<environment>[a-z]+\\*?)}.+?\\\\end\\{\\k<environment>}"
              + "|\\$(?!\\s)(?:\\\\.|[^$`\\\\\\n]|\\n(?!\\n))++(?<!\\s)\\$(?!\\d))");

  /** A formula's number between two private-use characters. */
  private static final Pattern PLACEHOLDER = Pattern.compile("\uE000(\\d{1,6})\uE001");

  private final List<String> formulas = new ArrayList<>();

  String hide(String markdown) {
    return CODE_OR_FORMULA
        .matcher(markdown)
        .replaceAll(
            found -> {
              String text = found.group();
              if (text.startsWith("`") || text.startsWith("~") || text.equals("\\$")) {
                return Matcher.quoteReplacement(text);
              }
              formulas.add(text);
              return "\uE000" + (formulas.size() - 1) + "\uE001";
            });
  }

  /** Puts the formulas back as elements for MathJax. */
  String restoreAsHtml(String html) {
    return restore(
        html, formula -> "<span class=\"" + CLASS + "\">" + Html.escape(formula) + "</span>");
  }

  /** Puts the formulas back for LaTeX, whose own mark of a display spaces it better. */
  String restoreAsLatex(String text) {
    return restore(
        text, formula -> formula.replaceFirst("(?s)\\A\\$\\$(.*)\\$\\$\\z", "\\\\[$1\\\\]"));
  }

  /** Puts the formulas back as they were written. */
  String restoreAsText(String text) {
    return restore(text, formula -> formula);
  }

  boolean isUsed() {
    return !formulas.isEmpty();
  }

  private String restore(String text, UnaryOperator<String> wrap) {
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(
            found -> {
              int index = Integer.parseInt(found.group(1));
              return index < formulas.size()
                  ? Matcher.quoteReplacement(wrap.apply(formulas.get(index)))
                  : "";
            });
  }
}
