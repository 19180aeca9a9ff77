package dev.pleth.spark.internal;

import dev.pleth.batch.internal.JobRequest;
import dev.pleth.batch.internal.JobRunner;
import dev.pleth.batch.internal.Printer;
import dev.pleth.cli.options.ResultFormat;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where and how a submitted job keeps its rows. */
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class Destination {

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      required = true,
      description = "The folder of results. A second run does only what has changed.")
  private String out;

  @Option(names = "--format", description = "parquet (the default) or csv.")
  private ResultFormat format = ResultFormat.PARQUET;

  /** Runs the job, and returns the exit status. */
  int store(JobRequest request, Cluster cluster) {
    Printer printer = new Printer(spec.commandLine().getOut(), spec.commandLine().getErr());

    return new JobRunner(request, cluster.sources(), printer)
        .store(request.tasks(), cluster, out, format.parts());
  }
}
