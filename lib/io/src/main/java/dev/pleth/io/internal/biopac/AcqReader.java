package dev.pleth.io.internal.biopac;

import dev.pleth.io.internal.BinaryInput;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Calibrated;
import dev.pleth.io.internal.Deferred;
import dev.pleth.io.internal.Interleaved;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.NumberType;
import dev.pleth.io.internal.Reading;
import dev.pleth.signal.SampleSource;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a .acq file: a graph header, a header and a number type for each channel, the samples, and
 * the markers. In a compressed file the samples come last, a channel at a time. The layout from
 * version 4 on is not published, and is as the bioread project describes it.
 */
final class AcqReader {
  static final int REVISION_AT = 2;
  static final int HEADER_LENGTH_AT = 6;
  static final int CHANNELS_AT = 10;
  static final int INTERVAL_AT = 16;

  /** The file revisions at which the layout changed. */
  private static final int WITH_DIVIDERS = 38;

  private static final int WITH_COMPRESSION = 41;
  private static final int VERSION_4 = 61;
  private static final int WITH_EXTRA_HEADERS = 124;

  private static final int MOST_PADDING_BYTES = 4096;
  private static final int ZLIB_FIRST_BYTE = 0x78;
  private static final int LONGEST_LABEL = 1024;

  private record Channel(
      String name, String unit, int count, double scale, double offset, int divider) {}

  private final Bytes bytes;
  private final ByteOrder order;
  private final Reading reading;
  private final BinaryInput in;
  private final long revision;
  private final List<Channel> channels = new ArrayList<>();
  private final List<NumberType> types = new ArrayList<>();

  AcqReader(Bytes bytes, ByteOrder order, Reading reading) {
    this.bytes = bytes;
    this.order = order;
    this.reading = reading;
    this.in = new BinaryInput(bytes, order);
    this.revision = in.at(REVISION_AT).uint32();
  }

  void read() {
    boolean modern = revision >= VERSION_4;
    double fs = 1000 / in.at(INTERVAL_AT).float64();
    boolean compressed = revision >= WITH_COMPRESSION && in.at(modern ? 972 : 1936).uint32() != 0;
    int count = in.at(CHANNELS_AT).uint16();
    long at = in.at(HEADER_LENGTH_AT).uint32();
    for (int extra = revision >= WITH_EXTRA_HEADERS ? in.at(2398).uint16() : 0;
        extra > 0;
        extra--) {
      at += in.at(at).uint32();
    }
    for (int c = 0; c < count; c++) {
      channels.add(channel(at, modern));
      at += in.at(at).uint32();
    }
    long data = findTypes(at + (modern ? in.at(at).uint32() : in.at(at).uint16()));
    long markers = compressed ? data : data + bytesBefore(Long.MAX_VALUE / 2, 0);
    bytes.require(data, markers - data);
    in.at(data);
    for (int c = 0; c < count; c++) {
      Channel channel = channels.get(c);
      SampleSource stored = compressed ? nextCompressed(c) : interleaved(c, data);
      SampleSource physical =
          types.get(c) == NumberType.FLOAT64
              ? stored
              : new Calibrated(
                  stored, -channel.offset() / channel.scale(), 1 / channel.scale(), Double.NaN);
      reading.add(
          c + 1, channel.name(), channel.unit(), physical, channel.count(), fs / channel.divider());
    }
    new AcqMarkers(in, fs, reading).read(markers, revision, modern);
  }

  private Channel channel(long at, boolean modern) {
    String name = in.at(at + 6).text(40, reading.settings());
    String unit = in.at(at + 68).text(20, reading.settings());
    int count = Limits.samples(bytes.name(), (double) in.uint32());
    double scale = in.float64();
    double offset = in.float64();
    int divider = revision < WITH_DIVIDERS ? 1 : in.at(at + (modern ? 152 : 250)).uint16();
    return new Channel(name, unit, count, scale, offset, Math.max(1, divider));
  }

  /** Some revisions pad before the number types. Returns where they end. */
  private long findTypes(long from) {
    for (int padding = 0; padding < MOST_PADDING_BYTES; padding++) {
      in.at(from + padding);
      types.clear();
      for (int c = 0; c == types.size() && c < channels.size(); c++) {
        int width = in.uint16();
        int code = in.uint16();
        if (width == Double.BYTES && code <= 1) {
          types.add(NumberType.FLOAT64);
        } else if (width == Short.BYTES && code == 2) {
          types.add(NumberType.INT16);
        }
      }
      if (types.size() == channels.size()) {
        return in.position();
      }
    }
    throw bytes.damaged("the types of its channels can't be found");
  }

  /**
   * The bytes before the turn of {@code channel} at {@code tick}. At each tick of the base rate,
   * each channel whose divider divides the tick has a turn, until its samples run out.
   */
  private long bytesBefore(long tick, int channel) {
    long total = 0;
    for (int c = 0; c < channels.size(); c++) {
      Channel other = channels.get(c);
      long turns = (tick + other.divider() - (c < channel ? 0 : 1)) / other.divider();
      total += Math.min(other.count(), turns) * types.get(c).width();
    }
    return total;
  }

  private SampleSource interleaved(int c, long data) {
    Channel channel = channels.get(c);
    NumberType type = types.get(c);
    if (channels.stream()
        .allMatch(
            other -> other.divider() == channel.divider() && other.count() == channel.count())) {
      return new Interleaved(
          bytes,
          type,
          order,
          data + bytesBefore(0, c),
          types.stream().mapToInt(NumberType::width).sum(),
          1);
    }
    return (from, into, at, count) -> {
      BinaryInput samples = new BinaryInput(bytes, order);
      for (int i = 0; i < count; i++) {
        into[at + i] =
            samples.at(data + bytesBefore((long) (from + i) * channel.divider(), c)).number(type);
      }
    };
  }

  /**
   * The journal before the samples changes from revision to revision, so a channel is found by its
   * own header: the lengths of its name, unit, samples and zlib stream, and then those.
   */
  private SampleSource nextCompressed(int c) {
    NumberType type = types.get(c);
    long size = (long) channels.get(c).count() * type.width();
    for (long at = in.position(); at + 4 * Integer.BYTES < bytes.size(); at++) {
      long nameBytes = in.at(at).uint32();
      long unitBytes = in.uint32();
      long unpacked = in.uint32();
      long packed = in.uint32();
      long start = in.position() + nameBytes + unitBytes;
      if (unpacked == size
          && nameBytes + unitBytes < LONGEST_LABEL
          && packed > 0
          && start + packed <= bytes.size()
          && in.at(start).uint8() == ZLIB_FIRST_BYTE) {
        in.at(start + packed);
        // Compressed samples are little-endian, whatever the rest of the file is.
        return new Deferred(
            () ->
                new Interleaved(
                    reading.guard().inflated(bytes, start, packed),
                    type,
                    ByteOrder.LITTLE_ENDIAN,
                    0,
                    type.width(),
                    1));
      }
    }
    throw bytes.damaged("the compressed samples of channel " + (c + 1) + " can't be found");
  }
}
