package dev.pleth.io;

import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.FileBytes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps a slip in a file's name from costing a recording. What {@code write} made can be made
 * again, so that alone may be replaced, and a notebook can be run twice.
 *
 * <p>A CSV file has no place for a signature, so the mark is an extended attribute, which lapses
 * when anything else changes the file. On a disk without those, it lasts as long as the process.
 */
final class OverwriteGuard {
  private static final String ATTRIBUTE = "pleth.written";

  /** The state in which this process left each file that could not be marked. */
  private static final Map<Path, String> UNMARKED = new ConcurrentHashMap<>();

  private OverwriteGuard() {}

  static void wasWritten(Path file) {
    try {
      if (Files.isRegularFile(file) && !mark(file)) {
        UNMARKED.put(file.toRealPath(), state(file));
      }
    } catch (IOException gone) {
      // A file that is not known as Pleth's is only guarded the more.
    }
  }

  private static boolean mark(Path file) {
    try {
      Files.setAttribute(file, "user:" + ATTRIBUTE, state(file).getBytes(StandardCharsets.UTF_8));
      return true;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  /** The mark's version, and the file's size and time. */
  private static String state(Path file) throws IOException {
    return "1 " + Files.size(file) + " " + Files.getLastModifiedTime(file);
  }

  private static boolean isSomeoneElses(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try {
      String state = state(file);
      return Files.size(file) > 0
          && !state.equals(UNMARKED.get(file.toRealPath()))
          && !(Files.getAttribute(file, "user:" + ATTRIBUTE) instanceof byte[] mark
              && Arrays.equals(mark, state.getBytes(StandardCharsets.UTF_8)));
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException unmarked) {
      return true;
    }
  }

  /** Refuses to put a recording in the place of a file that {@code write} did not make. */
  static void checkRecording(Path file) {
    if (isSomeoneElses(file)) {
      throw refusal(
          file,
          "Give another name, or replace it with overwrite(recording, file), or --overwrite.");
    }
  }

  /** The same for a table in a binary format. */
  static void checkTable(Path file) {
    if (isSomeoneElses(file)) {
      throw refusal(file, "Give another name, or delete the file first.");
    }
  }

  /**
   * The same for a CSV table, unless the file is a table of the same columns, and not of samples.
   */
  static void checkTable(String text, Path file) {
    String header = text.substring(0, text.indexOf('\n') + 1);
    byte[] wanted = header.getBytes(StandardCharsets.UTF_8);
    if (isSomeoneElses(file)
        && (header.startsWith("time_s,")
            || !Arrays.equals(FileBytes.unlisted(file).head(wanted.length), wanted))) {
      checkTable(file);
    }
  }

  private static BadInputException refusal(Path file, String remedy) {
    return new BadInputException(
        file
            + " is there already, and is not as Pleth wrote it, so it may be the only copy of a recording. "
            + remedy);
  }
}
