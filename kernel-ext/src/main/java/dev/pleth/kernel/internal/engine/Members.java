package dev.pleth.kernel.internal.engine;

import dev.pleth.core.Tabular;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one of Pleth's types can do, for someone who guessed a name or asked. */
final class Members {
  private static final Pattern UNKNOWN_METHOD =
      Pattern.compile(
          "(?s)cannot find symbol\\s+symbol:\\s+(?:method|variable) (\\w+).*location: .*?(dev\\.pleth\\.[\\w.]+)");
  private static final Pattern HIDDEN =
      Pattern.compile(
          "(\\w+)(?:\\(.*\\))? (?:has private access|is not public) in (dev\\.pleth\\.[\\w.]+)");

  /** What MATLAB, NumPy and Java's collections call things that Pleth calls otherwise. */
  private static final Map<String, List<String>> SYNONYMS =
      Map.of(
          "plot", List.of("figure"),
          "show", List.of("figure"),
          "std", List.of("sd"),
          "fft", List.of("spectrum"),
          "pwelch", List.of("welch"),
          "filtfilt", List.of("zeroPhase"),
          "power", List.of("area"),
          "size", List.of("length", "count"),
          "length", List.of("size", "count"),
          "count", List.of("size", "length"));

  private static final Set<String> OF_EVERY_OBJECT = Set.of("equals", "hashCode", "toString");
  private static final int LINE_CHARACTERS = 100;

  private Members() {}

  /** Advice to follow a compiler's message about a member that one of Pleth's types lacks. */
  static List<String> advice(String message) {
    Matcher unknown = UNKNOWN_METHOD.matcher(message);
    Matcher hidden = HIDDEN.matcher(message);
    Matcher found = unknown.find() ? unknown : hidden.find() ? hidden : null;
    if (found == null) {
      return List.of();
    }
    String guess = found.group(1);
    return type(found.group(2)).map(type -> advice(guess, type)).orElse(List.of());
  }

  private static List<String> advice(String guess, Class<?> type) {
    List<String> names = methods(type).map(Method::getName).distinct().toList();
    List<String> near =
        names.stream().filter(name -> isNear(guess, name)).map(name -> name + "()").toList();
    List<String> lines = new ArrayList<>();
    if (guess.equals("save") && Tabular.class.isAssignableFrom(type)) {
      lines.add("Save it with write(it, \"name.csv\").");
    } else if (!near.isEmpty()) {
      lines.add("Did you mean " + String.join(" or ", near) + "?");
    }
    lines.addAll(wrapped(type.getSimpleName() + " has: " + String.join(", ", names) + "."));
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

  /** The signatures of the type called {@code name}, one a line; empty if it isn't Pleth's. */
  static String signatures(String name) {
    return type(name).stream()
        .flatMap(Members::methods)
        .map(Members::signature)
        .collect(Collectors.joining("\n"));
  }

  /** The signatures of the overloads of "Type.method", in the form that JShell gives them. */
  static List<String> overloads(String qualified) {
    int dot = qualified.lastIndexOf('.');
    String typeName = qualified.substring(0, Math.max(0, dot));
    return type(typeName).stream()
        .flatMap(Members::methods)
        .filter(method -> method.getName().equals(qualified.substring(dot + 1)))
        .map(method -> method.getReturnType().getSimpleName() + " " + typeName + "." + call(method))
        .toList();
  }

  private static String signature(Method method) {
    return (Modifier.isStatic(method.getModifiers()) ? "static " : "")
        + call(method)
        + ": "
        + method
            .getGenericReturnType()
            .getTypeName()
            .replaceAll("\\b[a-z]\\w*\\.", "")
            .replace('$', '.');
  }

  private static String call(Method method) {
    return Stream.of(method.getParameters())
        .map(
            each ->
                (each.isVarArgs()
                        ? each.getType().getComponentType().getSimpleName() + "..."
                        : each.getType().getSimpleName())
                    + " "
                    + each.getName())
        .collect(Collectors.joining(", ", method.getName() + "(", ")"));
  }

  private static Stream<Method> methods(Class<?> type) {
    Set<String> seen = new HashSet<>();
    return Stream.of(type.getMethods())
        .filter(method -> method.getDeclaringClass().getName().startsWith("dev.pleth."))
        .filter(method -> !OF_EVERY_OBJECT.contains(method.getName()))
        .sorted(
            Comparator.comparing(Method::getName)
                .thenComparing(Method::getParameterCount)
                .thenComparing(Method::isBridge)
                .thenComparing(Members::call))
        .filter(method -> seen.add(method.getName() + Arrays.toString(method.getParameterTypes())));
  }

  private static Optional<Class<?>> type(String name) {
    String binary = name.replaceAll("(\\b[A-Z]\\w*)\\.", "$1\\$");
    for (String prefix :
        Stream.concat(Stream.of(""), Imports.packages().stream().map(each -> each + "."))
            .toList()) {
      if ((prefix + binary).startsWith("dev.pleth.")
          && Members.class
                  .getClassLoader()
                  .getResource((prefix + binary).replace('.', '/') + ".class")
              != null) {
        try {
          return Optional.of(Class.forName(prefix + binary, false, Members.class.getClassLoader()));
        } catch (ClassNotFoundException | LinkageError e) {
          // A file system that ignores case finds the file of a name that differs in case.
          return Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  private static List<String> wrapped(String text) {
    return text.replaceAll("(.{1," + LINE_CHARACTERS + "})(?: |$)", "$1\n").lines().toList();
  }
}
