package dev.pleth.cli;

import dev.pleth.eval.Cohort;
import dev.pleth.eval.Evaluation;
import dev.pleth.eval.Protocol;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.Estimators;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Scores methods on a cohort, and writes one table as CSV. */
@Command(
    name = "evaluate",
    description = "Score methods against a cohort's reference breaths, as CSV.")
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class EvaluateCommand implements Callable<Integer> {
  enum Rows {
    OVERALL,
    DETAILS,
    RECORD,
    CONDITION,
    RATE,
    WINDOW,
    CONFIDENCE
  }

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "COHORT",
      description = {
        "bidmc, capnobase or marsh, or all three as all.",
        "ds000210, mimic-perform-af or challenge-2015; present is every public cohort that is here.",
        "simulated, a manifest file, or a MARSH folder."
      })
  String cohort;

  @Option(
      names = "--method",
      paramLabel = "M",
      split = ",",
      description =
          "A method, or all. Repeat it for more. The default is the method that estimate uses.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--protocol",
      defaultValue = "standard",
      description = "standard, manojkumar, xiao, park or shuzan.")
  String protocol;

  @Option(
      names = "--window",
      paramLabel = "SECONDS",
      description = "In place of the protocol's window length.")
  @Nullable Double windowSeconds;

  @Option(
      names = "--step",
      paramLabel = "SECONDS",
      description = "In place of the protocol's step.")
  @Nullable Double stepSeconds;

  @Option(names = "--causal", description = "Use nothing that comes after each window.")
  boolean causal;

  @Option(names = "--automatic-reference", description = Choices.AUTOMATIC_REFERENCE)
  boolean automaticReference;

  @Option(names = "--port", paramLabel = "PORT", description = "The serial port, for --method due.")
  @Nullable String port;

  @Option(
      names = "--table",
      defaultValue = "overall",
      description = "overall, details, record, condition, rate, window or confidence.")
  Rows rows;

  @Override
  public Integer call() {
    if (port != null) {
      System.setProperty("pleth.due.port", port);
    }
    Protocol preset = Protocol.named(protocol);
    Protocol chosen =
        preset.withWindows(
            Objects.requireNonNullElse(windowSeconds, preset.windows().lengthSeconds()),
            Objects.requireNonNullElse(stepSeconds, preset.windows().stepSeconds()));
    List<Estimator> estimators = estimators();
    List<Cohort> cohorts =
        Choices.cohorts(cohort).stream()
            .map(each -> automaticReference ? each.withAutomaticReference() : each)
            .toList();
    Evaluation result = Evaluation.evaluate(cohorts, chosen, estimators);
    Table table = table(result);
    List.copyOf(table.columns()).stream()
        .filter(DoubleColumn.class::isInstance)
        .map(DoubleColumn.class::cast)
        .forEach(column -> table.replaceColumn(column.name(), rounded(column)));
    PrintWriter err = spec.commandLine().getErr();
    err.println(table.name());
    result
        .failures()
        .forEach(
            row ->
                err.println(
                    row.getString("record")
                        + ", "
                        + row.getString("method")
                        + ": "
                        + row.getString("message")));
    err.flush();
    spec.commandLine().getOut().print(dev.pleth.io.Tables.csv(table));
    spec.commandLine().getOut().flush();
    return result.failures().isEmpty() ? Main.OK : Main.FAILED;
  }

  private static DoubleColumn rounded(DoubleColumn column) {
    return DoubleColumn.create(
        column.name(),
        Arrays.stream(column.asDoubleArray()).map(value -> Math.rint(value * 1000) / 1000));
  }

  private List<Estimator> estimators() {
    Stream<Estimator> asked =
        methods.isEmpty()
            ? Stream.of(Estimators.preferred())
            : methods.stream()
                .flatMap(
                    name ->
                        name.equals("all")
                            ? Estimators.all().stream()
                            : Stream.of(Choices.method(name)));
    return asked.map(method -> causal ? method.causal() : method).toList();
  }

  private Table table(Evaluation result) {
    return switch (rows) {
      case OVERALL -> result.table();
      case DETAILS -> result.details();
      case RECORD -> result.perRecord();
      case CONDITION -> result.perCondition();
      case RATE -> result.perRate();
      case WINDOW -> result.perWindow();
      case CONFIDENCE -> result.calibration();
    };
  }
}
