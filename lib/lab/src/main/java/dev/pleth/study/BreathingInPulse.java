package dev.pleth.study;

import com.google.common.base.Suppliers;
import dev.pleth.pulse.Breaths;
import dev.pleth.rate.BreathNet;
import dev.pleth.rate.BreathNetFindings;
import dev.pleth.rate.Estimate;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.RateTrack;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Span;
import dev.pleth.signal.Windows;
import java.util.function.Supplier;

/**
 * The breathing in any stretch of a pulse, where the method answers. The rate is that of the
 * windows in the stretch, as {@code estimate} gives them: they err a third as much as a count of
 * the breaths that the network times.
 */
final class BreathingInPulse {
  /** What one stretch has. With no rate, none of it is kept. */
  record Found(String method, Estimate rate, int breaths, double shareKept) {}

  private static final Windows SHORT = Windows.of(16, 1);

  private final BreathNet net = Estimators.breathNet();
  private final double seconds;
  private final Supplier<BreathNetFindings> followed;
  private final Supplier<RateTrack> shortRates;

  BreathingInPulse(Recording pulses) {
    seconds = pulses.ppg().durationSeconds();
    followed = Suppliers.memoize(() -> net.follow(pulses));
    shortRates = Suppliers.memoize(() -> net.track(pulses, SHORT));
  }

  Breaths breaths() {
    return followed.get().breaths();
  }

  Found in(Span span) {
    if (seconds < SHORT.lengthSeconds()) {
      return new Found(net.name(), Estimate.none("it needs 16 s"), 0, 0);
    }
    Marks breaths = followed.get().breaths().marks().between(span.fromSeconds(), span.toSeconds());
    Estimate rate = rate(span, breaths);
    return new Found(
        net.name(), rate, breaths.count(), rate.hasRate() ? breaths.shareObserved(span) : 0);
  }

  private Estimate rate(Span span, Marks breaths) {
    if (followed.get().rates().hasWindowIn(span)) {
      return followed.get().rates().seconds(span).overall();
    } else if (shortRates.get().hasWindowIn(span)) {
      return shortRates.get().seconds(span).overall();
    }
    return Estimate.of(breaths.perMinute());
  }
}
