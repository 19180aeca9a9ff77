package dev.pleth.io.internal.xdf;

import dev.pleth.io.internal.BinaryInput;
import dev.pleth.io.internal.ChannelBlocks;
import dev.pleth.io.internal.ChannelSet;
import dev.pleth.io.internal.Cursor;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.NumberType;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.io.internal.timing.StampedStream;
import dev.pleth.signal.SampleSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One stream of an XDF file, as its chunks are gathered. It becomes channels, or else events. */
final class XdfStream {
  /** Numbers with no rate of their own are a signal only if they come at least this often. */
  private static final double SLOWEST_WAVE_HZ = 5;

  /** The streams share a clock that is good to a millisecond, and markers are timed by it. */
  private static final double PRECISION_SECONDS = 4e-4;

  private static final int FEWEST_WAVE_SAMPLES = 100;
  private static final int MOST_LABEL_CHARS = 16 << 20;

  private final StreamInfo info;
  private final SampleStore.Room room;
  private final Reading reading;
  private final StampedStream samples;
  private final ClockOffsets offsets = new ClockOffsets();
  private final List<String> strings = new ArrayList<>();
  private final @Nullable NumberType type;
  private long labelChars;
  private double lastStamp;

  XdfStream(StreamInfo info, SampleStore.Room room, Reading reading) {
    this.info = info;
    this.room = room;
    this.reading = reading;
    this.type = info.numberType().orElse(null);
    this.samples = new StampedStream(info.name(), type == null ? 0 : info.count(), room, reading);
  }

  StreamInfo info() {
    return info;
  }

  /** Reads a measurement of the clock, and returns true. */
  boolean readOffset(BinaryInput in) {
    offsets.add(in.float64(), in.float64());
    return true;
  }

  /** Reads a chunk of samples, and returns whether they filled it exactly. */
  boolean readSamples(BinaryInput in, long end) {
    double[] values = new double[info.count()];
    for (long left = XdfFormat.length(in); left > 0 && in.position() < end; left--) {
      // A sample with no stamp of its own comes one period after the last.
      lastStamp =
          in.uint8() != 0
              ? in.float64()
              : lastStamp + (info.nominalHz() > 0 ? 1 / info.nominalHz() : 0);
      if (type == null) {
        readStrings(in);
      } else {
        for (int c = 0; c < values.length; c++) {
          values[c] = in.number(type);
        }
      }
      samples.add(lastStamp, values);
    }
    return in.position() == end;
  }

  private void readStrings(BinaryInput in) {
    List<String> parts = new ArrayList<>();
    for (int c = 0; c < info.count(); c++) {
      parts.add(Quoting.label(in.text(XdfFormat.length(in), reading.settings())));
    }
    String label = Quoting.label(String.join(" ", parts));
    labelChars += label.length();
    if (strings.size() < Limits.ANNOTATIONS && labelChars < MOST_LABEL_CHARS) {
      strings.add(label);
    }
  }

  private boolean isWave() {
    return type != null
        && (info.nominalHz() > 0
            || (!info.type().matches("(?i)markers?|events?")
                && samples.length() >= FEWEST_WAVE_SAMPLES
                && samples.periodSeconds() < 1 / SLOWEST_WAVE_HZ));
  }

  void addChannels(ChannelSet channels, Predicate<String> isShared) {
    if (samples.length() == 0) {
      reading.note("The stream " + Quoting.quoted(info.name()) + " is empty.");
    } else if (isWave()) {
      SampleSource times = offsets.corrected(samples.seconds(), samples.length(), room);
      List<ChannelBlocks> timed =
          info.dropsSamples()
              ? samples.asStamped(times)
              : samples.timed(times, info.nominalHz(), PRECISION_SECONDS);
      for (int c = 0; c < timed.size(); c++) {
        channels.add(info.channelName(c, isShared), info.unit(c), timed.get(c));
      }
    }
  }

  void addEvents(double originSeconds) {
    if (isWave() || samples.length() == 0) {
      return;
    }
    int count = type == null ? strings.size() : Math.min(samples.length(), Limits.ANNOTATIONS);
    Cursor seconds = new Cursor(offsets.corrected(samples.seconds(), count, room), count);
    double[] one = new double[1];
    for (int i = 0; i < count; i++) {
      StringBuilder label = new StringBuilder(type == null ? strings.get(i) : "");
      for (int c = 0; c < samples.width(); c++) {
        samples.channel(c).read(i, one, 0, 1);
        label.append(' ').append(Double.isNaN(one[0]) ? "NaN" : Numbers.exact(one[0]));
      }
      reading.mark(seconds.get(i) - originSeconds, label.toString());
    }
    reading.note(
        "The stream %s gives %s events of its %s."
            .formatted(Quoting.quoted(info.name()), count, samples.length()));
  }
}
