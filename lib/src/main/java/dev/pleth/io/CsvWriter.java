package dev.pleth.io;

import dev.pleth.core.Progress;
import dev.pleth.internal.AtomicFile;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes a column of seconds and a column for each channel. A missing sample is an empty cell. */
final class CsvWriter {
  private CsvWriter() {}

  static void write(Recording recording, Path file) {
    Signal first = Outgoing.aligned(recording, "CSV");
    StringBuilder text = new StringBuilder("time_s");
    for (Signal channel : recording.channels()) {
      String unit = channel.unit().isEmpty() ? "" : " [" + Cells.printable(channel.unit()) + "]";
      text.append(',').append(Tables.csvCell(Outgoing.label(channel) + unit));
    }
    text.append('\n');
    AtomicFile.write(
        file,
        out -> {
          try (Progress progress =
              Progress.start("Writing " + file.getFileName(), first.length())) {
            for (long from = 0; from < first.length(); from += Outgoing.BLOCK) {
              List<double[]> blocks = new ArrayList<>();
              for (Signal channel : recording.channels()) {
                blocks.add(Outgoing.block(channel, from));
              }
              for (int i = 0; i < blocks.get(0).length; i++) {
                text.append(Tables.exact(Math.rint(first.timeAt((int) from + i) * 1e9) / 1e9));
                for (double[] block : blocks) {
                  text.append(',').append(Double.isNaN(block[i]) ? "" : Tables.exact(block[i]));
                }
                text.append('\n');
              }
              out.write(text.toString().getBytes(StandardCharsets.UTF_8));
              text.setLength(0);
              progress.advance(blocks.get(0).length);
            }
          }
        });
  }
}
