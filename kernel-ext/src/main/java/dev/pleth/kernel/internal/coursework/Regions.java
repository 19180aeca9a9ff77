package dev.pleth.kernel.internal.coursework;

import dev.pleth.core.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A cell's text, cut at nbgrader's markers. As there, a marker is any line that has its words. */
final class Regions {
  enum Kind {
    SOLUTION,
    HIDDEN_TESTS,
    MARK_SCHEME;

    String words() {
      return name().replace('_', ' ');
    }
  }

  private record Region(@Nullable Kind kind, String indent, List<String> lines) {}

  /** A misspelt pair of markers would hand out what lies between them. */
  private static final Pattern NEARLY_A_MARKER =
      Pattern.compile(
          "(?i)\\W*(begin|end)[ _-]*(solution|hidden[ _-]*test|mark[ _-]*scheme)s?\\W*");

  private static final String THROW = "throw Expect.notAnswered();";

  private final List<Region> regions = new ArrayList<>();

  Regions(String text) {
    Region open = start(null, "");
    int number = 0;
    for (String line : text.split("\r?\n", -1)) {
      number++;
      Kind begun = marker("BEGIN ", line);
      Kind ended = marker("END ", line);
      Kind inside = open.kind();
      if (begun != null && inside != null) {
        throw new BadInputException(
            "Line %s has BEGIN %s before the last region's end. Add END %s above it."
                .formatted(number, begun.words(), inside.words()));
      } else if (begun != null) {
        open = start(begun, line.substring(0, line.length() - line.stripLeading().length()));
      } else if (ended != null && ended != inside) {
        throw new BadInputException(
            "Line %s has END %2$s with no beginning. Add BEGIN %2$s above it."
                .formatted(number, ended.words()));
      } else if (ended != null) {
        open = start(null, "");
      } else if (NEARLY_A_MARKER.matcher(line).matches()) {
        throw new BadInputException(
            "Line %s is nearly a marker. Write BEGIN or END, then SOLUTION, HIDDEN TESTS or MARK SCHEME."
                .formatted(number));
      } else {
        open.lines().add(line);
      }
    }
    Kind unclosed = open.kind();
    if (unclosed != null) {
      throw new BadInputException(
          "BEGIN %1$s has no end. Add END %1$s.".formatted(unclosed.words()));
    }
  }

  boolean has(Kind kind) {
    return regions.stream().anyMatch(region -> region.kind() == kind);
  }

  /** Everything but the markers. */
  String whole() {
    return regions.stream()
        .flatMap(region -> region.lines().stream())
        .collect(Collectors.joining("\n"));
  }

  /** What a student sees: a stub for each solution, and nothing of the other regions. */
  String blanked(boolean isCode) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < regions.size(); i++) {
      Region region = regions.get(i);
      if (region.kind() == null) {
        lines.addAll(region.lines());
      } else if (region.kind() == Kind.SOLUTION) {
        stub(isCode, endsItsBlock(i)).lines().forEach(line -> lines.add(region.indent() + line));
      }
    }
    return String.join("\n", lines).stripTrailing();
  }

  /** Java refuses a statement that follows a bare throw, and a method that may not return. */
  static String stub(boolean isCode, boolean endsItsBlock) {
    return isCode
        ? "// YOUR CODE HERE\n" + (endsItsBlock ? THROW : "if (true) " + THROW)
        : "YOUR ANSWER HERE";
  }

  /** Whether the code still has a stub's throw, outside a comment. */
  static boolean hasStub(String code) {
    return code.lines().anyMatch(line -> line.replaceFirst("//.*", "").contains(THROW));
  }

  private boolean endsItsBlock(int index) {
    return regions.subList(index + 1, regions.size()).stream()
        .flatMap(region -> region.lines().stream())
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("//"))
        .findFirst()
        .map(line -> line.matches("(}|case\\b|default\\b).*"))
        .orElse(true);
  }

  private Region start(@Nullable Kind kind, String indent) {
    Region region = new Region(kind, indent, new ArrayList<>());
    regions.add(region);
    return region;
  }

  private static @Nullable Kind marker(String verb, String line) {
    return Arrays.stream(Kind.values())
        .filter(kind -> line.contains(verb + kind.words()))
        .findFirst()
        .orElse(null);
  }
}
