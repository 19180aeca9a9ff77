package dev.pleth.data;

import dev.pleth.core.PlethException;
import dev.pleth.internal.AtomicFile;
import dev.pleth.internal.Folders;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * The folder of cohorts. In layout 1 each has a folder with its publisher's own file names; a copy
 * with no version file is in that layout.
 */
record Cache(Path root) {
  static final String VERSION_FILE = "pleth-layout.txt";
  private static final String VERSION = "1";

  static Cache standard() {
    String chosen = System.getProperty("pleth.data", "");
    return chosen.isBlank()
        ? of(
            System.getenv(),
            System.getProperty("os.name"),
            Path.of(System.getProperty("user.home")))
        : new Cache(Path.of(chosen).toAbsolutePath());
  }

  static Cache of(Map<String, String> environment, String system, Path home) {
    String chosen = environment.getOrDefault("PLETH_DATA", "");
    if (!chosen.isBlank()) {
      return new Cache(Path.of(chosen).toAbsolutePath().normalize());
    }
    return new Cache(Folders.cache(environment, system, home).resolve("data"));
  }

  /** A cohort's folder, which need not exist, after checking that its layout is known. */
  Path folder(Dataset dataset) {
    Path folder = root.resolve(dataset.key());
    Path marker = folder.resolve(VERSION_FILE);
    try {
      if (Files.exists(marker) && !Files.readString(marker).strip().equals(VERSION)) {
        throw new PlethException(
            folder
                + " was laid out by another version of Pleth. Update Pleth, or delete that folder.");
      }
    } catch (IOException e) {
      throw new PlethException("Can't read " + marker + ". Check its permissions.", e);
    }
    return folder;
  }

  void mark(Dataset dataset) {
    AtomicFile.write(
        folder(dataset).resolve(VERSION_FILE),
        out -> out.write((VERSION + "\n").getBytes(StandardCharsets.US_ASCII)));
  }
}
