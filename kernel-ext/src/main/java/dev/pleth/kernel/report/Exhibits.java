package dev.pleth.kernel.report;

import dev.pleth.kernel.display.Bundle;
import dev.pleth.kernel.display.Html;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A report's figures and tables, with their captions and numbers. */
final class Exhibits {
  private static final Pattern TABLE_HEAD =
      Pattern.compile("(?s)\\A(<table[^>]*>\\s*)(?:<caption[^>]*>(.*?)</caption>)?");

  private final Series figures = new Series("Figure");
  private final Series tables = new Series("Table");

  static boolean isFigure(Bundle bundle) {
    return bundle.data().containsKey(Bundle.PNG);
  }

  static boolean isTable(Bundle bundle) {
    return TABLE_HEAD.matcher(bundle.data().getOrDefault(Bundle.HTML, "")).find();
  }

  /** The figure under {@code caption}, or else its title, or else its alt text. */
  String figure(Bundle bundle, String caption) {
    Map<String, Object> image = bundle.metadata().getOrDefault(Bundle.PNG, Map.of());
    String named = caption.isEmpty() ? bundle.fact("title") : caption;
    String alt = image.getOrDefault("alt", named).toString();
    String numbered = figures.next(Html.escape(named.isEmpty() ? alt : named));
    return ("<figure id=\"figure-%s\"><img width=\"%s\" height=\"%s\" alt=\"%s\" src=\"data:image/png;base64,%s\">"
            + "<figcaption>%s</figcaption></figure>")
        .formatted(
            figures.count,
            image.get("width"),
            image.get("height"),
            Html.escape(alt),
            bundle.data().get(Bundle.PNG),
            numbered);
  }

  /** The table under {@code caption}, or else its name. One with neither gets no number. */
  String table(Bundle bundle, String caption) {
    String html = bundle.data().getOrDefault(Bundle.HTML, "");
    Matcher head = TABLE_HEAD.matcher(html);
    if (!head.find() || (caption.isEmpty() && head.group(2) == null)) {
      return "<div class=\"output\">" + html + "</div>";
    }
    String name = head.group(2) == null ? "" : head.group(2);
    String words = caption.isEmpty() ? name : Html.escape(caption);
    // A table's name is all that marks its data as simulated, so a caption must not drop that.
    boolean unmarked = name.contains("(simulated)") && !words.contains("imulated");
    String numbered = tables.next(words + (unmarked ? " (simulated)" : ""));
    return "<div class=\"output\" id=\"table-%s\">%s<caption>%s</caption>%s</div>"
        .formatted(tables.count, head.group(1), numbered, html.substring(head.end()));
  }

  /** The page without the numbers that would clash with its author's own. */
  String finish(String page) {
    return tables.finish(figures.finish(page));
  }

  private static final class Series {
    private final String kind;
    private int count;

    /** A notebook that follows a paper uses the paper's numbers. */
    private boolean authorNumbers;

    Series(String kind) {
      this.kind = kind;
    }

    String next(String caption) {
      count++;
      authorNumbers |= caption.matches("(?s)" + kind + "s? (\\d|[IVX]+\\b).*");
      return "<b>%s %s.</b> %s".formatted(kind, count, caption);
    }

    String finish(String page) {
      return authorNumbers
          ? page.replaceAll("(?<=caption>)<b>" + kind + " \\d+\\.</b> ", "")
          : page;
    }
  }
}
