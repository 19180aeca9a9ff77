package dev.pleth.signal;

import dev.pleth.core.Tabular;
import dev.pleth.plot.Figure;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The times of events, such as breaths or beats, in seconds: sorted, each once. */
public final class Marks implements Tabular {
  /** Times that differ by less than this are the same, so a mark on a window's edge is inside. */
  private static final double SLACK_SECONDS = 1e-9;

  private final double[] seconds;

  private Marks(double[] seconds) {
    this.seconds = seconds;
  }

  /** Marks at these times, in any order. Times that are not finite are left out. */
  public static Marks at(double... seconds) {
    return new Marks(Arrays.stream(seconds).filter(Double::isFinite).sorted().distinct().toArray());
  }

  public int count() {
    return seconds.length;
  }

  public double[] seconds() {
    return seconds.clone();
  }

  /** The marks in a stretch, both ends included. */
  public Marks between(double fromSeconds, double toSeconds) {
    int from = firstAtOrAfter(fromSeconds - SLACK_SECONDS);
    return new Marks(
        Arrays.copyOfRange(
            seconds, from, Math.max(from, firstAtOrAfter(toSeconds + SLACK_SECONDS))));
  }

  /** 60 (n - 1) / (last - first), or NaN for fewer than two marks. */
  public double perMinute() {
    int last = seconds.length - 1;
    return last < 1 ? Double.NaN : 60 * last / (seconds[last] - seconds[0]);
  }

  /** How many of these marks pair off with one of {@code others}, each within a tolerance. */
  public int matches(Marks others, double toleranceSeconds) {
    int pairs = 0;
    int next = 0;
    for (double time : seconds) {
      while (next < others.seconds.length && others.seconds[next] < time - toleranceSeconds) {
        next++;
      }
      if (next < others.seconds.length && others.seconds[next] <= time + toleranceSeconds) {
        pairs++;
        next++;
      }
    }
    return pairs;
  }

  /** These marks and some more. */
  public Marks with(double... moreSeconds) {
    return at(DoubleStream.concat(Arrays.stream(seconds), Arrays.stream(moreSeconds)).toArray());
  }

  /** These marks, less those in a stretch. */
  public Marks without(double fromSeconds, double toSeconds) {
    Span dropped = new Span(fromSeconds, toSeconds);
    return new Marks(Arrays.stream(seconds).filter(t -> !dropped.contains(t)).toArray());
  }

  /** Every mark, later by {@code bySeconds}. */
  public Marks shifted(double bySeconds) {
    return at(Arrays.stream(seconds).map(t -> t + bySeconds).toArray());
  }

  /** {@code signal} with a dot on it at each mark. */
  public Figure on(Signal signal) {
    return on(signal, "Marks");
  }

  /** {@code signal} with a dot on it at each mark, named {@code label} in the legend. */
  public Figure on(Signal signal, String label) {
    double[] times = between(signal.startSeconds(), signal.timeAt(signal.length() - 1)).seconds;
    return signal.figure().points(label, times, Arrays.stream(times).map(signal::at).toArray());
  }

  @Override
  public Table table() {
    return Table.create("Marks", DoubleColumn.create("time_s", seconds));
  }

  private int firstAtOrAfter(double time) {
    int found = Arrays.binarySearch(seconds, time);
    return found < 0 ? -found - 1 : found;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Marks marks && Arrays.equals(seconds, marks.seconds);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(seconds);
  }

  @Override
  public String toString() {
    return count() + " marks";
  }
}
