package dev.pleth.cli;

import dev.pleth.batch.internal.Sources;
import dev.pleth.cli.options.EvaluateOptions;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Scores methods on a cohort, and writes one table as CSV. */
@Command(
    name = "evaluate",
    description = "Score methods against a cohort's reference breaths or pulse rate, as CSV.")
final class EvaluateCommand implements Callable<Integer> {
  @Mixin private EvaluateOptions options = new EvaluateOptions();

  @Option(names = "--port", paramLabel = "PORT", description = "The serial port, for --method due.")
  private @Nullable String port;

  @Option(
      names = "--export",
      paramLabel = "FOLDER",
      description = "Score nothing, and write the signals and windows there, for --answers.")
  private @Nullable String export;

  @Mixin private Batch batch = new Batch();

  @Override
  public Integer call() {
    if (port != null) {
      System.setProperty("pleth.due.port", port);
    }
    Sources sources = new LocalSources();
    if (export != null) {
      options.export(sources, export);
      return Main.OK;
    }
    return batch.run(options.request(sources, batch.canSummarise()), sources);
  }
}
