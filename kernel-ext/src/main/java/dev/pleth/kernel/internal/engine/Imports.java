package dev.pleth.kernel.internal.engine;

import dev.pleth.kernel.internal.display.Resources;
import java.util.List;
import java.util.stream.Collectors;

/** What cells see with nothing imported, from the list in imports.txt. */
public final class Imports {
  private Imports() {}

  /** The import statements whose package or class is present. */
  public static String source() {
    return entries().stream().map(entry -> "import " + entry + ";\n").collect(Collectors.joining());
  }

  /** The packages that are imported whole. */
  static List<String> packages() {
    return entries().stream()
        .filter(entry -> entry.endsWith(".*") && !entry.startsWith("static "))
        .map(entry -> entry.substring(0, entry.length() - 2))
        .toList();
  }

  private static List<String> entries() {
    return Resources.text("dev/pleth/kernel/internal/engine/imports.txt")
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#") && isPresent(line))
        .toList();
  }

  private static boolean isPresent(String entry) {
    String path = entry.replaceFirst("^static ", "").replace('.', '/');
    String parent = path.substring(0, path.lastIndexOf('/'));
    String resource =
        entry.startsWith("static ")
            ? parent + ".class"
            : entry.endsWith("*") ? parent + "/" : path + ".class";
    return path.startsWith("java/") || Imports.class.getClassLoader().getResource(resource) != null;
  }
}
