package dev.pleth.kernel.internal.display;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The last of a cell's output, and a count of what came before it and was dropped. */
final class OutputTail {
  private static final int MOST_OUTPUTS = 10;
  private static final int LATEST_LINE_CHARACTERS = 200;

  private sealed interface Item {}

  private record Printed(String stream, StringBuilder text) implements Item {}

  private record Shown(MimeBundle bundle, @Nullable String id) implements Item {}

  private final int mostPrinted;
  private final long mostDisplayed;
  private final List<Item> items = new ArrayList<>();
  private long printed;
  private long displayed;
  private long droppedCharacters;
  private long droppedLines;
  private long droppedDisplays;

  /** Keeps up to so many characters of printed text, and of displays. */
  OutputTail(int mostPrinted, long mostDisplayed) {
    this.mostPrinted = mostPrinted;
    this.mostDisplayed = mostDisplayed;
  }

  void print(String stream, String text) {
    if (!items.isEmpty()
        && items.get(items.size() - 1) instanceof Printed last
        && last.stream().equals(stream)) {
      last.text().append(text);
    } else {
      items.add(new Printed(stream, new StringBuilder(text)));
    }
    printed += text.length();
    // Trimming in batches keeps the cost of each print constant.
    if (printed > 2L * mostPrinted || items.size() > MOST_OUTPUTS) {
      trim();
    }
  }

  void display(MimeBundle bundle, @Nullable String id) {
    items.add(new Shown(bundle, id));
    displayed += bundle.size();
    trim();
  }

  /** Redraws a display that is held here, and says whether there was one. */
  boolean update(MimeBundle bundle, String id) {
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) instanceof Shown shown && id.equals(shown.id())) {
        displayed += bundle.size() - shown.bundle().size();
        items.set(i, new Shown(bundle, id));
        return true;
      }
    }
    return false;
  }

  /** What has been dropped, such as "1,200 lines and 3 displays", or the empty string. */
  String dropped() {
    trim();
    StringJoiner parts = new StringJoiner(" and ");
    if (droppedCharacters > 0) {
      parts.add(
          droppedLines > 1 ? count(droppedLines, "line") : count(droppedCharacters, "character"));
    }
    if (droppedDisplays > 0) {
      parts.add(count(droppedDisplays, "display"));
    }
    return parts.toString();
  }

  /** The last line of text that is held. */
  String latestLine() {
    Item last = items.isEmpty() ? null : items.get(items.size() - 1);
    String text =
        last instanceof Printed each
            ? each.text().toString()
            : last instanceof Shown each ? each.bundle().plainText() : "";
    return Rendering.text(
        text.strip().lines().reduce("", (before, line) -> line), LATEST_LINE_CHARACTERS);
  }

  void sendTo(Output output) {
    trim();
    for (Item item : items) {
      if (item instanceof Printed each) {
        output.print(each.stream(), each.text().toString());
      } else if (item instanceof Shown each) {
        output.display(each.bundle(), each.id());
      }
    }
  }

  private void trim() {
    while (items.size() > MOST_OUTPUTS || printed > mostPrinted || displayed > mostDisplayed) {
      if (items.get(0) instanceof Printed first) {
        StringBuilder text = first.text();
        boolean whole = items.size() > MOST_OUTPUTS || displayed > mostDisplayed;
        dropStart(
            text, whole ? text.length() : (int) Math.min(text.length(), printed - mostPrinted));
        if (text.isEmpty()) {
          items.remove(0);
        }
      } else if (items.remove(0) instanceof Shown first) {
        displayed -= first.bundle().size();
        droppedDisplays++;
      }
    }
  }

  /** Drops at least {@code least} characters, and the rest of their line if another follows. */
  private void dropStart(StringBuilder text, int least) {
    int nextLine = text.indexOf("\n", least - 1) + 1;
    int end = nextLine > 0 && nextLine < text.length() ? nextLine : least;
    end += end < text.length() && Character.isLowSurrogate(text.charAt(end)) ? 1 : 0;
    droppedLines += text.chars().limit(end).filter(c -> c == '\n').count();
    droppedCharacters += end;
    printed -= end;
    text.delete(0, end);
  }

  private static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
