package dev.pleth.kernel.internal.report;

import dev.pleth.kernel.internal.display.Resources;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files from which reports are made, with {{slots}} to fill. */
final class Template {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private Template() {}

  static String text(String name) {
    return Resources.text("dev/pleth/kernel/internal/report/" + name);
  }

  static String fill(String name, Map<String, String> slots) {
    return SLOT.matcher(text(name))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }
}
