package dev.pleth.io.internal.columns;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.SimulatedStamp;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Recording.Annotation;
import dev.pleth.signal.Signal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * What Pleth stores beside the columns that it writes, as lists of numbers or texts by name. A file
 * may have been edited since, so the description counts only if the columns still bear it out.
 */
public final class Colophon {
  /** What the structure, sheet or key that holds it is called. */
  public static final String NAME = "pleth";

  /** The variable that holds the sampling rate, or the end of its name if there are several. */
  static final String RATE = "fs";

  private static final int VERSION = 1;

  /** A time this share of a step from its place has only been rounded. */
  private static final double ROUNDING = 0.01;

  /** A channel in the column {@code key}. Those of one {@code group}, from 1, share their times. */
  record Channel(
      String key,
      int group,
      String name,
      String unit,
      double fs,
      double startSeconds,
      int length,
      boolean simulated) {
    static Channel of(String key, int group, Signal signal) {
      return new Channel(
          key,
          group,
          signal.name(),
          signal.unit(),
          signal.fs(),
          signal.startSeconds(),
          signal.length(),
          signal.isSimulated());
    }
  }

  private final Map<String, List<String>> fields;
  private final List<Channel> channels = new ArrayList<>();
  private final Reading reading;

  private Colophon(Map<String, List<String>> fields, Reading reading) {
    this.fields = fields;
    this.reading = reading;
    for (int c = 0; c < Math.min(field("column").size(), Limits.CHANNELS + 1); c++) {
      channels.add(
          new Channel(
              text("column", c),
              (int) number("group", c),
              text("channel", c),
              text("unit", c),
              number("fs_hz", c),
              number("start_s", c),
              (int) number("samples", c),
              number("simulated", c) == 1));
    }
  }

  static List<Stored> ofTable(String title, List<String> names) {
    return List.of(
        Stored.Numeric.of("format", true, VERSION),
        new Stored.Texts("table", List.of(title)),
        new Stored.Texts("heading", names),
        Stored.Numeric.of("simulated", true, SimulatedStamp.isOn(title) ? 1 : 0));
  }

  static List<Stored> of(Recording recording, List<Channel> channels) {
    List<Annotation> events = recording.annotations();
    return List.of(
        Stored.Numeric.of("format", true, VERSION),
        texts("start", recording.start().stream().toList(), Instant::toString),
        texts("column", channels, Channel::key),
        texts("channel", channels, Channel::name),
        texts("unit", channels, Channel::unit),
        numbers("fs_hz", channels, Channel::fs),
        numbers("start_s", channels, Channel::startSeconds),
        numbers("samples", channels, Channel::length),
        numbers("group", channels, Channel::group),
        numbers("simulated", channels, channel -> channel.simulated() ? 1 : 0),
        numbers("event_onset_s", events, Annotation::seconds),
        numbers("event_duration_s", events, Annotation::durationSeconds),
        texts("event_label", events, Annotation::label),
        new Stored.Texts("comment", recording.comments()));
  }

  private static <T> Stored texts(String name, List<T> items, Function<T, String> field) {
    return new Stored.Texts(name, items.stream().map(field).toList());
  }

  private static <T> Stored numbers(String name, List<T> items, ToDoubleFunction<T> field) {
    return Stored.Numeric.of(name, false, items.stream().mapToDouble(field).toArray());
  }

  /** The description of a recording in these fields, if they hold one. A newer one is refused. */
  public static Optional<Colophon> in(Map<String, List<String>> fields, Reading reading) {
    Colophon description = new Colophon(fields, reading);
    if (description.number("format", 0) > VERSION) {
      throw new BadInputException(
          reading.file() + " was written by a newer Pleth. Upgrade to read it.");
    }
    return Optional.of(description)
        .filter(found -> found.number("format", 0) == VERSION && !found.channels.isEmpty());
  }

  private List<String> field(String name) {
    return fields.getOrDefault(name, List.of());
  }

  private String text(String name, int index) {
    return index < field(name).size() ? field(name).get(index) : "";
  }

  private double number(String name, int index) {
    return Numbers.parse(text(name, index));
  }

  /** Whether Pleth wrote a column of this name. */
  public boolean describes(String column) {
    return column.equals(ColumnarFormat.TIME) || field("column").contains(column);
  }

  /** Adds the recording that these variables hold, or else runs {@code plainly}. */
  public void readVariables(List<Stored.Numeric> variables, Runnable plainly) {
    Map<String, Stored.Numeric> byName = new HashMap<>();
    variables.forEach(variable -> byName.put(variable.name(), variable));
    SortedMap<Integer, Signal> found = new TreeMap<>();
    Set<String> known = new HashSet<>();
    boolean intact = true;
    for (int c = 0; c < channels.size(); c++) {
      Channel channel = channels.get(c);
      Stored.Numeric samples = byName.get(channel.key());
      Stored.Numeric rate =
          byName.getOrDefault(channel.key().replaceFirst("/.*", "") + "_" + RATE, byName.get(RATE));
      if (samples != null) {
        known.add(channel.key());
        intact &=
            samples.length() == channel.length()
                && (rate == null || Arrays.equals(rate.block(0, 2), new double[] {channel.fs()}));
        found.put(c + 1, signal(channel, samples, channel.startSeconds()));
      }
    }
    finish(
        intact
            && variables.stream()
                .allMatch(variable -> variable.length() < 2 || known.contains(variable.name())),
        found,
        plainly);
  }

  /** The same for one table in which the groups of channels follow each other. */
  public void readStacked(List<Stored.Numeric> table, Runnable plainly) {
    Map<Integer, List<Channel>> groups =
        channels.stream()
            .collect(Collectors.groupingBy(Channel::group, TreeMap::new, Collectors.toList()));
    if (groups.size() == 1) {
      readTables(List.of(table), plainly);
      return;
    }
    List<List<Stored.Numeric>> tables = new ArrayList<>();
    long rows = 0;
    for (List<Channel> group : groups.values()) {
      int first = (int) rows;
      int length = Math.max(0, group.get(0).length());
      Set<String> keys = group.stream().map(Channel::key).collect(Collectors.toSet());
      tables.add(
          table.stream()
              .filter(
                  column ->
                      column.name().equals(ColumnarFormat.TIME) || keys.contains(column.name()))
              .map(
                  column ->
                      new Stored.Numeric(
                          column.name(),
                          length,
                          (from, into, at, count) ->
                              column.cells().read(first + from, into, at, count)))
              .toList());
      rows += length;
    }
    if (table.size() != channels.size() + 1 || table.get(0).length() != rows) {
      finish(false, new TreeMap<>(), plainly);
    } else {
      readTables(tables, plainly);
    }
  }

  /**
   * The same for a table of each group. Rows may be gone from its ends, and columns gone or added.
   */
  public void readTables(List<List<Stored.Numeric>> tables, Runnable plainly) {
    Map<String, Integer> places = new HashMap<>();
    channels.forEach(channel -> places.put(channel.key(), places.size()));
    SortedMap<Integer, Signal> found = new TreeMap<>();
    boolean intact = true;
    int added = 0;
    for (List<Stored.Numeric> table : tables) {
      Optional<Channel> own =
          table.stream()
              .map(column -> places.get(column.name()))
              .filter(Objects::nonNull)
              .findFirst()
              .map(channels::get);
      double start = own.isPresent() ? start(table.get(0), own.get()) : Double.NaN;
      intact &= !Double.isNaN(start);
      for (int c = 1; intact && c < table.size(); c++) {
        Stored.Numeric column = table.get(c);
        Integer place = places.get(column.name());
        Channel channel =
            place != null
                ? channels.get(place)
                : new Channel(
                    "", 0, column.name(), "", own.get().fs(), start, 0, own.get().simulated());
        // The column of time is number 1.
        found.put(
            2 + (place != null ? place : channels.size() + added++),
            signal(channel, column, start));
      }
    }
    finish(intact, found, plainly);
  }

  /** When a table starts, or NaN if its first column no longer counts out the channel's samples. */
  private static double start(Stored.Numeric time, Channel channel) {
    if (!time.name().equals(ColumnarFormat.TIME) || time.length() == 0) {
      return Double.NaN;
    }
    double first = time.block(0, 1)[0];
    double steps = (time.block(time.length() - 1, 1)[0] - first) * channel.fs();
    return !(Math.abs(steps - (time.length() - 1)) < ROUNDING)
        ? Double.NaN
        : Math.abs(first - channel.startSeconds()) * channel.fs() < ROUNDING
            ? channel.startSeconds()
            : first;
  }

  private Signal signal(Channel channel, Stored.Numeric samples, double start) {
    if (!Limits.isRate(channel.fs())
        || !(Math.abs(start) < Limits.LATEST_START_SECONDS)
        || samples.length() == 0
        || channels.size() > Limits.CHANNELS) {
      throw new BadInputException(
          reading.file()
              + " is damaged: a channel has no samples, rate or start, or there are too many. Write it again.");
    }
    return Signal.lazy(samples.cells(), samples.length(), channel.fs())
        .startingAt(start)
        .named(SimulatedStamp.on(channel.name(), channel.simulated()))
        .withUnit(channel.unit());
  }

  private void finish(boolean intact, SortedMap<Integer, Signal> found, Runnable plainly) {
    if (!intact || found.isEmpty()) {
      reading.warn(
          "Its columns have changed since Pleth wrote it, so the events and the start time that it stored are left out.");
      plainly.run();
      if (channels.stream().anyMatch(Channel::simulated)) {
        reading
            .channels()
            .forEach(
                (number, channel) ->
                    reading.add(number, channel.named(SimulatedStamp.on(channel.name(), true))));
      }
      return;
    }
    found.forEach(reading::add);
    for (int e = 0; e < field("event_onset_s").size(); e++) {
      if (!text("event_onset_s", e).isEmpty()) {
        double seconds = number("event_duration_s", e);
        reading.annotate(
            new Annotation(
                number("event_onset_s", e),
                seconds > 0 ? seconds : 0,
                Quoting.label(text("event_label", e))));
      }
    }
    reading.comments(field("comment").stream().map(Quoting::printable).toList());
    reading.startsAsWritten(text("start", 0));
    reading.compareRateWithHeader();
  }
}
