package dev.pleth.pulse.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Intervals between beats, in order. Across a gap there is none. */
public record Intervals(List<Interval> all) {
  /** Beats further apart than this have a gap between them: 20 a minute. */
  public static final double LONGEST_SECONDS = 3;

  /** What correction made of an interval. */
  public enum Kind {
    /** It is as it was measured. */
    NORMAL,
    /** It is a part of one in which beats were missed. */
    MISSED,
    /** It is two that an extra beat had parted. */
    EXTRA,
    /** It is on one side of an early beat, which was moved midway between its neighbours. */
    ECTOPIC,
    /** It is implausible or at a misshapen beat, and could not be mended. */
    REJECTED,
    /** It is as it was measured, in a stretch with an irregular rhythm. */
    IRREGULAR
  }

  /** The time from one beat to the next. */
  public record Interval(double from, double to, Kind kind) {
    /** Its length. */
    public double seconds() {
      return to - from;
    }

    /** Whether it counts as normal-to-normal. */
    public boolean isNormal() {
      return kind == Kind.NORMAL;
    }
  }

  /** The intervals between beats at these times, but for those after a beat that a gap follows. */
  public static Intervals between(double[] seconds, IntPredicate gapFollows) {
    List<Interval> all = new ArrayList<>();
    for (int i = 0; i + 1 < seconds.length; i++) {
      double length = seconds[i + 1] - seconds[i];
      if (length > 0 && length <= LONGEST_SECONDS && !gapFollows.test(i)) {
        all.add(new Interval(seconds[i], seconds[i + 1], Kind.NORMAL));
      }
    }
    return new Intervals(all);
  }

  /** Those that lie wholly in a stretch. */
  public Intervals within(double from, double to) {
    int low = 0;
    for (int high = all.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (all.get(middle).from < from) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    int end = low;
    while (end < all.size() && all.get(end).to <= to) {
      end++;
    }
    return new Intervals(all.subList(low, end));
  }

  /** Whether interval {@code i} starts at the beat at which the one before it ends. */
  public boolean follows(int i) {
    return i > 0 && i < all.size() && all.get(i).from == all.get(i - 1).to;
  }

  /** The normal intervals for a line to join, with one of NaN length at each gap. */
  public List<Interval> normalWithBreaks() {
    List<Interval> line = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (i > 0 && !follows(i)) {
        line.add(new Interval(Double.NaN, all.get(i).from, Kind.REJECTED));
      }
      if (all.get(i).isNormal()) {
        line.add(all.get(i));
      }
    }
    return line;
  }

  /** When each of these intervals ends. */
  public static double[] ends(List<Interval> intervals) {
    return intervals.stream().mapToDouble(Interval::to).toArray();
  }

  /** The length of each. */
  public static double[] ms(List<Interval> intervals) {
    return intervals.stream().mapToDouble(each -> 1000 * each.seconds()).toArray();
  }

  /** The lengths of the normal intervals. */
  public double[] normalMs() {
    return all.stream().filter(Interval::isNormal).mapToDouble(i -> 1000 * i.seconds()).toArray();
  }

  /** For each normal interval, whether it starts at the beat that ends the normal one before. */
  public boolean[] normalFollows() {
    int[] normal = IntStream.range(0, all.size()).filter(i -> all.get(i).isNormal()).toArray();
    boolean[] follows = new boolean[normal.length];
    for (int n = 1; n < normal.length; n++) {
      follows[n] = normal[n - 1] == normal[n] - 1 && follows(normal[n]);
    }
    return follows;
  }

  /** For each two normal intervals that share a beat, the later plus {@code sign} the earlier. */
  public double[] pairsMs(int sign) {
    return IntStream.range(1, all.size())
        .filter(i -> follows(i) && all.get(i).isNormal() && all.get(i - 1).isNormal())
        .mapToDouble(i -> 1000 * (all.get(i).seconds() + sign * all.get(i - 1).seconds()))
        .toArray();
  }

  /** The time from the first beat to the last. */
  public double spanSeconds() {
    return all.isEmpty() ? 0 : all.get(all.size() - 1).to - all.get(0).from;
  }
}
