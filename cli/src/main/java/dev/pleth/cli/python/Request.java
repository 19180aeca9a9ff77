package dev.pleth.cli.python;

import dev.pleth.batch.internal.EstimateJob;
import dev.pleth.batch.internal.EvaluateJob;
import dev.pleth.batch.internal.Failure;
import dev.pleth.batch.internal.JobRequest;
import dev.pleth.batch.internal.LocalWorkers;
import dev.pleth.batch.internal.Outcome;
import dev.pleth.batch.internal.ReadNames;
import dev.pleth.cli.options.EstimateOptions;
import dev.pleth.cli.options.EvaluateOptions;
import dev.pleth.cli.options.MeasureOptions;
import dev.pleth.cli.options.ScoreTable;
import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.PlethException;
import dev.pleth.eval.Evaluation;
import dev.pleth.rate.Estimators;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One call of a Python function: its keywords as options, and its arrays and functions. */
public final class Request {
  /** Stands for the method that {@code estimate} uses, among those to be scored. */
  private static final String DEFAULT_METHOD = "default";

  private final PythonSources sources;
  private final List<Samples> samples = new ArrayList<>();
  private final List<PythonMethod> functions = new ArrayList<>();

  /** Relative paths start from {@code folder}. */
  public Request(String folder) {
    sources = new PythonSources(Path.of(folder));
  }

  /** Makes room for an array or a DataFrame, which the arguments then name as they would a file. */
  public Samples samples(String name, long rows, boolean simulated) {
    samples.add(new Samples(name, rows, simulated));
    return samples.get(samples.size() - 1);
  }

  /** Adds a function to be scored, and gives the word for it in the arguments. */
  public String function(String name, boolean hearsWholeRecord) {
    functions.add(new PythonMethod(functions.size(), name, hearsWholeRecord));
    return word(functions.get(functions.size() - 1));
  }

  private static String word(PythonMethod function) {
    return "function " + function.number();
  }

  /** Starts the work. Its result is a {@link Frame}, or for {@code read} a recording. */
  public Call start(String function, String[] arguments, @Nullable Question within) {
    return Call.start(call -> run(function, List.of(arguments), call), within);
  }

  private Object run(String function, List<String> arguments, Call call) {
    return switch (function) {
      case "estimate" -> estimate(Keywords.parse(new EstimateOptions(), arguments));
      case "measure" -> measure(Keywords.parse(new MeasureOptions(), arguments));
      case "evaluate" -> evaluate(Keywords.parse(new EvaluateOptions(), arguments), call);
      case "breaths" -> one(arguments).breaths(sources);
      case "beats" -> one(arguments).beats(sources);
      case "analyse" -> one(arguments).analyse(sources);
      case "read" -> one(arguments).read(sources);
      default -> throw new IllegalArgumentException(function);
    };
  }

  private OneRecording one(List<String> arguments) {
    OneRecording one = Keywords.parse(new OneRecording(), arguments);
    holdSamples(one.reading.names());
    return one;
  }

  private void holdSamples(ReadNames reading) {
    samples.forEach(each -> sources.hold(each, reading));
  }

  private Frame estimate(EstimateOptions options) {
    EstimateJob job = options.job(0);
    holdSamples(job.reading());
    Rows found = rows(new JobRequest(job, options.inputs().tasks(sources), null));
    return Frame.of(job.fields(), found.rows, found.simulated);
  }

  private Frame measure(MeasureOptions options) {
    holdSamples(options.reading());
    JobRequest request = options.request(sources, true);
    Rows found = rows(request);
    return Frame.of(
        Objects.requireNonNull(request.summary()).of(found.rows.stream(), found.simulated),
        found.simulated,
        null);
  }

  private Frame evaluate(EvaluateOptions options, Call call) {
    sources.hold(DEFAULT_METHOD, Estimators.preferred(options.rateOf()));
    functions.forEach(each -> sources.hold(word(each), each.in(call).as(options.rateOf())));
    JobRequest request = options.request(sources, false);
    Rows found = rows(request);
    Evaluation scores = ((EvaluateJob) request.job()).rebuild(found.rows.stream(), found.simulated);
    return Frame.of(ScoreTable.OVERALL.of(scores), found.simulated, scores);
  }

  private record Rows(List<@Nullable Object[]> rows, boolean simulated) {}

  /**
   * As with the command, one recording that fails among several is reported, and the rest go on.
   */
  private Rows rows(JobRequest request) {
    List<Outcome> outcomes = new ArrayList<>();
    LocalWorkers.run(request.job().worker(sources), request.tasks(), outcomes::add);
    List<Failure> failures = outcomes.stream().flatMap(each -> each.failures().stream()).toList();
    // A failure that names a method is among the notices already, and the other methods have rows.
    Predicate<Outcome> failed =
        each ->
            !each.failures().isEmpty()
                && (each.rows().isEmpty() || each.failures().get(0).method().isEmpty());
    if (!failures.isEmpty() && outcomes.stream().allMatch(failed)) {
      Failure first = failures.get(0);
      throw first.badInput()
          ? new BadInputException(first.line())
          : new PlethException(first.line());
    }
    failures.stream()
        .filter(failure -> failure.method().isEmpty())
        .forEach(failure -> Notices.warn(failure.line()));
    return new Rows(
        outcomes.stream().flatMap(each -> each.rows().stream()).toList(),
        outcomes.stream().anyMatch(Outcome::simulated));
  }
}
