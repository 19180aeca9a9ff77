package dev.pleth.io.internal.vital;

import dev.pleth.io.internal.BinaryInput;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.ChannelBlocks;
import dev.pleth.io.internal.ChannelSet;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.NumberType;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.io.internal.timing.Columns;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One pass over the packets of a .vital file. Waves are channels, and strings are events. */
final class VitalReader {
  private static final int HEADER_LENGTH_AT = 8;
  private static final int PACKET_HEADER_BYTES = 5;
  private static final int TRACK_PACKET = 0;
  private static final int RECORD_PACKET = 1;
  private static final int COMMAND_PACKET = 6;
  private static final int DEVICE_PACKET = 9;
  private static final int RESET_EVENTS = 6;
  private static final int PACKED_AT = 36;
  private static final int WAVE = 1;
  private static final int STRING = 5;

  /** The number formats, from code 1. */
  private static final List<NumberType> TYPES =
      List.of(
          NumberType.FLOAT32,
          NumberType.FLOAT64,
          NumberType.INT8,
          NumberType.UINT8,
          NumberType.INT16,
          NumberType.UINT16,
          NumberType.INT32,
          NumberType.UINT32);

  /** A record is stamped as it reaches the recorder, which may be this much early or late. */
  private static final double JITTER_SECONDS = 0.25;

  private record Wave(
      String name,
      String unit,
      long device,
      NumberType type,
      double gain,
      double offset,
      ChannelBlocks samples) {}

  private record Event(double seconds, String label, boolean isMarker) {}

  private final Bytes bytes;
  private final Reading reading;
  private final BinaryInput in;
  private final SampleStore.Room room;
  private final Map<Integer, Wave> waves = new LinkedHashMap<>();

  /** The tracks of strings, and whether each is the recorder's own, of markers. */
  private final Map<Integer, Boolean> strings = new HashMap<>();

  private final Map<Long, String> devices = new HashMap<>();
  private final Set<String> numerics = new LinkedHashSet<>();
  private final List<Event> events = new ArrayList<>();
  private boolean packed;
  private long end;

  VitalReader(Bytes bytes, Reading reading) {
    this.bytes = bytes;
    this.reading = reading;
    this.in = new BinaryInput(bytes, ByteOrder.LITTLE_ENDIAN);
    this.room = new SampleStore.Room(reading.file());
  }

  void read() {
    long body = in.at(HEADER_LENGTH_AT).uint16() + in.position();
    packed = body > PACKED_AT && in.at(PACKED_AT).uint8() == 1;
    in.at(body);
    while (in.remaining() > 0) {
      int type = in.uint8();
      end = in.remaining() < PACKET_HEADER_BYTES - 1 ? Long.MAX_VALUE : in.uint32() + in.position();
      if (end > bytes.size()) {
        reading.warn("The file ends inside a packet, which is left out.");
        break;
      } else if (type == TRACK_PACKET) {
        readTrack();
      } else if (type == RECORD_PACKET) {
        readRecord();
      } else if (type == COMMAND_PACKET && field(NumberType.UINT8, 0) == RESET_EVENTS) {
        events.removeIf(Event::isMarker);
      } else if (type == DEVICE_PACKET && devices.size() < Limits.CHANNELS) {
        long id = in.uint32();
        String kind = string();
        String name = string();
        devices.put(id, name.isEmpty() ? kind : name);
      }
      in.at(end);
    }
    ChannelSet channels = new ChannelSet();
    for (Wave wave : waves.values()) {
      boolean shared =
          waves.values().stream().filter(other -> other.name().equals(wave.name())).count() > 1;
      channels.add(
          (shared ? devices.getOrDefault(wave.device(), "") + "/" : "") + wave.name(),
          wave.unit(),
          wave.samples());
    }
    double origin = channels.addTo(reading);
    reading.startsAtEpoch(origin);
    events.forEach(event -> reading.mark(event.seconds() - origin, event.label()));
    if (!numerics.isEmpty()) {
      reading.note("Tracks that are not waves are left out: " + Quoting.listed(numerics) + ".");
    }
  }

  /** Older recorders end a packet before its later fields. */
  private double field(NumberType type, double otherwise) {
    return in.position() + type.width() <= end ? in.number(type) : otherwise;
  }

  private String string() {
    long length = (long) field(NumberType.UINT32, 0);
    if (length > end - in.position()) {
      throw bytes.damaged("a name runs past the end of its packet");
    }
    return Quoting.label(in.text(length, reading.settings()));
  }

  private void readTrack() {
    int id = in.uint16();
    int kind = in.uint8();
    int format = in.uint8();
    String name = string();
    String unit = string();
    // The range and the colour in which the track is shown.
    in.skip(3 * Float.BYTES);
    double fs = Numbers.parse(Float.toString((float) field(NumberType.FLOAT32, 0)));
    double gain = field(NumberType.FLOAT64, 1);
    double offset = field(NumberType.FLOAT64, 0);
    long device = in.position() < end ? device() : 0;
    if (waves.size() >= Limits.CHANNELS) {
      throw Columns.tooMany(reading);
    } else if (kind == STRING) {
      strings.put(id, device == 0 && name.equals("EVENT"));
    } else if (kind == WAVE && format >= 1 && format <= TYPES.size() && Limits.isRate(fs)) {
      boolean physical = format <= 2;
      waves.putIfAbsent(
          id,
          new Wave(
              name,
              unit,
              device,
              TYPES.get(format - 1),
              physical ? 1 : gain,
              physical ? 0 : offset,
              new ChannelBlocks(reading.file(), fs, room)));
    } else if (numerics.size() < Limits.CHANNELS) {
      numerics.add(name);
    }
  }

  /** The device follows a byte that says what the monitor calls the track. */
  private long device() {
    in.skip(1);
    return (long) field(NumberType.UINT32, 0);
  }

  private void readRecord() {
    long body = in.uint16() + in.position();
    double seconds = in.float64();
    int id = in.uint16();
    Wave wave = waves.get(id);
    in.at(body);
    if (wave != null) {
      long count = in.uint32();
      if (count * wave.type().width() > end - in.position()) {
        throw bytes.damaged("a record of " + Quoting.quoted(wave.name()) + " runs past its packet");
      }
      wave.samples().continueAt(seconds, JITTER_SECONDS);
      double filler = packed ? filler(wave.type()) : Double.NaN;
      for (long i = 0; i < count; i++) {
        double stored = in.number(wave.type());
        wave.samples().add(stored == filler ? Double.NaN : stored * wave.gain() + wave.offset());
      }
    } else if (strings.containsKey(id) && events.size() < Limits.ANNOTATIONS) {
      in.skip(Integer.BYTES);
      events.add(new Event(seconds, string(), strings.getOrDefault(id, false)));
    }
  }

  /**
   * What a packed file puts in a gap: a signed type's lowest number, or an unsigned one's highest.
   */
  private static double filler(NumberType type) {
    double levels = Math.scalb(1.0, Byte.SIZE * type.width());
    return switch (type) {
      case INT8, INT16, INT32 -> -levels / 2;
      case UINT8, UINT16, UINT32 -> levels - 1;
      default -> Double.NaN;
    };
  }
}
