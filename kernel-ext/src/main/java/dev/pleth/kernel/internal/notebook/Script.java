package dev.pleth.kernel.internal.notebook;

import dev.pleth.core.Notices;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a script as cells, which lines such as {@code // %% tags=["parameters"]} divide. */
final class Script {
  private static final Pattern DIVIDER = Pattern.compile("(?m)^// ?%%(.*)\\n?");
  private static final Pattern CAPTION = Pattern.compile("\\bcaption=\"((?:[^\"\\\\]|\\\\.)*+)\"");
  private static final Pattern SETTING = Pattern.compile("\\b(?!tags=)(\\w+)=");
  private static final Pattern QUOTED = Pattern.compile("\"([\\w:.-]+)\"");

  private Script() {}

  static List<Cell> cells(String script) {
    // Scripts for the JDK's jshell end with /exit, and one may start with #!.
    String text = script.replaceFirst("(?m)^/exit\\b.*\\s*\\z", "").replaceFirst("\\A#!", "//");
    List<Cell> cells = new ArrayList<>();
    String heading = "";
    int start = 0;
    for (Matcher divider = DIVIDER.matcher(text); divider.find(); ) {
      add(cells, heading, text.substring(start, divider.start()));
      heading = divider.group(1);
      start = divider.end();
    }
    add(cells, heading, text.substring(start));
    return cells;
  }

  private static void add(List<Cell> cells, String heading, String body) {
    if (body.isBlank()) {
      return;
    }
    Matcher caption = CAPTION.matcher(heading);
    String words = caption.find() ? caption.group(1).replaceAll("\\\\([\"\\\\])", "$1") : "";
    String rest = caption.replaceAll("");
    SETTING
        .matcher(rest)
        .results()
        .forEach(
            unknown ->
                Notices.warn(
                    "A cell's heading takes tags=[...] and caption=\"...\", so "
                        + unknown.group()
                        + " is ignored."));
    List<String> tags = QUOTED.matcher(rest).results().map(tag -> tag.group(1)).toList();
    Cell cell =
        rest.contains("[markdown]")
            ? Cell.of(Cell.MARKDOWN, body.replaceAll("(?m)^// ?", "").strip(), tags)
            : Cell.of(Cell.CODE, body.stripTrailing(), tags);
    if (!words.isEmpty()) {
      Json.object(cell.json, "metadata").addProperty("caption", words);
    }
    cells.add(cell);
  }
}
