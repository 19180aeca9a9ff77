package dev.pleth.io.internal.timing;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.io.internal.ChannelBlocks;
import dev.pleth.io.internal.Cursor;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.Resampled;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.signal.SampleSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * The channels of one sensor in a file that holds several, with a time for each sample.
 *
 * <p>A sensor with a nominal rate samples evenly, and its stamps only jitter. Its samples are kept
 * as they are, and are split where they become late for good, which is a loss. A least-squares line
 * through each part then gives its start and its true rate. The longest part sets the grid.
 */
public final class StampedStream {
  private static final double SHORTEST_LOSS_SECONDS = 0.1;

  /** Lateness is a loss if it has not been made up within this time. */
  private static final double CATCH_UP_SECONDS = 2;

  /** Times of arrival say no more than this of when a sample was taken. */
  private static final double ARRIVAL_SECONDS = 0.25;

  /** Lab Streaming Layer may end a stream with a stray sample, further off than this. */
  private static final double STRAY_SECONDS = 60;

  private static final int MOST_COMPARED = 1 << 12;

  private record Part(int first, int count, double meanSeconds, double step) {
    double start(double period) {
      return meanSeconds - (count - 1) / 2.0 * period;
    }
  }

  private final String name;
  private final Reading reading;
  private final SampleStore.Room room;
  private final SampleStore seconds;
  private final List<SampleStore> channels = new ArrayList<>();

  /** An empty stream of so many channels, which messages call {@code name}. */
  public StampedStream(String name, int channelCount, SampleStore.Room room, Reading reading) {
    this.name = Quoting.quoted(name);
    this.reading = reading;
    this.room = room;
    this.seconds = new SampleStore(room);
    for (int c = 0; c < channelCount; c++) {
      channels.add(new SampleStore(room));
    }
  }

  /** Adds one sample to each channel. */
  public void add(double atSeconds, double[] values) {
    seconds.add(atSeconds);
    for (int c = 0; c < channels.size(); c++) {
      channels.get(c).add(Double.isInfinite(values[c]) ? Double.NaN : values[c]);
    }
  }

  /** The number of samples in a channel. */
  public int length() {
    return seconds.length();
  }

  /** The number of channels. */
  public int width() {
    return channels.size();
  }

  /** The times as they were added. */
  public SampleSource seconds() {
    return seconds;
  }

  /** One channel's samples as they were added. */
  public SampleSource channel(int index) {
    return channels.get(index);
  }

  /** The usual time from one sample to the next, judged over some hundreds of them. */
  public double periodSeconds() {
    return length() < 2 ? 0 : period(seconds);
  }

  private double period(SampleSource times) {
    return Clock.roughStep(times, length(), Math.min(length() / 8, MOST_COMPARED), 0.5);
  }

  /**
   * The channels on an even grid, or none, with a warning, if the times can't give one.
   *
   * @param times the time of each sample, which is {@link #seconds()} or a correction of it
   * @param nominalHz the rate that the sensor claims, or 0 if it samples unevenly or claims none
   */
  public List<ChannelBlocks> timed(SampleSource times, double nominalHz) {
    return timed(times, nominalHz, ARRIVAL_SECONDS);
  }

  /** The same, with each sample within {@code precisionSeconds} of the line through its part. */
  public List<ChannelBlocks> timed(SampleSource times, double nominalHz, double precisionSeconds) {
    return ifUsable(
        () ->
            Limits.isRate(nominalHz)
                ? dejittered(times, nominalHz, precisionSeconds)
                : on(Clock.fit(times, length(), 1), times));
  }

  /** The channels of a sensor that skips samples, so that each keeps its own time. */
  public List<ChannelBlocks> asStamped(SampleSource times) {
    List<String> warnings = new ArrayList<>();
    return ifUsable(
        () -> on(Clock.believed(Timeline.cleaned(times, length(), 1, warnings), warnings), times));
  }

  private List<ChannelBlocks> ifUsable(Supplier<List<ChannelBlocks>> timing) {
    try {
      if (length() < 2) {
        throw new Clock.Unusable("are too few");
      }
      return timing.get();
    } catch (Clock.Unusable e) {
      reading.warn("The times of " + name + " " + e.getMessage() + ", so it is left out.");
      return List.of();
    }
  }

  /**
   * The channels at an exact rate, for times that rise and never jitter. Short losses are bridged.
   */
  public List<ChannelBlocks> exactlyAt(double fs) {
    SampleStore fromFirst = new SampleStore(room);
    Cursor times = new Cursor(seconds, length());
    double first = times.get(0);
    double index = -1;
    for (int i = 0; i < length(); i++) {
      index = Math.max(index + 1, Math.floor((times.get(i) - first) * fs + 0.5 + Regridded.SNAP));
      fromFirst.add(index / fs);
    }
    try {
      Clock clock =
          length() == index + 1
              ? Clock.even(length(), fs)
              : Clock.gridded(fromFirst, fs, "", new ArrayList<>());
      return on(clock, seconds);
    } catch (Clock.Unusable e) {
      throw new BadInputException(
          reading.file() + ": The times of " + name + " " + e.getMessage() + ". Export it again.",
          e);
    }
  }

  private List<ChannelBlocks> on(Clock clock, SampleSource times) {
    if (!Limits.isRate(clock.fs())) {
      throw new Clock.Unusable("give no possible sampling rate");
    }
    reading.note(name + ": " + clock.description() + ".");
    clock.warnings().forEach(warning -> reading.warn(name + ": " + warning));
    double start = new Cursor(times, 1).get(0);
    List<ChannelBlocks> timed = new ArrayList<>();
    for (SampleStore channel : channels) {
      ChannelBlocks blocks = new ChannelBlocks(reading.file(), clock.fs(), room);
      blocks.place(start, clock.onGrid(channel), 0, clock.length());
      timed.add(blocks);
    }
    return timed;
  }

  private List<ChannelBlocks> dejittered(SampleSource times, double nominalHz, double precision) {
    double usual = period(times);
    double period = usual > 0 && Math.abs(usual * nominalHz - 1) > 0.3 ? usual : 1 / nominalHz;
    Cursor t = new Cursor(times, length());
    int last = length() - 1;
    int kept =
        last > 1 && Math.abs(t.get(last) - t.get(last - 1)) > STRAY_SECONDS + 2 * period
            ? last
            : length();
    List<Part> parts = new ArrayList<>();
    int first = 0;
    for (int end = 1; end <= kept; end++) {
      if (end == kept || isBreak(t, first, end, period)) {
        parts.add(line(t, first, end - first));
        first = end;
        if (parts.size() > MOST_COMPARED) {
          return on(Clock.fit(times, length(), 1), times);
        }
      }
    }
    Part longest = Collections.max(parts, Comparator.comparingInt(Part::count));
    if (!Limits.isRate(1 / longest.step())) {
      throw new Clock.Unusable("give no possible sampling rate");
    }
    double fs = rate(1 / longest.step(), nominalHz, longest.count(), precision);
    if (parts.size() > 1) {
      reading.warn(
          "%s breaks off in %s places, where its samples are missing."
              .formatted(name, parts.size() - 1));
    }
    if (kept < length()) {
      reading.note("The last sample of " + name + " is far from the rest, and is left out.");
    }
    // The line through a few bunched stamps says nothing of the rate.
    parts.replaceAll(
        part ->
            Math.abs(part.step() * fs - 1) < 0.5
                ? part
                : new Part(part.first(), part.count(), part.meanSeconds(), 1 / fs));
    List<ChannelBlocks> timed = new ArrayList<>();
    for (SampleStore channel : channels) {
      ChannelBlocks blocks = new ChannelBlocks(reading.file(), fs, room);
      parts.forEach(part -> place(part, channel, blocks, longest.start(1 / fs), fs, precision));
      timed.add(blocks);
    }
    return timed;
  }

  private static Part line(Cursor t, int first, int count) {
    double origin = t.get(first);
    double sum = 0;
    double covariance = 0;
    for (int i = 0; i < count; i++) {
      double since = t.get(first + i) - origin;
      sum += since;
      covariance += (i - (count - 1) / 2.0) * since;
    }
    return new Part(
        first,
        count,
        origin + sum / count,
        12 * covariance / (count * ((double) count * count - 1)));
  }

  /** Lays a part on the grid through {@code origin}: as it is if it fits, and else interpolated. */
  private static void place(
      Part part,
      SampleSource channel,
      ChannelBlocks blocks,
      double origin,
      double fs,
      double precision) {
    double start = part.start(part.step());
    double onGrid = origin + Math.rint((part.start(1 / fs) - origin) * fs) / fs;
    double span = part.count() - 1.0;
    double astray =
        Math.max(
            Math.abs(onGrid - start), Math.abs(onGrid - start + span * (1 / fs - part.step())));
    if (!(astray > precision)) {
      blocks.place(onGrid, channel, part.first(), part.count());
      return;
    }
    onGrid = origin + Math.ceil((start - origin) * fs) / fs;
    SampleSource own =
        (from, into, at, count) -> channel.read(part.first() + from, into, at, count);
    blocks.place(
        onGrid,
        new Resampled(own, part.count(), (onGrid - start) / part.step(), 1 / fs / part.step()),
        0,
        (int) Math.floor((start + span * part.step() - onGrid) * fs) + 1);
  }

  private double rate(double measuredHz, double nominalHz, int longest, double precision) {
    double drift = Math.abs(longest / measuredHz - longest / nominalHz);
    if (drift <= precision && Math.abs(measuredHz / nominalHz - 1) < 0.1) {
      reading.note("%s: %s samples at %s Hz.".formatted(name, length(), Text.number(nominalHz)));
      return nominalHz;
    }
    double fs = Clock.simplest(measuredHz, Math.min(0.5, precision * measuredHz) / longest);
    String text =
        "%s: %s samples at %s Hz by their time stamps, and not the nominal %s Hz."
            .formatted(name, length(), Text.number(fs), Text.number(nominalHz));
    if (Math.abs(fs / nominalHz - 1) > Reading.RATE_TOLERANCE) {
      reading.warn(text);
    } else {
      reading.note(text);
    }
    return fs;
  }

  private boolean isBreak(Cursor t, int first, int row, double period) {
    double late = -t.get(row - 1) + t.get(row) - period;
    double shortest = Math.max(SHORTEST_LOSS_SECONDS, 1.5 * period);
    if (!(late > shortest)) {
      return late < -Math.max(CATCH_UP_SECONDS, shortest);
    }
    int span = (int) Math.min(MOST_COMPARED, CATCH_UP_SECONDS / period + 2);
    double before = leastLateness(t, Math.max(first, row - span), row, period);
    return leastLateness(t, row, Math.min(length(), row + span), period) - before > shortest;
  }

  private static double leastLateness(Cursor t, int from, int to, double period) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      least = Math.min(least, t.get(i) - i * period);
    }
    return least;
  }
}
