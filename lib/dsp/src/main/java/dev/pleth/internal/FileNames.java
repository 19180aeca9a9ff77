package dev.pleth.internal;

import dev.pleth.core.BadInputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** File names as users type them. */
public final class FileNames {
  private static final int LONGEST_STEM = 60;

  private FileNames() {}

  /** The start of any text, in characters that every file system allows in a name. */
  public static String legalStem(String text) {
    String legal = text.replaceAll("[^A-Za-z0-9_-]", "_");
    return legal.substring(0, Math.min(legal.length(), LONGEST_STEM));
  }

  /** The file that {@code name} means; a leading {@code ~/} is the home folder. */
  public static Path path(String name) {
    try {
      boolean inHome = name.startsWith("~/") || name.startsWith("~\\");
      return inHome ? Path.of(System.getProperty("user.home"), name.substring(2)) : Path.of(name);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          "\""
              + name.replaceAll("\\p{Cntrl}", "?")
              + "\" can't be the name of a file here: "
              + e.getReason()
              + ".",
          e);
    }
  }
}
