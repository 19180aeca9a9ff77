package dev.pleth.internal.io.timing;

import dev.pleth.core.BadInputException;
import dev.pleth.core.MissingSettingException;
import dev.pleth.core.Text;
import dev.pleth.internal.io.Cursor;
import dev.pleth.internal.io.Limits;
import dev.pleth.internal.io.Reading;
import dev.pleth.internal.io.SampleStore;
import dev.pleth.internal.io.timing.ColumnRole.Use;
import dev.pleth.signal.SampleSource;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Turns the columns of a table into channels, timed by its best clock or by a stated rate. */
public final class Columns {
  private static final int ROWS_EXAMINED = 1 << 12;

  private final List<ColumnRole> roles;
  private final int rows;
  private final Reading reading;

  /** Judges what each column is for. */
  public Columns(List<Column> columns, int rows, Reading reading) {
    this.rows = rows;
    this.reading = reading;
    this.roles =
        columns.stream()
            .map(
                column ->
                    columns.size() == 1 && column.kind() == Column.Kind.NUMBER
                        ? new ColumnRole(column, Use.CHANNEL, 0)
                        : ColumnRole.of(column, rows))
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
    return new BadInputException(
        reading.file() + " has over " + Limits.CHANNELS + " columns. Save the ones you need.");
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
        return best;
      }
    }
    return Optional.empty();
  }

  /** Adds every column that is a signal to the reading, on an even grid. */
  public void addChannels() {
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
        addStamped(channels, clock.get(), stated);
        return;
      } catch (Clock.Unusable e) {
        String problem = "The times in " + clock.get().column().title() + " " + e.getMessage();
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
    addUnstamped(channels);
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

  private void addStamped(List<Column> channels, ColumnRole role, OptionalDouble stated) {
    Column time = role.column();
    double step = Clock.roughStep(time.samples(), rows, rows / 8, 0.5);
    double first = new Cursor(time.samples(), rows).get(0);
    TimeUnit unit = TimeUnit.named(time).orElseGet(() -> TimeUnit.guess(first, step, rows, stated));
    boolean mayBeCounter = role.use() == Use.LIKELY_CLOCK && step == Math.rint(step);
    if (mayBeCounter && Math.abs(step * unit.seconds() * stated.orElse(Double.NaN) - 1) > 0.3) {
      throw new Clock.Unusable("may be counts, and disagree with the stated sampling rate");
    }
    Clock clock = Clock.fit(time.samples(), rows, unit.seconds());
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
    clock.warnings().forEach(reading::warn);
    reading.startsAt(unit.instant(first));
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

  private void addUnstamped(List<Column> channels) {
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
      }
      add(channel, counted, channel.samples());
    }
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
