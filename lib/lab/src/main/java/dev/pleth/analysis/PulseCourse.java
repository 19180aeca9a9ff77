package dev.pleth.analysis;

import dev.pleth.pulse.Beats;
import dev.pleth.pulse.Variability;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.RateOf;
import dev.pleth.rate.RateTrack;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import dev.pleth.signal.Windows;
import java.util.Arrays;
import java.util.List;

/** The pulse rate over a whole recording. */
final class PulseCourse {
  private static final double SURE = 0.5;

  private PulseCourse() {}

  /** The rate of each interval that was measured, in an irregular rhythm too. */
  static Signal of(Variability given) {
    Signal ms = (given.isIrregular() ? given.uncorrected() : given).intervals();
    return ms.map(each -> 60_000 / each).named("Pulse rate").withUnit("beats/min");
  }

  /**
   * The line through pulse-net's sure rates. Where it has none, as for an animal or beside a gap,
   * the beats of the good stretches stand in.
   */
  static Signal of(Recording pulses, Beats beats, List<Span> good) {
    Signal ofBeats = beats.pulseRate().within(good).named("Pulse rate");
    if (pulses.ppg().durationSeconds() < RateOf.PULSE.windows().lengthSeconds()) {
      return ofBeats;
    }
    RateTrack track = Estimators.pulseNet().track(pulses).confident(SURE);
    Windows windows = track.windows();
    double[] rates = track.perMinute();
    double first = track.startSeconds(0) + windows.lengthSeconds() / 2;
    double[] course = ofBeats.values();
    Arrays.setAll(
        course,
        i -> {
          double place =
              Math.max(
                  0,
                  Math.min(rates.length - 1, (ofBeats.timeAt(i) - first) / windows.stepSeconds()));
          double before = rates[(int) place];
          double rate = before + place % 1 * (rates[(int) Math.ceil(place)] - before);
          return Double.isNaN(rate) ? course[i] : rate;
        });
    return ofBeats.withValues(course);
  }
}
