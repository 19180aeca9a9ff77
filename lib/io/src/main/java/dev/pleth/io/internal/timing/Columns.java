package dev.pleth.io.internal.timing;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.MissingSettingException;
import dev.pleth.io.internal.Cursor;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.io.internal.timing.ColumnRole.Use;
import dev.pleth.signal.SampleSource;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns the columns of a table into channels, timed by its best clock or by a stated rate. */
public final class Columns {
  private static final int ROWS_EXAMINED = 1 << 12;
  private static final Pattern TICKS = Pattern.compile("\\btick?s?\\b");

  /** A column with less than this share of even steps is stamped in bursts. */
  private static final double STEADY = 0.5;

  /** How late the last of such bursts may be with no sample lost. */
  private static final double MOST_LATENESS_SECONDS = 1;

  /** Stamps that jitter about a straight line are never further apart than so many samples. */
  private static final double MOST_JITTER_STEPS = 3.5;

  /** Two columns tell the same time if their steps differ by less than this share. */
  private static final double AGREEMENT = 0.02;

  private final List<ColumnRole> roles;
  private final int rows;
  private final Reading reading;
  private @Nullable StreamClock streamClock;

  /** Judges what each column is for. */
  public Columns(List<Column> columns, int rows, Reading reading) {
    this.rows = rows;
    this.reading = reading;
    long numeric = columns.stream().filter(column -> column.kind() != Column.Kind.WORDS).count();
    // Under the heading that Pleth writes, whatever else rises is a signal unless its name says
    // not.
    boolean timed = !columns.isEmpty() && columns.get(0).name().equals("time_s");
    this.roles =
        columns.stream()
            .map(
                column ->
                    numeric == 1 && column.kind() == Column.Kind.NUMBER
                        ? new ColumnRole(column, Use.CHANNEL, 0)
                        : ColumnRole.of(column, rows, timed))
            .toList();
  }

  /** The refusal of a file that has no timing. */
  public static BadInputException noRate(Reading reading) {
    return noRate(reading, "");
  }

  private static BadInputException noRate(Reading reading, String aside) {
    return new MissingSettingException(
        reading.file() + " has no time column" + aside + ", so its sampling rate is unknown.",
        "fs",
        "100",
        "read(file, 100)");
  }

  /** The refusal of a file with more columns than the limit. */
  public static BadInputException tooMany(Reading reading) {
    return tooMany(reading.file());
  }

  /** The same for a file by its name. */
  public static BadInputException tooMany(String file) {
    return new BadInputException(
        file
            + " has over "
            + Limits.CHANNELS
            + " columns, the limit on channels. Save the ones you need.");
  }

  /** Whether a column gives the time. */
  public boolean hasClock() {
    return clock().isPresent();
  }

  /** Whether there is a clock, or a stated rate for every column. */
  public boolean hasTiming() {
    return hasClock() || roles.stream().allMatch(role -> role.column().statedHz().isPresent());
  }

  private List<Column> used(Use use) {
    return roles.stream().filter(role -> role.use() == use).map(ColumnRole::column).toList();
  }

  /** Of several, the steadiest: a sensor's own clock, not the time at which a phone heard it. */
  private Optional<ColumnRole> clock() {
    for (Use use : List.of(Use.CLOCK, Use.LIKELY_CLOCK)) {
      Optional<ColumnRole> best =
          roles.stream()
              .filter(role -> role.use() == use)
              .max(
                  Comparator.comparingLong((ColumnRole role) -> Math.round(20 * role.steadiness()))
                      .thenComparing(role -> role.steadiness() > 0)
                      .thenComparing(role -> role.column().kind() == Column.Kind.NUMBER));
      if (best.isPresent()) {
        return best.map(this::checkedAgainstDates);
      }
    }
    return Optional.empty();
  }

  /** A column whose unit is a guess gives way to dates or epoch times, unless they bear it out. */
  private ColumnRole checkedAgainstDates(ColumnRole best) {
    if (rows < 2 || !best.hasGuessedUnit()) {
      return best;
    }
    double step = stepSeconds(best);
    return roles.stream()
        .filter(role -> role.use() == Use.CLOCK || role.use() == Use.LIKELY_CLOCK)
        .filter(ColumnRole::isAbsolute)
        .filter(role -> stepSeconds(role) > 0)
        .findFirst()
        .filter(
            dates ->
                best.steadiness() < STEADY || Math.abs(step / stepSeconds(dates) - 1) > AGREEMENT)
        .orElse(best);
  }

  private double roughStep(ColumnRole role) {
    return Clock.roughStep(role.column().samples(), rows, rows / 8, 0.5);
  }

  private TimeUnit unit(ColumnRole role, OptionalDouble stated) {
    return TimeUnit.named(role.column())
        .orElseGet(() -> TimeUnit.guess(role.first(), roughStep(role), rows, stated));
  }

  private double stepSeconds(ColumnRole role) {
    return roughStep(role) * unit(role, OptionalDouble.empty()).seconds();
  }

  /** Adds the beats if this is a table of intervals, and otherwise its channels. */
  public void addBeatsOrChannels() {
    boolean hasRate = roles.stream().anyMatch(role -> rateOf(role.column()).isPresent());
    if (IntervalColumn.in(roles, rows, hasRate, reading.file()).isEmpty()) {
      if (!hasRate && IntervalColumn.mayBeAlone(roles, rows)) {
        throw noRate(reading, " and none that is named as intervals between beats, such as rr_ms");
      }
      addChannels();
      return;
    }
    RowSelection kept =
        new RowSelection(roles.stream().map(ColumnRole::column).toList(), rows).where(reading);
    kept.requireOneSeries(null, reading);
    Columns table = new Columns(kept.columns(), kept.rows(), reading);
    IntervalColumn.in(table.roles, table.rows, hasRate, reading.file())
        .ifPresentOrElse(found -> found.addTo(reading, table.roles, table.rows), table::addSeries);
  }

  /** Adds every column that is a signal to the reading, on an even grid, and words as events. */
  public void addChannels() {
    RowSelection kept =
        new RowSelection(roles.stream().map(ColumnRole::column).toList(), rows).where(reading);
    Columns table = kept.rows() == rows ? this : new Columns(kept.columns(), kept.rows(), reading);
    Column time = table.clock().map(ColumnRole::column).orElse(null);
    if (time != null) {
      Optional<String> block = reading.takeWhere("block"::equalsIgnoreCase);
      if (block.isPresent()) {
        kept = kept.block(time, block.get(), reading);
        table = new Columns(kept.columns(), kept.rows(), reading);
        time = table.clock().map(ColumnRole::column).orElse(null);
      }
    }
    kept.requireOneSeries(time, reading);
    table.addSeries();
    streamClock = table.streamClock;
  }

  /** After {@link #addChannels}, a clock that times further rows as these were timed. */
  public StreamClock streamClock() {
    return Objects.requireNonNull(streamClock);
  }

  /** How long a step may be, in samples, with no sample lost. */
  private double longestUsualStep(Clock clock, Column time, TimeUnit unit) {
    if (clock.isInBursts()) {
      return MOST_LATENESS_SECONDS * clock.fs();
    }
    Cursor stamps = new Cursor(time.samples(), rows);
    double longest = 1;
    for (int i = 1; clock.seconds() == null && i < Math.min(rows, ROWS_EXAMINED); i++) {
      double step = (stamps.get(i) - stamps.get(i - 1)) * unit.seconds() * clock.fs();
      longest = step > longest && step < MOST_JITTER_STEPS ? step : longest;
    }
    return 2 * longest - 0.5;
  }

  private void addSeries() {
    List<Column> channels = used(Use.CHANNEL);
    if (channels.isEmpty() || rows < 2) {
      throw new BadInputException(
          reading.file()
              + (rows < 2
                  ? " has fewer than two rows of samples."
                  : " has times or counts, but no signal.")
              + " Check that it is the right file.");
    }
    Optional<ColumnRole> clock = clock();
    OptionalDouble stated = rateOf(channels.get(0));
    if (clock.isPresent()) {
      try {
        addTheRest(addStamped(channels, clock.get(), stated), clock.get());
        return;
      } catch (Clock.Unusable e) {
        String problem = "The times in " + clock.get().column().title() + " " + e.getMessage();
        if (e instanceof Clock.Restart && reading.settings().fs().isEmpty()) {
          throw new MissingSettingException(
              reading.file()
                  + ": "
                  + problem
                  + ", as at a new block or another person. Pick one block, unless you give the sampling rate with --fs to have the times ignored.",
              "where",
              "block=1",
              RowSelection.call("block", "1"));
        }
        if (stated.isEmpty()) {
          throw new BadInputException(
              reading.file()
                  + ": "
                  + problem
                  + ". Correct them, or give the sampling rate with --fs to have them ignored.",
              e);
        }
        reading.warn(problem + ", so they are ignored.");
      }
    }
    addTheRest(addUnstamped(channels), clock.orElse(null));
  }

  /** Makes events of the words, and names the columns that are neither channels nor the clock. */
  private void addTheRest(Clock clock, @Nullable ColumnRole time) {
    used(Use.WORDS).forEach(words -> WordEvents.add(words, clock, reading));
    String unused =
        roles.stream()
            .filter(
                role -> role.use() != Use.CHANNEL && role.use() != Use.WORDS && !role.equals(time))
            .map(role -> role.column().title())
            .collect(Collectors.joining(", "));
    if (!unused.isEmpty()) {
      reading.note("Taken as a time, a count or the rate, and so not as a signal: " + unused + ".");
    }
  }

  /** The rate in the options, or else the one that the file states. */
  private OptionalDouble rateOf(Column column) {
    return reading.settings().fs().isPresent() ? reading.settings().fs() : statedInFile(column);
  }

  private OptionalDouble statedInFile(Column column) {
    List<Column> rates = used(Use.RATE);
    return column.statedHz().isPresent() || rates.size() != 1
        ? column.statedHz()
        : OptionalDouble.of(new Cursor(rates.get(0).samples(), rows).get(0));
  }

  private Clock addStamped(List<Column> channels, ColumnRole role, OptionalDouble stated) {
    Column time = role.column();
    double step = roughStep(role);
    TimeUnit unit = unit(role, stated);
    boolean unnamed = role.use() == Use.LIKELY_CLOCK;
    boolean mayBeCounter = unnamed && step == Math.rint(step) && !role.isAbsolute();
    if (mayBeCounter && Math.abs(step * unit.seconds() * stated.orElse(Double.NaN) - 1) > 0.3) {
      throw new Clock.Unusable("may be counts, and disagree with the stated sampling rate");
    }
    if (role.hasGuessedUnit()
        && stated.isEmpty()
        && TICKS.matcher(TimeUnit.words(time.name() + " " + time.unit())).find()) {
      throw new Clock.Unusable("count ticks of a length that is not stated");
    }
    Clock clock = Clock.fit(time.samples(), rows, unit.seconds());
    Clock fitted = clock;
    double hz = stated.orElse(Double.NaN);
    boolean disagrees = Math.abs(clock.fs() / hz - 1) > Reading.RATE_TOLERANCE;
    boolean dense = channels.stream().noneMatch(this::isSparse);
    if (disagrees && dense && role.hasGuessedUnit() && reading.settings().fs().isPresent()) {
      String guess =
          "have no unit, and in %s would give %s Hz, which disagrees with the rate given"
              .formatted(unit.plural(), Text.number(clock.fs()));
      if (unnamed) {
        throw new Clock.Unusable(guess);
      }
      reading.warn(
          "The times in %s %s. Using %s Hz.".formatted(time.title(), guess, Text.number(hz)));
      clock = clock.at(hz);
    } else {
      boolean nothingLost =
          Math.abs(clock.length() / clock.fs() - rows / hz) < MOST_LATENESS_SECONDS;
      if (unnamed && nothingLost && !disagrees && clock.isInBursts()) {
        // Arrival times that bear out the stated rate can only blur it.
        clock = Clock.even(rows, hz);
      }
      reading.note(
          "Time is in "
              + time.title()
              + (time.kind() == Column.Kind.STAMP
                  ? ""
                  : (TimeUnit.named(time).isPresent() ? ", in " : ", taken to be in ")
                      + unit.plural())
              + ": "
              + clock.description()
              + ".");
    }
    clock.warnings().forEach(reading::warn);
    streamClock =
        new StreamClock(
            time.number() - 1,
            unit.seconds() * fitted.fs() / clock.fs(),
            clock.fs(),
            longestUsualStep(fitted, time, unit),
            clock.seconds() == null || clock.isInBursts());
    reading.startsAt(
        unit.instant(role.first() + (unit == TimeUnit.DAYS ? reading.dayZeroShiftDays() : 0)));
    boolean allSparse = true;
    for (Column channel : channels) {
      if (isSparse(channel)) {
        addSparse(channel, time, unit);
      } else {
        allSparse = false;
        add(channel, clock, channel.samples());
      }
    }
    if (stated.isPresent() && !allSparse) {
      reading.compareRate(stated.getAsDouble(), clock.fs(), "the time stamps");
    }
    return clock;
  }

  /** Whether a column has a cell only in every few rows, as a slower sensor's does. */
  private boolean isSparse(Column column) {
    int count = Math.min(rows, ROWS_EXAMINED);
    Cursor cells = new Cursor(column.samples(), rows);
    int present = 0;
    int runs = 0;
    for (int i = 1; i < count; i++) {
      if (!Double.isNaN(cells.get(i))) {
        present++;
        runs += Double.isNaN(cells.get(i - 1)) ? 1 : 0;
      }
    }
    return runs >= 16 && present < 0.8 * count;
  }

  private void addSparse(Column channel, Column time, TimeUnit unit) {
    SampleStore.Room room = new SampleStore.Room(reading.file(), 1 << 20);
    SampleStore times = new SampleStore(room);
    SampleStore values = new SampleStore(room);
    Cursor allTimes = new Cursor(time.samples(), rows);
    Cursor allValues = new Cursor(channel.samples(), rows);
    for (int i = 0; i < rows; i++) {
      if (!Double.isNaN(allValues.get(i))) {
        times.add(allTimes.get(i));
        values.add(allValues.get(i));
      }
    }
    Clock own = Clock.fit(times, times.length(), unit.seconds());
    reading.note("Only some rows fill " + channel.title() + ": " + own.description() + ".");
    add(channel, own, values);
  }

  private Clock addUnstamped(List<Column> channels) {
    List<Column> counters = used(Use.COUNTER);
    Clock counted = null;
    for (Column channel : channels) {
      OptionalDouble fs = rateOf(channel);
      if (fs.isEmpty()) {
        throw noRate(
            reading, counters.isEmpty() ? "" : ", only a counter in " + counters.get(0).title());
      }
      double hz = fs.getAsDouble();
      if (counted == null || counted.fs() != hz) {
        OptionalDouble inFile = statedInFile(channel);
        if (reading.settings().fs().isEmpty()) {
          reading.note("The file states a sampling rate of " + Text.number(hz) + " Hz.");
        } else if (inFile.isPresent()) {
          reading.compareRate(inFile.getAsDouble(), hz, "the one given");
        }
        counted =
            counters.isEmpty()
                ? Clock.even(rows, hz)
                : Clock.counted(counters.get(0).samples(), rows, hz);
        counted.warnings().forEach(reading::warn);
        int counter = counters.isEmpty() ? -1 : counters.get(0).number() - 1;
        streamClock = new StreamClock(counter, 1 / hz, hz, 1.5, true);
      }
      add(channel, counted, channel.samples());
    }
    return Objects.requireNonNull(counted);
  }

  private void add(Column column, Clock clock, SampleSource cells) {
    reading.add(
        column.number(),
        column.name(),
        column.unit(),
        clock.onGrid(cells),
        clock.length(),
        clock.fs());
  }
}
