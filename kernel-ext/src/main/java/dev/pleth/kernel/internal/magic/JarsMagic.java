package dev.pleth.kernel.internal.magic;

import dev.pleth.core.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** {@code %jars}: finds what the names stand for, and refuses a name that stands for nothing. */
final class JarsMagic {
  private JarsMagic() {}

  static List<Path> find(List<String> names) throws IOException {
    List<Path> found = new ArrayList<>();
    for (String name : names) {
      List<Path> matches = matching(name.replace(File.separatorChar, '/'));
      if (matches.isEmpty()) {
        throw new BadInputException(
            "Nothing matches %s. Check the name; a relative one starts at %s."
                .formatted(name, Path.of("").toAbsolutePath()));
      }
      for (Path match : matches) {
        requireLoadable(match);
        found.add(match.toAbsolutePath().normalize());
      }
    }
    return found;
  }

  private static List<Path> matching(String name) throws IOException {
    int star = name.indexOf('*');
    if (star < 0) {
      return Files.exists(Path.of(name)) ? List.of(Path.of(name)) : List.of();
    }
    int patternStart = name.lastIndexOf('/', star) + 1;
    Path folder = Path.of(name.substring(0, patternStart)).toAbsolutePath();
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    String pattern = name.substring(patternStart);
    int depth = pattern.contains("**") ? Integer.MAX_VALUE : pattern.split("/", -1).length;
    PathMatcher matcher = folder.getFileSystem().getPathMatcher("glob:" + pattern);
    try (Stream<Path> files = Files.walk(folder, depth)) {
      return files
          .filter(
              file -> file.toString().endsWith(".jar") && matcher.matches(folder.relativize(file)))
          .sorted()
          .toList();
    }
  }

  // One unreadable entry on the class path would fail every later compilation.
  private static void requireLoadable(Path entry) {
    if (!Files.isDirectory(entry)) {
      try {
        new JarFile(entry.toFile()).close();
      } catch (IOException e) {
        throw new BadInputException(entry + " is not a readable jar. Get a fresh copy of it.", e);
      }
    }
  }
}
