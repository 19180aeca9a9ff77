package dev.pleth.kernel.internal.coursework;

import dev.pleth.core.BadInputException;
import dev.pleth.kernel.internal.notebook.Notebook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Finds assignments by path, or by the name of one that comes with Pleth. */
public final class AssignmentFinder {
  private AssignmentFinder() {}

  /** The named assignments, or with no names all of Pleth's. A folder stands for those in it. */
  public static List<Assignment> all(List<Path> names) {
    if (names.isEmpty() && shipped().isEmpty()) {
      throw new BadInputException(
          "Pleth's assignments are not in " + home() + ". Give the path of a source.");
    }
    return (names.isEmpty() ? List.of(home()) : names)
        .stream()
            .flatMap(name -> (Files.isDirectory(name) ? inFolder(name) : List.of(name)).stream())
            .map(AssignmentFinder::one)
            .toList();
  }

  /** The source in this file, or else Pleth's own of this name. */
  public static Assignment one(Path name) {
    if (Files.isRegularFile(name)) {
      return Assignment.read(name);
    }
    List<Path> shipped = shipped();
    for (Path source : shipped) {
      if (stem(source).equals(name.toString())) {
        return Assignment.read(source);
      }
    }
    throw new BadInputException(
        "There is no source %s. Give a notebook's path%s."
            .formatted(
                name,
                shipped.isEmpty()
                    ? ""
                    : shipped.stream()
                        .map(AssignmentFinder::stem)
                        .collect(Collectors.joining(", ", ", or one of ", ""))));
  }

  static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException absent) {
      return false;
    }
  }

  private static Path home() {
    return Path.of(System.getProperty("pleth.home", ""), "notebooks", "coursework");
  }

  private static List<Path> shipped() {
    return Files.isDirectory(home()) ? notebooks(home()) : List.of();
  }

  private static List<Path> inFolder(Path folder) {
    List<Path> notebooks = notebooks(folder);
    if (notebooks.isEmpty()) {
      throw new BadInputException(folder + " holds no notebook. Give the path of a source.");
    }
    return notebooks;
  }

  private static List<Path> notebooks(Path folder) {
    try {
      return FileListing.entries(folder).stream()
          .filter(file -> !Notebook.isScript(file))
          // Fewer leading digits come first, so that 10 follows 9.
          .sorted(Comparator.comparingInt(file -> stem(file).replaceFirst("\\D.*", "").length()))
          .toList();
    } catch (IOException e) {
      throw new BadInputException("Can't read " + folder + ". Check its permissions.", e);
    }
  }

  private static String stem(Path source) {
    return String.valueOf(source.getFileName()).replaceFirst("\\.\\w+$", "");
  }
}
