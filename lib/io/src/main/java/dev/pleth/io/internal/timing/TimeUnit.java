package dev.pleth.io.internal.timing;

import java.text.Normalizer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The unit of a column of time, from its name or else from the size of its values. */
public enum TimeUnit {
  NANOSECONDS(1e-9, "ns|nsecs?|nanos?|nanoseconds?"),
  MICROSECONDS(1e-6, "us|usecs?|micros?|microseconds?"),
  MILLISECONDS(1e-3, "ms|msecs?|millis?|millisec(?:ond)?s?|millisekunden"),
  SECONDS(1, "s|secs?|seconds?|sek|sekunden?|sn|saniye|secondes|segundos"),
  MINUTES(60, "mins?|minutes?|minuten"),
  HOURS(3600, "h|hours?|hrs"),
  DAYS(Stamps.DAY_SECONDS, "days?");

  private static final List<TimeUnit> THOUSANDS =
      List.of(SECONDS, MILLISECONDS, MICROSECONDS, NANOSECONDS);
  private static final double YEAR_2001 = 1e9;
  private static final double YEAR_2100 = 4.1e9;

  /** Days from the spreadsheet epoch, 30 December 1899, to 1970. */
  private static final double SPREADSHEET_DAYS = 25_569;

  private final double seconds;
  private final Pattern names;

  TimeUnit(double seconds, String names) {
    this.seconds = seconds;
    this.names = Pattern.compile("\\b(?:" + names + ")\\b");
  }

  double seconds() {
    return seconds;
  }

  String plural() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Optional<TimeUnit> named(Column column) {
    String words = words(column.name() + " " + column.unit());
    return column.kind() == Column.Kind.STAMP
        ? Optional.of(SECONDS)
        : Arrays.stream(values()).filter(unit -> unit.names.matcher(words).find()).findFirst();
  }

  /**
   * The unit that agrees with a stated rate, or makes {@code first} a date in this century, or
   * gives a rate at which pulses are recorded: above 10 Hz, and no more than 10 kHz.
   */
  static TimeUnit guess(double first, double step, int rows, OptionalDouble statedHz) {
    for (TimeUnit unit : THOUSANDS) {
      if (statedHz.isPresent()
          && Math.abs(step * unit.seconds * statedHz.getAsDouble() - 1) < 0.3) {
        return unit;
      }
    }
    for (TimeUnit unit : THOUSANDS) {
      if (unit.instant(first) != null && step * unit.seconds <= 5) {
        return unit;
      }
    }
    if (step < 2e-5) {
      return DAYS;
    }
    for (TimeUnit unit : THOUSANDS) {
      double period = step * unit.seconds;
      // 2 Hz and 2 kHz look alike. The faster is believed if it leaves a recording of some length.
      boolean slowSeries = period < 0.99 && (period < 0.12 || rows * period / 1000 < 20);
      if (period < 0.1 || slowSeries) {
        return unit;
      }
    }
    return NANOSECONDS;
  }

  /** Whether a number is a date in this century, in some unit since 1970. */
  static boolean isEpoch(double value) {
    return THOUSANDS.stream().anyMatch(unit -> unit.instant(value) != null);
  }

  /** The seconds in the unit that {@code word} names, such as "ms", or NaN if it names none. */
  public static double secondsIn(String word) {
    String plain = words(word);
    return Arrays.stream(values())
        .filter(unit -> unit.names.matcher(plain).matches())
        .mapToDouble(unit -> unit.seconds)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** The moment that {@code value} names if it counts from 1970, or in days as spreadsheets do. */
  @Nullable Instant instant(double value) {
    double sinceEpoch = (this == DAYS ? value - SPREADSHEET_DAYS : value) * seconds;
    return sinceEpoch > YEAR_2001 && sinceEpoch < YEAR_2100
        ? Stamps.ofEpochSeconds(sinceEpoch)
        : null;
  }

  /** A name as plain lower-case words: "Zeit_µs" gives "zeit us". */
  public static String words(String name) {
    String plain = name.replace('\u00b5', 'u').replace('\u03bc', 'u').replace('\u0131', 'i');
    return Normalizer.normalize(plain, Normalizer.Form.NFD)
        .replaceAll("\\p{M}", "")
        .replaceAll("(?<=[a-z]{2})(?=[A-Z])|(?<=\\bt)(?=[A-Z])", " ")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\d]+", " ")
        .strip();
  }
}
