package dev.pleth.spark;

import dev.pleth.batch.internal.EstimateJob;
import dev.pleth.batch.internal.EvaluateJob;
import dev.pleth.batch.internal.Job;
import dev.pleth.batch.internal.MeasureJob;
import dev.pleth.batch.internal.ReadNames;
import dev.pleth.batch.internal.Task;
import dev.pleth.batch.internal.Tasks;
import dev.pleth.core.BadInputException;
import dev.pleth.eval.Protocol;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.RateOf;
import dev.pleth.signal.Windows;
import dev.pleth.spark.internal.Cluster;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Recordings to estimate, score or measure on Spark, with the rows of the command line. Immutable.
 *
 * <pre>{@code
 * Dataset<Row> rates = SparkArchive.files(spark, "hdfs:///sleep/*.edf").estimate().rows();
 * }</pre>
 *
 * <p>A method is given by its name or its model file, since only names are sent to the executors.
 * Every file must be where each of them can read it.
 */
public final class SparkArchive {
  private record Inputs(SparkSession spark, List<String> names, boolean areCohorts) {}

  private record Reading(@Nullable String channel, @Nullable Double fs) {
    ReadNames names() {
      return new ReadNames(fs, Map.of(), "", null, null, null);
    }
  }

  private final Inputs inputs;
  private final Reading reading;
  private final boolean causal;
  private final RateOf of;

  private SparkArchive(Inputs inputs, Reading reading, boolean causal, RateOf of) {
    if (inputs.areCohorts && (reading.channel != null || reading.fs != null)) {
      throw new BadInputException(
          "A cohort names its own channels and rates. Put them in the manifest's ppg and fs columns.");
    }
    this.inputs = inputs;
    this.reading = reading;
    this.causal = causal;
    this.of = of;
  }

  /** The recordings in these files, folders and globs, on any of Hadoop's file systems. */
  public static SparkArchive files(SparkSession spark, String... names) {
    return new SparkArchive(
        new Inputs(spark, List.of(names), false), new Reading(null, null), false, RateOf.BREATHING);
  }

  /** The records of these manifests, BIDS folders or public cohorts. */
  public static SparkArchive cohorts(SparkSession spark, String... names) {
    return new SparkArchive(
        new Inputs(spark, List.of(names), true), new Reading(null, null), false, RateOf.BREATHING);
  }

  /** The same files, whose PPG is the channel with this name or number. */
  public SparkArchive withChannel(String nameOrNumber) {
    return new SparkArchive(inputs, new Reading(nameOrNumber, reading.fs), causal, of);
  }

  /** The same files, which were sampled at {@code hz} hertz and do not say so. */
  public SparkArchive withFs(double hz) {
    return new SparkArchive(inputs, new Reading(reading.channel, hz), causal, of);
  }

  /** The same recordings, on which no answer may depend on samples after its window. */
  public SparkArchive causal() {
    return new SparkArchive(inputs, reading, true, of);
  }

  /** The same recordings, of which this rate is estimated and scored. */
  public SparkArchive of(RateOf what) {
    return new SparkArchive(inputs, reading, causal, what);
  }

  /** The rate in its usual windows, by the default method. */
  public SparkResults estimate() {
    return estimate(Estimators.preferred(of).name());
  }

  /** The rate in its usual windows, by a method's name or a model file. */
  public SparkResults estimate(String method) {
    return estimate(method, of.windows());
  }

  /** The rate in each of these windows, by a method's name or a model file. */
  public SparkResults estimate(String method, Windows windows) {
    Job job =
        new EstimateJob(
            of,
            method,
            causal,
            reading.channel,
            windows.lengthSeconds(),
            windows.stepSeconds(),
            reading.names(),
            Cluster.RANGE_HOURS);
    Cluster cluster = new Cluster(inputs.spark);
    return new SparkResults(inputs.spark, job, cluster.outcomes(job, tasks(cluster)));
  }

  /**
   * Each window that has a reference, by the rate's usual protocol. With no method, the default.
   */
  public SparkResults evaluate(String... methods) {
    return evaluate(
        (of == RateOf.PULSE ? Protocol.PULSE : Protocol.STANDARD).name(), List.of(methods));
  }

  /** Each window that has a reference, by the protocol with this name. */
  public SparkResults evaluate(String protocol, List<String> methods) {
    if (!inputs.areCohorts) {
      throw new BadInputException(
          "Files alone have no reference breaths. Give a manifest to SparkArchive.cohorts.");
    }
    Job job = new EvaluateJob(List.copyOf(methods), causal, protocol, null, null, false, null);
    Cluster cluster = new Cluster(inputs.spark);
    List<Task> tasks = Tasks.ofCohorts(inputs.names, cluster.sources());
    return new SparkResults(inputs.spark, job, cluster.outcomes(job, tasks));
  }

  /** Breathing and variability, with a row for each recording. */
  public SparkResults measure() {
    return measure(false);
  }

  /** Breathing and variability, with a row for each of each recording's annotations. */
  public SparkResults measureByEvent() {
    return measure(true);
  }

  private SparkResults measure(boolean epochs) {
    Cluster cluster = new Cluster(inputs.spark);
    List<Task> tasks = tasks(cluster);
    Job job =
        new MeasureJob(epochs, null, null, reading.channel, null, reading.names(), List.of())
            .withAttributesOf(tasks, cluster.sources());
    return new SparkResults(inputs.spark, job, cluster.outcomes(job, tasks));
  }

  private List<Task> tasks(Cluster cluster) {
    return inputs.areCohorts
        ? Tasks.withDistinctIds(Tasks.ofCohorts(inputs.names, cluster.sources()))
        : Tasks.ofFiles(inputs.names, cluster.sources());
  }
}
