package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * Moves or rounds samples. Nothing is read from a file until the result's own samples are needed.
 */
final class Rearranging {
  private Rearranging() {}

  static Signal followedBy(Signal signal, Signal... others) {
    List<Signal> parts = Stream.concat(Stream.of(signal), Arrays.stream(others)).toList();
    parts.forEach(part -> Require.sameRate(signal.fs(), part.fs()));
    SampleSource joined =
        (from, into, at, count) -> {
          int start = 0;
          for (Signal part : parts) {
            copyOverlap(part, start, from, into, at, count);
            start += part.length();
          }
        };
    double length = parts.stream().mapToDouble(Signal::length).sum();
    return derived(signal, joined, length, signal.fs(), parts.stream().allMatch(Signal::isLoaded))
        .simulated(parts.stream().anyMatch(Signal::isSimulated));
  }

  static Signal delayed(Signal signal, double seconds, double fill) {
    Signal x = signal;
    if (!Double.isFinite(seconds)) {
      throw new BadInputException("The delay is " + seconds + " s. Give a finite time.");
    }
    long shift = Math.max(-x.length(), Math.min(x.length(), Math.round(seconds * x.fs())));
    return derived(
        signal,
        (from, into, at, count) -> {
          Arrays.fill(into, at, at + count, fill);
          copyOverlap(x, shift, from, into, at, count);
        });
  }

  static Signal reversed(Signal signal) {
    Signal x = signal;
    return derived(
        signal,
        (from, into, at, count) -> {
          double[] part = x.slice(x.length() - from - count, x.length() - from).samples();
          for (int i = 0; i < count; i++) {
            into[at + i] = part[count - 1 - i];
          }
        });
  }

  static Signal downsample(Signal signal, int factor) {
    Signal x = signal;
    Require.atLeast("The factor", factor, 1);
    // A file is read a stretch at a time, so that the dropped samples never fill the memory.
    int perRead = Math.max(1, (1 << 16) / factor);
    SampleSource kept =
        (from, into, at, count) -> {
          for (int done = 0; done < count; done += perRead) {
            int wanted = Math.min(perRead, count - done);
            int first = (from + done) * factor;
            double[] part = x.slice(first, first + (wanted - 1) * factor + 1).samples();
            for (int i = 0; i < wanted; i++) {
              into[at + done + i] = part[i * factor];
            }
          }
        };
    return derived(
        signal, kept, Math.ceil((double) x.length() / factor), x.fs() / factor, x.isLoaded());
  }

  static Signal upsample(Signal signal, int factor) {
    Signal x = signal;
    Require.atLeast("The factor", factor, 1);
    SampleSource stuffed =
        (from, into, at, count) -> {
          int first = from / factor;
          double[] part = x.slice(first, (from + count - 1) / factor + 1).samples();
          int phase = from % factor;
          for (int i = 0, k = 0; i < count; i++) {
            into[at + i] = phase == 0 || Double.isNaN(part[k]) ? part[k] : 0;
            if (++phase == factor) {
              phase = 0;
              k++;
            }
          }
        };
    return derived(signal, stuffed, (double) x.length() * factor, x.fs() * factor, x.isLoaded());
  }

  static Signal quantised(Signal signal, double step) {
    Require.positive("The step", step);
    return eachSample(signal, value -> step * Math.rint(value / step));
  }

  static Signal quantised(Signal signal, int bits, double low, double high) {
    double levels = Math.pow(2, Require.between("The number of bits", bits, 1, 52));
    if (!(low < high && Double.isFinite(high - low))) {
      throw new BadInputException(
          "The converter's range is %s to %s. Give finite limits, the lower first."
              .formatted(Text.number(low), Text.number(high)));
    }
    double step = (high - low) / levels;
    return eachSample(
        signal,
        value -> low + step * Math.max(0, Math.min(levels - 1, Math.rint((value - low) / step))));
  }

  private static Signal eachSample(Signal signal, DoubleUnaryOperator operation) {
    return derived(
        signal,
        (from, into, at, count) -> {
          signal.read(from, into, at, count);
          for (int i = at; i < at + count; i++) {
            into[i] = operation.applyAsDouble(into[i]);
          }
        });
  }

  private static Signal derived(Signal signal, SampleSource source) {
    return derived(signal, source, signal.length(), signal.fs(), signal.isLoaded());
  }

  /** What is made from samples in memory is made at once, so that chains of calls don't nest. */
  private static Signal derived(
      Signal signal, SampleSource source, double length, double fs, boolean load) {
    int count = load ? Require.inMemory("The signal", length) : Require.samples(length);
    Signal lazy =
        Signal.lazy(source, count, fs).labelled(signal.labels()).startingAt(signal.startSeconds());
    return load ? lazy.load() : lazy;
  }

  /** Copies what a read needs of {@code part}, whose first sample has the index {@code start}. */
  private static void copyOverlap(
      Signal part, long start, int from, double[] into, int at, int count) {
    long first = Math.max(from, start);
    long end = Math.min((long) from + count, start + part.length());
    if (first < end) {
      part.read((int) (first - start), into, at + (int) (first - from), (int) (end - first));
    }
  }
}
