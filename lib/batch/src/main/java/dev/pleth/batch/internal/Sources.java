package dev.pleth.batch.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Provenance;
import dev.pleth.eval.Cohort;
import dev.pleth.eval.CohortRecord;
import dev.pleth.io.ReadOptions;
import dev.pleth.io.Recordings;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.FileBytes;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.Estimators;
import dev.pleth.signal.Recording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Turns names into files, methods and cohorts. Each front end says where those are. */
public abstract class Sources {
  static final String STANDARD_INPUT = "-";

  private final Map<String, List<Cohort>> cohorts = new ConcurrentHashMap<>();
  private final Map<Cohort, Map<String, CohortRecord>> records = new ConcurrentHashMap<>();

  /** The file or folder with this name, which need not exist. */
  public abstract Path path(String name);

  /** The name by which any worker finds {@code path}. */
  public abstract String name(Path path);

  /** Opens the cohorts that a name stands for. */
  protected abstract List<Cohort> open(String name);

  /** The files that a name stands for, where it may be a pattern. */
  public List<String> matching(String name) {
    return List.of(name);
  }

  /** The cohorts that a name stands for. They are opened once. */
  public final List<Cohort> cohorts(String name) {
    return cohorts.computeIfAbsent(name, this::open);
  }

  /** A method by its name, or a trained one from a file whose name ends in .model. */
  public Estimator method(String name) {
    return isModel(name) ? Estimators.load(path(name)) : Estimators.named(name);
  }

  /** Whether a method's name is that of a model file. */
  public static boolean isModel(String name) {
    return name.endsWith(".model");
  }

  /** A model is known by its contents, since training again may give another of the same name. */
  final String identity(String method) {
    if (!isModel(method)) {
      return method;
    }
    Bytes model = FileBytes.unlisted(path(method));
    return "the model " + UUID.nameUUIDFromBytes(model.head(Integer.MAX_VALUE));
  }

  /** Reads a file, or standard input for "-". */
  public Recording recording(String name, ReadOptions options) {
    return name.equals(STANDARD_INPUT)
        ? Recordings.read(System.in, "stdin", options)
        : Recordings.read(path(name), options);
  }

  final boolean isPipe(String name) {
    return name.equals(STANDARD_INPUT)
        || (Files.exists(path(name)) && !Files.isRegularFile(path(name)));
  }

  final CohortRecord record(Task task) {
    for (Cohort cohort : cohorts(task.source())) {
      CohortRecord record =
          cohort.name().equals(task.cohort())
              ? records.computeIfAbsent(cohort, Sources::byId).get(task.record())
              : null;
      if (record != null) {
        Provenance.cite(cohort.citation());
        return record;
      }
    }
    throw new BadInputException(
        "This machine's copy of %s has no record %s. Give every machine the same data."
            .formatted(task.cohort(), task.record()));
  }

  private static Map<String, CohortRecord> byId(Cohort cohort) {
    return cohort.records().stream().collect(Collectors.toMap(CohortRecord::id, record -> record));
  }
}
