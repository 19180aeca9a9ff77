package dev.pleth.analysis;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.Tabular;
import dev.pleth.eval.CohortRecord;
import dev.pleth.eval.Score;
import dev.pleth.eval.internal.ScoredPerson;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.pulse.Beats;
import dev.pleth.pulse.PreparedPulse;
import dev.pleth.pulse.Quality;
import dev.pleth.pulse.Variability;
import dev.pleth.pulse.internal.LeakageGuard;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.RateTrack;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import dev.pleth.signal.Windows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import tech.tablesaw.api.Table;

/**
 * All that Pleth can say of one recording: its quality, pulse rate and breathing rate, and the
 * agreement with a respiration channel if it has one. Immutable.
 *
 * <pre>{@code
 * var analysis = analyse(read("mine.csv"));   // a cell shows its summary and its figure
 * write(analysis, "mine-rates.csv");          // a row for each window
 * }</pre>
 *
 * <p>It warns when the breathing rate should not be relied on. It holds the PPG in memory, so give
 * a recording of days a stretch with {@link AnalysisOptions#withSeconds}.
 */
public final class Analysis implements Plottable, Tabular {
  private static final double SHORTEST_GOOD_SECONDS = 10;

  private final Recording recording;
  private final AnalysisOptions options;
  private final Optional<Variability> intervals;
  private final Signal ppg;
  private final boolean turnedOver;
  private final Quality quality;
  private final List<Span> good;
  private final Beats beats;
  private final Signal pulseRate;
  private final Optional<RateTrack> rates;
  private final Optional<Reference> reference;
  private final Optional<RateTrack> referenceRates;
  private final Optional<Score> agreement;

  private Analysis(Recording whole, AnalysisOptions options, Optional<CohortRecord> marked) {
    this.options = options;
    recording = options.withPulse(options.stretch(whole));
    Optional<Signal> respiration = options.respiration(recording);
    intervals = recording.beats().map(Variability::of);
    Recording pulses =
        intervals
            .map(given -> Recording.ofPulses(recording.name(), List.of(given.asPulse().asGiven())))
            .orElseGet(() -> options.pulses(recording));
    PreparedPulse pulse = PreparedPulse.of(pulses);
    ppg = pulse.signal();
    turnedOver = pulse.wasTurnedOver() || options.pointDown();
    quality = Quality.of(pulse);
    good =
        intervals.isPresent()
            ? ppg.unbroken().stream()
                .filter(span -> span.durationSeconds() >= SHORTEST_GOOD_SECONDS)
                .toList()
            : quality.good(SHORTEST_GOOD_SECONDS);
    beats = intervals.isPresent() ? Beats.detect(recording) : Beats.detect(pulse);
    pulseRate = intervals.map(PulseCourse::of).orElseGet(() -> PulseCourse.of(pulses, beats, good));
    rates =
        options.windows().lengthSeconds() <= ppg.durationSeconds()
            ? Optional.of(
                options
                    .method()
                    .track(pulses, options.windows())
                    .confident(options.leastConfidence()))
            : Optional.empty();
    reference =
        marked
            .map(record -> Reference.marked(record, respiration))
            .or(() -> respiration.map(Reference::detected));
    referenceRates =
        rates.isEmpty()
            ? Optional.empty()
            : reference.map(breaths -> breaths.rates(ppg, options.windows()));
    agreement =
        referenceRates
            .map(truth -> Score.of(truth, rates.orElseThrow()))
            .filter(score -> !Double.isNaN(score.mae()));
  }

  /** Analyses a recording with the preferred method. Its channels are inferred. */
  public static Analysis analyse(Recording recording) {
    return analyse(recording, AnalysisOptions.defaults());
  }

  /** Analyses a recording with {@code method}. Its channels are inferred. */
  public static Analysis analyse(Recording recording, Estimator method) {
    return analyse(recording, AnalysisOptions.defaults().withMethod(method));
  }

  /** Analyses a recording with your own choice of channels, stretch, method or windows. */
  public static Analysis analyse(Recording recording, AnalysisOptions options) {
    Supplier<Analysis> work = () -> new Analysis(recording, options, Optional.empty()).warned();
    // With a reference there is a score, and the file may be one that the method learned from.
    return options.respiration(recording).isEmpty()
        ? work.get()
        : LeakageGuard.scoring(
            new ScoredPerson(Set.of(), options.withPulse(recording).ppg()), work);
  }

  /** Analyses a PPG with the preferred method. */
  public static Analysis analyse(Signal ppg) {
    return analyse(ppg, AnalysisOptions.defaults());
  }

  /** Analyses a PPG with {@code method}. */
  public static Analysis analyse(Signal ppg, Estimator method) {
    return analyse(ppg, AnalysisOptions.defaults().withMethod(method));
  }

  /** Analyses a PPG with your own choice of stretch, method or windows. */
  public static Analysis analyse(Signal ppg, AnalysisOptions options) {
    return analyse(
        Recording.of(ppg.name().isBlank() ? "Signal" : ppg.name(), ppg),
        options.withChannel("1").withRespiration("none"));
  }

  /** Analyses a cohort's record against its own breaths, by a model that never saw the person. */
  public static Analysis analyse(CohortRecord record) {
    return analyse(record, AnalysisOptions.defaults());
  }

  /** Analyses a cohort's record with the form of {@code method} that never saw the person. */
  public static Analysis analyse(CohortRecord record, Estimator method) {
    return analyse(record, AnalysisOptions.defaults().withMethod(method));
  }

  /** Analyses a cohort's record with these options, by a model that never saw the person. */
  public static Analysis analyse(CohortRecord record, AnalysisOptions options) {
    List<Signal> channels = new ArrayList<>(record.wavelengths());
    if (channels.size() == 1) {
      channels.set(0, channels.get(0).named("PLETH"));
    }
    channels.addAll(record.pulses().channels(Recording.Role.MOTION));
    if (record.hasRespiration()) {
      channels.add(record.respiration().named("RESP"));
    }
    Recording recording = Recording.of(record.id(), channels.toArray(Signal[]::new));
    boolean marked = options.wantsReference() && !record.breaths().isEmpty();
    return new Analysis(
            recording,
            options.withMethod(options.method().heldOutFrom(record.person())),
            marked ? Optional.of(record) : Optional.empty())
        .warned();
  }

  private Analysis warned() {
    warnings().forEach(warning -> Notices.warn(recording.name() + ": " + warning));
    return this;
  }

  /** The stretch of the recording that was analysed, with all its channels. */
  public Recording recording() {
    return recording;
  }

  /** The method that gave the breathing rate. */
  public Estimator method() {
    return options.method();
  }

  /** The PPG, turned over if its pulses pointed down. For intervals, a pulse drawn for each. */
  public Signal ppg() {
    return ppg;
  }

  /** The PPG's artifacts, clipping and quality indices. */
  public Quality quality() {
    return quality;
  }

  /** The stretches of 10 s or more that {@link Quality#good} trusts. */
  public List<Span> goodStretches() {
    return good;
  }

  /** Every beat that was found where there is a pulse, in poor stretches too. */
  public Beats beats() {
    return beats;
  }

  /**
   * The pulse rate a minute, at 4 Hz. It is missing where pulse-net is more likely wrong than
   * right.
   */
  public Signal pulseRate() {
    return pulseRate;
  }

  /**
   * The breathing rate in each window.
   *
   * @throws BadInputException if the recording is shorter than one window
   */
  public RateTrack rates() {
    return rates.orElseThrow(
        () ->
            new BadInputException(
                recording.name()
                    + " has no breathing rate. "
                    + Summary.tooShort(options.windows())));
  }

  /** The errors against the reference, if any window has both a rate and a reference. */
  public Optional<Score> agreement() {
    return agreement;
  }

  /** Each reason not to rely on the breathing rate, such as figures that conflict. */
  public List<String> warnings() {
    return Doubts.of(this);
  }

  /** The findings in words, as a Markdown list. */
  public String summary() {
    return Summary.of(this);
  }

  /** The findings as one row, so that the rows of many recordings can be appended. */
  public Table overview() {
    return AnalysisTables.overview(this);
  }

  /** A row for each window: the breathing rate, pulse rate, share that is good, and reference. */
  @Override
  public Table table() {
    return AnalysisTables.windows(this);
  }

  /** How many windows have no rate, for each reason. */
  public Table refusals() {
    return AnalysisTables.refusals(this);
  }

  /** The PPG with its spoiled stretches, above the pulse rate and the breathing rate. */
  @Override
  public Figure figure() {
    return figures().overview();
  }

  /** A figure for each part of the analysis. */
  public AnalysisFigures figures() {
    return new AnalysisFigures(this);
  }

  /** The variability of a recording of intervals, which has no PPG. */
  Optional<Variability> intervals() {
    return intervals;
  }

  boolean wasTurnedOver() {
    return turnedOver;
  }

  Windows windows() {
    return options.windows();
  }

  /** The track, unless the recording is shorter than one window. */
  Optional<RateTrack> track() {
    return rates;
  }

  /** The track, if any of its windows has a rate. */
  Optional<RateTrack> answered() {
    return rates.filter(track -> track.shareKept() > 0);
  }

  /** The median rate, which is NaN unless the track as a whole gives a rate. */
  double medianRate() {
    return rates
        .filter(track -> track.overall().hasRate())
        .map(RateTrack::median)
        .orElse(Double.NaN);
  }

  Optional<Reference> reference() {
    return reference;
  }

  Optional<RateTrack> referenceRates() {
    return referenceRates;
  }

  double shareGood() {
    return shareGood(ppg.startSeconds(), ppg.endSeconds());
  }

  double shareGood(double fromSeconds, double toSeconds) {
    double seconds =
        good.stream()
            .mapToDouble(
                span ->
                    Math.max(
                        0,
                        Math.min(toSeconds, span.toSeconds())
                            - Math.max(fromSeconds, span.fromSeconds())))
            .sum();
    return seconds / (toSeconds - fromSeconds);
  }

  /** NaN if there is no rate, or the method gives no confidence. */
  double meanConfidence() {
    return answered().map(track -> Stats.mean(Gaps.present(track.confidence()))).orElse(Double.NaN);
  }

  @Override
  public String toString() {
    return summary().replace("**", "").replace("`", "");
  }
}
