package dev.pleth.kernel.internal.report;

import dev.pleth.core.Notices;
import dev.pleth.internal.SimulatedStamp;
import dev.pleth.kernel.internal.display.Html;
import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.display.ReportForms;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A report's figures and tables, with their numbers. Captions are given as HTML. */
final class Captions {
  private static final Pattern TABLE_HEAD =
      Pattern.compile("(?s)\\A(<table[^>]*>\\s*)(?:<caption[^>]*>(.*?)</caption>)?");

  private static final Pattern COLUMN_NAME = Pattern.compile(">[^<>]*+</th>");
  private static final Pattern SHORT_CELL = Pattern.compile("<td(?= style=[^>]*>[^<]{1,24}</td>)");
  private static final Pattern AUTHORS_NUMBER = Pattern.compile("(Figure|Table)s? (\\d|[IVX]+\\b)");
  private static final Pattern OWN_NUMBER =
      Pattern.compile("(?<=caption>)<b>(Figure|Table) \\d+\\.</b> ");

  private static final Pattern POINTER = Pattern.compile(pointer("([\\w:-]+)"));

  /** What zooming may add to a whole report. Figures past that stay as pictures. */
  private static final int MOST_ZOOM_CHARACTERS = 5_000_000;

  private static final String PHONE_PICTURE =
      "<picture><source media=\"screen and (max-width: 600px)\" srcset=\"data:image/png;base64,%s 2x\">%s</picture>";

  private int zoomCharacters;
  private int figures;
  private int tables;

  /** A notebook that follows a paper uses the paper's numbers. */
  private boolean authorNumbers;

  private final boolean forPaper;

  /** What each label stands for, such as "Figure 2". */
  private final Map<String, String> labelled = new HashMap<>();

  Captions(boolean forPaper) {
    this.forPaper = forPaper;
  }

  /** A figure's title, or else its alt text. */
  static String ownTitle(MimeBundle picture) {
    String title = picture.fact("title");
    return title.isEmpty()
        ? picture
            .metadata()
            .getOrDefault(MimeBundle.PNG, Map.of())
            .getOrDefault("alt", "")
            .toString()
        : title;
  }

  static boolean hasOwnNumber(String caption) {
    return AUTHORS_NUMBER.matcher(caption).lookingAt();
  }

  /** What stands for a label until {@link #finish}, as its figure or table may come later. */
  static String pointer(String label) {
    return "<a data-label=\"" + label + "\"></a>";
  }

  static boolean isTable(MimeBundle bundle) {
    return TABLE_HEAD.matcher(bundle.data().getOrDefault(MimeBundle.HTML, "")).find();
  }

  /** The figure under {@code caption}, or else its title, or else its alt text. */
  String figure(MimeBundle bundle, String caption, Optional<String> label) {
    String numbered =
        numbered(
            "Figure",
            ++figures,
            caption.isEmpty() ? Html.escape(ownTitle(bundle)) : caption,
            label);
    String phone = forPaper ? null : bundle.data().get(ReportForms.PHONE);
    String drawing = forPaper ? bundle.data().get(ReportForms.SVG) : null;
    String picture = bundle.html();
    if (drawing != null) {
      picture =
          picture.substring(0, picture.lastIndexOf("data:image/png"))
              + "data:image/svg+xml;base64,"
              + drawing
              + "\">";
    }
    String zoom = forPaper ? "" : bundle.data().getOrDefault(ReportForms.ZOOM, "");
    boolean zooms = !zoom.isEmpty() && zoomCharacters + zoom.length() <= MOST_ZOOM_CHARACTERS;
    zoomCharacters += zooms ? zoom.length() : 0;
    return "<figure id=\"figure-%s\"><div class=\"picture\">%s</div>%s<figcaption>%s</figcaption></figure>"
        .formatted(
            figures,
            phone == null ? picture : PHONE_PICTURE.formatted(phone, picture),
            zooms
                ? "<script type=\"application/json\">" + zoom.replace("<", "\\u003c") + "</script>"
                : "",
            numbered);
  }

  boolean hasZoom() {
    return zoomCharacters > 0;
  }

  /** The table under {@code caption}, or else its name. One with neither gets no number. */
  String table(MimeBundle bundle, String caption, Optional<String> label) {
    String shown = bundle.data().getOrDefault(MimeBundle.HTML, "");
    String html =
        narrowed(forPaper ? bundle.data().getOrDefault(ReportForms.PRINTED_HTML, shown) : shown);
    Matcher head = TABLE_HEAD.matcher(html);
    if (!head.find() || (caption.isEmpty() && head.group(2) == null)) {
      return "<div class=\"output\">" + html + "</div>";
    }
    String name = head.group(2) == null ? "" : head.group(2);
    String words = caption.isEmpty() ? name : caption;
    // A table's name is all that marks its data as simulated, so a caption must not drop that.
    String numbered =
        numbered("Table", ++tables, SimulatedStamp.on(words, SimulatedStamp.isOn(name)), label);
    return "<div class=\"output\" id=\"table-%s\">%s<caption>%s</caption>%s</div>"
        .formatted(tables, head.group(1), numbered, html.substring(head.end()));
  }

  /** The page without numbers that would clash with its author's own. */
  String finish(String page) {
    String linked =
        POINTER.matcher(page).replaceAll(found -> Matcher.quoteReplacement(link(found.group(1))));
    return authorNumbers ? OWN_NUMBER.matcher(linked).replaceAll("") : linked;
  }

  private String link(String label) {
    String link = labelled.get(label);
    if (link == null) {
      Notices.warn(
          "The cell with the tag "
              + label
              + " shows no such figure or named table, so the text refers to nothing.");
    }
    return link == null ? "??" : link;
  }

  private String numbered(String kind, int number, String caption, Optional<String> label) {
    authorNumbers |= hasOwnNumber(caption);
    String name =
        hasOwnNumber(caption)
            ? caption.replaceFirst("(?s)^(\\w+ \\w+).*", "$1")
            : kind + " " + number;
    label.ifPresent(
        key ->
            labelled.putIfAbsent(
                key,
                "<a href=\"#%s-%s\">%s</a>"
                    .formatted(
                        kind.toLowerCase(Locale.ROOT), number, name.replace(" ", "&nbsp;"))));
    return "<b>%s %s.</b> %s".formatted(kind, number, caption);
  }

  /** Lets a wide table fit the page by breaking its column names, and not its short cells. */
  private static String narrowed(String html) {
    String names =
        COLUMN_NAME
            .matcher(html)
            .replaceAll(name -> Matcher.quoteReplacement(name.group().replace("_", "_<wbr>")));
    return SHORT_CELL.matcher(names).replaceAll("<td class=\"short\"");
  }
}
