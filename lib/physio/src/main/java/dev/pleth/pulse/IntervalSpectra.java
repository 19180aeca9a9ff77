package dev.pleth.pulse;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.pulse.internal.Intervals;
import dev.pleth.pulse.internal.Intervals.Interval;
import dev.pleth.pulse.internal.Rates;
import dev.pleth.pulse.internal.Tachogram;
import dev.pleth.signal.Band;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Spectrum;
import dev.pleth.signal.Taper;
import dev.pleth.signal.Windows;
import java.util.Arrays;
import java.util.List;

/** The spectrum of a tachogram that may have gaps, alone and against breathing. */
final class IntervalSpectra {
  private static final double LONGEST_SEGMENT_SECONDS = 300;
  private static final int FEWEST_SEGMENTS = 3;
  private static final double COHERENCE_SEGMENT_SECONDS = 30;
  private static final double COHERENCE_SECONDS = 110;
  private static final Band BREATHING = Band.perMinute(Rates.SLOWEST_PER_MINUTE + 1, 60);

  private IntervalSpectra() {}

  /**
   * Half-overlapping Hann segments, of the length that covers the whole series. What the spline
   * lost of the faster swings is made good.
   */
  static Spectrum density(Signal tachogram) {
    double fitting = Math.ceil(2 * tachogram.durationSeconds() / LONGEST_SEGMENT_SECONDS - 1);
    int hop = Math.max(1, tachogram.length() / ((int) Math.max(FEWEST_SEGMENTS, fitting) + 1));
    double step = hop / tachogram.fs();
    Spectrum smoothed = filled(tachogram).welch(Windows.of(2 * step, step), Taper.HANN);
    double beatSeconds = Stats.mean(Gaps.present(tachogram.values())) / 1000;
    double[] heights = smoothed.values();
    for (int k = 1; k < heights.length; k++) {
      double cyclesPerBeat = k * smoothed.binHz() * beatSeconds;
      // Above half the pulse rate there are only the spline's images of slower swings.
      heights[k] =
          cyclesPerBeat > 0.5 ? 0 : heights[k] / Math.pow(Tachogram.gain(cyclesPerBeat), 2);
    }
    return Spectrum.of(heights, smoothed.binHz(), "Density (ms²/Hz)")
        .named("Spectrum of the intervals")
        .simulated(tachogram.isSimulated());
  }

  /**
   * The mean density of equal segments of up to 5 minutes, each weighed by its normal intervals. As
   * with the spline, nothing above half the pulse rate is kept.
   */
  static Spectrum lombScargle(Intervals intervals) {
    double span = intervals.spanSeconds();
    int segments = (int) Math.max(1, Math.rint(span / LONGEST_SEGMENT_SECONDS));
    double binHz = segments / span / 2;
    double highestHz = 500 / Stats.mean(intervals.normalMs());
    double[] sum = new double[0];
    int count = 0;
    for (int i = 0; i < segments && span > 0; i++) {
      double from = intervals.all().get(0).from() + span * i / segments;
      List<Interval> normal =
          intervals.within(from, from + span / segments + 1e-6).all().stream()
              .filter(Interval::isNormal)
              .toList();
      if (normal.size() >= 3) {
        double[] ends = Intervals.ends(normal);
        double[] ms = Intervals.ms(normal);
        double[] heights = Spectrum.lombScargle(ends, ms, highestHz, binHz).values();
        // That density takes the mean spacing, gaps and all, which would make it too high.
        double weight =
            Arrays.stream(ms).sum() / 1000 / (ends[ends.length - 1] - ends[0]) * (ends.length - 1);
        sum = Arrays.copyOf(sum, heights.length);
        for (int k = 0; k < heights.length; k++) {
          sum[k] += weight * heights[k];
        }
        count += normal.size();
      }
    }
    if (count == 0) {
      throw new BadInputException(
          "A spectrum needs 3 normal intervals. Give a longer or cleaner stretch.");
    }
    return Spectrum.of(Stats.affine(sum, 0, 1.0 / count), binHz, "Density (ms²/Hz)")
        .named("Lomb-Scargle spectrum of the intervals");
  }

  /** Gaps become the mean, and the rest is scaled up to make good the power that they lack. */
  private static Signal filled(Signal series) {
    double[] x = series.values();
    double[] present = Gaps.present(x);
    double mean = Stats.mean(present);
    double gain = Math.sqrt((double) x.length / present.length);
    Arrays.setAll(x, i -> Double.isNaN(x[i]) ? 0 : gain * (x[i] - mean));
    return series.withValues(x);
  }

  /** A bin that an edge of the band cuts counts in part. */
  static double power(Spectrum density, Band band) {
    double[] heights = density.values();
    double bin = density.binHz();
    double power = 0;
    for (int k = 0; k < heights.length; k++) {
      double width =
          Math.min(band.highHz(), (k + 0.5) * bin) - Math.max(band.lowHz(), (k - 0.5) * bin);
      power += heights[k] * Math.max(0, width);
    }
    return power;
  }

  static Spectrum coherence(Signal tachogram, Signal respiration) {
    Signal breathing = beside(tachogram, respiration);
    if (!overlapEnough(tachogram, breathing)) {
      throw new BadInputException(
          "The beats and "
              + respiration.name()
              + " share under 2 minutes in which both vary, and coherence needs that long. Give a longer stretch of both.");
    }
    return coherenceOnGrid(tachogram, breathing);
  }

  static double coherenceAtBreathing(Signal tachogram, Signal respiration) {
    Signal breathing = beside(tachogram, respiration);
    if (!overlapEnough(tachogram, breathing)) {
      return Double.NaN;
    }
    Spectrum coherence = coherenceOnGrid(tachogram, breathing);
    double[] power = filled(breathing).welch(COHERENCE_SEGMENT_SECONDS).values();
    int first = (int) Math.ceil(BREATHING.lowHz() / coherence.binHz());
    int last = (int) (BREATHING.highHz() / coherence.binHz());
    return coherence.values()[Stats.argMax(power, first, last + 1)];
  }

  /** Each is left out where the other is missing, so that a gap does not lower the coherence. */
  private static Spectrum coherenceOnGrid(Signal tachogram, Signal breathing) {
    return filled(tachogram.plus(breathing.times(0)))
        .coherence(filled(breathing), COHERENCE_SEGMENT_SECONDS);
  }

  private static boolean overlapEnough(Signal tachogram, Signal breathing) {
    double[] both = Gaps.present(breathing.values());
    return both.length >= COHERENCE_SECONDS * tachogram.fs() && !Stats.isFlat(both);
  }

  /** The respiration at the tachogram's times, and missing wherever either is. */
  private static Signal beside(Signal tachogram, Signal respiration) {
    double[] x = tachogram.values();
    double from = Math.max(tachogram.startSeconds(), respiration.startSeconds());
    double to = Math.min(tachogram.endSeconds(), respiration.endSeconds());
    if (to - from < COHERENCE_SECONDS) {
      return tachogram.map(value -> Double.NaN);
    }
    Signal slow = respiration.seconds(from, to).resample(2 * tachogram.fs());
    double last = slow.timeAt(slow.length() - 1);
    for (int i = 0; i < x.length; i++) {
      double t = tachogram.timeAt(i);
      x[i] = t < slow.startSeconds() || t > last || Double.isNaN(x[i]) ? Double.NaN : slow.at(t);
    }
    return tachogram.withValues(x).named(respiration.name()).withUnit(respiration.unit());
  }
}
