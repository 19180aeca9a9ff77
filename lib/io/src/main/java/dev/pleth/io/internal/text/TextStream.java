package dev.pleth.io.internal.text;

import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.ReadSettings;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.Scratch;
import dev.pleth.io.internal.timing.Columns;
import dev.pleth.io.internal.timing.StreamClock;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.function.Consumer;

/**
 * Reads delimited text as it arrives, in constant memory. Its first lines, the head, are read as a
 * file would be, and settle the layout and the sampling rate for all that follow.
 */
public final class TextStream {
  private final String name;
  private final SortedMap<Integer, Signal> channels;
  private final StreamClock clock;
  private final boolean hasClock;
  private final TextReader reader;
  private final Reading later;
  private final ByteArrayOutputStream unfinished = new ByteArrayOutputStream();
  private long lines;

  private TextStream(String name, Bytes head, TextSample sample, Dialect dialect, Reading reading) {
    this.name = name;
    TextLayout layout = new TextLayout(sample, dialect, reading);
    Columns table = new TextReader(layout, reading).table(head);
    table.addChannels();
    channels = reading.channels();
    clock = table.streamClock();
    hasClock = table.hasClock();
    later = new Reading(name, null, reading.settings(), List.of());
    reader = new TextReader(layout, later);
  }

  /**
   * A stream that has learnt from {@code head}, but has yet to be given it. It says nothing.
   *
   * @return empty if the head is not UTF-8 text with a row for each moment
   * @throws BadInputException if the head can't be read as a file, which may be for want of lines
   */
  public static Optional<TextStream> of(String name, byte[] head, OptionalDouble fs) {
    for (byte next : head) {
      if (next == 0) {
        return Optional.empty();
      }
    }
    ReadSettings usual = ReadSettings.DEFAULTS;
    ReadSettings settings =
        new ReadSettings(
            fs,
            usual.maxExpansion(),
            usual.sheet(),
            usual.encoding(),
            usual.where(),
            usual.decimalMark());
    Bytes text = bytes(name, wholeLines(head));
    TextSample sample = TextSample.of(text);
    Dialect dialect = Dialect.sniff(sample.head(), sample.body());
    return RowsAsChannels.matches(text, sample, dialect)
        ? Optional.empty()
        : Optional.of(
            new TextStream(
                name, text, sample, dialect, new Reading(name, null, settings, List.of())));
  }

  /** The text up to its last line feed. */
  public static byte[] wholeLines(byte[] text) {
    int end = text.length;
    while (end > 0 && text[end - 1] != '\n') {
      end--;
    }
    return Arrays.copyOf(text, end);
  }

  private static Bytes bytes(String name, byte[] text) {
    Scratch bytes = new Scratch(name);
    bytes.append(text, text.length);
    return bytes;
  }

  /** The head's channels, by their column's number from 1. */
  public SortedMap<Integer, Signal> channels() {
    return channels;
  }

  /** Where a channel lies in each sample, given a recording of the head's channels. */
  public int columnOf(Signal channel, Recording head) {
    return List.copyOf(channels.keySet()).get(head.channels().indexOf(channel)) - 1;
  }

  /**
   * Takes more text, from the head's first byte on, and hands on each new sample of every column.
   */
  public void add(byte[] text, Consumer<double[]> samples) {
    byte[] whole = wholeLines(text);
    if (whole.length > 0) {
      unfinished.writeBytes(whole);
      parse();
      reader.drain(!hasClock, row -> clock.add(row, samples));
    }
    unfinished.write(text, whole.length, text.length - whole.length);
    if (unfinished.size() > Limits.LINE_BYTES) {
      throw new BadInputException(
          "Line %s of %s is over %s MB long. Send the samples one to a line."
              .formatted(lines + 1, name, Limits.LINE_BYTES >> 20));
    }
  }

  /** Takes a last line that has no end, and says which lines did not fit. */
  public void finish(Consumer<double[]> samples) {
    parse();
    reader.finishRows();
    reader.drain(!hasClock, row -> clock.add(row, samples));
    later.showNotes();
  }

  private void parse() {
    Bytes text = bytes(name, unfinished.toByteArray());
    unfinished.reset();
    Lines next = new Lines(text, lines == 0 ? Encodings.start(text) : 0, lines);
    while (next.next()) {
      reader.readLine(next);
    }
    lines = next.number();
  }
}
