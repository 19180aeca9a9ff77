package dev.pleth.cli;

import dev.pleth.cli.options.ReadingOptions;
import dev.pleth.internal.AtomicFile;
import dev.pleth.internal.FileNames;
import dev.pleth.io.Recordings;
import dev.pleth.io.internal.Writers;
import dev.pleth.signal.Recording;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pleth convert}: any file that is read, in any format that is written. */
@Command(
    name = "convert",
    description = "Write a recording in another format.",
    sortOptions = false)
final class ConvertCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "IN", description = ReadingOptions.FILES)
  private String in = "";

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description =
          "A name that ends in .csv, .edf, .hea, .mat, .npz, .parquet, .wav or .xlsx, or for BIDS in _physio.tsv.gz.")
  private String out = "";

  @Option(names = "--overwrite", description = "Replace OUT even if Pleth did not write it.")
  private boolean overwrite;

  @Mixin private ReadingOptions reading = new ReadingOptions();

  @Override
  public Integer call() {
    Path target = FileNames.path(out);
    AtomicFile.requireWritable(target);
    Recording recording = new LocalSources().recording(in, reading.names().options());
    String name = out.toLowerCase(Locale.ROOT);
    // These formats have one rate, which in WAV is a whole number.
    if (name.matches(".*\\.(csv|hea|wav)") && recording.beats().isEmpty()) {
      recording = Writers.onOneGrid(recording, name.endsWith(".wav"));
    }
    if (overwrite) {
      Recordings.overwrite(recording, target);
    } else {
      Recordings.write(recording, target);
    }
    return Main.OK;
  }
}
