package dev.pleth.batch.internal;

import static dev.pleth.batch.internal.ReadNames.setting;

import dev.pleth.batch.internal.answers.Answers;
import dev.pleth.eval.Cohort;
import dev.pleth.eval.CohortRecord;
import dev.pleth.eval.Evaluation;
import dev.pleth.eval.Protocol;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.RateOf;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Row;

/**
 * Methods scored on each record of a cohort, with the rows of {@link Evaluation#perWindow()}.
 *
 * @param methods names, model files or "all"; with none, the default method is scored
 * @param windowSeconds in place of the protocol's own, or null; and so is {@code stepSeconds}
 * @param answers a table of rates from elsewhere, to score before the methods, or null
 */
public record EvaluateJob(
    List<String> methods,
    boolean causal,
    String protocolName,
    @Nullable Double windowSeconds,
    @Nullable Double stepSeconds,
    boolean automaticReference,
    @Nullable String answers)
    implements Job {
  @Override
  public List<Field> fields() {
    return Stream.of(
            Field.all(Field.Kind.TEXT, "cohort", "method", "record", "subject", "condition"),
            Field.all(
                Field.Kind.EXACT, "end_s", "reference_bpm", "rate_bpm", "error_bpm", "confidence"),
            Field.all(Field.Kind.TEXT, "note"))
        .flatMap(fields -> fields)
        .toList();
  }

  @Override
  public List<String> settings(Sources sources) {
    Stream<String> always =
        Stream.of(
            setting("command", "evaluate"),
            setting(
                "method",
                methods.isEmpty()
                    ? Estimators.preferred(protocol().rateOf()).name()
                    : methods.stream().map(sources::identity).collect(Collectors.joining(", "))),
            setting("causal", causal),
            setting("protocol", protocol()),
            setting("automatic-reference", automaticReference));
    return Stream.concat(
            always, Stream.ofNullable(answers).map(table -> setting("answers", "a table")))
        .toList();
  }

  /** The protocol itself. */
  public Protocol protocol() {
    Protocol preset = Protocol.named(protocolName);
    return preset.withWindows(
        Objects.requireNonNullElse(windowSeconds, preset.windows().lengthSeconds()),
        Objects.requireNonNullElse(stepSeconds, preset.windows().stepSeconds()));
  }

  /** The methods themselves. */
  public List<Estimator> estimators(Sources sources) {
    Stream<Estimator> asked =
        methods.isEmpty()
            ? Stream.of(Estimators.preferred(protocol().rateOf()))
            : methods.stream()
                .flatMap(
                    name ->
                        name.equals("all")
                            ? Estimators.all(protocol().rateOf()).stream()
                            : Stream.of(protocol().rateOf().require(sources.method(name))));
    return asked.map(method -> causal ? method.causal() : method).toList();
  }

  /** The evaluation of which these are all the rows. */
  public Evaluation rebuild(Stream<@Nullable Object[]> rows, boolean simulated) {
    return Evaluation.fromWindows(
        TableRows.table(simulated ? "Windows (simulated)" : "Windows", fields(), rows), protocol());
  }

  @Override
  public Worker worker(Sources sources) {
    Protocol protocol = protocol();
    List<Estimator> estimators = estimators(sources);
    Optional<Answers> given = Optional.ofNullable(answers).map(sources::path).map(Answers::new);
    return new Worker(this, sources) {
      @Override
      List<Estimator> methods() {
        return estimators;
      }

      @Override
      void addRecord(CohortRecord record, Digest digest) {
        super.addRecord(record, digest);
        given.ifPresent(table -> digest.text(table.contentFor(record)));
        if (protocol.rateOf() == RateOf.PULSE) {
          digest.ifThere(() -> digest.numbers(protocol.reference(record).perMinute()));
          return;
        }
        digest.ifThere(() -> record.breaths().forEach(marks -> digest.numbers(marks.seconds())));
        digest.ifThere(() -> digest.text(record.referenceArtifacts()));
      }

      @Override
      Found find(Task task) {
        CohortRecord record = sources.record(task);
        List<Estimator> all = new ArrayList<>();
        given.ifPresent(table -> all.addAll(table.on(task.cohort(), record, protocol.windows())));
        all.addAll(estimators);
        Cohort one = Cohort.of(task.cohort(), List.of(record));
        Evaluation scored =
            Evaluation.evaluate(
                automaticReference ? one.withAutomaticReference() : one, protocol, all);
        List<Failure> failures = new ArrayList<>();
        for (Row row : scored.failures()) {
          failures.add(
              new Failure(
                  task.source(),
                  task.record(),
                  row.getString("method"),
                  row.getString("message"),
                  false));
        }
        return new Found(
            TableRows.of(scored.perWindow(), fields()), scored.isSimulated(), failures);
      }
    };
  }
}
