package dev.pleth.io.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.Text;
import dev.pleth.internal.Cancellation;
import dev.pleth.internal.SimulatedStamp;
import dev.pleth.signal.Recording;
import dev.pleth.signal.SampleSource;
import dev.pleth.signal.Signal;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The checks and the block access that every writer needs. Writers go through a signal in blocks,
 * so it may be larger than memory.
 */
public final class Writers {
  public static final int BLOCK = 1 << 14;

  /** The lowest and the highest sample. They differ even for a flat or an all-missing signal. */
  public record Range(double low, double high) {}

  private Writers() {}

  /** The block that starts at sample {@code from}. */
  public static double[] block(Signal signal, long from) {
    Cancellation.check();
    return signal.slice((int) from, (int) Math.min(signal.length(), from + BLOCK)).values();
  }

  /** The range of a signal's samples. */
  public static Range range(Signal signal) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (long from = 0; from < signal.length(); from += BLOCK) {
      for (double value : block(signal, from)) {
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
    }
    return low < high
        ? new Range(low, high)
        : low == high ? new Range(low - 1, high + 1) : new Range(-1, 1);
  }

  /** The first channel, after checking that all have its rate, length and start. */
  public static Signal aligned(Recording recording, String format) {
    Signal first = recording.channels().get(0);
    for (Signal other : recording.channels()) {
      if (other.fs() != first.fs()
          || other.length() != first.length()
          || Math.abs(other.startSeconds() - first.startSeconds()) > 0.5 / first.fs()) {
        throw new BadInputException(
            "The channels of "
                + recording.name()
                + " differ in rate, length or start, which "
                + format
                + " is not written with. Write them one at a time, or as .edf, .mat or .parquet. pleth convert brings them to one rate.");
      }
    }
    return first;
  }

  /** The places of the channels, gathered by their rate, length and start. */
  public static Collection<List<Integer>> groups(List<Signal> channels) {
    return IntStream.range(0, channels.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                c ->
                    List.of(
                        channels.get(c).fs(),
                        channels.get(c).startSeconds(),
                        (double) channels.get(c).length()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  /**
   * The recording with every channel over the same span at the fastest one's rate, or the nearest
   * whole one.
   */
  public static Recording onOneGrid(Recording recording, boolean wholeHertz) {
    double fastest = recording.channels().stream().mapToDouble(Signal::fs).max().orElseThrow();
    double fs = wholeHertz ? Math.max(1, Math.rint(fastest)) : fastest;
    double origin = originSeconds(recording);
    double end = recording.channels().stream().mapToDouble(Signal::endSeconds).max().orElseThrow();
    int length = Limits.samples(recording.name(), Math.max(1, Math.rint((end - origin) * fs)));
    Recording even =
        Recording.of(
                recording.name(),
                recording.channels().stream()
                    .map(channel -> onGrid(channel, origin, length, fs))
                    .toArray(Signal[]::new))
            .withAnnotations(recording.annotations())
            .withComments(recording.comments());
    return recording.start().map(even::withStart).orElse(even);
  }

  /** A signal's samples, by range. */
  public static SampleSource source(Signal signal) {
    return (from, into, at, count) ->
        System.arraycopy(signal.slice(from, from + count).values(), 0, into, at, count);
  }

  /** When the earliest channel starts. */
  public static double originSeconds(Recording recording) {
    return recording.channels().stream().mapToDouble(Signal::startSeconds).min().orElseThrow();
  }

  /**
   * A signal on a grid that starts at {@code origin}, and missing where it has no samples. They are
   * kept as they are if none has to move by over half a step, and are otherwise joined by straight
   * lines.
   */
  public static Signal onGrid(Signal signal, double origin, int length, double fs) {
    double late = (signal.startSeconds() - origin) * fs;
    double drift = signal.length() * (fs / signal.fs() - 1);
    boolean fits = Math.abs(late - Math.rint(late) + drift) <= 0.5;
    SampleSource samples =
        fits
            ? new Spliced().place((int) Math.rint(late), source(signal), 0, signal.length())
            : new Resampled(
                source(signal), signal.length(), -late * signal.fs() / fs, signal.fs() / fs);
    if (!fits) {
      Notices.info(
          "%s is interpolated from %s to %s Hz, to fit the file."
              .formatted(Quoting.quoted(signal.name()), Text.number(signal.fs()), Text.number(fs)));
    }
    return Signal.lazy(samples, length, fs)
        .startingAt(origin)
        .named(signal.name())
        .withUnit(signal.unit())
        .simulated(signal.isSimulated());
  }

  /** A channel's name, saying so if it is simulated. */
  public static String label(Signal signal) {
    return SimulatedStamp.on(Quoting.printable(signal.name()).strip(), signal.isSimulated());
  }

  /** The same with its unit in brackets, as the heading of a column. */
  public static String title(Signal signal) {
    return label(signal)
        + (signal.unit().isEmpty() ? "" : " [" + Quoting.printable(signal.unit()) + "]");
  }

  /** The moment of the first sample, which for a slice is after the recording's start. */
  public static Optional<Instant> start(Recording recording) {
    long nanos = Math.round(originSeconds(recording) * 1e9);
    return recording.start().map(start -> start.plusNanos(nanos));
  }

  /** Writes little-endian doubles, taking one from each source in turn. */
  public static void doubles(OutputStream out, int length, SampleSource... sources)
      throws IOException {
    double[] block = new double[Math.min(length, BLOCK)];
    ByteBuffer bytes =
        ByteBuffer.allocate(block.length * sources.length * Double.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    for (long from = 0; from < length; from += BLOCK) {
      Cancellation.check();
      int count = (int) Math.min(BLOCK, length - from);
      for (int s = 0; s < sources.length; s++) {
        sources[s].read((int) from, block, 0, count);
        if (sources.length == 1) {
          bytes.asDoubleBuffer().put(block, 0, count);
        }
        for (int i = 0; sources.length > 1 && i < count; i++) {
          bytes.putDouble((i * sources.length + s) * Double.BYTES, block[i]);
        }
      }
      out.write(bytes.array(), 0, count * sources.length * Double.BYTES);
    }
  }

  /** A view of a stream that may be closed while the stream stays open. */
  public static OutputStream leftOpen(OutputStream stream) {
    return new FilterOutputStream(stream) {
      @Override
      public void write(byte[] bytes, int from, int count) throws IOException {
        out.write(bytes, from, count);
      }

      @Override
      public void close() throws IOException {
        flush();
      }
    };
  }
}
