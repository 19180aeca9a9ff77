package dev.pleth.cli;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.PlethException;
import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.display.ReportForms;
import dev.pleth.kernel.internal.display.ReportForms.Medium;
import dev.pleth.kernel.internal.engine.ParentProcess;
import dev.pleth.kernel.internal.engine.WarmUp;
import dev.pleth.kernel.internal.notebook.CellOutput;
import dev.pleth.kernel.internal.notebook.Notebook;
import dev.pleth.kernel.internal.notebook.NotebookParameters;
import dev.pleth.kernel.internal.notebook.OutputDiff;
import dev.pleth.kernel.internal.report.Report;
import dev.pleth.kernel.internal.runner.Runner;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code pleth run}. */
@Command(name = "run", description = "Run a notebook or a .jsh script, and write its report.")
final class RunCommand implements Callable<Integer> {
  @CommandLine.Parameters(paramLabel = "FILE", description = "An .ipynb notebook or a .jsh script.")
  private Path file = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Write an .html report, a paper as .pdf or .tex, or an .ipynb with outputs. Default: a report beside FILE.")
  private List<Path> outs = new ArrayList<>();

  @Option(
      names = "-p",
      paramLabel = "NAME=VALUE",
      description = "Set a variable of the cell tagged \"parameters\".")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--real-data",
      description = "Fail, rather than use simulated data for a missing cohort.")
  private boolean realData;

  @Option(
      names = "--check",
      description = "Fail if the notebook's stored outputs differ from this run's.")
  private boolean check;

  /** The folder in which the user typed the command, given to the process that runs the cells. */
  @Option(names = "--typed-in", hidden = true)
  private @Nullable Path typedIn;

  /** The process that started the one that runs the cells, which must not outlive it. */
  @Option(names = "--parent", hidden = true)
  private @Nullable Long parent;

  @Override
  public Integer call() throws IOException {
    if (parent != null) {
      ParentProcess.onExit(parent, RunCommand::abandon);
    }
    Path here = Path.of("").toAbsolutePath();
    Path base = typedIn == null ? here : typedIn;
    NotebookParameters parameters = new NotebookParameters(settings, base);
    if (check && Notebook.isScript(file)) {
      throw new BadInputException("--check needs a notebook, as a script stores no outputs.");
    }
    if (typedIn == null && !Notebook.isScript(file) && Files.isRegularFile(file)) {
      Path folder = file.toAbsolutePath().resolveSibling("");
      if (!Files.isSameFile(folder, here)) {
        return runIn(folder, here);
      }
    }
    try {
      runAndWrite(typedIn == null ? Path.of("") : base, parameters);
      return Main.OK;
    } catch (PlethException e) {
      throw asTyped(e, parameters);
    }
  }

  private void runAndWrite(Path base, NotebookParameters parameters) {
    Path source = base.resolve(file);
    RunOutputs outputs = new RunOutputs(base);
    outs.forEach(outputs::prepare);
    Notebook notebook = Notebook.read(source);
    Notebook stored = Notebook.read(source);
    if (outs.isEmpty() && !check && !Notebook.isScript(file)) {
      try {
        outputs.prepare(defaultReport());
      } catch (BadInputException e) {
        throw new BadInputException(
            e.getMessage() + " Name another place for the report, as in --out report.html.", e);
      }
    }
    Set<Medium> media =
        outs.isEmpty() && !check
            ? Set.of(Medium.HTML)
            : outs.stream().flatMap(out -> Medium.of(out).stream()).collect(Collectors.toSet());
    media.forEach(medium -> Report.check(notebook, source, medium));
    ReportForms.setWanted(media);
    Optional<Runner.Stop> stop = run(notebook, parameters);
    outputs.write(
        outs.isEmpty() ? defaultOuts(notebook) : outs,
        notebook,
        source,
        parameters.inForce(),
        stop.isEmpty());
    if (stop.isPresent()) {
      throw new PlethException(
          "Cell %s of %s failed:\n%s"
              .formatted(stop.get().cell(), file, stop.get().failure().text()));
    }
    if (check) {
      compare(stored, notebook);
    }
  }

  /** The cells run in another folder, so the paths that they were given are not the user's own. */
  private PlethException asTyped(PlethException failure, NotebookParameters parameters) {
    if (typedIn == null) {
      return failure;
    }
    String message = parameters.withTypedPaths(String.valueOf(failure.getMessage()));
    for (Path typed : Stream.concat(Stream.of(file), outs.stream()).toList()) {
      message = message.replace(typedIn.resolve(typed).toString(), typed.toString());
    }
    return failure instanceof BadInputException
        ? new BadInputException(message, failure)
        : new PlethException(message, failure);
  }

  private static void abandon() {
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    System.exit(Main.FAILED);
  }

  /** Runs the cells in the notebook's folder, as Jupyter does. Java can't change its own. */
  private int runIn(Path folder, Path here) {
    List<String> options = new ArrayList<>(ClassArchive.options());
    options.add("-Dpleth.terminal=" + Terminal.showsErrors());
    List<String> command = JavaProcess.command(Main.class, options);
    command.addAll(
        List.of("run", "--typed-in=" + here, "--real-data=" + realData, "--check=" + check));
    command.add("--parent=" + ProcessHandle.current().pid());
    outs.forEach(out -> command.add("--out=" + out));
    settings.forEach(setting -> command.addAll(List.of("-p", setting)));
    command.addAll(List.of("--", file.toString()));
    return JavaProcess.run(JavaProcess.builder(command).directory(folder.toFile()));
  }

  private Optional<Runner.Stop> run(Notebook notebook, NotebookParameters parameters) {
    if (realData) {
      System.setProperty("pleth.realData", "true");
    }
    // A script prints as any program does. A notebook's output is for its report, bar warnings.
    if (Notebook.isScript(file)) {
      return Runner.run(
          notebook, parameters, new TerminalOutput(System.out, System.err, MimeBundle::plainText));
    }
    WarmUp.start();
    TerminalOutput warnings =
        new TerminalOutput(
            new PrintStream(OutputStream.nullOutputStream()),
            System.err,
            bundle -> bundle.fact("kind").equals("warning") ? bundle.plainText() : "");
    return Runner.run(notebook, parameters, warnings);
  }

  /** A report beside the file, unless this is a check or a script that drew nothing. */
  private List<Path> defaultOuts(Notebook notebook) {
    boolean drew =
        notebook.cells().stream()
            .flatMap(cell -> cell.outputs().stream())
            .anyMatch(each -> each instanceof CellOutput.Shown shown && shown.bundle().isPicture());
    if (check || (Notebook.isScript(file) && !drew)) {
      return List.of();
    }
    return List.of(defaultReport());
  }

  private Path defaultReport() {
    return file.resolveSibling(
        String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", "") + ".html");
  }

  private void compare(Notebook stored, Notebook fresh) {
    List<String> differences = OutputDiff.differences(stored, fresh);
    if (!differences.isEmpty()) {
      throw new PlethException(
          "%s\nThe outputs stored in %s are out of date. To renew them: %s"
              .formatted(String.join("\n", differences), file, renewal()));
    }
    Notices.info("The outputs stored in " + file + " match.");
  }

  /** The command that stores this run's outputs. */
  private String renewal() {
    List<String> words = new ArrayList<>(List.of("pleth", "run", file.toString()));
    settings.forEach(setting -> words.addAll(List.of("-p", setting)));
    if (realData) {
      words.add("--real-data");
    }
    words.addAll(List.of("--out", file.toString()));
    words.replaceAll(word -> word.contains(" ") ? '"' + word + '"' : word);
    return String.join(" ", words);
  }
}
