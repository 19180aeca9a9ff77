package dev.pleth.due;

import dev.pleth.core.PlethException;
import dev.pleth.internal.Cancellation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Runs other programs to their end, interruptibly. */
final class Subprocesses {
  private static final int LONGEST_SECONDS = 120;

  record Outcome(boolean succeeded, String output) {}

  private Subprocesses() {}

  /** What the command printed, or empty if there is no such program. */
  static Optional<Outcome> run(Path folder, List<String> command) {
    try {
      Path log = Files.createTempFile("pleth-", ".log");
      try {
        return run(new ProcessBuilder(command).directory(folder.toFile()), log);
      } finally {
        log.toFile().delete();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<Outcome> run(ProcessBuilder command, Path log) throws IOException {
    Process process;
    try {
      process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    } catch (IOException notInstalled) {
      return Optional.empty();
    }
    try {
      process.getOutputStream().close();
      if (!process.waitFor(LONGEST_SECONDS, TimeUnit.SECONDS)) {
        throw new PlethException(
            command.command().get(0) + " did not finish in " + LONGEST_SECONDS + " s. Try again.");
      }
      String output = new String(Files.readAllBytes(log), Charset.defaultCharset());
      return Optional.of(new Outcome(process.exitValue() == 0, output.strip()));
    } catch (InterruptedException e) {
      throw Cancellation.after(e);
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }
}
