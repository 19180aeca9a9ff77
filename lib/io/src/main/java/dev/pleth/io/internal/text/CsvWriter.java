package dev.pleth.io.internal.text;

import dev.pleth.core.Progress;
import dev.pleth.internal.AtomicFile;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Writers;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes a column of seconds and a column for each channel. A missing sample is an empty cell. */
public final class CsvWriter {
  private CsvWriter() {}

  /** Text as one cell. An apostrophe goes before what a spreadsheet would run as a formula. */
  public static String cell(String text) {
    String safe = needsApostrophe(text) ? "'" + text : text;
    boolean plain = safe.chars().noneMatch(c -> c == ',' || c == ';' || c == '"' || c < ' ');
    return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }

  /** The text that {@link #cell} was given, from an unquoted cell. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && needsApostrophe(cell.substring(1)) ? cell.substring(1) : cell;
  }

  /** Text that already looks guarded gets a second apostrophe, so that it keeps its own. */
  private static boolean needsApostrophe(String text) {
    String bare = text.replaceFirst("^'+", "");
    return bare.matches("(?s)(\\s*[-=+@].+|[\t\r].*)") && Double.isNaN(Numbers.parse(bare));
  }

  static void write(Recording recording, Path file) {
    Signal first = Writers.aligned(recording, "CSV");
    StringBuilder text = new StringBuilder("time_s");
    for (Signal channel : recording.channels()) {
      text.append(',').append(cell(Writers.title(channel)));
    }
    text.append('\n');
    AtomicFile.write(
        file,
        out -> {
          try (Progress progress =
              Progress.start("Writing " + file.getFileName(), first.length())) {
            for (long from = 0; from < first.length(); from += Writers.BLOCK) {
              List<double[]> blocks = new ArrayList<>();
              for (Signal channel : recording.channels()) {
                blocks.add(Writers.block(channel, from));
              }
              for (int i = 0; i < blocks.get(0).length; i++) {
                text.append(Numbers.exact(Math.rint(first.timeAt((int) from + i) * 1e9) / 1e9));
                for (double[] block : blocks) {
                  text.append(',').append(Double.isNaN(block[i]) ? "" : Numbers.exact(block[i]));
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
