package dev.pleth.cli;

import dev.pleth.core.Notices;
import dev.pleth.internal.Folders;
import dev.pleth.io.Recordings;
import dev.pleth.kernel.internal.engine.ClassPath;
import dev.pleth.kernel.internal.jupyter.ClassArchiveRun;
import dev.pleth.simulate.Simulator;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;

/**
 * The classes that a command or a notebook needs, parsed and verified ahead of time (Java's
 * AppCDS). It only saves time: Java passes over an archive that is missing or doesn't fit its jars.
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

  /** The source tree's launcher calls this after a build. */
  public static void main(String[] args) {
    refresh();
  }

  /** Makes the archive beside Pleth's jar, unless it is up to date or can't be written. */
  static void refresh() {
    Path archive = file();
    long made = archive.toFile().lastModified();
    // It is made from Pleth's jar alone, so it stays valid whatever follows on the class path.
    Path pleth = ClassPath.given().get(0);
    // Another Java would pass over the archive, and the launcher knows only the one name.
    int java = Objects.hash(System.getProperty("java.home"), Runtime.version().toString());
    Path maker = Path.of("%s.%08x".formatted(archive, java));
    if (!Files.isRegularFile(pleth)
        || !Files.isWritable(archive.resolveSibling(""))
        || (maker.toFile().lastModified() >= made
            && ClassPath.expanded().stream()
                .filter(jar -> jar.startsWith(pleth.resolveSibling("")))
                .allMatch(jar -> jar.toFile().lastModified() < made))) {
      return;
    }
    Notices.info("Preparing Pleth for quick starts...");
    Path draft = Path.of(archive + "." + ProcessHandle.current().pid());
    List<String> command =
        JavaProcess.command(
            Rehearsal.class,
            List.of("-XX:ArchiveClassesAtExit=" + draft, "-XX:TieredStopAtLevel=1"),
            List.of(pleth));
    // Java can't make an archive on top of the one that this process may have been given.
    command.removeIf(option -> option.startsWith("-XX:SharedArchiveFile"));
    int status =
        JavaProcess.run(
            new ProcessBuilder(command)
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.DISCARD));
    try {
      // Java writes it read-only, which on Windows would bar replacing it.
      if (status == 0 && draft.toFile().setWritable(true)) {
        Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
        Files.writeString(maker, System.getProperty("java.home"));
      }
      Files.deleteIfExists(draft);
    } catch (IOException e) {
      Notices.info("Pleth will start a little more slowly, as " + archive + " is in use.");
    }
  }

  private static Path file() {
    return ClassPath.given().get(0).resolveSibling("pleth.jsa");
  }

  /** Does what users commonly do, so that Java can archive the classes used. */
  static final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
      System.setProperty("java.awt.headless", "true");
      Path folder = Files.createTempDirectory("pleth");
      String file = folder.resolve("simulated.csv").toString();
      Recordings.write(Simulator.seeded(1).seconds(40).ppg().named("PPG"), file);
      for (String command : List.of("estimate", "measure", "info")) {
        Main.commandLine().execute(command, file);
      }
      Folders.deleteTree(folder);
      ClassArchiveRun.main(args);
    }
  }
}
