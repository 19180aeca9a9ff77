package dev.pleth.cli;

import dev.pleth.batch.internal.Failure;
import dev.pleth.core.BadInputException;
import dev.pleth.core.PlethException;
import dev.pleth.kernel.internal.display.LatinDigits;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code pleth} command. It exits with 0, 1 for a failed run, or 2 for bad input or usage. */
@Command(
    name = "pleth",
    description = "Breathing rate from a pulse signal.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class)
public final class Main implements Callable<Integer> {
  static final int OK = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          EvaluateCommand.class,
          LabCommand.class,
          ShellCommand.class,
          InstallKernelCommand.class,
          FetchCommand.class,
          EstimateCommand.class,
          InfoCommand.class,
          ConvertCommand.class,
          MeasureCommand.class,
          ConfoundsCommand.class,
          TrainCommand.class,
          DueCommand.class,
          RecordCommand.class,
          CourseworkCommand.class,
          CommandLine.HelpCommand.class);

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  private Main() {}

  public static void main(String[] args) {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    LatinDigits.install();
    StandardOutput.install();
    if (Terminal.showsErrors()) {
      new ProgressBar(System.err).install();
    }
    System.exit(commandLine(args).execute(args));
  }

  /**
   * The whole command, with its error handling. Tests redirect its output and execute it. Reading
   * every subcommand's options takes a fifth of a short run, so only one that is named is read.
   */
  static CommandLine commandLine(String... args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(type -> args.length > 0 && type != CommandLine.HelpCommand.class)
            .filter(type -> type.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    CommandLine pleth = new CommandLine(new Main());
    (named.isEmpty() ? COMMANDS : named).forEach(pleth::addSubcommand);
    return pleth
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionStrategy(Main::execute)
        .setParameterExceptionHandler((problem, words) -> reportUsage(problem))
        .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, command));
  }

  @Override
  public Integer call() {
    spec.commandLine().usage(spec.commandLine().getErr());
    return BAD_INPUT;
  }

  private static int execute(CommandLine.ParseResult parsed) {
    CommandLine command = parsed.commandSpec().commandLine();
    try {
      int status = new CommandLine.RunLast().execute(parsed);
      parsed.asCommandLineList().forEach(each -> each.getOut().flush());
      StandardOutput.requireIntact();
      return status;
    } catch (PlethException e) {
      return report(e, command);
    } catch (OutOfMemoryError e) {
      return report(Failure.outOfMemory(), command);
    }
  }

  private static int reportUsage(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    PrintWriter err = command.getErr();
    err.println(problem.getMessage());
    UnmatchedArgumentException.printSuggestions(problem, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    err.flush();
    return BAD_INPUT;
  }

  private static int report(Exception failure, CommandLine command) {
    PrintWriter err = command.getErr();
    if (failure.getCause() instanceof OutOfMemoryError && !(failure instanceof PlethException)) {
      err.println(Failure.outOfMemory().getMessage());
    } else if (failure instanceof PlethException || failure instanceof CancellationException) {
      err.println(failure.getMessage());
    } else if (failure instanceof UncheckedIOException) {
      err.println("Reading or writing failed: " + failure.getMessage());
    } else {
      err.println("This is a bug in Pleth. Please report it, with what follows.");
      failure.printStackTrace(err);
    }
    err.flush();
    return failure instanceof BadInputException ? BAD_INPUT : FAILED;
  }

  /** Pleth's version, from its jar, and Java's. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {
        "Pleth %s (Java %s)"
            .formatted(
                Objects.requireNonNullElse(version, "unpackaged"),
                System.getProperty("java.version"))
      };
    }
  }
}
