package dev.pleth.cli;

import dev.pleth.cli.options.ReadingOptions;
import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.signal.Recording;
import dev.pleth.study.Confounds;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pleth confounds}. */
@Command(
    name = "confounds",
    description = "Write fMRI regressors from a scan's belt and pulse, as a BIDS confounds table.",
    sortOptions = false)
final class ConfoundsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = ReadingOptions.FILES)
  private String file = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.tsv",
      description = "The table. Its .json goes beside it.")
  private Path out = Path.of("");

  @Option(
      names = "--tr",
      paramLabel = "SECONDS",
      description = "The repetition time, with the first volume at 0 s (the file's own volumes).")
  private @Nullable Double repetition;

  @Option(
      names = "--volumes",
      paramLabel = "N",
      description = "With --tr, how many there are (as many as fit).")
  private @Nullable Integer volumes;

  @Option(
      names = "--delay",
      paramLabel = "SECONDS",
      description = "Take each value so long after its volume's start (0).")
  private double delay;

  @Mixin private ReadingOptions reading = new ReadingOptions();

  @Override
  public Integer call() {
    if (repetition == null && volumes != null) {
      throw new BadInputException("--volumes needs --tr. Give both, or neither.");
    }
    OutputPaths.requireFile(out);
    Recording recording = new LocalSources().recording(file, reading.names().options());
    Confounds confounds =
        repetition == null
            ? Confounds.of(recording)
            : volumes == null
                ? Confounds.of(recording, repetition)
                : Confounds.of(recording, repetition, volumes);
    Notices.info("Wrote " + confounds.delayed(delay).save(out) + " to " + out + ".");
    return Main.OK;
  }
}
