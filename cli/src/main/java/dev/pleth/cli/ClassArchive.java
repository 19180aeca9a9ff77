package dev.pleth.cli;

import dev.pleth.core.Notices;
import dev.pleth.kernel.internal.engine.ClassPath;
import dev.pleth.kernel.internal.jupyter.ClassArchiveRun;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;

/**
 * The classes that a notebook needs, parsed and verified ahead of time (Java's AppCDS). It only
 * saves time: Java passes over an archive that is missing or doesn't fit its jars.
 */
final class ClassArchive {
  private ClassArchive() {}

  /** The options that make Java use the archive, if there is one. */
  static List<String> options() {
    Path archive = file();
    return Files.exists(archive)
        ? List.of("-XX:SharedArchiveFile=" + archive, "-Xlog:cds*=off")
        : List.of();
  }

  /** Makes the archive beside Pleth's jar, unless it is up to date or can't be written. */
  static void refresh() {
    Path archive = file();
    long made = archive.toFile().lastModified();
    // It is made from Pleth's jar alone, so it stays valid whatever follows on the class path.
    Path pleth = ClassPath.given().get(0);
    if (!Files.isRegularFile(pleth)
        || !Files.isWritable(archive.resolveSibling(""))
        || ClassPath.expanded().stream()
            .filter(jar -> jar.startsWith(pleth.resolveSibling("")))
            .allMatch(jar -> jar.toFile().lastModified() < made)) {
      return;
    }
    Notices.info("Preparing the kernel for quick starts...");
    Path draft = Path.of(archive + "." + ProcessHandle.current().pid());
    List<String> command =
        JavaProcess.command(
            ClassArchiveRun.class, List.of("-XX:ArchiveClassesAtExit=" + draft), List.of(pleth));
    int status =
        JavaProcess.run(
            new ProcessBuilder(command)
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.DISCARD));
    try {
      // Java writes it read-only, which on Windows would bar replacing it.
      if (status == 0 && draft.toFile().setWritable(true)) {
        Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
      }
      Files.deleteIfExists(draft);
    } catch (IOException e) {
      Notices.info("The kernel will start a little more slowly, as " + archive + " is in use.");
    }
  }

  private static Path file() {
    int java = Objects.hash(System.getProperty("java.home"), Runtime.version().toString());
    return ClassPath.given().get(0).resolveSibling("kernel-%08x.jsa".formatted(java));
  }
}
