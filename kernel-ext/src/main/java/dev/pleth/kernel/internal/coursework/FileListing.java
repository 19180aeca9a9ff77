package dev.pleth.kernel.internal.coursework;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lists the files that count in a folder, and copies an assignment's data. */
final class FileListing {
  private FileListing() {}

  /** A folder's entries in order, less hidden ones and what macOS adds to a zip. */
  static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> !String.valueOf(entry.getFileName()).matches("(?s)\\..*|__MACOSX"))
          .sorted()
          .toList();
    }
  }

  /** The files at any depth. Links to folders are not followed, as they may form a cycle. */
  static List<Path> files(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path entry : entries(folder)) {
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        files.addAll(files(entry));
      } else if (Files.isRegularFile(entry)) {
        files.add(entry);
      }
    }
    return files;
  }

  /** Copies an assignment's data folder, if it has one, and overwrites nothing. */
  static void copyData(Assignment assignment, Path folder) {
    Path data = assignment.file().resolveSibling(Assignment.DATA);
    try {
      for (Path file : Files.isDirectory(data) ? files(data) : List.<Path>of()) {
        Path copy = folder.resolve(Assignment.DATA).resolve(data.relativize(file));
        if (!Files.exists(copy, LinkOption.NOFOLLOW_LINKS)) {
          Files.createDirectories(copy.resolveSibling(""));
          Files.copy(file, copy);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
