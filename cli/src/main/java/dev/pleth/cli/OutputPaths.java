package dev.pleth.cli;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.Folders;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** Finds out before long work, and not after it, that its result can't be written. */
final class OutputPaths {
  private OutputPaths() {}

  /** Refuses a path at which no file can be written. It leaves nothing behind. */
  static void requireFile(Path file) {
    requireFile(file, file);
  }

  /** The same, for a file that messages should call {@code asTyped}. */
  static void requireFile(Path file, Path asTyped) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(asTyped + " is a folder. Give the name of a file.");
    }
    try {
      if (Files.isRegularFile(file)) {
        Path real = file.toRealPath();
        probe(real.resolveSibling(""), real);
      } else if (!Files.exists(file)) {
        Path absolute = file.toAbsolutePath().normalize();
        probe(nearestExisting(absolute), absolute);
      }
    } catch (IOException e) {
      String reason =
          e instanceof FileSystemException fault && fault.getReason() != null
              ? " (" + fault.getReason() + ")"
              : e instanceof AccessDeniedException ? " (it is read-only for you)" : "";
      throw new BadInputException(
          "Can't write " + asTyped + reason + ". Choose a writable folder.", e);
    }
  }

  /** Refuses a folder, which need not exist yet, into which no file can be written. */
  static void requireFolder(Path folder) {
    requireFile(folder.resolve(UUID.randomUUID().toString()), folder);
  }

  private static Path nearestExisting(Path absolute) {
    Path parent = absolute.getParent();
    return parent == null || Files.exists(absolute) ? absolute : nearestExisting(parent);
  }

  /** Permissions don't show a full disk or an illegal name, so a scratch copy is really written. */
  private static void probe(Path folder, Path file) throws IOException {
    Path scratch = Files.createTempDirectory(folder, ".pleth-");
    try {
      Path copy = scratch.resolve(folder.relativize(file));
      Files.createDirectories(copy.resolveSibling(""));
      Files.write(copy, new byte[1]);
    } finally {
      Folders.deleteTree(scratch);
    }
  }
}
