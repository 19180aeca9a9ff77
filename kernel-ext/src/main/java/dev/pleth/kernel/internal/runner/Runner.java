package dev.pleth.kernel.internal.runner;

import dev.pleth.core.Notices;
import dev.pleth.core.Progress;
import dev.pleth.kernel.internal.display.ActiveFrontend;
import dev.pleth.kernel.internal.display.Failure;
import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.display.Output;
import dev.pleth.kernel.internal.display.OutputLimiter;
import dev.pleth.kernel.internal.engine.Engine;
import dev.pleth.kernel.internal.notebook.Cell;
import dev.pleth.kernel.internal.notebook.CellOutput;
import dev.pleth.kernel.internal.notebook.MachinePaths;
import dev.pleth.kernel.internal.notebook.Notebook;
import dev.pleth.kernel.internal.notebook.Parameters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Runs a notebook from top to bottom, with no Jupyter, and puts the outputs in its cells. */
public final class Runner {
  /** Jupyter's tag for a cell that is expected to fail. */
  private static final String MAY_FAIL_TAG = "raises-exception";

  /** A report shows the parameters that were given as it shows their defaults. */
  private static final List<String> FOLDING_TAGS =
      List.of("hide-input", "remove-input", "remove-cell");

  /** The cell that ended a run, counting code cells from 1 as Jupyter's prompts do. */
  public record Stop(int cell, Failure failure) {}

  private final Notebook notebook;
  private final Parameters parameters;
  private final Output echo;
  private final Recorder recorder = new Recorder();
  private final OutputLimiter limiter = new OutputLimiter(recorder, OutputLimiter.Budget.NOTEBOOK);
  private final Map<Cell, List<CellOutput>> outputs = new LinkedHashMap<>();

  private Runner(Notebook notebook, Parameters parameters, Output echo) {
    this.notebook = notebook;
    this.parameters = parameters;
    this.echo = echo;
  }

  /**
   * Runs until a cell fails. Progress goes to the caller's {@link Progress} listener, so no bar is
   * ever stored.
   *
   * @param echo takes each output as it comes, even where too much comes to be stored
   */
  public static Optional<Stop> run(Notebook notebook, Parameters parameters, Output echo) {
    return new Runner(notebook, parameters, echo).run();
  }

  private Optional<Stop> run() {
    List<Cell> cells = new ArrayList<>(notebook.cells());
    cells.forEach(Cell::clearOutputs);
    int injectAt = prepareParameters(cells);
    Notices.Listener notices = Notices.listen(ActiveFrontend::notice);
    try (Engine engine = new Engine(new Tee(limiter, echo))) {
      for (int index = 0; index < cells.size() || index == injectAt; index++) {
        if (index == injectAt) {
          String code =
              index == 0
                  ? parameters.declarations()
                  : parameters.assignments(engine.variableTypes());
          List<String> tags = new ArrayList<>(List.of(Parameters.INJECTED_TAG));
          if (index > 0) {
            FOLDING_TAGS.stream().filter(cells.get(index - 1)::hasTag).forEach(tags::add);
          }
          cells.add(index, Cell.code("// Parameters\n" + code, tags));
        }
        Optional<Stop> stop = run(engine, cells.get(index));
        if (stop.isPresent()) {
          return stop;
        }
      }
      return Optional.empty();
    } finally {
      Notices.listen(notices);
      notebook.setCells(cells);
      store();
    }
  }

  /** Where the cell of parameters goes, or -1 if none were given. */
  private int prepareParameters(List<Cell> cells) {
    if (parameters.values().isEmpty()) {
      return -1;
    }
    cells.removeIf(cell -> cell.hasTag(Parameters.INJECTED_TAG));
    int defaults =
        IntStream.range(0, cells.size())
            .filter(i -> cells.get(i).hasTag(Parameters.TAG))
            .max()
            .orElse(-1);
    if (defaults < 0) {
      Notices.warn(
          "No cell is tagged \"parameters\", so -p declares its variables before the first cell,"
              + " and a cell that declares them again overrides it.");
    }
    return defaults + 1;
  }

  private Optional<Stop> run(Engine engine, Cell cell) {
    if (!cell.isCode() || cell.source().isBlank()) {
      return Optional.empty();
    }
    outputs.put(cell, recorder.nextCell());
    int number = outputs.size();
    boolean setsParameters = cell.hasTag(Parameters.TAG) || cell.hasTag(Parameters.INJECTED_TAG);
    Map<String, String> before = setsParameters ? engine.variableValues() : Map.of();
    Engine.Result result = engine.execute("cell " + number, cell.source());
    limiter.endCell();
    if (setsParameters) {
      parameters.noteDefaults(before, engine.variableValues());
      engine.setParameters(parameters.inForce().keySet());
    }
    List<MimeBundle> parts = result.value();
    for (int part = 0; part < parts.size(); part++) {
      recorder.add(new CellOutput.Shown(parts.get(part), part == parts.size() - 1));
      echo.display(parts.get(part), null);
    }
    Failure failure = result.failure();
    if (failure == null) {
      return Optional.empty();
    }
    recorder.add(new CellOutput.Failed(failure));
    if (cell.hasTag(MAY_FAIL_TAG)) {
      echo.print(Output.STDOUT, failure.text() + "\n");
      return Optional.empty();
    }
    return Optional.of(new Stop(number, failure));
  }

  private void store() {
    recorder.nextCell();
    MachinePaths paths = new MachinePaths();
    int number = 0;
    for (Map.Entry<Cell, List<CellOutput>> cell : outputs.entrySet()) {
      cell.getKey()
          .setOutputs(++number, cell.getValue().stream().map(each -> each.mapText(paths)).toList());
    }
  }
}
