package dev.pleth.signal;

import dev.pleth.core.Tabular;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * The times of events, such as breaths or beats, in seconds: sorted, each once. Immutable.
 *
 * <p>Marks know where they were looked for. No interval crosses a stretch that was not observed,
 * and so a rate is a count over observed time.
 */
public final class Marks implements Tabular {
  /** Times that differ by less than this are the same, so a mark on a window's edge is inside. */
  private static final double SLACK_SECONDS = 1e-9;

  private static final List<Span> ALWAYS =
      List.of(new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));

  private final double[] seconds;
  private final List<Span> observed;

  private Marks(double[] seconds, List<Span> observed) {
    this.seconds = seconds;
    this.observed = observed;
  }

  /** Marks at these times, in any order, with no gaps. Times that are not finite are left out. */
  public static Marks at(double... seconds) {
    double[] sorted = Arrays.stream(seconds).filter(Double::isFinite).toArray();
    Arrays.sort(sorted);
    // A stream's distinct() would box each time and hash it.
    return new Marks(
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
            .mapToDouble(i -> sorted[i])
            .toArray(),
        ALWAYS);
  }

  /** Only the marks in these spans, which from now on are all that was observed. */
  public Marks within(List<Span> spans) {
    List<Span> both = new ArrayList<>();
    for (Span span : Span.union(spans)) {
      both.addAll(observedIn(span.fromSeconds(), span.toSeconds()));
    }
    Marks all = new Marks(seconds, List.copyOf(both));
    return new Marks(
        Arrays.stream(seconds).filter(t -> all.spanOf(t) >= 0).toArray(), all.observed);
  }

  /** The stretches in which marks were looked for, in order. For marks with no gaps, all time. */
  public List<Span> observed() {
    return observed;
  }

  /** The share of a stretch in which marks were looked for, from 0 to 1. */
  public double shareObserved(Span span) {
    return observedIn(span.fromSeconds(), span.toSeconds()).stream()
            .mapToDouble(Span::durationSeconds)
            .sum()
        / span.durationSeconds();
  }

  private List<Span> observedIn(double from, double to) {
    List<Span> parts = new ArrayList<>();
    for (int i = firstSpanEndingAfter(from);
        i < observed.size() && observed.get(i).fromSeconds() <= to && from <= to;
        i++) {
      Span span = observed.get(i);
      parts.add(new Span(Math.max(from, span.fromSeconds()), Math.min(to, span.toSeconds())));
    }
    return parts;
  }

  private int firstSpanEndingAfter(double time) {
    int found =
        Collections.binarySearch(
            observed, new Span(time, time), Comparator.comparingDouble(Span::toSeconds));
    return found < 0 ? -found - 1 : found;
  }

  /** The number of the observed span that holds a time, or -1. */
  private int spanOf(double time) {
    int i = firstSpanEndingAfter(time - SLACK_SECONDS);
    return i < observed.size() && observed.get(i).fromSeconds() <= time + SLACK_SECONDS ? i : -1;
  }

  /** The time from each mark to the next, which is NaN if a gap lies between them. */
  public double[] intervalsSeconds() {
    double[] intervals = Stats.differences(seconds);
    for (int i = 0; i < intervals.length && observed.size() > 1; i++) {
      if (spanOf(seconds[i]) != spanOf(seconds[i + 1])) {
        intervals[i] = Double.NaN;
      }
    }
    return intervals;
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
            seconds, from, Math.max(from, firstAtOrAfter(toSeconds + SLACK_SECONDS))),
        observed);
  }

  /** 60 over the mean interval, which with no gaps is 60 (n - 1) / (last - first); or NaN. */
  public double perMinute() {
    double[] intervals = Gaps.present(intervalsSeconds());
    if (intervals.length == 0 || intervals.length + 1 < count()) {
      return 60 / Stats.mean(intervals);
    }
    return 60 * intervals.length / (seconds[intervals.length] - seconds[0]);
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

  /** These marks and some more. Two that are added in one gap show that it was looked at. */
  public Marks with(double... moreSeconds) {
    List<Span> spans = new ArrayList<>(observed);
    double[] unseen = Arrays.stream(at(moreSeconds).seconds).filter(t -> spanOf(t) < 0).toArray();
    for (int i = 0; i < unseen.length; i++) {
      boolean joins = i > 0 && observedIn(unseen[i - 1], unseen[i]).isEmpty();
      spans.add(new Span(unseen[joins ? i - 1 : i], unseen[i]));
    }
    return new Marks(
        at(DoubleStream.concat(Arrays.stream(seconds), Arrays.stream(moreSeconds)).toArray())
            .seconds,
        Span.union(spans));
  }

  /** These marks, less those in a stretch. */
  public Marks without(double fromSeconds, double toSeconds) {
    Span dropped = new Span(fromSeconds, toSeconds);
    return new Marks(Arrays.stream(seconds).filter(t -> !dropped.contains(t)).toArray(), observed);
  }

  /** Every mark, later by {@code bySeconds}. */
  public Marks shifted(double bySeconds) {
    return new Marks(
        at(Arrays.stream(seconds).map(t -> t + bySeconds).toArray()).seconds,
        observed.stream()
            .map(span -> new Span(span.fromSeconds() + bySeconds, span.toSeconds() + bySeconds))
            .toList());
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

  /** A row for each mark. If gaps part them, {@code run} numbers the stretches between the gaps. */
  @Override
  public Table table() {
    Table table = Table.create("Marks", DoubleColumn.create("time_s", seconds));
    return Gaps.count(intervalsSeconds()) == 0
        ? table
        : table.addColumns(
            IntColumn.create("run", Arrays.stream(seconds).mapToInt(t -> spanOf(t) + 1)));
  }

  private int firstAtOrAfter(double time) {
    int found = Arrays.binarySearch(seconds, time);
    return found < 0 ? -found - 1 : found;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Marks marks
        && Arrays.equals(seconds, marks.seconds)
        && Arrays.equals(intervalsSeconds(), marks.intervalsSeconds());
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
