package dev.pleth.cli;

import dev.pleth.batch.internal.EstimateJob;
import dev.pleth.batch.internal.JobRequest;
import dev.pleth.batch.internal.JobRunner;
import dev.pleth.batch.internal.LocalWorkers;
import dev.pleth.batch.internal.Printer;
import dev.pleth.batch.internal.Sources;
import dev.pleth.batch.internal.StreamedEstimate;
import dev.pleth.batch.internal.Task;
import dev.pleth.batch.internal.Tasks;
import dev.pleth.cli.options.ResultFormat;
import dev.pleth.core.BadInputException;
import dev.pleth.core.RunContext;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs a job on this machine: all of it or one shard, to standard output or to a folder. */
final class Batch {
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Keep each recording's rows there. A second run does only what has changed.")
  private @Nullable String out;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "How --out keeps the rows: csv (the default) or parquet.")
  private ResultFormat format = ResultFormat.CSV;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Only share I of N of the recordings, counted from 1, for a job array.")
  private @Nullable String shard;

  @Option(names = "--threads", paramLabel = "N", description = "How many cores to use (all).")
  private @Nullable Integer threads;

  /** Whether the rows are printed, all of them and nowhere else. */
  boolean printsAll() {
    return out == null && shard == null && format == ResultFormat.CSV;
  }

  /**
   * Refuses a summary from shards that keep no rows, and says whether this run has all the rows.
   */
  boolean canSummarise() {
    if (shard != null && out == null) {
      throw new BadInputException(
          "Shards are put together from their rows. Give each the same --out FOLDER.");
    }
    return shard == null;
  }

  boolean isShard() {
    return shard != null;
  }

  /** Returns the exit status. */
  int run(JobRequest request, Sources sources) {
    if (out == null && format != ResultFormat.CSV) {
      throw new BadInputException(
          "Parquet is not printed. Give --out FOLDER to keep the rows there.");
    }
    JobRunner runner = new JobRunner(request, sources, printer());
    List<Task> tasks = shard == null ? request.tasks() : Tasks.shard(request.tasks(), shard);
    return onItsThreads(
        () ->
            out == null
                ? runner.print(tasks)
                : runner.store(tasks, new LocalWorkers(), out, format.parts()));
  }

  /** Prints each row of standard input as its window ends. */
  int stream(EstimateJob job, Task task, Sources sources) {
    // The buffer of System.in asks how much is waiting, which not every pipe can say.
    StreamedEstimate estimate =
        new StreamedEstimate(job, sources, new FileInputStream(FileDescriptor.in));
    return onItsThreads(
        () -> {
          estimate.run(task, printer());
          return Main.OK;
        });
  }

  private int onItsThreads(Supplier<Integer> work) {
    return threads == null ? work.get() : RunContext.current().withThreads(threads).call(work);
  }

  private Printer printer() {
    return new Printer(spec.commandLine().getOut(), spec.commandLine().getErr());
  }
}
