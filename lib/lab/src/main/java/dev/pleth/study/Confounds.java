package dev.pleth.study;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.internal.AtomicFile;
import dev.pleth.internal.FileNames;
import dev.pleth.internal.Require;
import dev.pleth.internal.SimulatedStamp;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.io.internal.Numbers;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.pulse.Beats;
import dev.pleth.pulse.Breaths;
import dev.pleth.pulse.Ecg;
import dev.pleth.pulse.internal.Intervals;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import dev.pleth.study.internal.ScanSeries;
import dev.pleth.study.internal.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Regressors for fMRI from a recording's belt and pulse, with a row for each volume. Immutable.
 * Those of a channel that is absent are left out, and a value is missing where its channel is.
 */
public final class Confounds implements Plottable, Tabular {
  private static final int ORDER = 2;
  private static final int MOST_VOLUMES = 1_000_000;

  /** One regressor at any time. */
  private record Series(String name, String unit, String description, DoubleUnaryOperator at) {}

  private final String name;
  private final boolean simulated;
  private final List<Series> series;
  private final double[] seconds;

  private Confounds(String name, boolean simulated, List<Series> series, double[] seconds) {
    this.name = name;
    this.simulated = simulated;
    this.series = series;
    this.seconds = seconds;
  }

  /** At the volumes that the recording marks, by events called "volume" or by a trigger channel. */
  public static Confounds of(Recording recording) {
    double[] marked =
        recording.annotations().stream()
            .filter(each -> each.label().matches("volume|(?i:ext2?_trigger)"))
            .mapToDouble(Recording.Annotation::seconds)
            .toArray();
    List<Signal> triggers = recording.channels(Recording.Role.TRIGGER);
    if (marked.length == 0 && !triggers.isEmpty()) {
      marked = Events.fromTrigger(triggers.get(0)).table().doubleColumn("onset_s").asDoubleArray();
    }
    double[] steps = Stats.differences(Marks.at(marked).seconds());
    if (steps.length == 0 || Stats.max(steps) > 1.25 * Stats.min(steps)) {
      throw new BadInputException(
          recording.name()
              + (steps.length == 0
                  ? " marks no volumes."
                  : " has triggers that are unevenly spaced, so they may not be volumes.")
              + " Give the repetition time, as in --tr 2 or Confounds.of(recording, 2).");
    }
    return of(recording, Marks.at(marked));
  }

  /** At volumes that start at 0 s, which in BIDS is the scan's start, for as long as they fit. */
  public static Confounds of(Recording recording, double repetitionSeconds) {
    Require.positive("The repetition time in seconds", repetitionSeconds);
    return of(
        recording,
        repetitionSeconds,
        (int) Math.max(1, Epochs.spanOf(recording).toSeconds() / repetitionSeconds + 1e-6));
  }

  /** At so many volumes from 0 s. */
  public static Confounds of(Recording recording, double repetitionSeconds, int volumes) {
    Require.between("The repetition time in seconds", repetitionSeconds, 0.01, 60);
    Require.between("The number of volumes", volumes, 1, MOST_VOLUMES);
    return of(
        recording,
        Marks.at(IntStream.range(0, volumes).mapToDouble(v -> v * repetitionSeconds).toArray()));
  }

  /** At these times on the recording's clock. */
  public static Confounds of(Recording recording, Marks volumes) {
    Span whole = Epochs.spanOf(recording);
    if (volumes.between(whole.fromSeconds(), whole.toSeconds()).count() == 0) {
      throw new BadInputException(
          "No volume lies in %s, which runs from %s to %s s. Give their times on its clock."
              .formatted(
                  recording.name(),
                  Text.number(whole.fromSeconds()),
                  Text.number(whole.toSeconds())));
    }
    List<Series> series = new ArrayList<>();
    if (recording.hasRespiration()) {
      addBreathing(series, recording.respiration(), whole);
    } else {
      Notices.warn(
          recording.name()
              + " has no channel that holds breathing, so it gives only the heart's regressors.");
    }
    if (!recording.channels(Recording.Role.PULSE).isEmpty() || recording.beats().isPresent()) {
      Beats beats = Beats.detect(recording);
      addHeart(series, beats.peaks(), beats.variability().perInterval(), whole);
    } else if (Ecg.channel(recording).isPresent()) {
      Ecg ecg = Ecg.detect(recording);
      addHeart(series, ecg.peaks(), ecg.variability().perInterval(), whole);
    }
    if (series.isEmpty()) {
      throw new BadInputException(
          recording.name() + " has no pulse, ECG or belt. Name one with withRole.");
    }
    return new Confounds(
        recording.name(),
        recording.channels().stream().anyMatch(Signal::isSimulated),
        series,
        volumes.seconds());
  }

  private static void addBreathing(List<Series> series, Signal respiration, Span whole) {
    Marks breaths = Breaths.detect(respiration).marks();
    Signal live = respiration.within(breaths.observed()).load();
    // The breaths are marked at their tops, which on a belt that is upside down are its troughs.
    boolean upright =
        Stats.mean(Gaps.present(Arrays.stream(breaths.seconds()).map(live::at).toArray()))
            >= Stats.mean(Gaps.present(live.values()));
    Signal belt = upright ? live : live.times(-1);
    String unit = belt.unit().isEmpty() ? "arbitrary" : belt.unit();
    DoubleUnaryOperator volume = ScanSeries.volumePerTime(belt, breaths);
    DoubleUnaryOperator variation = ScanSeries.variation(belt);
    String response =
        " about its mean, convolved with the respiration response function "
            + Source.cited(Source.BIRN_RRF);
    series.add(
        new Series(
            "rvt",
            unit + "/s",
            "Respiration volume per time " + Source.cited(Source.BIRN_RVT),
            volume));
    series.add(
        new Series(
            "rvt_rrf",
            "arbitrary",
            "rvt" + response,
            ScanSeries.convolved(
                volume, whole.fromSeconds(), whole.toSeconds(), ScanSeries::respirationResponse)));
    series.add(
        new Series(
            "rv",
            unit,
            "The belt's standard deviation in 6 s " + Source.cited(Source.CHANG),
            variation));
    series.add(
        new Series(
            "rv_rrf",
            "arbitrary",
            "rv" + response,
            ScanSeries.convolved(
                variation,
                whole.fromSeconds(),
                whole.toSeconds(),
                ScanSeries::respirationResponse)));
    addHarmonics(series, "respiratory", ScanSeries.respiratoryPhase(belt));
  }

  private static void addHeart(List<Series> series, Marks beats, Table intervals, Span whole) {
    Table kept = intervals.where(intervals.stringColumn("kind").isNotEqualTo("rejected"));
    DoubleUnaryOperator rate =
        ScanSeries.heartRate(
            kept.doubleColumn("time_s").asDoubleArray(),
            kept.doubleColumn("interval_ms").divide(1000).asDoubleArray());
    String chang = Source.cited(Source.CHANG);
    series.add(new Series("heart_rate", "1/min", "The heart rate in 6 s " + chang, rate));
    series.add(
        new Series(
            "heart_rate_crf",
            "arbitrary",
            "heart_rate about its mean, convolved with the cardiac response function " + chang,
            ScanSeries.convolved(
                rate, whole.fromSeconds(), whole.toSeconds(), ScanSeries::cardiacResponse)));
    addHarmonics(series, "cardiac", ScanSeries.cardiacPhase(beats, Intervals.LONGEST_SECONDS));
  }

  private static void addHarmonics(List<Series> series, String kind, DoubleUnaryOperator phase) {
    for (int m = 1; m <= ORDER; m++) {
      int harmonic = m;
      String of =
          " of "
              + m
              + " times the "
              + kind
              + " phase, for RETROICOR "
              + Source.cited(Source.GLOVER);
      series.add(
          new Series(
              kind + "_cos" + m,
              "",
              "The cosine" + of,
              t -> Math.cos(harmonic * phase.applyAsDouble(t))));
      series.add(
          new Series(
              kind + "_sin" + m,
              "",
              "The sine" + of,
              t -> Math.sin(harmonic * phase.applyAsDouble(t))));
    }
  }

  /** The same so many seconds after each volume's start, as for a slice or a later scan. */
  public Confounds delayed(double bySeconds) {
    return new Confounds(name, simulated, series, Marks.at(seconds).shifted(bySeconds).seconds());
  }

  /** A row for each volume, with its time in the recording as time_s. */
  @Override
  public Table table() {
    Table table =
        Table.create(
            SimulatedStamp.on("Confounds of " + name, simulated),
            DoubleColumn.create("time_s", seconds));
    series.forEach(
        each ->
            table.addColumns(DoubleColumn.create(each.name, Arrays.stream(seconds).map(each.at))));
    return table;
  }

  /** The slow regressors, each beside what its response function makes of it. */
  @Override
  public Figure figure() {
    return Figure.grid(
            2,
            series.stream()
                .filter(each -> !each.unit.isEmpty())
                .map(
                    each ->
                        Figure.of(each.name, "Time (s)", each.unit)
                            .line("", seconds, Arrays.stream(seconds).map(each.at).toArray()))
                .toList())
        .titled("Confounds of " + name)
        .simulated(simulated);
  }

  /** Saves a BIDS confounds table under this name, which ends in .tsv, and its .json beside it. */
  public Confounds save(String file) {
    return save(FileNames.path(file));
  }

  /** Saves a BIDS confounds table, whose name ends in .tsv, and its .json beside it. */
  public Confounds save(Path file) {
    if (!file.toString().endsWith(".tsv")) {
      throw new BadInputException(
          "End the name of "
              + file
              + " in .tsv, as in sub-01_task-rest_desc-physio_timeseries.tsv.");
    }
    Path sidecar = Path.of(file.toString().replaceFirst("tsv$", "json"));
    requireOurs(file, "rvt\t|heart_rate\t");
    requireOurs(sidecar, "\\{\n  \"(rvt|heart_rate)\"");
    AtomicFile.requireWritable(sidecar);
    StringBuilder rows =
        new StringBuilder(
            series.stream().map(Series::name).collect(Collectors.joining("\t", "", "\n")));
    int incomplete = 0;
    for (double time : seconds) {
      double[] values = series.stream().mapToDouble(each -> each.at.applyAsDouble(time)).toArray();
      incomplete += Gaps.count(values) > 0 ? 1 : 0;
      rows.append(
          Arrays.stream(values)
              .mapToObj(v -> Double.isNaN(v) ? "n/a" : Numbers.exact(v))
              .collect(Collectors.joining("\t", "", "\n")));
    }
    AtomicFile.write(file, out -> out.write(rows.toString().getBytes(UTF_8)));
    AtomicFile.write(sidecar, out -> out.write(sidecar().getBytes(UTF_8)));
    if (incomplete > 0) {
      Notices.warn(
          incomplete
              + " of "
              + seconds.length
              + " volumes lack a value, where a channel is missing or unclear. They are n/a in "
              + file
              + ".");
    }
    return this;
  }

  /** fMRIPrep's confounds, or a recording's sidecar, may have just such a name. */
  private static void requireOurs(Path file, String start) {
    try {
      if (Files.isRegularFile(file)
          && Files.size(file) > 0
          && !Pattern.compile(start).matcher(Files.readString(file, ISO_8859_1)).lookingAt()) {
        throw new BadInputException(
            file + " is there already, and holds something else. Give another name, or delete it.");
      }
    } catch (IOException e) {
      throw new BadInputException("Can't read " + file + ". Check its permissions.", e);
    }
  }

  private String sidecar() {
    return series.stream()
        .map(
            each ->
                "  \"%s\": {\"Description\": \"%s%s.\"%s}"
                    .formatted(
                        each.name,
                        simulated ? "Simulated. " : "",
                        each.description,
                        each.unit.isEmpty()
                            ? ""
                            : ", \"Units\": \""
                                + each.unit.replaceAll("[\"\\\\]", "\\\\$0")
                                + "\""))
        .collect(Collectors.joining(",\n", "{\n", "\n}\n"));
  }

  @Override
  public String toString() {
    return series.size() + " regressors at " + seconds.length + " volumes of " + name;
  }
}
