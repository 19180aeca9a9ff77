package dev.pleth.cli;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.PlethException;
import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.engine.WarmUp;
import dev.pleth.kernel.internal.notebook.CellOutput;
import dev.pleth.kernel.internal.notebook.Notebook;
import dev.pleth.kernel.internal.notebook.OutputDiff;
import dev.pleth.kernel.internal.notebook.Parameters;
import dev.pleth.kernel.internal.report.Report;
import dev.pleth.kernel.internal.runner.Runner;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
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
          "Write an .html report or an .ipynb with outputs. Default: a report beside FILE.")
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

  @Override
  public Integer call() throws IOException {
    Path here = Path.of("").toAbsolutePath();
    Path base = typedIn == null ? here : typedIn;
    Path source = typedIn == null ? file : base.resolve(file);
    Parameters parameters = new Parameters(settings, base);
    validate(base);
    if (typedIn == null && !Notebook.isScript(file) && Files.isRegularFile(file)) {
      Path folder = file.toAbsolutePath().resolveSibling("");
      if (!Files.isSameFile(folder, here)) {
        return runIn(folder, here);
      }
    }
    Notebook notebook = Notebook.read(source);
    Notebook stored = Notebook.read(source);
    Optional<Runner.Stop> stop = run(notebook, parameters);
    // A report gives the checksum of its notebook, so it is written after it.
    outs.sort(Comparator.comparing(out -> hasEnding(out, ".html")));
    for (Path out : outs.isEmpty() ? defaultOuts(notebook) : outs) {
      Path target = base.resolve(out);
      if (hasEnding(out, ".html")) {
        Report.write(notebook, source, parameters.inForce(), target);
      } else if (stop.isPresent() && Files.exists(target)) {
        // A run that failed must not cost a notebook its good outputs.
        Notices.info("Left " + out + " as it was.");
        continue;
      } else {
        notebook.write(target);
      }
      Notices.info("Wrote " + out + (stop.isPresent() ? ", as far as the run got." : "."));
    }
    if (stop.isPresent()) {
      throw new PlethException(
          "Cell %s of %s failed:\n%s"
              .formatted(stop.get().cell(), file, stop.get().failure().text()));
    }
    if (check) {
      compare(stored, notebook);
    }
    return Main.OK;
  }

  /** Refuses, before any cell runs, what would otherwise be found out after the last. */
  private void validate(Path base) {
    if (check && Notebook.isScript(file)) {
      throw new BadInputException("--check needs a notebook, as a script stores no outputs.");
    }
    Path folder = base.resolve(file).resolveSibling("");
    boolean reportGoesBeside = outs.isEmpty() && !check && !Notebook.isScript(file);
    if (reportGoesBeside && Files.isDirectory(folder) && !Files.isWritable(folder)) {
      throw new BadInputException(
          folder + " is read-only. Name another place for the report, as in --out report.html.");
    }
    for (Path out : outs) {
      if (!hasEnding(out, ".html") && !hasEnding(out, ".ipynb")) {
        throw new BadInputException(
            "--out takes a name that ends in .html or .ipynb, not " + out + ".");
      } else if (Files.isDirectory(base.resolve(out))) {
        throw new BadInputException(out + " is a folder. Give --out the name of a file.");
      }
    }
  }

  /** Runs the cells in the notebook's folder, as Jupyter does. Java can't change its own. */
  private int runIn(Path folder, Path here) {
    List<String> options = new ArrayList<>(ClassArchive.options());
    options.add("-Dpleth.terminal=" + Terminal.showsErrors());
    List<String> command = JavaProcess.command(Main.class, options);
    command.addAll(
        List.of("run", "--typed-in=" + here, "--real-data=" + realData, "--check=" + check));
    outs.forEach(out -> command.add("--out=" + out));
    settings.forEach(setting -> command.addAll(List.of("-p", setting)));
    command.addAll(List.of("--", file.toString()));
    return JavaProcess.run(JavaProcess.builder(command).directory(folder.toFile()));
  }

  private Optional<Runner.Stop> run(Notebook notebook, Parameters parameters) {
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
            .anyMatch(
                each ->
                    each instanceof CellOutput.Shown shown
                        && shown.bundle().data().containsKey(MimeBundle.PNG));
    if (check || (Notebook.isScript(file) && !drew)) {
      return List.of();
    }
    return List.of(
        file.resolveSibling(
            String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", "") + ".html"));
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

  private static boolean hasEnding(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }
}
