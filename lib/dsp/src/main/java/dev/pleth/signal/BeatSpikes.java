package dev.pleth.signal;

import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import java.util.Arrays;

/** Beats as a signal: a narrow spike at each, as tall as the interval that it ends. */
final class BeatSpikes {
  private static final double FS = 100;
  private static final int REACH = 4;

  private BeatSpikes() {}

  /** It is missing where the beats were not observed, and is drawn only where it is read. */
  static Signal of(Marks beats) {
    double[] seconds = beats.seconds();
    double[] intervals = beats.intervalsSeconds();
    double start = Math.min(0, Math.floor(seconds[0]));
    int[] places =
        Arrays.stream(seconds).mapToInt(t -> (int) Math.round((t - start) * FS)).toArray();
    SampleSource spikes =
        (from, into, at, count) -> {
          int found = Arrays.binarySearch(places, from);
          int next = found < 0 ? -found - 1 : found;
          for (int i = 0; i < count; i++) {
            int place = from + i;
            while (next < places.length && places[next] < place) {
              next++;
            }
            boolean inGap = next > 0 && next < places.length && Double.isNaN(intervals[next - 1]);
            int beat =
                next == places.length
                        || (next > 0 && place - places[next - 1] < places[next] - place)
                    ? next - 1
                    : next;
            int away = Math.abs(place - places[beat]);
            into[at + i] =
                away < REACH
                    ? heightMs(intervals, beat) * (REACH - away) / REACH
                    : inGap ? Double.NaN : 0;
          }
        };
    return Signal.lazy(spikes, places[places.length - 1] + REACH, FS)
        .startingAt(start)
        .named("Interval")
        .withUnit("ms");
  }

  /** The spikes' tips, joined. */
  static Figure figure(Marks beats) {
    return Figure.of("", "Time (s)", "Interval (ms)")
        .line(
            "",
            Arrays.stream(beats.seconds()).skip(1).toArray(),
            Stats.affine(beats.intervalsSeconds(), 0, 1000));
  }

  /** The first beat of a run ends no interval, and takes that which it starts. */
  private static double heightMs(double[] intervals, int beat) {
    boolean ends = beat > 0 && !Double.isNaN(intervals[beat - 1]);
    return 1000 * intervals[ends ? beat - 1 : Math.min(beat, intervals.length - 1)];
  }
}
