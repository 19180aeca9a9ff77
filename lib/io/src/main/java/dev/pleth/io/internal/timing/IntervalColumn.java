package dev.pleth.io.internal.timing;

import dev.pleth.internal.dsp.Convolution;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.io.internal.Cursor;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.timing.ColumnRole.Use;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column of intervals between beats, in a table that has a row for each beat.
 *
 * @param unit the seconds in each of its numbers
 */
record IntervalColumn(Column column, double unit, @Nullable Column clock, double clockUnit) {
  private static final int ROWS_EXAMINED = 8192;

  /** Fewer numbers with no name could be anything. */
  private static final int FEWEST_UNNAMED = 20;

  private static final Pattern NAMED =
      Pattern.compile(
          "(?s).*\\b(?:r ?ri?s?|n ?ni?|ibis?|p ?pi?|rr ?data|(?:rr|nn|pp)?intervals?|inter ?beat)\\b.*|duration");

  private static final Pattern NAMED_FILE =
      Pattern.compile("(?s).*\\b(?:rri?|nni|ibi|hrv|intervals?)\\b.*");

  /** With a wave beside them, the intervals are a device's own reading of it. */
  private static final Pattern WAVE =
      Pattern.compile("(?s).*\\b(?:ppg|pleth|bvp|ecg|ekg|ir|red|green|resp)\\d*\\b.*");

  /** A pulse wave has at least so many samples to a beat, and a breath seldom so many beats. */
  private static final int SHORTEST_WAVE = 13;

  // These are correlations between steps, which few real series of intervals reach.
  private static final double MOST_SMOOTHNESS = 0.52;
  private static final double MOST_REPETITION = 0.4;

  /** The column, if the table has one by its name, by its clock or, if it is alone, by its look. */
  static Optional<IntervalColumn> in(
      List<ColumnRole> roles, int rows, boolean hasRate, String file) {
    List<Column> channels =
        roles.stream().filter(role -> role.use() == Use.CHANNEL).map(ColumnRole::column).toList();
    if (rows < 2 || channels.stream().anyMatch(column -> is(WAVE, column))) {
      return Optional.empty();
    }
    List<Column> clocks =
        roles.stream()
            .filter(role -> role.use() == Use.CLOCK || role.use() == Use.LIKELY_CLOCK)
            .map(ColumnRole::column)
            .toList();
    for (Column column : channels) {
      boolean named =
          is(NAMED, column)
              || (roles.size() == 1
                  && !hasRate
                  && NAMED_FILE.matcher(TimeUnit.words(file)).matches());
      if (!named && (hasRate || channels.size() > 1 || rows < FEWEST_UNNAMED)) {
        continue;
      }
      double[] head = head(column, rows);
      double unit = unit(head, named);
      if (Double.isNaN(unit)) {
        continue;
      }
      double[] seconds = Stats.affine(head, 0, unit);
      // A column that rises by the intervals is their clock, whatever it was taken for.
      for (Column clock :
          roles.stream().map(ColumnRole::column).filter(other -> !other.equals(column)).toList()) {
        double clockUnit = clockUnit(head(clock, rows), seconds, named && clocks.contains(clock));
        if (!Double.isNaN(clockUnit)) {
          return Optional.of(new IntervalColumn(column, unit, clock, clockUnit));
        }
      }
      if (clocks.isEmpty() && (named || looksLikeBeats(Gaps.present(seconds)))) {
        return Optional.of(new IntervalColumn(column, unit, null, 0));
      }
    }
    return Optional.empty();
  }

  private static boolean is(Pattern pattern, Column column) {
    return pattern.matcher(TimeUnit.words(column.name())).matches();
  }

  private static double[] head(Column column, int rows) {
    double[] head = new double[Math.min(rows, ROWS_EXAMINED)];
    column.samples().read(0, head, 0, head.length);
    return head;
  }

  /** Seconds or milliseconds, whichever makes the numbers a heart's; NaN if neither does. */
  private static double unit(double[] head, boolean named) {
    double[] present = Gaps.present(head);
    double unit = Stats.median(present) > 10 ? 1e-3 : 1;
    double shortest = named ? 0.08 : 0.25;
    long likely =
        Arrays.stream(present).filter(v -> v * unit >= shortest && v * unit <= 2.5).count();
    return likely > (named ? 0.5 : 0.95) * present.length && 2 * present.length > head.length
        ? unit
        : Double.NaN;
  }

  /** Samples of a wave hardly move, or at some scale they move smoothly or come round again. */
  private static boolean looksLikeBeats(double[] seconds) {
    double step = Stats.median(sizes(Stats.differences(seconds))) / Stats.median(seconds);
    if (step < 0.002 || step > 0.35) {
      return false;
    }
    double[] x = seconds;
    for (int shortest = SHORTEST_WAVE; x.length >= 48; shortest = SHORTEST_WAVE / 2 + 1) {
      double[] steps = Stats.differences(x);
      // A missed beat or a spike must count for little more than any other row.
      double limit = 2 * Stats.quantile(sizes(steps), 0.8);
      Arrays.setAll(steps, i -> Math.max(-limit, Math.min(limit, steps[i])));
      double[] alike =
          Convolution.autocorrelate(Stats.demean(steps), Math.min(30, steps.length / 4));
      double slow =
          Stats.max(Arrays.copyOfRange(alike, Math.min(shortest, alike.length), alike.length));
      double fast = Stats.max(Arrays.copyOfRange(alike, 2, Math.min(shortest - 1, alike.length)));
      if (alike[1] > MOST_SMOOTHNESS * alike[0]
          || slow > Math.max(MOST_REPETITION * alike[0], 1.15 * fast)) {
        return false;
      }
      double[] fine = x;
      x =
          IntStream.range(0, x.length / 2)
              .mapToDouble(i -> fine[2 * i] + fine[2 * i + 1])
              .toArray();
    }
    return true;
  }

  private static double[] sizes(double[] x) {
    return Arrays.stream(x).map(Math::abs).toArray();
  }

  /** Whether a table's only column has numbers of the size that intervals have. */
  static boolean mayBeAlone(List<ColumnRole> roles, int rows) {
    return roles.size() == 1
        && rows >= 2
        && !Double.isNaN(unit(head(roles.get(0).column(), rows), false));
  }

  /** The unit in which a clock keeps step with the intervals, or NaN if it ticks by itself. */
  private static double clockUnit(double[] clock, double[] seconds, boolean named) {
    double[] steps = Stats.differences(clock);
    double[] lengths = Arrays.copyOfRange(seconds, 1, seconds.length);
    double longest = Stats.quantile(Gaps.present(steps), 0.8);
    double unit =
        Math.pow(1000, Math.rint(Math.log10(Stats.median(Gaps.present(lengths)) / longest) / 3));
    double[] strays =
        IntStream.range(0, steps.length)
            .mapToDouble(i -> Math.abs(steps[i] * unit - lengths[i]))
            .toArray();
    // A count or an even clock is no better a guide to the intervals than their own median.
    boolean ticks =
        Stats.quantile(Gaps.present(steps), 0.9) - Stats.quantile(Gaps.present(steps), 0.1)
            < 1e-6 * longest;
    if (!ticks && Stats.quantile(Gaps.present(strays), 0.4) < 0.003) {
      return unit;
    }
    // Stamps of arrival keep step only on the whole, once any gaps are left out.
    double elapsed = Arrays.stream(steps).map(step -> step * unit).filter(step -> step < 5).sum();
    return named && Math.abs(elapsed / Arrays.stream(Gaps.present(lengths)).sum() - 1) < 0.05
        ? unit
        : Double.NaN;
  }

  /** Gives the reading its beats. Polar marks a stretch with no contact as "offline". */
  void addTo(Reading reading, List<ColumnRole> roles, int rows) {
    Column offline =
        roles.stream()
            .map(ColumnRole::column)
            .filter(each -> each.name().equalsIgnoreCase("offline"))
            .findFirst()
            .orElse(column);
    Cursor lengths = new Cursor(column.samples(), rows);
    Cursor ends = new Cursor((clock == null ? column : clock).samples(), rows);
    Cursor flags = new Cursor(offline.samples(), rows);
    IntervalList intervals = new IntervalList(reading);
    for (int row = 0; row < rows; row++) {
      boolean unseen =
          !offline.equals(column) && offline.text(flags.get(row)).matches("(?i)true|wahr|1");
      intervals.add(
          lengths.get(row) * (unseen ? -unit : unit),
          clock == null ? Double.NaN : ends.get(row) * clockUnit);
    }
    reading.note(
        "Read %s as intervals between beats, in %s.%s"
            .formatted(
                column.title(),
                unit == 1 ? "seconds" : "milliseconds",
                is(NAMED, column) || clock != null
                    ? ""
                    : " If it holds samples, give their rate."));
    intervals.finish(
        clock != null && clock.kind() == Column.Kind.NUMBER && ends.get(0) * clockUnit < 86_400);
  }
}
