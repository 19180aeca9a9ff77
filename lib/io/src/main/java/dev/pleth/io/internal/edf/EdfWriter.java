package dev.pleth.io.internal.edf;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.AtomicFile;
import dev.pleth.internal.SimulatedStamp;
import dev.pleth.io.internal.Cursor;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.WriteLosses;
import dev.pleth.io.internal.Writers;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Recording.Annotation;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Writes EDF+. The format has no missing value, so a missing sample, and the padding of the last
 * data record, is the lowest digital value under an annotation that says so.
 */
final class EdfWriter {
  private static final int NUMBER_WIDTH = 8;
  private static final int LABEL_WIDTH = 16;
  private static final int UNIT_WIDTH = 8;
  private static final int LEVELS = 65_535;
  private static final int LONGEST_RECORD_SECONDS = 60;

  private static final int LONGEST_UNEVEN_SECONDS = 9;

  private record Channel(Signal signal, String label, String low, String high, int perRecord) {}

  private final Recording recording;
  private final BigDecimal recordSeconds;
  private final List<Channel> channels = new ArrayList<>();
  private final List<byte[]> annotations = new ArrayList<>();
  private final int records;
  private final int annotationBytes;

  private EdfWriter(Recording recording) {
    this.recording = recording;
    this.recordSeconds = recordSeconds(recording);
    double origin = Writers.originSeconds(recording);
    for (Signal given : recording.channels()) {
      int perRecord = (int) Math.max(1, Math.round(given.fs() * recordSeconds.doubleValue()));
      double fs = perRecord / recordSeconds.doubleValue();
      int length =
          Limits.samples(
              recording.name(), Math.max(1, Math.rint((given.endSeconds() - origin) * fs)));
      Signal signal = Writers.onGrid(given, origin, length, fs);
      Writers.Range range = Writers.range(signal);
      String high = fitted(range.high(), RoundingMode.CEILING);
      double margin = (Numbers.parse(high) - range.low()) / 1000;
      channels.add(
          new Channel(
              signal,
              padded(label(signal), LABEL_WIDTH).strip(),
              fitted(range.low() - margin, RoundingMode.FLOOR),
              high,
              perRecord));
    }
    records =
        channels.stream()
            .mapToInt(c -> (c.signal().length() - 1) / c.perRecord() + 1)
            .max()
            .orElseThrow();
    for (Annotation mark : recording.annotations()) {
      annotate(mark.seconds() - origin, mark.durationSeconds(), mark.label());
    }
    for (Channel channel : channels) {
      String label = EdfReader.GAP_LABEL + channel.label();
      for (Span gap : channel.signal().gaps()) {
        annotate(gap.fromSeconds() - origin, gap.durationSeconds(), label);
      }
      long padding = (long) records * channel.perRecord() - channel.signal().length();
      if (padding > 0) {
        annotate(
            channel.signal().durationSeconds(), (double) padding / channel.signal().fs(), label);
      }
    }
    int longest = annotations.stream().mapToInt(list -> list.length).max().orElse(0);
    annotationBytes = 2 * (16 + (annotationsPerRecord() * longest + 1) / 2);
  }

  static void write(Recording recording, Path file) {
    EdfWriter writer = new EdfWriter(recording);
    WriteLosses losses = new WriteLosses(file, "EDF");
    for (Channel channel : writer.channels) {
      Signal signal = channel.signal();
      losses.labelChanged(label(signal), channel.label());
      losses.labelChanged(signal.unit(), padded(signal.unit(), UNIT_WIDTH).strip());
      losses.requireResolution(
          signal, value -> (Numbers.parse(channel.high()) - Numbers.parse(channel.low())) / LEVELS);
    }
    AtomicFile.write(file, writer::writeTo);
  }

  /** The stamp is in the transducer's field. Viewers show only the label, so that says it too. */
  private static String label(Signal signal) {
    String name = Quoting.printable(signal.name()).strip();
    if (name.matches("[EB]DF Annotations")) {
      // EDF+ keeps that label for its events.
      return "Annotations";
    }
    String said = EdfReader.SIMULATED_PREFIX + name;
    return signal.isSimulated() && said.length() <= LABEL_WIDTH ? said : name;
  }

  /**
   * The shortest whole number of seconds that holds a whole number of every channel's samples.
   * Failing that, the length over which the channels drift least, among those that hold a whole
   * number of the fastest one's.
   */
  private static BigDecimal recordSeconds(Recording recording) {
    for (int seconds = 1; seconds <= LONGEST_RECORD_SECONDS; seconds++) {
      if (misfit(recording, seconds) <= 1e-9) {
        return BigDecimal.valueOf(seconds);
      }
    }
    double fastest = recording.channels().stream().mapToDouble(Signal::fs).max().orElseThrow();
    return IntStream.rangeClosed(1, LONGEST_UNEVEN_SECONDS)
        .mapToObj(
            seconds ->
                new BigDecimal(
                    fitted(
                        Math.max(1, Math.rint(seconds * fastest)) / fastest,
                        RoundingMode.HALF_EVEN)))
        .min(
            Comparator.comparingDouble(
                seconds -> Math.max(1e-6, misfit(recording, seconds.doubleValue()))))
        .orElseThrow();
  }

  /** The largest share by which a channel's samples in a record are not a whole number. */
  private static double misfit(Recording recording, double seconds) {
    return recording.channels().stream()
        .mapToDouble(channel -> channel.fs() * seconds)
        .map(samples -> Math.abs(samples - Math.max(1, Math.rint(samples))) / samples)
        .max()
        .orElseThrow();
  }

  /** A number in the eight characters that the header has for it. */
  private static String fitted(double value, RoundingMode rounding) {
    for (int decimals = NUMBER_WIDTH - 2; decimals >= 0; decimals--) {
      String text =
          BigDecimal.valueOf(value)
              .setScale(decimals, rounding)
              .stripTrailingZeros()
              .toPlainString();
      if (text.length() <= NUMBER_WIDTH) {
        return text;
      }
    }
    throw new BadInputException(
        "EDF can't hold a value of "
            + Numbers.exact(value)
            + ". Scale the signal down, or write CSV.");
  }

  private void annotate(double onset, double duration, String label) {
    String list =
        (onset < 0 ? "" : "+")
            + Numbers.exact(Math.rint(onset * 1e6) / 1e6)
            + (duration > 0 ? "\u0015" + Numbers.exact(Math.rint(duration * 1e6) / 1e6) : "")
            + "\u0014"
            + Quoting.printable(label)
            + "\u0014\0";
    annotations.add(list.getBytes(StandardCharsets.UTF_8));
  }

  private int annotationsPerRecord() {
    return (annotations.size() + records - 1) / records;
  }

  private void writeTo(OutputStream out) throws IOException {
    out.write(header().getBytes(StandardCharsets.US_ASCII));
    int size = annotationBytes + Short.BYTES * channels.stream().mapToInt(Channel::perRecord).sum();
    ByteBuffer record = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    List<Cursor> cursors = channels.stream().map(channel -> cursor(channel.signal())).toList();
    int written = 0;
    for (int r = 0; r < records; r++) {
      Arrays.fill(record.clear().array(), (byte) 0);
      for (int c = 0; c < channels.size(); c++) {
        Channel channel = channels.get(c);
        double low = Numbers.parse(channel.low());
        double gain = LEVELS / (Numbers.parse(channel.high()) - low);
        for (int i = 0; i < channel.perRecord(); i++) {
          long sample = (long) r * channel.perRecord() + i;
          double value =
              sample < channel.signal().length() ? cursors.get(c).get((int) sample) : Double.NaN;
          long level = Double.isNaN(value) ? 0 : Math.round((value - low) * gain);
          record.putShort((short) (Short.MIN_VALUE + level));
        }
      }
      String onset = recordSeconds.multiply(BigDecimal.valueOf(r)).toPlainString();
      record.put(("+" + onset + "\u0014\u0014\0").getBytes(StandardCharsets.US_ASCII));
      for (int a = 0; a < annotationsPerRecord() && written < annotations.size(); a++) {
        record.put(annotations.get(written++));
      }
      out.write(record.array());
    }
  }

  private static Cursor cursor(Signal signal) {
    return new Cursor(Writers.source(signal), signal.length());
  }

  private String header() {
    Optional<LocalDateTime> start =
        Writers.start(recording)
            .map(instant -> LocalDateTime.ofInstant(instant, ZoneOffset.UTC))
            .filter(time -> time.getYear() >= 1985 && time.getYear() <= 2084);
    String date = start.map(time -> formatted(time, "dd-MMM-uuuu")).orElse("X");
    return padded("0", 8)
        + padded("X X X X", 80)
        + padded("Startdate " + date + " X X Pleth", 80)
        + start.map(time -> formatted(time, "dd.MM.uuHH.mm.ss")).orElse("01.01.8500.00.00")
        + padded(Integer.toString(256 * (channels.size() + 2)), 8)
        + padded("EDF+C", 44)
        + padded(Integer.toString(records), 8)
        + padded(recordSeconds.toPlainString(), 8)
        + padded(Integer.toString(channels.size() + 1), 4)
        + field(Channel::label, "EDF Annotations", LABEL_WIDTH)
        + field(channel -> SimulatedStamp.on("", channel.signal().isSimulated()), "", 80)
        + field(channel -> channel.signal().unit(), "", UNIT_WIDTH)
        + field(Channel::low, "-1", 8)
        + field(Channel::high, "1", 8)
        + field(channel -> "-32768", "-32768", 8)
        + field(channel -> "32767", "32767", 8)
        + field(channel -> "", "", 80)
        + field(
            channel -> Integer.toString(channel.perRecord()),
            Integer.toString(annotationBytes / 2),
            8)
        + field(channel -> "", "", 32);
  }

  private static String formatted(LocalDateTime time, String pattern) {
    return time.format(DateTimeFormatter.ofPattern(pattern, Locale.US)).toUpperCase(Locale.ROOT);
  }

  private String field(Function<Channel, String> ofChannel, String ofAnnotations, int width) {
    StringBuilder field = new StringBuilder();
    channels.forEach(channel -> field.append(padded(ofChannel.apply(channel), width)));
    return field + padded(ofAnnotations, width);
  }

  private static String padded(String text, int width) {
    String ascii = text.replace('\u00b5', 'u').replaceAll("[^ -~]", "_");
    return (ascii + " ".repeat(width)).substring(0, width);
  }
}
