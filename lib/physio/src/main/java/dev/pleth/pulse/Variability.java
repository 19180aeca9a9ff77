package dev.pleth.pulse;

import com.google.common.base.Suppliers;
import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.internal.Parallel;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.pulse.internal.BeatCorrection;
import dev.pleth.pulse.internal.BeatShapes;
import dev.pleth.pulse.internal.BreathLocked;
import dev.pleth.pulse.internal.Entropies;
import dev.pleth.pulse.internal.Fluctuation;
import dev.pleth.pulse.internal.IntervalHistogram;
import dev.pleth.pulse.internal.Intervals;
import dev.pleth.pulse.internal.Intervals.Interval;
import dev.pleth.pulse.internal.Intervals.Kind;
import dev.pleth.pulse.internal.Tachogram;
import dev.pleth.signal.Band;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import dev.pleth.signal.Spectrum;
import dev.pleth.signal.Windows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * How the intervals between beats vary: heart-rate variability from an ECG, and pulse-rate
 * variability from a PPG. Immutable.
 *
 * <p>Missed, extra and ectopic beats are corrected, and implausible ones rejected. The time and
 * Poincaré measures use only the intervals that needed neither, since a made-up interval would
 * lower them; the tachogram's spline bridges the rest. A measure is NaN if the stretch is too short
 * for it, or if over half of the intervals were changed.
 *
 * <p>An irregular rhythm, such as fibrillation, has a rate and no variability. A shorter bout of it
 * is left out.
 */
public final class Variability implements Plottable, Tabular {
  private static final double MOST_CORRECTED_SHARE = 0.5;

  private static final double MOST_IRREGULAR_SHARE = 1.0 / 3;

  // The bands and the least lengths are those of the Task Force of 1996.
  private static final Band VLF = new Band(0.0033, 0.04);
  private static final Band LF = new Band(0.04, 0.15);
  private static final Band HF = new Band(0.15, 0.4);
  private static final double VLF_SECONDS = 300;
  private static final double LF_SECONDS = 120;
  private static final double HF_SECONDS = 60;

  /** The first and last beats fall inside a stretch, so they span a little less than it does. */
  private static final double SLACK_SECONDS = 4;

  /** The heart answers a phase of breathing this much later (Grossman et al. 1990). */
  private static final double RSA_DELAY_SECONDS = 0.75;

  private final Intervals raw;
  private final Intervals used;
  private final boolean simulated;
  private final boolean byLombScargle;
  private final Supplier<Spectrum> spectrum = Suppliers.memoize(this::density);
  private final Supplier<Entropies> entropies = Suppliers.memoize(this::findEntropies);

  private Variability(Intervals raw, Intervals used, boolean simulated) {
    this(raw, used, simulated, false);
  }

  private Variability(Intervals raw, Intervals used, boolean simulated, boolean byLombScargle) {
    this.byLombScargle = byLombScargle;
    this.raw = raw;
    this.used = used;
    this.simulated = simulated;
  }

  /** The variability of beats at these times, corrected. Over 3 s between two is a gap. */
  public static Variability of(Marks beats) {
    return of(beats, new double[0]);
  }

  /** The variability of a file of intervals, or else of a recording's pulse, or else of its ECG. */
  public static Variability of(Recording recording) {
    if (recording.beats().isPresent()) {
      return of(recording.beats().get());
    }
    return Ecg.channel(recording).isPresent() && recording.channels(Recording.Role.PULSE).isEmpty()
        ? Ecg.detect(recording).variability()
        : Beats.detect(recording).variability();
  }

  /** For beats of which a person placed some. */
  static Variability of(Marks beats, double[] byHand) {
    double[] lengths = beats.intervalsSeconds();
    Intervals raw = Intervals.between(beats.seconds(), beat -> Double.isNaN(lengths[beat]));
    return new Variability(raw, BeatCorrection.of(raw, seconds -> false, byHand), false);
  }

  /** For beats on a wave {@code x}, at samples {@code marks}, some of which a person placed. */
  static Variability of(Signal source, double[] x, int[] marks, double[] seconds, double[] byHand) {
    Intervals raw =
        Intervals.between(seconds, i -> Double.isNaN(Stats.mean(x, marks[i], marks[i + 1] + 1)));
    boolean[] misshapen = BeatShapes.misshapen(x, marks);
    double[] doubtful =
        IntStream.range(0, marks.length)
            .filter(i -> misshapen[i])
            .mapToDouble(i -> seconds[i])
            .sorted()
            .toArray();
    return new Variability(
        raw,
        BeatCorrection.of(raw, t -> Arrays.binarySearch(doubtful, t) >= 0, byHand),
        source.isSimulated());
  }

  /** The same with every interval that touches one of these spans rejected. They are in order. */
  Variability rejecting(List<Span> spans) {
    List<Interval> kept = new ArrayList<>();
    int next = 0;
    for (Interval each : used.all()) {
      while (next < spans.size() && spans.get(next).toSeconds() <= each.from()) {
        next++;
      }
      boolean touches = next < spans.size() && spans.get(next).fromSeconds() < each.to();
      kept.add(touches ? new Interval(each.from(), each.to(), Kind.REJECTED) : each);
    }
    return new Variability(raw, new Intervals(kept), simulated);
  }

  /** The same beats with every interval taken as it was measured, whatever the rhythm. */
  public Variability uncorrected() {
    return new Variability(raw, raw, simulated, byLombScargle);
  }

  /**
   * The same, with its spectrum and band powers by Lomb and Scargle's method. That takes the normal
   * intervals at their own times, and so needs no spline.
   */
  public Variability byLombScargle() {
    return new Variability(raw, used, simulated, true);
  }

  /** Only the intervals that lie wholly between two times. */
  public Variability seconds(double fromSeconds, double toSeconds) {
    return seconds(new Span(fromSeconds, toSeconds));
  }

  /** Only the intervals that lie wholly in a span. */
  public Variability seconds(Span span) {
    return new Variability(
        raw.within(span.fromSeconds(), span.toSeconds()),
        used.within(span.fromSeconds(), span.toSeconds()),
        simulated,
        byLombScargle);
  }

  /** The number of intervals, after correction. */
  public int count() {
    return used.all().size();
  }

  /** The share of the intervals that were corrected or rejected, from 0 to 1. Report it. */
  public double correctedShare() {
    return (double) (count() - measured().size()) / count();
  }

  /** The intervals that are as they were measured. */
  private List<Interval> measured() {
    return used.all().stream().filter(i -> i.isNormal() || i.kind() == Kind.IRREGULAR).toList();
  }

  /** The time that the rate rests on. */
  public double keptSeconds() {
    return Double.isNaN(perMinute()) ? 0 : measured().stream().mapToDouble(Interval::seconds).sum();
  }

  /** Whether over a third of the intervals lie in fibrillation, or in a run of early beats. */
  public boolean isIrregular() {
    return used.all().stream().filter(each -> each.kind() == Kind.IRREGULAR).count()
        > MOST_IRREGULAR_SHARE * count();
  }

  private boolean isUsable() {
    long normal = used.all().stream().filter(Interval::isNormal).count();
    return normal > 0 && normal >= (1 - MOST_CORRECTED_SHARE) * count() && !isIrregular();
  }

  private double[] normal() {
    return isUsable() ? used.normalMs() : new double[0];
  }

  private double[] pairs(int sign) {
    return isUsable() ? used.pairsMs(sign) : new double[0];
  }

  private static double sd(double[] x) {
    return x.length < 2 ? Double.NaN : Stats.sampleSd(x);
  }

  /** The mean of the normal intervals. */
  public double meanMs() {
    return Stats.mean(normal());
  }

  /** The beats a minute, from the mean of the intervals that needed no correction. */
  public double perMinute() {
    return correctedShare() <= MOST_CORRECTED_SHARE
        ? 60_000 / Stats.mean(Intervals.ms(measured()))
        : Double.NaN;
  }

  /** SDNN: the standard deviation of the normal intervals. */
  public double sdnnMs() {
    return sd(normal());
  }

  /** RMSSD: the root mean square of the differences between successive normal intervals. */
  public double rmssdMs() {
    double[] steps = pairs(-1);
    return Math.sqrt(Stats.dot(steps, steps) / steps.length);
  }

  /** SDSD: the standard deviation of those differences. */
  public double sdsdMs() {
    return sd(pairs(-1));
  }

  /** pNN50: the differences over 50 ms, as a percentage of the intervals. */
  public double pnn50Percent() {
    double[] steps = pairs(-1);
    // A difference of exactly 50 ms, which is common at round sampling rates, is not over it.
    long over = Arrays.stream(steps).filter(step -> Math.abs(step) > 50 + 1e-6).count();
    return steps.length == 0 ? Double.NaN : 100.0 * over / (steps.length + 1);
  }

  /** SD1: the spread of the Poincaré plot across its diagonal. */
  public double sd1Ms() {
    return sdsdMs() / Math.sqrt(2);
  }

  /** SD2: the spread of the Poincaré plot along its diagonal. */
  public double sd2Ms() {
    return sd(pairs(1)) / Math.sqrt(2);
  }

  /** The sample entropy, for runs of two within 0.2 SD. It needs 50 runs of three. */
  public double sampleEntropy() {
    return entropies.get().sample();
  }

  /** The approximate entropy, with the same settings. It is biased low for few beats. */
  public double approximateEntropy() {
    return entropies.get().approximate();
  }

  private Entropies findEntropies() {
    return isUsable() ? Entropies.of(used) : Entropies.NONE;
  }

  /** α1: the slope of detrended fluctuation from 4 to 11 beats. */
  public double dfaShort() {
    return dfa(4, 11);
  }

  /** α2: that slope from 12 to 64 beats. It needs 256. */
  public double dfaLong() {
    return dfa(12, 64);
  }

  /** That slope between two sizes of box. It needs four times the larger. */
  public double dfa(int fewestBeats, int mostBeats) {
    Require.atLeast("The fewest beats in a box", fewestBeats, 3);
    Require.atLeast("The most beats in a box", mostBeats, fewestBeats + 1);
    return Fluctuation.slope(normal(), fewestBeats, mostBeats);
  }

  /** The number of normal intervals over that in their fullest bin of 1/128 s. It needs 50. */
  public double triangularIndex() {
    return IntervalHistogram.triangularIndex(normal());
  }

  /** TINN: the base of the triangle that best fits that histogram. */
  public double tinnMs() {
    return IntervalHistogram.tinnMs(normal());
  }

  /**
   * The square root of Baevsky's stress index, as Kubios gives it. About 7 to 12 is usual at rest.
   */
  public double stressIndex() {
    return IntervalHistogram.stressIndex(normal());
  }

  /** The power from 0.0033 to 0.04 Hz, in ms². It needs 5 minutes. */
  public double vlfMs2() {
    return power(VLF, VLF_SECONDS);
  }

  /** The power from 0.04 to 0.15 Hz, in ms². It needs 2 minutes. */
  public double lfMs2() {
    return power(LF, LF_SECONDS);
  }

  /** The power from 0.15 to 0.4 Hz, in ms². It needs a minute. */
  public double hfMs2() {
    return power(HF, HF_SECONDS);
  }

  /** The power in any band, in ms², as for children's faster breathing. It needs a minute. */
  public double powerMs2(double lowHz, double highHz) {
    return power(new Band(lowHz, highHz), HF_SECONDS);
  }

  private double power(Band band, double leastSeconds) {
    return lasts(leastSeconds) ? IntervalSpectra.power(spectrum(), band) : Double.NaN;
  }

  private boolean lasts(double seconds) {
    return isUsable()
        && used.all().stream().mapToDouble(Interval::seconds).sum() >= seconds - SLACK_SECONDS;
  }

  /** The tachogram: the intervals in milliseconds at 4 Hz, on a cubic spline. */
  public Signal intervals() {
    if (count() < 3) {
      throw new BadInputException(
          "There are "
              + count()
              + " intervals between beats, and a series needs 3. Give a longer or cleaner stretch.");
    }
    return Signal.of(Tachogram.of(used), Tachogram.FS)
        .startingAt(used.all().get(0).to())
        .named("Interval")
        .withUnit("ms")
        .simulated(simulated);
  }

  /** The density of the tachogram in ms²/Hz, in segments of up to 5 minutes. */
  public Spectrum spectrum() {
    return spectrum.get();
  }

  private Spectrum density() {
    return byLombScargle
        ? IntervalSpectra.lombScargle(used).simulated(simulated)
        : IntervalSpectra.density(intervals());
  }

  /** The power that keeps time with these breaths, at whatever rate, in ms². It needs a minute. */
  public double powerAtBreathingMs2(Marks breaths) {
    return lasts(HF_SECONDS) ? locked(breaths).powerMs2() : Double.NaN;
  }

  /** The same for breaths on a respiration channel, or those that breath-net finds in the pulse. */
  public double powerAtBreathingMs2(Breaths breaths) {
    return powerAtBreathingMs2(breaths.marks());
  }

  /** The same for the breaths of these cycles. */
  public double powerAtBreathingMs2(BreathCycles breaths) {
    return powerAtBreathingMs2(breaths.expirations());
  }

  private BreathLocked locked(Marks breaths) {
    Signal series = intervals();
    return new BreathLocked(series, breaths.between(series.startSeconds(), series.endSeconds()));
  }

  /**
   * Respiratory sinus arrhythmia, peak to trough, for breaths with no known phases, such as those
   * found in the pulse. The intervals' own mean swing says where in a breath to look.
   */
  public double rsaMs(Breaths breaths) {
    return isUsable() && count() >= 3 ? locked(breaths.marks()).peakToTroughMs(used) : Double.NaN;
  }

  /**
   * Respiratory sinus arrhythmia, peak to trough: for each breath, the longest interval of
   * expiration less the shortest of inspiration, or 0 if that is negative; and then the mean.
   */
  public double rsaMs(BreathCycles breaths) {
    DoubleStream.Builder swings = DoubleStream.builder();
    for (BreathPhases.Cycle cycle : isUsable() ? breaths.cycles() : List.<BreathPhases.Cycle>of()) {
      if (!Double.isNaN(cycle.seconds())) {
        double[] in =
            used.within(cycle.inspiration(), cycle.expiration() + RSA_DELAY_SECONDS).normalMs();
        double[] out = used.within(cycle.expiration(), cycle.end() + RSA_DELAY_SECONDS).normalMs();
        swings.add(Math.max(0, Stats.max(out) - Stats.min(in)));
      }
    }
    return Stats.mean(Gaps.present(swings.build().toArray()));
  }

  /** The squared coherence of the tachogram with a respiration channel, in 30 s segments. */
  public Spectrum coherence(Signal respiration) {
    return IntervalSpectra.coherence(intervals(), respiration);
  }

  /**
   * That coherence at the frequency at which the breathing is strongest, from 0 to 1. It needs 2
   * minutes, in which unrelated signals give about 0.15.
   */
  public double coherenceAtBreathing(Signal respiration) {
    return lasts(LF_SECONDS)
        ? IntervalSpectra.coherenceAtBreathing(intervals(), respiration)
        : Double.NaN;
  }

  /** Each normal interval against the one before it. */
  public Figure poincare() {
    return VariabilityFigures.poincare(used, sd1Ms(), sd2Ms()).simulated(simulated);
  }

  /** The intervals with what was corrected, and below them the spectrum if there is one. */
  @Override
  public Figure figure() {
    Figure series = VariabilityFigures.series(raw, used);
    return (lasts(HF_SECONDS)
            ? Figure.stack(series, VariabilityFigures.density(spectrum(), LF, HF))
            : series)
        .titled(toString())
        .simulated(simulated);
  }

  /**
   * A pulse of one height for each interval that was not rejected, in which any method can look for
   * the breathing. It shows there only if the heart keeps time with it.
   */
  public Signal asPulse() {
    Signal span = intervals();
    List<Interval> all = used.all();
    double[] ones = new double[all.size()];
    Arrays.fill(ones, 1);
    return PulseTrain.of(
            span,
            all.stream().mapToDouble(Interval::to).toArray(),
            new double[all.size()],
            ones,
            IntStream.rangeClosed(1, all.size())
                .mapToDouble(
                    i ->
                        used.follows(i) && all.get(i).kind() != Kind.REJECTED
                            ? all.get(i).seconds()
                            : Double.NaN)
                .toArray())
        .withUnit("");
  }

  /** One row for each interval: its end, its length, and whether it is normal or what was wrong. */
  public Table perInterval() {
    return Table.create(
        title("Intervals"),
        DoubleColumn.create("time_s", Intervals.ends(used.all())),
        DoubleColumn.create("interval_ms", Intervals.ms(used.all())),
        StringColumn.create(
            "kind",
            used.all().stream().map(each -> each.kind().name().toLowerCase(Locale.ROOT)).toList()));
  }

  /** The measures, as one row. */
  @Override
  public Table table() {
    double lf = lfMs2();
    double hf = hfMs2();
    return Table.create(
        title("Variability"),
        IntColumn.create("intervals", new int[] {count()}),
        DoubleColumn.create("corrected_pct", 100 * correctedShare()),
        DoubleColumn.create("beats_per_min", perMinute()),
        DoubleColumn.create("sdnn_ms", sdnnMs()),
        DoubleColumn.create("rmssd_ms", rmssdMs()),
        DoubleColumn.create("pnn50_pct", pnn50Percent()),
        DoubleColumn.create("sd1_ms", sd1Ms()),
        DoubleColumn.create("sd2_ms", sd2Ms()),
        DoubleColumn.create("vlf_ms2", vlfMs2()),
        DoubleColumn.create("lf_ms2", lf),
        DoubleColumn.create("hf_ms2", hf),
        DoubleColumn.create("lf_hf", lf / hf),
        DoubleColumn.create("sample_entropy", sampleEntropy()),
        DoubleColumn.create("approximate_entropy", approximateEntropy()),
        DoubleColumn.create("dfa_short", dfaShort()),
        DoubleColumn.create("dfa_long", dfaLong()),
        DoubleColumn.create("triangular_index", triangularIndex()),
        DoubleColumn.create("tinn_ms", tinnMs()),
        DoubleColumn.create("stress_index", stressIndex()));
  }

  /** The measures in windows of 5 minutes, every minute, with the middle of each as time_s. */
  public Table overTime() {
    return overTime(Windows.of(300, 60));
  }

  /** The measures in each of these windows, which count from the first beat. */
  public Table overTime(Windows windows) {
    double length = windows.lengthSeconds();
    double spare = raw.spanSeconds() + SLACK_SECONDS - length;
    if (spare < 0) {
      throw new BadInputException(
          "The beats span %s s, and a window is %s s. Give shorter windows, as in Windows.of(60, 10)."
              .formatted(Text.fixed(raw.spanSeconds(), 0), Text.number(length)));
    }
    List<Double> starts =
        IntStream.range(0, Require.inMemory("That table", spare / windows.stepSeconds() + 1))
            .mapToObj(i -> raw.all().get(0).from() + i * windows.stepSeconds())
            .toList();
    return Parallel.map("Measuring", starts, from -> seconds(from, from + length).table()).stream()
        .reduce(Table::append)
        .orElseThrow()
        .insertColumn(
            0,
            DoubleColumn.create("time_s", starts.stream().mapToDouble(from -> from + length / 2)))
        .setName(title("Variability over time"));
  }

  private String title(String what) {
    return what + (simulated ? " (simulated)" : "");
  }

  @Override
  public String toString() {
    if (count() == 0) {
      return title("No intervals between beats");
    } else if (isIrregular()) {
      return title(
          "An irregular rhythm at "
              + Text.fixed(perMinute(), 0)
              + " a minute, which has no variability");
    }
    String share =
        Text.fixed(100 * correctedShare(), 1) + " % of " + count() + " intervals corrected";
    return title(
        isUsable()
            ? "RMSSD "
                + Text.fixed(rmssdMs(), 1)
                + " ms, SDNN "
                + Text.fixed(sdnnMs(), 1)
                + " ms; "
                + share
            : "Too spoiled to measure: " + share);
  }
}
