package dev.pleth.io.internal.timing;

import dev.pleth.internal.dsp.Gaps;
import dev.pleth.io.internal.Cursor;
import dev.pleth.io.internal.Limits;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * What a column is for, judged by its name and by how its first values move.
 *
 * @param steadiness for a clock, the share of steps that are close to the usual step forwards
 */
record ColumnRole(Column column, Use use, double steadiness) {
  /** The uses of a column. */
  enum Use {
    CHANNEL,
    /** Time, by its name or by the form of its cells. */
    CLOCK,
    /** Has no name that says so, but rises as time does. */
    LIKELY_CLOCK,
    /** Counts rows or packets, which says nothing of how long each took. */
    COUNTER,
    /** Repeats the sampling rate in every row. */
    RATE,
    /** Holds words, which become events. */
    WORDS
  }

  private static final int ROWS_EXAMINED = 1 << 14;
  private static final int FEWEST_RISES = 8;
  private static final Pattern TIME =
      Pattern.compile(
          "(?s).*(?:time|stamp|zeit|zaman|\\b(?:t|ts|s|m?secs?|(?:milli|micro|nano)?seconds?|[mun]s"
              + "|millis|micros|nanos|minutes?|elapsed|date|datum|clock|epoch|unix|utc|temps|tiempo"
              + "|tempo|tijd|tid|czas|sekunden|saniye|sure)\\b).*");
  private static final Pattern COUNT =
      Pattern.compile(
          "(?:sample|samples|frame|packet|row|line|n|i|idx|index|no|nr|num|number|count|counter"
              + "|cnt|seq|sequence|id|unnamed|\\d+| )+");

  /** A name that says "signal", and has no word for a time or a count that belongs to one. */
  private static final Pattern SIGNAL =
      Pattern.compile(
          "(?!.*(?:time|stamp|zeit|count|index|seq|\\bts?\\b))(?:.*\\b)?(?:ppg|pleth|bvp|resp|ecg|eda|gsr|spo2|steps|temp\\b|temperatur)(?!.*\\b(?:[mun]?s|sec|n|no|id)\\b).*");

  /** Whether its cells say for themselves how long a step is: dates, or times since 1970. */
  boolean isAbsolute() {
    return column.kind() == Column.Kind.STAMP || TimeUnit.isEpoch(first());
  }

  /** Whether neither its name nor its cells give its unit. */
  boolean hasGuessedUnit() {
    return TimeUnit.named(column).isEmpty() && !isAbsolute();
  }

  double first() {
    return new Cursor(column.samples(), 1).get(0);
  }

  /** Judges one of several columns, in a table that may be known to be {@code timed} already. */
  static ColumnRole of(Column column, int rows, boolean timed) {
    if (column.kind() == Column.Kind.WORDS) {
      return new ColumnRole(column, Use.WORDS, 0);
    }
    double[] head = new double[Math.min(rows, ROWS_EXAMINED)];
    column.samples().read(0, head, 0, head.length);
    double[] values = Gaps.present(head);
    double[] rises = new double[values.length];
    int rising = 0;
    int falling = 0;
    int byOne = 0;
    for (int i = 1; i < values.length; i++) {
      double step = values[i] - values[i - 1];
      falling += step < 0 ? 1 : 0;
      byOne += step == 1 ? 1 : 0;
      if (step > 0) {
        rises[rising++] = step;
      }
    }
    double steps = Math.max(1, values.length - 1);
    String words = TimeUnit.words(column.name() + " " + column.unit());
    String name = TimeUnit.words(column.name());
    boolean timeName =
        TIME.matcher(timed ? TimeUnit.words(column.name().replaceAll("/\\w+", "")) : words)
            .matches();
    boolean oneWay = Math.min(rising, falling) <= 0.3 * Math.max(rising, falling);
    boolean upwards = falling <= 0.02 * steps && rising >= Math.min(FEWEST_RISES, steps);
    boolean epoch = values.length > 0 && values[0] > 1e9;
    boolean counts = byOne >= 0.9 * rising && (upwards || byOne >= 0.9 * steps) && !epoch;
    Use use = Use.CHANNEL;
    if (column.kind() == Column.Kind.STAMP) {
      use = Use.CLOCK;
    } else if (rising + falling == 0 && values.length > 0 && StatedRate.isName(column.name())) {
      use = Limits.isRate(values[0]) ? Use.RATE : Use.CHANNEL;
    } else if (SIGNAL.matcher(name).matches()
        || (timed
            && !timeName
            && !epoch
            && !name.isEmpty()
            && (name.length() >= 40 || !COUNT.matcher(name).matches()))) {
      use = Use.CHANNEL;
    } else if (timeName && oneWay) {
      boolean bareCount = counts && byOne >= 0.9 * steps && TimeUnit.named(column).isEmpty();
      use = bareCount ? Use.COUNTER : Use.CLOCK;
    } else if (counts
        || (upwards
            && name.length() < 40
            && COUNT.matcher(name).matches()
            && !name.matches("\\d+"))) {
      use = Use.COUNTER;
    } else if ((upwards && (column.number() == 1 || rising >= 0.98 * steps))
        || (epoch && falling <= 0.3 * rising && isEpochTime(values))) {
      use = Use.LIKELY_CLOCK;
    }
    boolean isClock = use == Use.CLOCK || use == Use.LIKELY_CLOCK;
    return new ColumnRole(
        column, use, isClock ? evenSteps(Arrays.copyOf(rises, rising)) / steps : 0);
  }

  private static int evenSteps(double[] rises) {
    Arrays.sort(rises);
    return (int)
        Arrays.stream(rises)
            .filter(
                rise -> Math.abs(rise - rises[rises.length / 2]) < 0.2 * rises[rises.length / 2])
            .count();
  }

  /** Whether numbers are dates that advance, however unevenly, by no more than some days. */
  private static boolean isEpochTime(double[] values) {
    double growth = values[values.length - 1] / values[0] - 1;
    return TimeUnit.isEpoch(values[0]) && growth > 0 && growth < 1e-3;
  }
}
