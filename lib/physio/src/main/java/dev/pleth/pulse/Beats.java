package dev.pleth.pulse;

import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.PeakFinder;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.pulse.internal.Intervals;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * The pulses in a PPG: each one's foot and top. Immutable. They are measured on the {@link
 * PreparedPulse}, so it may point either way, and noise has no beats.
 */
public final class Beats implements Plottable, Tabular {
  private static final double SEARCH_SECONDS = 0.06;
  private static final double LONGEST_RISE_SECONDS = 0.5;

  /** A reflected wave tops out this soon after its beat, and rises by less than this share. */
  private static final double REFLECTION_SECONDS = 0.4;

  private static final double REFLECTION_SHARE = 1.0 / 3;

  private static final double PLAIN_SHARE = 0.03;

  private final PreparedPulse pulse;
  private final Signal smooth;
  private final double[] x;
  private final BitSet byHand;
  private final int[] peaks;
  private final int[] feet;
  private final double pace;
  private final List<Span> observed;

  /** The exact times of beats that a device gave, which then lie on no wave. */
  private final @Nullable Marks given;

  /** {@code x} is {@code smooth}'s samples, missing wherever beats were not looked for. */
  private Beats(Signal smooth, double[] x, int[] peaks, int[] feet, PreparedPulse pulse) {
    this(smooth, x, peaks, feet, pulse, null);
  }

  private Beats(
      Signal smooth,
      double[] x,
      int[] peaks,
      int[] feet,
      PreparedPulse pulse,
      @Nullable Marks given) {
    this.given = given;
    this.pulse = pulse;
    this.smooth = smooth;
    this.x = x;
    byHand = new BitSet();
    this.peaks = peaks;
    this.feet = feet;
    this.pace = pulse.pace();
    observed =
        Gaps.runs(x, false).stream()
            .map(run -> new Span(smooth.timeAt(run[0]), smooth.timeAt(run[1])))
            .toList();
  }

  /**
   * The beats by Elgendi's detector, changed so that a tall reflected wave is not counted as a beat
   * and so that it follows a pulse of up to 700 a minute. {@link BeatDetector} has the detectors as
   * they were published.
   */
  public static Beats detect(Signal ppg) {
    return detect(PreparedPulse.of(ppg));
  }

  /**
   * The same in whichever of a recording's wavelengths has the most pulse; or the beats of a
   * recording of intervals, as they are.
   */
  public static Beats detect(Recording recording) {
    return recording
        .beats()
        .map(marks -> given(recording.channels().get(0), marks))
        .orElseGet(() -> detect(PreparedPulse.of(recording)));
  }

  private static Beats given(Signal spikes, Marks marks) {
    int last = spikes.length() - 1;
    int[] tops =
        Arrays.stream(marks.seconds())
            .mapToInt(
                t -> (int) Math.min(last, Math.round((t - spikes.startSeconds()) * spikes.fs())))
            .toArray();
    int[] feet =
        Arrays.stream(tops)
            .map(top -> Math.max(0, top - (int) (SEARCH_SECONDS * spikes.fs())))
            .toArray();
    return new Beats(
        spikes, spikes.values(), tops, feet, PreparedPulse.of(spikes.asGiven()), marks);
  }

  /** The same in a pulse that is prepared already. */
  public static Beats detect(PreparedPulse pulse) {
    return find(pulse, FastPulses::peaks).withoutReflectedWaves();
  }

  /**
   * {@code ppg}, turned over if its pulses point down, as they do in raw light levels. A pulse's
   * steeper edge is taken to be its rise; where both are as steep, its sharper end is its top.
   */
  public static Signal upright(Signal ppg) {
    PreparedPulse pulse = PreparedPulse.of(ppg);
    return pulse.wasTurnedOver() ? pulse.signal() : ppg;
  }

  static Beats find(PreparedPulse pulse, Function<Signal, int[]> detector) {
    Signal ppg = pulse.slowed(pulse.live());
    Signal smooth = Conditioning.smooth(ppg);
    double[] x = smooth.values();
    int search = (int) Math.ceil(SEARCH_SECONDS * ppg.fs());
    IntStream.Builder peaks = IntStream.builder();
    IntStream.Builder feet = IntStream.builder();
    for (int[] run : Gaps.runs(x, false)) {
      int last = run[0];
      for (int rough : detector.apply(smooth.slice(run[0], run[1]))) {
        int near = run[0] + rough;
        int top =
            Stats.argMax(x, Math.max(run[0], near - search), Math.min(run[1], near + search + 1));
        if (top <= last || top == run[1] - 1) {
          continue;
        }
        int foot =
            Stats.argMin(x, Math.max(last, top - (int) (LONGEST_RISE_SECONDS * ppg.fs())), top);
        // In a flat stretch, filters leave ripples at rounding level.
        if (x[top] - x[foot] > 1e-12 * Math.abs(x[top])) {
          peaks.add(top);
          feet.add(foot);
          last = top;
        }
      }
    }
    Signal shown =
        pulse
            .signal()
            .transform(
                all -> {
                  Arrays.setAll(all, i -> Double.isNaN(x[i]) ? all[i] : x[i]);
                  return all;
                });
    return new Beats(shown, x, peaks.build().toArray(), feet.build().toArray(), pulse);
  }

  /**
   * The beats of this signal whose tops are nearest to {@code marks}, with gaps where it is bad.
   */
  Beats at(Marks marks, List<Span> bad) {
    Signal masked = Edits.masked(smooth, bad);
    if (given != null) {
      return given(masked, marks.within(masked.unbroken()));
    }
    double[] y = masked.values();
    for (int[] dead : Gaps.runs(x, true)) {
      // A beat that was marked by hand shows that the stretch has a pulse after all.
      if (marks.between(smooth.timeAt(dead[0]), smooth.timeAt(dead[1] - 1)).count() == 0) {
        Arrays.fill(y, dead[0], dead[1], Double.NaN);
      }
    }
    int search = (int) Math.ceil(SEARCH_SECONDS * smooth.fs() / pace);
    IntStream.Builder tops = IntStream.builder();
    IntStream.Builder onsets = IntStream.builder();
    int last = 0;
    for (double seconds : marks.seconds()) {
      int top = (int) Math.round((seconds - smooth.startSeconds()) * smooth.fs());
      if (top <= last || top >= y.length - 1 || Double.isNaN(y[top - 1] + y[top] + y[top + 1])) {
        continue;
      }
      for (int step = 0; step < search; step++) {
        int higher = y[top + 1] > y[top] ? top + 1 : y[top - 1] > y[top] ? top - 1 : top;
        if (higher > last
            && higher < y.length - 1
            && !Double.isNaN(y[higher - 1] + y[higher + 1])) {
          top = higher;
        }
      }
      int foot = top - 1;
      int earliest = Math.max(last, top - (int) (LONGEST_RISE_SECONDS * smooth.fs() / pace));
      for (int i = top - 1; i >= earliest && !Double.isNaN(y[i]); i--) {
        foot = y[i] <= y[foot] ? i : foot;
      }
      tops.add(top);
      onsets.add(foot);
      last = top;
    }
    return new Beats(masked, y, tops.build().toArray(), onsets.build().toArray(), pulse);
  }

  private Beats withoutReflectedWaves() {
    int[] kept = IntStream.range(0, count()).filter(beat -> !isReflectedWave(beat)).toArray();
    return new Beats(
        smooth,
        x,
        Arrays.stream(kept).map(beat -> peaks[beat]).toArray(),
        Arrays.stream(kept).map(beat -> feet[beat]).toArray(),
        pulse);
  }

  private boolean isReflectedWave(int beat) {
    if (beat == 0 || peaks[beat] - peaks[beat - 1] > REFLECTION_SECONDS * smooth.fs() / pace) {
      return false;
    }
    // A fast beat after an artifact is small beside the artifact, but not beside the next beat.
    int next = beat + 1 < count() ? beat + 1 : beat - 1;
    return rise(beat) < REFLECTION_SHARE * Math.min(rise(beat - 1), rise(next));
  }

  /** Notes, while these beats are being made, that a person placed those at these times. */
  Beats placedByHand(double[] seconds) {
    for (double time : seconds) {
      int found = Arrays.binarySearch(peaks, (int) ((time - smooth.startSeconds()) * smooth.fs()));
      int after = found < 0 ? -found - 1 : found;
      IntStream.of(after - 1, after)
          .filter(beat -> beat >= 0 && beat < count())
          .filter(
              beat ->
                  Math.abs(smooth.timeAt(peaks[beat]) - time) < SEARCH_SECONDS + 2 / smooth.fs())
          .forEach(byHand::set);
    }
    return this;
  }

  private double rise(int beat) {
    return x[peaks[beat]] - x[feet[beat]];
  }

  /** The number of beats. */
  public int count() {
    return peaks.length;
  }

  /** The PPG on which the beats are measured: upright, and for a person below 10 Hz. */
  public Signal signal() {
    return smooth;
  }

  /** The top of each pulse, placed between samples. */
  public Marks peaks() {
    return given != null
        ? given
        : marks(IntStream.range(0, count()).mapToDouble(this::peakSeconds));
  }

  /** The foot of each pulse: the lowest point in the half second before its top. */
  public Marks onsets() {
    return marks(Arrays.stream(feet).mapToDouble(smooth::timeAt));
  }

  /** Where each pulse passes half its height on the way up, placed between samples. */
  public Marks upstrokes() {
    return marks(
        IntStream.range(0, count())
            .mapToDouble(beat -> PulseTiming.upstroke(x, feet[beat], peaks[beat]))
            .map(place -> place / smooth.fs() + smooth.startSeconds()));
  }

  private Marks marks(DoubleStream seconds) {
    return Marks.at(seconds.toArray()).within(observed);
  }

  /**
   * Pulse-rate variability, with missed, extra and ectopic beats corrected. Beats in motion, or at
   * another rate than pulse-net finds, are rejected.
   */
  public Variability variability() {
    if (given != null) {
      double[] seconds = given.seconds();
      return Variability.of(given, byHand.stream().mapToDouble(beat -> seconds[beat]).toArray());
    }
    Variability timed = timed();
    return timed.rejecting(disputed(timed));
  }

  /** The stretches whose beats are in motion, or at another rate than pulse-net finds. */
  List<Span> disputed() {
    return disputed(timed());
  }

  private List<Span> disputed(Variability timed) {
    // With no accelerometer, beats that need no mending leave the network nothing to add.
    boolean plain =
        pulse.motion().isEmpty() && timed.correctedShare() <= PLAIN_SHARE && !timed.isIrregular();
    return plain || count() == 0
        ? List.of()
        : Disputes.of(
            this,
            Marks.at(byHand.stream().mapToDouble(this::peakSeconds).toArray()),
            pulse.readings());
  }

  private Variability timed() {
    return PulseTiming.variability(smooth.withValues(x), feet, peaks, byHand, perMinute(), pace);
  }

  private double peakSeconds(int beat) {
    int top = peaks[beat];
    if (given != null) {
      return smooth.timeAt(top);
    }
    return smooth.timeAt(top) + PeakFinder.vertex(x[top - 1], x[top], x[top + 1]) / smooth.fs();
  }

  /** The time from each beat to the next. One over 3 s, or across a gap, is left out. */
  public double[] intervalsSeconds() {
    return given != null
        ? Arrays.stream(given.intervalsSeconds())
            .filter(s -> s <= Intervals.LONGEST_SECONDS)
            .toArray()
        : Gaps.present(measure(Modulation.FREQUENCY));
  }

  /** The pulse rate from the median interval, or NaN for fewer than two beats. */
  public double perMinute() {
    return 60 / Stats.median(intervalsSeconds());
  }

  /** The beat-by-beat pulse rate a minute, at 4 Hz. */
  public Signal pulseRate() {
    return modulation(Modulation.FREQUENCY)
        .map(seconds -> 60 / seconds)
        .named("Pulse rate")
        .withUnit("beats/min");
  }

  /**
   * One measure of each beat on straight lines at 4 Hz. It is missing where beats are over 3 s
   * apart.
   */
  public Signal modulation(Modulation kind) {
    return BeatSeries.of(smooth, kind, beat -> stamp(kind, beat), measure(kind));
  }

  private double stamp(Modulation kind, int beat) {
    return switch (kind) {
      case TROUGH -> smooth.timeAt(feet[beat]);
      case FREQUENCY -> (peakSeconds(beat) + peakSeconds(beat + 1)) / 2;
      default -> peakSeconds(beat);
    };
  }

  /** A pulse that the signal's start cuts into has no foot, and so no height or width. */
  private double[] measure(Modulation kind) {
    double[] values = new double[count()];
    for (int beat = 0; beat < values.length; beat++) {
      int foot = feet[beat];
      double floor = foot == 0 || Double.isNaN(x[foot - 1]) ? Double.NaN : x[foot];
      values[beat] =
          switch (kind) {
            case INTENSITY -> x[peaks[beat]];
            case TROUGH -> floor;
            case AMPLITUDE -> x[peaks[beat]] - floor;
            case FREQUENCY -> intervalSeconds(beat);
            case WIDTH -> widthSeconds(beat, (x[peaks[beat]] + floor) / 2);
          };
    }
    return values;
  }

  private double intervalSeconds(int beat) {
    if (beat + 1 == count() || Double.isNaN(Stats.mean(x, peaks[beat], peaks[beat + 1]))) {
      return Double.NaN;
    }
    double seconds = peakSeconds(beat + 1) - peakSeconds(beat);
    return seconds <= Intervals.LONGEST_SECONDS / pace ? seconds : Double.NaN;
  }

  /**
   * The time that a pulse spends above a level. The dicrotic wave's part counts too, or the width
   * would jump whenever the notch before it dipped below the level.
   */
  private double widthSeconds(int beat, double level) {
    int end = beat + 1 < count() ? feet[beat + 1] : x.length - 1;
    int last = -1;
    for (int i = feet[beat]; i < end && !Double.isNaN(x[i + 1]); i++) {
      if (i >= peaks[beat] && x[i] > level && x[i + 1] <= level) {
        last = i + 1;
      }
    }
    return last < 0 ? Double.NaN : Stats.timeAbove(x, feet[beat], last, level) / smooth.fs();
  }

  /** The mean correlation of each pulse with the mean pulse, or NaN for fewer than three beats. */
  public double templateMatch() {
    return templateMatch(peaks, perMinute());
  }

  /** The same among some of the peaks. */
  double templateMatch(Marks some) {
    return templateMatch(
        Arrays.stream(some.seconds())
            .mapToInt(seconds -> (int) Math.round((seconds - smooth.startSeconds()) * smooth.fs()))
            .toArray(),
        some.perMinute());
  }

  private double templateMatch(int[] tops, double perMinute) {
    int half = Double.isNaN(perMinute) ? 0 : (int) (30 / perMinute * smooth.fs());
    List<double[]> pulses =
        Arrays.stream(tops)
            .filter(top -> half > 0 && top >= half && top + half < x.length)
            .mapToObj(top -> Stats.demean(Arrays.copyOfRange(x, top - half, top + half + 1)))
            .filter(pulse -> !Double.isNaN(pulse[0]))
            .toList();
    double[] template = new double[2 * half + 1];
    pulses.forEach(pulse -> Arrays.setAll(template, i -> template[i] + pulse[i]));
    return pulses.size() < 3
        ? Double.NaN
        : pulses.stream()
            .mapToDouble(pulse -> Stats.correlation(pulse, template))
            .average()
            .orElseThrow();
  }

  /**
   * The share of these beats and of {@code marks} that pair off within a tolerance: the F1 score.
   */
  public double agreement(Marks marks, double toleranceSeconds) {
    return 2.0 * peaks().matches(marks, toleranceSeconds) / (count() + marks.count());
  }

  @Override
  public Figure figure() {
    Marks onsets = onsets();
    return peaks()
        .on(smooth, "Peaks")
        .points("Onsets", onsets.seconds(), Arrays.stream(feet).mapToDouble(i -> x[i]).toArray())
        .titled(toString());
  }

  @Override
  public Table table() {
    return Table.create(
        "Beats" + (smooth.isSimulated() ? " (simulated)" : ""),
        DoubleColumn.create("onset_s", onsets().seconds()),
        DoubleColumn.create("peak_s", peaks().seconds()),
        DoubleColumn.create("intensity", measure(Modulation.INTENSITY)),
        DoubleColumn.create("amplitude", measure(Modulation.AMPLITUDE)),
        DoubleColumn.create("interval_s", measure(Modulation.FREQUENCY)),
        DoubleColumn.create("width_s", measure(Modulation.WIDTH)));
  }

  @Override
  public String toString() {
    return count()
        + " beats"
        + (Double.isNaN(perMinute()) ? "" : ", " + Text.fixed(perMinute(), 0) + " a minute");
  }
}
