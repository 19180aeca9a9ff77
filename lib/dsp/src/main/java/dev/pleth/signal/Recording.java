package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.internal.Parallel;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.internal.BeatSpikes;
import dev.pleth.signal.internal.Montage;
import dev.pleth.signal.internal.Outline;
import dev.pleth.signal.internal.content.Excerpts;
import dev.pleth.signal.internal.roles.Channel;
import dev.pleth.signal.internal.roles.ChannelList;
import dev.pleth.signal.internal.roles.Roles;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Channels that were recorded together, each at its own sampling rate. Immutable.
 *
 * <p>A channel's number is its column in the file, from 1, so a file with a time column has no
 * channel 1. Samples are read when they are needed, and slicing reads nothing.
 */
public final class Recording implements Plottable, Tabular {
  private static final double PREVIEW_SECONDS = 30;

  /** More channels than this share one panel. */
  private static final int MOST_PANELS = 6;

  private static final int PREVIEW_CHANNELS = 128;

  /** Something noted at a time on the recording's axis. An instant has no duration. */
  public record Annotation(double seconds, double durationSeconds, String label) {}

  /** What a channel is for. */
  public enum Role {
    /** A pulse wave: one PPG, or each of its wavelengths. */
    PULSE,
    /** A lead of an ECG. */
    ECG,
    /** A belt, impedance, airflow or CO2. */
    RESPIRATION,
    /** An axis of an accelerometer. */
    MOTION,
    /** A line that marks events. */
    TRIGGER
  }

  private record About(
      List<String> notes,
      List<String> comments,
      List<Annotation> annotations,
      @Nullable Instant start,
      @Nullable Marks beats) {}

  private final String name;
  private final NavigableMap<Integer, Signal> channels;
  private final About about;
  private final Map<Role, List<Integer>> given;
  private final Roles roles;

  private Recording(
      String name,
      NavigableMap<Integer, Signal> channels,
      About about,
      Map<Role, List<Integer>> given,
      @Nullable Roles settled) {
    this.name = name;
    this.channels = channels;
    this.about = about;
    this.given = given;
    this.roles =
        settled != null
            ? settled
            : new Roles(
                new ChannelList(
                    name, channels.entrySet().stream().map(Recording::described).toList()),
                given.values().stream().flatMap(List::stream).toList());
  }

  private static Channel described(Map.Entry<Integer, Signal> numbered) {
    Signal x = numbered.getValue();
    Excerpts samples = new Excerpts((from, to) -> x.slice(from, to).values(), x.length(), x.fs());
    return new Channel(numbered.getKey(), x.name(), x.unit(), samples, x.startSeconds());
  }

  /** A recording of these signals, numbered from 1. */
  public static Recording of(String name, Signal... channels) {
    Map<Integer, Signal> numbered = new TreeMap<>();
    for (Signal channel : channels) {
      numbered.put(numbered.size() + 1, channel);
    }
    return of(name, numbered);
  }

  /** A recording of signals by their numbers. One without a name is called "channel 3", say. */
  public static Recording of(String name, Map<Integer, Signal> channels) {
    if (channels.isEmpty()) {
      throw new BadInputException("A recording needs at least one channel.");
    }
    NavigableMap<Integer, Signal> named = new TreeMap<>(channels);
    named.replaceAll((number, s) -> s.name().isBlank() ? s.named("channel " + number) : s);
    return new Recording(
        name, named, new About(List.of(), List.of(), List.of(), null, null), Map.of(), null);
  }

  /** A recording in which these signals are the wavelengths of the pulse, whatever their names. */
  public static Recording ofPulses(String name, List<Signal> wavelengths) {
    return ofPulses(name, wavelengths, List.of());
  }

  /** The same with these signals as the axes of an accelerometer. */
  public static Recording ofPulses(String name, List<Signal> wavelengths, List<Signal> axes) {
    Recording all =
        of(name, Stream.concat(wavelengths.stream(), axes.stream()).toArray(Signal[]::new));
    List<Integer> numbers = List.copyOf(all.channels.keySet());
    return new Recording(
        name,
        all.channels,
        all.about,
        Map.of(
            Role.PULSE,
            numbers.subList(0, wavelengths.size()),
            Role.MOTION,
            numbers.subList(wavelengths.size(), numbers.size())),
        null);
  }

  /**
   * A recording of beats alone, as a chest strap makes. Its one channel has a spike at each beat,
   * as tall as its interval.
   */
  public static Recording ofBeats(String name, Marks beats) {
    if (Gaps.present(beats.intervalsSeconds()).length == 0) {
      throw new BadInputException(name + " has no interval between beats. Give two beats or more.");
    }
    BeatSpikes spikes = spikes(beats);
    Signal channel =
        Signal.lazy(spikes::read, spikes.length(), BeatSpikes.FS).startingAt(spikes.startSeconds());
    return new Recording(
        name,
        new TreeMap<>(Map.of(1, channel.named("Interval").withUnit("ms"))),
        new About(List.of(), List.of(), List.of(), null, beats),
        Map.of(Role.PULSE, List.of(), Role.ECG, List.of()),
        null);
  }

  private static BeatSpikes spikes(Marks beats) {
    return new BeatSpikes(beats.seconds(), beats.intervalsSeconds());
  }

  /** The beats, if this is a recording of intervals and so has no wave to find them in. */
  public Optional<Marks> beats() {
    return Optional.ofNullable(about.beats);
  }

  public Recording withNotes(List<String> notes) {
    return with(
        new About(List.copyOf(notes), about.comments, about.annotations, about.start, about.beats));
  }

  public Recording withComments(List<String> comments) {
    return with(
        new About(about.notes, List.copyOf(comments), about.annotations, about.start, about.beats));
  }

  public Recording withAnnotations(List<Annotation> annotations) {
    return with(
        new About(about.notes, about.comments, List.copyOf(annotations), about.start, about.beats));
  }

  public Recording withStart(Instant start) {
    return with(new About(about.notes, about.comments, about.annotations, start, about.beats));
  }

  private Recording with(About next) {
    return new Recording(name, channels, next, given, roles);
  }

  /** For a file, its name without the extension. */
  public String name() {
    return name;
  }

  /** What was inferred, repaired or left out in reading it. */
  public List<String> notes() {
    return about.notes;
  }

  /** The comments in a WFDB header. */
  public List<String> comments() {
    return about.comments;
  }

  /** The file's markers, comments and annotations, and the runs of a column of words. */
  public List<Annotation> annotations() {
    return about.annotations;
  }

  /** The moment of 0 s, if the file gives it. A clock time with no zone is taken as UTC. */
  public Optional<Instant> start() {
    return Optional.ofNullable(about.start);
  }

  /** Every channel, in the order of their numbers. */
  public List<Signal> channels() {
    return List.copyOf(channels.values());
  }

  /** The length of the longest channel. */
  public double durationSeconds() {
    return channels.values().stream().mapToDouble(Signal::durationSeconds).max().orElseThrow();
  }

  /**
   * The channels that have a role, with the best first. A role follows from a channel's name, if
   * its samples bear that out: a belt that holds only noise has none, and an ECG is one whatever it
   * is called.
   *
   * @throws BadInputException listing the candidates, if it is in doubt which is the pulse
   */
  public List<Signal> channels(Role role) {
    List<Integer> chosen = given.get(role);
    if (chosen != null) {
      return chosen.stream().filter(channels::containsKey).map(this::channel).toList();
    }
    return signals(
        switch (role) {
          case PULSE -> roles.wavelengths();
          case ECG -> roles.ecgs();
          case RESPIRATION -> roles.belts();
          case MOTION -> roles.motion();
          case TRIGGER -> roles.triggers();
        });
  }

  /**
   * The same recording, in which these channels and no others have the role, whatever their names
   * and samples say. Every method and measure follows that. With none named, nothing has the role.
   */
  public Recording withRole(Role role, String... namesOrNumbers) {
    Map<Role, List<Integer>> more = new HashMap<>(given);
    more.put(
        role,
        Arrays.stream(namesOrNumbers).map(each -> roles.channels().named(each).number()).toList());
    return new Recording(name, channels, about, Map.copyOf(more), null);
  }

  /** A sentence for each channel whose samples deny it the role that its name gives. */
  public List<String> deniedRoles() {
    return roles.denied();
  }

  private Signal signal(Channel channel) {
    return Objects.requireNonNull(channels.get(channel.number()));
  }

  private List<Signal> signals(List<Channel> found) {
    return found.stream().map(this::signal).toList();
  }

  private BadInputException noWave() {
    return new BadInputException(
        name
            + " holds intervals between beats, and no wave. Use measure, analyse or Variability.of. If its numbers are samples, give their sampling rate.");
  }

  private Signal best(Role role, Supplier<Channel> inferred) {
    if (about.beats != null) {
      throw noWave();
    } else if (!given.containsKey(role)) {
      return signal(inferred.get());
    }
    return channels(role).stream()
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "No channel of %s was given the role %s. Name one in withRole."
                        .formatted(name, role)));
  }

  /**
   * The pulse signal. A channel named PLETH, PPG or BVP wins over infrared, then green, then red.
   * Then comes one named Pulse or cardiac. Where names tie or say nothing, it is the channel with
   * the clearest pulse. A channel with no pulse, an ECG, a counter or a rate gives way.
   *
   * @throws BadInputException listing the candidates, if there is none or the samples can't tell
   */
  public Signal ppg() {
    return best(Role.PULSE, roles::pulse);
  }

  /**
   * Every pulse channel, such as red, infrared and green, with {@link #ppg()} first. Any that is
   * flat, sees only ambient light, or differs in its sampling is left out.
   */
  public List<Signal> wavelengths() {
    Signal first = ppg();
    return channels(Role.PULSE).stream()
        .filter(each -> each.fs() == first.fs() && each.length() == first.length())
        .toList();
  }

  /** The channel on which breathing was recorded directly: impedance, a belt, airflow or CO2. */
  public Signal respiration() {
    return best(Role.RESPIRATION, roles::belt);
  }

  /** Whether any channel is named as one of those, and holds breathing. */
  public boolean hasRespiration() {
    return !channels(Role.RESPIRATION).isEmpty();
  }

  /** The channel with this name, in any case and spacing, or with this number. */
  public Signal channel(String nameOrNumber) {
    return signal(roles.channels().named(nameOrNumber));
  }

  /** The channel in this column of the file, counted from 1. */
  public Signal channel(int number) {
    return signal(roles.channels().numbered(number));
  }

  /** Every channel from {@code fromSeconds} up to {@code toSeconds}, keeping its times. */
  public Recording seconds(double fromSeconds, double toSeconds) {
    double end = channels.values().stream().mapToDouble(Signal::endSeconds).max().orElseThrow();
    double begin =
        Math.min(
            0, channels.values().stream().mapToDouble(Signal::startSeconds).min().orElseThrow());
    NavigableMap<Integer, Signal> slices = new TreeMap<>();
    channels.forEach(
        (number, channel) -> {
          // A channel that starts late or ends early gives the part that it has.
          double from =
              fromSeconds < begin ? fromSeconds : Math.max(fromSeconds, channel.startSeconds());
          double to = toSeconds > end ? toSeconds : Math.min(toSeconds, channel.endSeconds());
          boolean whole = from == fromSeconds && to == toSeconds && channel.endSeconds() == end;
          if (whole || toSeconds > end || from + 1 / channel.fs() <= to + 1e-9) {
            slices.put(number, channel.seconds(from, to));
          }
        });
    if (slices.isEmpty()) {
      throw new BadInputException(
          "No channel of %s has a sample from %s to %s s. Give a longer range, with rising times."
              .formatted(name, Text.number(fromSeconds), Text.number(toSeconds)));
    }
    List<Annotation> within =
        about.annotations.stream()
            .filter(
                a -> a.seconds() + a.durationSeconds() >= fromSeconds && a.seconds() < toSeconds)
            .toList();
    Marks beats = about.beats == null ? null : about.beats.between(fromSeconds, toSeconds);
    return new Recording(
        name,
        slices,
        new About(about.notes, about.comments, within, about.start, beats),
        given,
        null);
  }

  /** The first {@code durationSeconds} of every channel. */
  public Recording first(double durationSeconds) {
    double start = channels().stream().mapToDouble(Signal::startSeconds).min().orElseThrow();
    return seconds(start, start + durationSeconds);
  }

  /** Only these channels, which keep their numbers. */
  public Recording only(String... namesOrNumbers) {
    Require.atLeast("The number of channels", namesOrNumbers.length, 1);
    NavigableMap<Integer, Signal> kept = new TreeMap<>();
    for (String each : namesOrNumbers) {
      kept.put(roles.channels().named(each).number(), channel(each));
    }
    return new Recording(name, kept, about, given, null);
  }

  /**
   * Does the same to every channel, on all cores, as in {@code each(filter::causal)}. Channels keep
   * their names and roles. A trigger line is left as it is, since its steps are events.
   */
  public Recording each(UnaryOperator<Signal> operation) {
    return eachAbove(0, operation);
  }

  /** A channel sampled too slowly to hold {@code hz} is left as it is, unless all are. */
  private Recording eachAbove(double hz, UnaryOperator<Signal> operation) {
    if (about.beats != null) {
      throw noWave();
    }
    List<Signal> triggers = channels(Role.TRIGGER);
    boolean anyHolds = channels().stream().anyMatch(x -> x.fs() > 2 * hz && !triggers.contains(x));
    Predicate<Signal> left = x -> triggers.contains(x) || (anyHolds && x.fs() <= 2 * hz);
    Iterator<Signal> done =
        Parallel.map(
                "Channels", channels(), x -> left.test(x) ? x : operation.apply(x).named(x.name()))
            .iterator();
    NavigableMap<Integer, Signal> next = new TreeMap<>(channels);
    next.replaceAll((number, before) -> done.next());
    Stream<String> notes =
        channels().stream()
            .filter(left)
            .map(
                x ->
                    x.name()
                        + (triggers.contains(x)
                            ? " is a trigger line, and was left as it is."
                            : " is sampled too slowly to hold %s Hz, and was left as it is."
                                .formatted(Text.number(hz))));
    return new Recording(name, next, about, given, roles)
        .withNotes(Stream.concat(about.notes.stream(), notes).distinct().toList());
  }

  /** {@link Signal#lowPass(double)} on each channel that is sampled fast enough. */
  public Recording lowPass(double cutoffHz) {
    return eachAbove(cutoffHz, x -> x.lowPass(cutoffHz));
  }

  /** {@link Signal#highPass(double)} on each channel that is sampled fast enough. */
  public Recording highPass(double cutoffHz) {
    return eachAbove(cutoffHz, x -> x.highPass(cutoffHz));
  }

  /** {@link Signal#bandPass(double, double)}. A slow channel with no upper edge gets the lower. */
  public Recording bandPass(double lowHz, double highHz) {
    return eachAbove(
        lowHz, x -> endsBelow(x, highHz) ? x.highPass(lowHz) : x.bandPass(lowHz, highHz));
  }

  /** {@link Signal#bandStop(double, double)}. A slow channel with no upper edge gets the lower. */
  public Recording bandStop(double lowHz, double highHz) {
    return eachAbove(
        lowHz, x -> endsBelow(x, highHz) ? x.lowPass(lowHz) : x.bandStop(lowHz, highHz));
  }

  /** An edge that no channel holds is a mistake, which the filter then names. */
  private boolean endsBelow(Signal channel, double hz) {
    return channel.fs() <= 2 * hz && channels().stream().anyMatch(x -> x.fs() > 2 * hz);
  }

  /** {@link Signal#notch} on each channel that is sampled fast enough. */
  public Recording notch(double centreHz) {
    return eachAbove(centreHz, x -> x.notch(centreHz));
  }

  /** Each channel at one sampling rate. A trigger line keeps its own. */
  public Recording resample(double newFs) {
    return each(x -> x.resample(newFs));
  }

  /** Each channel less its mean. */
  public Recording demean() {
    return each(Signal::demean);
  }

  /** Each channel less its least-squares line. */
  public Recording detrend() {
    return each(Signal::detrend);
  }

  /** Each channel with zero mean and unit standard deviation. */
  public Recording zScore() {
    return each(Signal::zScore);
  }

  /** The mean of the channels at each sample, such as stereo as mono. Triggers are left out. */
  public Signal average() {
    List<Signal> all = waves();
    return all.stream()
        .reduce(Signal::plus)
        .orElseThrow()
        .dividedBy(all.size())
        .named(name + ", average");
  }

  /** Each channel's Welch density in decibels, on one pair of axes. Triggers are left out. */
  public Figure spectra(double segmentSeconds) {
    Figure figure = Figure.of("Spectra of " + name, "Frequency (Hz)", "Power (dB re 1 unit²/Hz)");
    for (Signal x : waves()) {
      Spectrum levels = x.welch(segmentSeconds).decibels();
      figure =
          figure.line(x.name(), levels.frequenciesHz(), levels.values()).simulated(x.isSimulated());
    }
    return figure;
  }

  private List<Signal> waves() {
    List<Signal> waves = new ArrayList<>(channels());
    waves.removeAll(channels(Role.TRIGGER));
    if (about.beats != null) {
      throw noWave();
    }
    return waves.isEmpty() ? channels() : waves;
  }

  /** A preview of the first 30 s: a panel for each of a few channels, or a row for each of many. */
  @Override
  public Figure figure() {
    if (about.beats != null) {
      return annotated(spikes(about.beats).figure())
          .titled(name + ": " + about.beats.count() + " beats");
    }
    List<Signal> starts = new ArrayList<>();
    boolean cut = false;
    for (Signal channel : inOrder().subList(0, Math.min(PREVIEW_CHANNELS, channels.size()))) {
      int shown = (int) Math.min(channel.length(), Math.max(PREVIEW_SECONDS * channel.fs(), 30));
      cut |= shown < channel.length();
      starts.add(channel.slice(0, shown));
    }
    String part = cut ? ". Only the first " + Text.number(PREVIEW_SECONDS) + " s are shown" : "";
    String some = starts.size() < channels.size() ? ". Only " + starts.size() + " are drawn" : "";
    return drawn(starts).titled(summary() + some + part);
  }

  /** Among a few channels, any pulse goes on top. Many keep the file's order. */
  private List<Signal> inOrder() {
    return channels.size() > MOST_PANELS ? channels() : signals(roles.channels().likeliestFirst());
  }

  private Figure drawn(List<Signal> shown) {
    if (shown.size() <= MOST_PANELS) {
      return annotated(Figure.stack(shown.stream().map(Recording::panel).toList()));
    }
    return annotated(
        Montage.of(
                shown.stream().map(Signal::name).toList(),
                shown.stream()
                    .map(x -> Outline.of(Transforms.stretches(x), x.length(), x::timeAt))
                    .toList())
            .simulated(shown.stream().anyMatch(Signal::isSimulated)));
  }

  /** These channels in full, or all if none is named, on one time axis and with the annotations. */
  public Figure plot(String... namesOrNumbers) {
    List<Signal> shown =
        namesOrNumbers.length == 0
            ? signals(roles.channels().likeliestFirst())
            : Arrays.stream(namesOrNumbers).map(this::channel).toList();
    Figure stack = annotated(Figure.stack(shown.stream().map(Recording::panel).toList()));
    return stack.titled(shown.size() == 1 ? name + ": " + stack.title() : name);
  }

  private static Figure panel(Signal channel) {
    return channel.line().titled(channel.name() + ", " + Text.number(channel.fs()) + " Hz");
  }

  private Figure annotated(Figure figure) {
    List<Annotation> all = about.annotations;
    return figure.events(
        all.stream().map(Annotation::label).toList(),
        all.stream().mapToDouble(Annotation::seconds).toArray(),
        all.stream().mapToDouble(Annotation::durationSeconds).toArray());
  }

  /** One row for each channel. */
  @Override
  public Table table() {
    List<Signal> all = channels();
    return Table.create(
        summary(),
        IntColumn.create("number", channels.keySet().toArray(Integer[]::new)),
        StringColumn.create("channel", all.stream().map(Signal::name).toList()),
        StringColumn.create("unit", all.stream().map(Signal::unit).toList()),
        DoubleColumn.create("fs_hz", all.stream().mapToDouble(Signal::fs).toArray()),
        DoubleColumn.create(
            "duration_s", all.stream().mapToDouble(Signal::durationSeconds).toArray()));
  }

  private String summary() {
    return name
        + ": "
        + channels.size()
        + (channels.size() == 1 ? " channel, " : " channels, ")
        + Text.number(durationSeconds())
        + " s";
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(summary());
    channels.forEach((number, channel) -> text.append("\n  ").append(number + " " + channel));
    about.notes.forEach(note -> text.append('\n').append(note));
    return text.toString();
  }
}
