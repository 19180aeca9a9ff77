package dev.pleth.io.internal.xdf;

import dev.pleth.internal.dsp.Stats;
import dev.pleth.io.internal.Cursor;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.signal.SampleSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Brings a stream's stamps onto the recorder's clock, by pyxdf's rules. The recorder measures the
 * offset every few seconds. Between resets of the stream's clock, a line with Huber's loss follows
 * the drift and all but ignores the measurements that the network delayed.
 */
final class ClockOffsets {
  /** A step stands out if it is this far from the usual one, and also so many deviations. */
  private record Unusual(double seconds, double deviations) {}

  private static final Unusual IN_TIME = new Unusual(5, 5);
  private static final Unusual IN_OFFSET = new Unusual(1, 10);
  private static final double HUBER_SECONDS = 1e-4;
  private static final int REWEIGHTINGS = 100;
  private static final int MOST_MEASUREMENTS = 1 << 18;

  private record Measurement(double seconds, double offset) {}

  private record Line(double from, double to, double offsetAtFrom, double slope) {
    double offsetAt(double stamp) {
      return offsetAtFrom + slope * (stamp - from);
    }

    double distance(double stamp) {
      return Math.max(0, Math.max(from - stamp, stamp - to));
    }
  }

  private final List<Measurement> measurements = new ArrayList<>();

  void add(double seconds, double offset) {
    if (Double.isFinite(seconds + offset) && measurements.size() < MOST_MEASUREMENTS) {
      measurements.add(new Measurement(seconds, offset));
    }
  }

  /** The first {@code count} stamps, in the order recorded, on the recorder's clock. */
  SampleStore corrected(SampleSource stamps, int count, SampleStore.Room room) {
    List<Line> lines = lines();
    SampleStore corrected = new SampleStore(room);
    Cursor cursor = new Cursor(stamps, count);
    int present = 0;
    for (int i = 0; i < count; i++) {
      double stamp = cursor.get(i);
      boolean wentBack = i > 0 && cursor.get(i - 1) - stamp > IN_TIME.seconds();
      // A clock that was set back passes the same times twice, so only its step back tells.
      while (present + 1 < lines.size()
          && (wentBack || isPast(stamp, lines.get(present), lines.get(present + 1)))) {
        present++;
        wentBack = false;
      }
      corrected.add(stamp + lines.get(present).offsetAt(stamp));
    }
    return corrected;
  }

  private static boolean isPast(double stamp, Line line, Line next) {
    double margin = next.from() > line.to() ? 0 : IN_TIME.seconds();
    return next.distance(stamp) + margin < line.distance(stamp);
  }

  private List<Line> lines() {
    if (measurements.isEmpty()) {
      return List.of(new Line(0, 0, 0, 0));
    }
    IntPredicate timeLeaps = standsOut(Measurement::seconds, IN_TIME);
    IntPredicate offsetLeaps = standsOut(Measurement::offset, IN_OFFSET);
    List<Line> lines = new ArrayList<>();
    int first = 0;
    for (int end = 1; end <= measurements.size(); end++) {
      if (end == measurements.size()
          || measurements.get(end).seconds() < measurements.get(end - 1).seconds()
          || (offsetLeaps.test(end) && (timeLeaps.test(end) || lasts(end)))) {
        lines.add(fit(measurements.subList(first, end)));
        first = end;
      }
    }
    return lines;
  }

  /** Whether the step to each measurement stands out among all the steps. */
  private IntPredicate standsOut(ToDoubleFunction<Measurement> field, Unusual unusual) {
    double[] values = measurements.stream().mapToDouble(field).toArray();
    double[] steps =
        IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]).toArray();
    double usual = Stats.median(steps);
    double[] off = Arrays.stream(steps).map(step -> Math.abs(step - usual)).toArray();
    double least = Math.max(unusual.seconds(), unusual.deviations() * Stats.median(off));
    return at -> off[at - 1] > least;
  }

  /** One wild measurement is followed by the old offset again, and a reset is not. */
  private boolean lasts(int at) {
    return differ(at - 1, Math.min(at + 1, measurements.size() - 1))
        && differ(Math.max(0, at - 2), at);
  }

  private boolean differ(int one, int other) {
    return Math.abs(measurements.get(one).offset() - measurements.get(other).offset())
        > IN_OFFSET.seconds();
  }

  /**
   * Least squares, weighted again and again so that a far point pulls no harder than a near one.
   */
  private static Line fit(List<Measurement> run) {
    double from = run.get(0).seconds();
    double median = Stats.median(run.stream().mapToDouble(Measurement::offset).toArray());
    Line line = new Line(from, run.get(run.size() - 1).seconds(), median, 0);
    for (int round = 0; round < REWEIGHTINGS; round++) {
      double weights = 0;
      double x = 0;
      double y = 0;
      double xx = 0;
      double xy = 0;
      for (Measurement each : run) {
        double since = each.seconds() - from;
        double residual = each.offset() - line.offsetAt(each.seconds());
        double weight = Math.min(1, HUBER_SECONDS / Math.abs(residual));
        weights += weight;
        x += weight * since;
        y += weight * residual;
        xx += weight * since * since;
        xy += weight * since * residual;
      }
      double spread = weights * xx - x * x;
      double tilt = spread > 0 ? (weights * xy - x * y) / spread : 0;
      double lift = (y - tilt * x) / weights;
      line = new Line(from, line.to(), line.offsetAtFrom() + lift, line.slope() + tilt);
    }
    return line;
  }
}
