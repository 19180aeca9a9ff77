package dev.pleth.io.internal.text;

import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.io.internal.Spliced;
import dev.pleth.io.internal.columns.Stored;
import dev.pleth.io.internal.timing.Column;
import dev.pleth.signal.SampleSource;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The words in one column of a table, each held as its place in a list of labels. */
public final class WordColumn {
  private static final int MOST_LABELS = 1 << 14;
  private static final int MOST_LABEL_BYTES = 1 << 20;

  private final SampleStore codes;
  private final Map<String, Integer> labels = new LinkedHashMap<>();
  private byte[] last = new byte[0];
  private double lastCode = Double.NaN;
  private double pending = Double.NaN;
  private long labelBytes;
  private boolean overflowed;

  WordColumn(SampleStore.Room room) {
    codes = new SampleStore(room);
  }

  /** The column of these texts, unless they are not labels. */
  public static Optional<Column> of(Stored.Texts texts, int number, Reading reading) {
    WordColumn words = new WordColumn(new SampleStore.Room(reading.file()));
    for (int row = 0; row < texts.length() && !words.overflowed; row++) {
      byte[] cell = texts.text(row).replace("\"", "\"\"").getBytes(StandardCharsets.UTF_8);
      words.see(cell, 0, cell.length);
      words.endLine(row);
    }
    return words.column(number, texts.name(), reading);
  }

  /** Takes the cell of the line that is being read. */
  void see(byte[] line, int from, int to) {
    if (!overflowed && !Arrays.equals(line, from, to, last, 0, last.length)) {
      last = Arrays.copyOfRange(line, from, to);
      String label = Quoting.label(Encodings.utf8(last).replace("\"\"", "\""));
      // A marker column holds 0 where nothing happens.
      boolean none =
          label.isEmpty() || Numbers.parse(label) == 0 || Content.ofWords(label) == Content.MISSING;
      labelBytes += none || labels.containsKey(label) ? 0 : label.length();
      lastCode = none ? Double.NaN : labels.computeIfAbsent(label, word -> labels.size());
      overflowed = labels.size() > MOST_LABELS || labelBytes > MOST_LABEL_BYTES;
    }
    pending = overflowed ? Double.NaN : lastCode;
  }

  /** Ends the line, which became this row, or none if {@code row} is negative. */
  void endLine(int row) {
    if (row >= 0 && !Double.isNaN(pending)) {
      while (codes.length() < row) {
        codes.add(Double.NaN);
      }
      codes.add(pending);
    }
    pending = Double.NaN;
  }

  /** The column, unless it has no words or so many different ones that they are not labels. */
  Optional<Column> column(int number, String name, Reading reading) {
    SampleSource cells = new Spliced().place(0, codes, 0, codes.length());
    Column column =
        new Column(
            number,
            name,
            "",
            Column.Kind.WORDS,
            cells,
            OptionalDouble.empty(),
            List.copyOf(labels.keySet()));
    if (overflowed) {
      reading.note(
          "The text in " + column.title() + " is too varied to be events, and is left out.");
    }
    return overflowed || codes.length() == 0 ? Optional.empty() : Optional.of(column);
  }
}
