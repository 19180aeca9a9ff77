package dev.pleth.cli;

import dev.pleth.core.PlethException;
import dev.pleth.internal.Cancellation;
import dev.pleth.kernel.internal.engine.ClassPath;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Starts other processes, above all another Java like this one. */
final class JavaProcess {
  private static final List<String> FOLDER_VARIABLES = List.of("PLETH_DATA", "PLETH_SAMPLES");
  private static final long SHUTDOWN_GRACE_SECONDS = 10;

  private JavaProcess() {}

  /** This Java and its options, less a debugger's, whose port only one process can have. */
  static List<String> java() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(
            option -> !option.startsWith("-agentlib:") && !option.startsWith("-Dpleth.terminal"))
        .forEach(command::add);
    if (Runtime.version().feature() >= 22) {
      command.add("--enable-native-access=ALL-UNNAMED");
    }
    return command;
  }

  /** The command that runs {@code main} on this class path, with further Java options. */
  static List<String> command(Class<?> main, List<String> options) {
    return command(main, options, ClassPath.given());
  }

  static List<String> command(Class<?> main, List<String> options, List<Path> classPath) {
    List<String> command = java();
    command.addAll(options);
    command.addAll(List.of("-cp", ClassPath.join(classPath), main.getName()));
    return command;
  }

  /** A process on this terminal, for which relative data folders mean what they mean here. */
  static ProcessBuilder builder(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    for (String name : FOLDER_VARIABLES) {
      builder
          .environment()
          .computeIfPresent(
              name,
              (key, folder) ->
                  folder.isBlank()
                      ? folder
                      : Path.of(folder).toAbsolutePath().normalize().toString());
    }
    return builder;
  }

  /** Runs a process to its end, which comes no later than this one's, and returns its status. */
  static int run(ProcessBuilder builder) {
    try {
      Process process = builder.start();
      Runtime.getRuntime().addShutdownHook(new Thread(() -> end(process)));
      return process.waitFor();
    } catch (IOException e) {
      throw new PlethException(
          "Can't start " + builder.command().get(0) + ": " + e.getMessage(), e);
    } catch (InterruptedException e) {
      throw Cancellation.after(e);
    }
  }

  private static void end(Process process) {
    process.destroy();
    try {
      process.waitFor(SHUTDOWN_GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
