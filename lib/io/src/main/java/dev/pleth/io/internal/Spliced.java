package dev.pleth.io.internal;

import dev.pleth.signal.SampleSource;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Stretches of samples laid along one time axis. What lies between them is missing. */
public final class Spliced implements SampleSource {
  private record Stretch(SampleSource source, int first, int count) {}

  private final NavigableMap<Integer, Stretch> stretches = new TreeMap<>();

  /** Lays {@code count} samples of {@code source}, from its sample {@code first}, at {@code at}. */
  public Spliced place(int at, SampleSource source, int first, int count) {
    if (count > 0) {
      stretches.put(at, new Stretch(source, first, count));
    }
    return this;
  }

  @Override
  public void read(int from, double[] into, int at, int count) {
    int filled = from;
    Integer earlier = stretches.floorKey(from);
    for (Map.Entry<Integer, Stretch> entry :
        stretches.subMap(earlier == null ? from : earlier, from + count).entrySet()) {
      Stretch stretch = entry.getValue();
      int start = Math.max(from, entry.getKey());
      int end = (int) Math.min(from + count, (long) entry.getKey() + stretch.count());
      if (start < end) {
        int first = stretch.first() + start - entry.getKey();
        Arrays.fill(into, at + Math.min(filled, start) - from, at + start - from, Double.NaN);
        stretch.source().read(first, into, at + start - from, end - start);
        filled = Math.max(filled, end);
      }
    }
    Arrays.fill(into, at + filled - from, at + count, Double.NaN);
  }
}
