package dev.pleth.signal.internal;

import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import java.util.Arrays;

/** Beats as samples: a narrow spike at each, as tall as the interval that it ends. */
public final class BeatSpikes {
  public static final double FS = 100;
  private static final int REACH = 4;

  private final double[] seconds;
  private final double[] intervals;
  private final int[] places;

  /** An interval is NaN where the beats were not observed. */
  public BeatSpikes(double[] seconds, double[] intervals) {
    this.seconds = seconds;
    this.intervals = intervals;
    double start = startSeconds();
    places = Arrays.stream(seconds).mapToInt(t -> (int) Math.round((t - start) * FS)).toArray();
  }

  public double startSeconds() {
    return Math.min(0, Math.floor(seconds[0]));
  }

  public int length() {
    return places[places.length - 1] + REACH;
  }

  /** Draws only the samples that are asked for, since a day of them is large. */
  public void read(int from, double[] into, int at, int count) {
    int found = Arrays.binarySearch(places, from);
    int next = found < 0 ? -found - 1 : found;
    for (int i = 0; i < count; i++) {
      int place = from + i;
      while (next < places.length && places[next] < place) {
        next++;
      }
      boolean inGap = next > 0 && next < places.length && Double.isNaN(intervals[next - 1]);
      int beat =
          next == places.length || (next > 0 && place - places[next - 1] < places[next] - place)
              ? next - 1
              : next;
      int away = Math.abs(place - places[beat]);
      into[at + i] =
          away < REACH ? heightMs(beat) * (REACH - away) / REACH : inGap ? Double.NaN : 0;
    }
  }

  /** The spikes' tips, joined. */
  public Figure figure() {
    return Figure.of("", "Time (s)", "Interval (ms)")
        .line("", Arrays.stream(seconds).skip(1).toArray(), Stats.affine(intervals, 0, 1000));
  }

  /** The first beat of a run ends no interval, and takes that which it starts. */
  private double heightMs(int beat) {
    boolean ends = beat > 0 && !Double.isNaN(intervals[beat - 1]);
    return 1000 * intervals[ends ? beat - 1 : Math.min(beat, intervals.length - 1)];
  }
}
