package dev.pleth.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.PlethException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes a file whole or not at all, so that a failure never costs the old contents. */
public final class AtomicFile {
  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Contents {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /** Writes {@code contents} beside {@code file} and moves it into place, making folders. */
  public static void write(Path file, Contents contents) {
    Path target = file.toAbsolutePath();
    if (Files.isDirectory(target)) {
      throw new BadInputException(file + " is a folder. Give the name of a file to write.");
    }
    Path draft = target.resolveSibling(".pleth-" + UUID.randomUUID() + ".tmp");
    try {
      Path folder = draft.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
          contents.writeTo(out);
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new PlethException(
          "Can't write " + file + " (" + cause + "). Choose a writable folder with free space.", e);
    }
  }
}
