package dev.pleth.io.internal.brainvision;

import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Archive;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Calibrated;
import dev.pleth.io.internal.ChannelBlocks;
import dev.pleth.io.internal.Format;
import dev.pleth.io.internal.Interleaved;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.NumberType;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.io.internal.text.DeviceText;
import dev.pleth.io.internal.timing.BlockTimes;
import dev.pleth.io.internal.timing.Columns;
import dev.pleth.signal.Recording;
import dev.pleth.signal.SampleSource;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * BrainVision: a .vhdr header that names a file of samples and a .vmrk of markers. Any may be
 * opened.
 */
public final class BrainVisionFormat implements Format {
  private static final Pattern HEADER =
      Pattern.compile("(?i)\\s*Brain ?Vision [\\w -]*Header File");
  private static final String COMMON = "Common Infos";
  private static final String BINARY = "Binary Infos";
  private static final Map<String, NumberType> TYPES =
      Map.of(
          "INT_16",
          NumberType.INT16,
          "UINT_16",
          NumberType.UINT16,
          "INT_32",
          NumberType.INT32,
          "IEEE_FLOAT_32",
          NumberType.FLOAT32);
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmssSSSSSS", Locale.ROOT);

  /** {@code sample} counts from 0. */
  private record Marker(
      boolean startsSegment, String label, double sample, double samples, double epochSeconds) {}

  private record Samples(List<? extends SampleSource> channels, int length) {}

  @Override
  public String name() {
    return "BrainVision";
  }

  @Override
  public Match match(Bytes bytes, Reading reading) {
    boolean part = reading.isNamed(".eeg") || reading.isNamed(".vmrk") || reading.isNamed(".dat");
    return isHeader(bytes, reading)
        ? Match.DEVICE
        : Match.SIDECAR.when(
            part && (reading.isNamed(".vmrk") || reading.sidecar(".vhdr").isPresent()));
  }

  private static boolean isHeader(Bytes bytes, Reading reading) {
    return reading.isNamed(".vhdr") || HEADER.matcher(DeviceText.head(bytes)).lookingAt();
  }

  @Override
  public void read(Bytes opened, Reading reading) {
    Bytes bytes = isHeader(opened, reading) ? opened : reading.needed(reading.stem() + ".vhdr");
    Sections header = new Sections(bytes, reading);
    double count = header.number(COMMON, "NumberOfChannels", 0);
    double fs = 1e6 / header.number(COMMON, "SamplingInterval", 0);
    if (!header.text(COMMON, "DataType", "TIMEDOMAIN").equalsIgnoreCase("TIMEDOMAIN")
        || header.text(COMMON, "SegmentationType", "").equalsIgnoreCase("MARKERBASED")) {
      throw new BadInputException(
          bytes.name() + " holds epochs or spectra. Export the continuous recording.");
    } else if (count > Limits.CHANNELS) {
      throw Columns.tooMany(reading);
    } else if (!(count >= 1 && Limits.isRate(fs))) {
      throw bytes.damaged("it gives no NumberOfChannels or no SamplingInterval");
    }
    String dataFile = named(header, "DataFile", ".eeg", reading);
    Bytes data = beside(dataFile, reading).orElseGet(() -> reading.needed(dataFile));
    boolean apart = header.text(COMMON, "DataOrientation", "").equalsIgnoreCase("VECTORIZED");
    Samples samples =
        header.text(COMMON, "DataFormat", "BINARY").equalsIgnoreCase("BINARY")
            ? binary(header, data, (int) count, apart, reading)
            : ascii(header, data, (int) count, apart, reading);
    NavigableMap<Integer, Double> segments =
        addEvents(markers(header, reading), samples.length(), fs, reading);
    SampleStore.Room room = new SampleStore.Room(reading.file());
    for (int c = 0; c < (int) count; c++) {
      List<String> about = Sections.fields(header.text("Channel Infos", "Ch" + (c + 1), ""), 4);
      double resolution = Sections.number(about.get(2), 1);
      if (!(Math.abs(resolution) > 0)) {
        throw bytes.damaged(
            "channel " + (c + 1) + " has the resolution " + Quoting.quoted(about.get(2)));
      }
      SampleSource physical =
          new Calibrated(samples.channels().get(c), 0, 1 / resolution, Double.NaN);
      ChannelBlocks blocks = new ChannelBlocks(reading.file(), fs, room);
      segments.forEach(
          (first, seconds) ->
              blocks.place(
                  seconds,
                  physical,
                  first,
                  Objects.requireNonNullElse(segments.higherKey(first), samples.length()) - first));
      blocks.addTo(
          reading,
          c + 1,
          Quoting.label(about.get(0)),
          about.get(3).isEmpty() ? "\u00b5V" : Quoting.label(about.get(3)),
          0);
    }
    reading.compareRateWithHeader();
  }

  private static String named(Sections header, String key, String extension, Reading reading) {
    return Archive.fileName(
        header.text(COMMON, key, "$b" + extension).replace("$b", reading.stem()));
  }

  /**
   * Files that were renamed or copied by hand still name the old ones, so the header's own stem
   * goes first.
   */
  private static Optional<Bytes> beside(String name, Reading reading) {
    return reading.sidecar(name.replaceFirst("^.*\\.|^", ".")).or(() -> reading.beside(name));
  }

  private static Samples binary(
      Sections header, Bytes data, int count, boolean apart, Reading reading) {
    String format = header.text(BINARY, "BinaryFormat", "INT_16");
    NumberType type = TYPES.get(format.toUpperCase(Locale.ROOT));
    double offset = header.number(BINARY, "DataOffset", 0);
    if (type == null || !(offset >= 0) || header.number(BINARY, "SegmentHeaderSize", 0) != 0) {
      throw new BadInputException(
          "%s is in a layout of %s that is not read. Export it as plain IEEE_FLOAT_32."
              .formatted(data.name(), Quoting.quoted(format)));
    }
    long frame = (long) count * type.width();
    double present =
        Math.floor(
            ((double) data.size() - offset - header.number(BINARY, "TrailerSize", 0))
                / (double) frame);
    double stated = header.number(COMMON, "DataPoints", 0);
    int length =
        Limits.samples(
            data.name(),
            !(stated > 0)
                ? present
                : apart ? stated : reading.wholePart(data.name(), present, stated, "samples"));
    data.require((long) offset, frame * length);
    ByteOrder order =
        header.text(BINARY, "UseBigEndianOrder", "").equalsIgnoreCase("YES")
            ? ByteOrder.BIG_ENDIAN
            : ByteOrder.LITTLE_ENDIAN;
    return new Samples(
        IntStream.range(0, count)
            .mapToObj(
                c ->
                    new Interleaved(
                        data,
                        type,
                        order,
                        (long) offset + (long) c * type.width() * (apart ? length : 1),
                        apart ? type.width() : frame,
                        1))
            .toList(),
        length);
  }

  private static Samples ascii(
      Sections header, Bytes data, int count, boolean apart, Reading reading) {
    DeviceText text = new DeviceText(data, ' ', reading);
    SampleStore.Room room = new SampleStore.Room(reading.file());
    List<SampleStore> stores = Stream.generate(() -> new SampleStore(room)).limit(count).toList();
    int skipped = (int) Math.max(0, header.number("ASCII Infos", "SkipColumns", 0));
    for (long line = -(long) header.number("ASCII Infos", "SkipLines", 0); text.next(); line++) {
      if (line >= 0 && (apart ? line >= count : text.count() - skipped != count)) {
        throw data.damaged("it does not hold the " + count + " channels that its header counts");
      }
      for (int cell = skipped; line >= 0 && cell < text.count(); cell++) {
        stores.get(apart ? (int) line : cell - skipped).add(text.sample(cell));
      }
    }
    text.finish();
    if (stores.stream().anyMatch(store -> store.length() != stores.get(0).length())) {
      throw data.damaged("its channels differ in length");
    }
    return new Samples(stores, stores.get(0).length());
  }

  private static List<Marker> markers(Sections header, Reading reading) {
    String name = named(header, "MarkerFile", ".vmrk", reading);
    Optional<Bytes> file = beside(name, reading);
    if (file.isEmpty()) {
      if (!header.text(COMMON, "MarkerFile", "").isEmpty()) {
        reading.warn(Quoting.quoted(name) + " is not beside it, so there are no events.");
      }
      return List.of();
    }
    return new Sections(file.get(), reading)
        .values("Marker Infos").stream()
            .map(value -> Sections.fields(value, 6))
            .map(
                fields ->
                    new Marker(
                        fields.get(0).equalsIgnoreCase("New Segment"),
                        Quoting.label(fields.get(fields.get(1).isEmpty() ? 0 : 1)),
                        Numbers.parse(fields.get(2)) - 1,
                        Numbers.parse(fields.get(3)),
                        epochSeconds(fields.get(5))))
            .sorted(
                Comparator.comparingDouble(Marker::sample)
                    .thenComparing(marker -> !marker.startsSegment()))
            .toList();
  }

  private static double epochSeconds(String date) {
    try {
      Instant instant = LocalDateTime.parse(date, DATE).toInstant(ZoneOffset.UTC);
      return (double) instant.getEpochSecond() + instant.getNano() / 1e9;
    } catch (DateTimeException none) {
      return Double.NaN;
    }
  }

  /** Adds the events, and returns when each segment starts, by its first sample. */
  private static NavigableMap<Integer, Double> addEvents(
      List<Marker> markers, int length, double fs, Reading reading) {
    BlockTimes times = new BlockTimes(reading);
    NavigableMap<Integer, Double> segments = new TreeMap<>();
    segments.put(
        0,
        times.next(
            markers.stream()
                .filter(marker -> marker.startsSegment() && marker.sample() <= 0)
                .mapToDouble(Marker::epochSeconds)
                .findFirst()
                .orElse(Double.NaN),
            0));
    for (Marker marker : markers) {
      Map.Entry<Integer, Double> last = segments.lastEntry();
      double seconds = last.getValue() + (marker.sample() - last.getKey()) / fs;
      if (!marker.startsSegment()) {
        // A marker of one sample is an instant.
        reading.annotate(
            new Recording.Annotation(
                seconds, marker.samples() > 1 ? marker.samples() / fs : 0, marker.label()));
      } else if (marker.sample() > last.getKey() && marker.sample() < length) {
        segments.put(
            (int) marker.sample(), Math.rint(times.next(marker.epochSeconds(), seconds) * fs) / fs);
      }
    }
    return segments;
  }
}
