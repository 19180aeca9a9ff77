package dev.pleth.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where things are on Windows, macOS and Linux. */
final class Platform {
  static final boolean IS_WINDOWS = System.getProperty("os.name").startsWith("Windows");
  private static final boolean IS_MAC = System.getProperty("os.name").startsWith("Mac");
  private static final Path HOME = Path.of(System.getProperty("user.home"));

  private Platform() {}

  /** The folder in which Jupyter keeps this user's kernels. */
  static Path jupyterData() {
    Path usual;
    if (IS_WINDOWS) {
      usual = folder("APPDATA").orElse(HOME.resolve("AppData/Roaming")).resolve("jupyter");
    } else if (IS_MAC) {
      usual = HOME.resolve("Library/Jupyter");
    } else {
      usual = folder("XDG_DATA_HOME").orElse(HOME.resolve(".local/share")).resolve("jupyter");
    }
    return folder("JUPYTER_DATA_DIR").orElse(usual);
  }

  /** The first program of this name on the PATH. */
  static Optional<Path> program(String name) {
    return program(name, folders("PATH"));
  }

  static Optional<Path> program(String name, List<Path> folders) {
    List<String> endings = IS_WINDOWS ? List.of(".exe", ".bat", ".cmd") : List.of("");
    return folders.stream()
        .flatMap(folder -> endings.stream().map(ending -> folder.resolve(name + ending)))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /** The folders that an environment variable lists. */
  static List<Path> folders(String variable) {
    List<Path> folders = new ArrayList<>();
    for (String entry : System.getenv().getOrDefault(variable, "").split(File.pathSeparator, -1)) {
      try {
        if (!entry.isBlank()) {
          folders.add(Path.of(entry).toAbsolutePath());
        }
      } catch (InvalidPathException strayQuotes) {
        // Such an entry names no folder.
      }
    }
    return folders;
  }

  private static Optional<Path> folder(String variable) {
    return Optional.ofNullable(System.getenv(variable))
        .filter(name -> !name.isBlank())
        .map(Path::of);
  }
}
