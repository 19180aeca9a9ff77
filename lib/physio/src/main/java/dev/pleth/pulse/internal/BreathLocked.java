package dev.pleth.pulse.internal;

import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.pulse.internal.Intervals.Interval;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Signal;
import java.util.ArrayList;
import java.util.List;

/**
 * The swing of the intervals that keeps time with the breathing, by complex demodulation at its
 * phase. It follows a changing rate, and doesn't depend on where in a breath the marks lie.
 */
public final class BreathLocked {
  /** A Hann window over four breaths passes a band from 0.8 to 1.2 times their rate. */
  private static final int BREATHS = 4;

  private static final double LEAST_PRESENT = 0.75;

  /** A breath's longest and shortest intervals are looked for within this share of it each way. */
  private static final double REACH = 0.3;

  /** The swing around one mark, as a phasor in milliseconds, and the time that it stands for. */
  private record Swing(int mark, double cosine, double sine, double seconds) {}

  private final double[] marks;
  private final List<Swing> swings = new ArrayList<>();

  public BreathLocked(Signal tachogram, Marks breaths) {
    marks = breaths.seconds();
    double[] lengths = breaths.intervalsSeconds();
    double[] x = tachogram.values();
    for (int first = 0; first + BREATHS < marks.length; first++) {
      if (!Double.isNaN(Stats.mean(lengths, first, first + BREATHS))) {
        demodulate(tachogram, x, first);
      }
    }
  }

  private void demodulate(Signal tachogram, double[] x, int first) {
    double weights = 0;
    double sum = 0;
    double[] carrier = new double[2];
    double[] product = new double[2];
    for (int breath = first; breath < first + BREATHS; breath++) {
      double samples = (marks[breath + 1] - marks[breath]) * tachogram.fs();
      double start = (marks[breath] - tachogram.startSeconds()) * tachogram.fs();
      for (int i = (int) Math.max(0, Math.ceil(start)); i < x.length && i < start + samples; i++) {
        if (!Double.isNaN(x[i])) {
          double angle = 2 * Math.PI * (breath - first + (i - start) / samples);
          // Each breath weighs the same, however long it is.
          double weight = (1 - Math.cos(angle / BREATHS)) / samples / BREATHS;
          double cosine = weight * Math.cos(angle);
          double sine = weight * Math.sin(angle);
          weights += weight;
          sum += weight * x[i];
          carrier[0] += cosine;
          carrier[1] += sine;
          product[0] += cosine * x[i];
          product[1] += sine * x[i];
        }
      }
    }
    double seconds = (marks[first + BREATHS] - marks[first]) / BREATHS;
    double mean = sum / weights;
    double cyclesPerBeat = mean / 1000 / seconds;
    // The beats can't show breathing at over half their rate.
    if (weights >= LEAST_PRESENT && cyclesPerBeat < 0.5) {
      double gain = 2 / weights / Tachogram.gain(cyclesPerBeat);
      swings.add(
          new Swing(
              first + BREATHS / 2,
              gain * (product[0] - mean * carrier[0]),
              gain * (product[1] - mean * carrier[1]),
              seconds));
    }
  }

  /** The mean power over time, in ms², or NaN if no four breaths in a row have intervals. */
  public double powerMs2() {
    return swings.stream()
            .mapToDouble(s -> s.seconds * (s.cosine * s.cosine + s.sine * s.sine) / 2)
            .sum()
        / swings.stream().mapToDouble(Swing::seconds).sum();
  }

  /**
   * The mean over the breaths of the longest interval less the shortest, each taken near where it
   * usually falls in a breath.
   */
  public double peakToTroughMs(Intervals intervals) {
    double longestAt =
        Math.atan2(
                swings.stream().mapToDouble(Swing::sine).sum(),
                swings.stream().mapToDouble(Swing::cosine).sum())
            / (2 * Math.PI);
    return Stats.mean(
        Gaps.present(
            swings.stream()
                .mapToDouble(
                    swing ->
                        Math.max(
                            0,
                            Stats.max(ending(intervals, swing.mark + longestAt))
                                - Stats.min(ending(intervals, swing.mark + longestAt - 0.5))))
                .toArray()));
  }

  private double[] ending(Intervals intervals, double breath) {
    double from = timeOf(breath - REACH);
    return intervals.within(from - Intervals.LONGEST_SECONDS, timeOf(breath + REACH)).all().stream()
        .filter(each -> each.isNormal() && each.to() >= from)
        .mapToDouble(Interval::seconds)
        .map(seconds -> 1000 * seconds)
        .toArray();
  }

  private double timeOf(double breath) {
    int before = (int) breath;
    return marks[before] + (breath - before) * (marks[before + 1] - marks[before]);
  }
}
