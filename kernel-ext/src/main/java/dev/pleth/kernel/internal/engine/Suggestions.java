package dev.pleth.kernel.internal.engine;

import dev.pleth.core.Tabular;
import dev.pleth.kernel.internal.display.Resources;
import dev.pleth.plot.Plottable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What to try instead, for someone who guessed a member that one of Pleth's types lacks. */
final class Suggestions {
  /** The call that does what a guessed name meant, with {@code it} for the receiver. */
  record Recipe(String type, Pattern guesses, String purpose, String code) {}

  private static final Pattern UNKNOWN =
      Pattern.compile(
          "(?s)cannot find symbol\\s+symbol:\\s+(?:method|variable) (?<guess>\\w+).*location: (?:variable (?<receiver>\\S+) )?.*?(?<type>dev\\.pleth\\.[\\w.]+)");
  private static final Pattern HIDDEN =
      Pattern.compile(
          "(?<guess>\\w+)(?:\\(.*\\))? (?:has private access|is not public) in (?<receiver>)(?<type>dev\\.pleth\\.[\\w.]+)");
  private static final Pattern SAVING = Pattern.compile("(?i)(save|write|export).*|to_?(csv|file)");

  /** What MATLAB, NumPy and Java's collections call things that Pleth calls otherwise. */
  private static final Map<String, List<String>> SYNONYMS =
      Map.of(
          "plot", List.of("figure"),
          "show", List.of("figure"),
          "std", List.of("sd"),
          "rfft", List.of("fft"),
          "pwelch", List.of("welch"),
          "filtfilt", List.of("zeroPhase"),
          "power", List.of("area"),
          "size", List.of("length", "count"),
          "length", List.of("size", "count"),
          "count", List.of("size", "length"));

  private static final int LINE_CHARACTERS = 100;

  private Suggestions() {}

  /** The lines to follow a compiler's message. There are none unless it is about such a guess. */
  static List<String> forError(String message) {
    Matcher unknown = UNKNOWN.matcher(message);
    Matcher hidden = HIDDEN.matcher(message);
    Matcher found = unknown.find() ? unknown : hidden.find() ? hidden : null;
    if (found == null) {
      return List.of();
    }
    String receiver = Objects.requireNonNullElse(found.group("receiver"), "");
    return Members.type(found.group("type"))
        .map(type -> forGuess(found.group("guess"), type, receiver.isEmpty() ? "it" : receiver))
        .orElse(List.of());
  }

  /** The recipes in guesses.txt. */
  static List<Recipe> recipes() {
    return Resources.text("dev/pleth/kernel/internal/engine/guesses.txt")
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.split("\\s+;\\s+", -1))
        .map(
            fields ->
                new Recipe(
                    fields[0],
                    Pattern.compile("(?i)(get|estimate|compute|find|detect)?(" + fields[1] + ")"),
                    fields[2],
                    fields[3]))
        .toList();
  }

  private static List<String> forGuess(String guess, Class<?> type, String receiver) {
    List<String> lines = new ArrayList<>();
    for (Recipe recipe : recipes()) {
      if (recipe.type().equals(type.getSimpleName())
          && recipe.guesses().matcher(guess.replace("_", "")).matches()) {
        lines.add(
            "For "
                + recipe.purpose()
                + ": "
                + recipe.code().replaceAll("\\bit\\b", Matcher.quoteReplacement(receiver)));
      }
    }
    if (SAVING.matcher(guess).matches()) {
      if (Tabular.class.isAssignableFrom(type)) {
        lines.add("Save it with write(" + receiver + ", \"name.csv\").");
      }
      if (Plottable.class.isAssignableFrom(type)) {
        lines.add("Save its figure with write(" + receiver + ".figure(), \"name.png\").");
      }
    }
    List<String> constants = Members.constants(type);
    List<String> methods = Members.methods(type).map(Method::getName).distinct().toList();
    List<String> near =
        Stream.concat(
                constants.stream().filter(name -> isNear(guess, name)),
                methods.stream().filter(name -> isNear(guess, name)).map(name -> name + "()"))
            .toList();
    if (lines.isEmpty() && !near.isEmpty()) {
      lines.add("Did you mean " + String.join(" or ", near) + "?");
    }
    String all =
        Stream.concat(constants.stream(), methods.stream()).collect(Collectors.joining(", "));
    lines.addAll(wrapped(type.getSimpleName() + " has: " + all + "."));
    return lines;
  }

  private static boolean isNear(String guess, String name) {
    String one = guess.toLowerCase(Locale.ROOT);
    String other = name.toLowerCase(Locale.ROOT);
    int shared = 0;
    while (shared < Math.min(one.length(), other.length())
        && one.charAt(shared) == other.charAt(shared)) {
      shared++;
    }
    return shared >= Math.min(6, Math.max(3, one.length() - 1))
        || (one.length() > 3 && other.contains(one))
        || SYNONYMS.getOrDefault(one, List.of()).contains(name);
  }

  private static List<String> wrapped(String text) {
    return text.replaceAll("(.{1," + LINE_CHARACTERS + "})(?: |$)", "$1\n").lines().toList();
  }
}
