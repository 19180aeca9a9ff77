package dev.pleth.cli.python;

import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.rate.Estimate;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.RateTrack;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import java.util.function.Function;

/** A Python function as a method. It hears each window, or else each record whole. */
record PythonMethod(int number, String name, boolean hearsWholeRecord) {
  Estimator in(Call call) {
    Function<Signal, double[]> function = signal -> new Question(number, signal).ask(call);
    return hearsWholeRecord
        ? new OfWholeRecord(name, function)
        : Estimators.of(name, function.andThen(answer -> Estimate.of(answer[0], answer[1])));
  }

  /** The function gives a rate at each sample, as NeuroKit2's do. A window gets their mean. */
  private record OfWholeRecord(String name, Function<Signal, double[]> rates) implements Estimator {
    @Override
    public double perMinute(Signal block) {
      return mean(block.withValues(rates.apply(block))).perMinute();
    }

    @Override
    public RateTrack track(Signal ppg, Windows windows) {
      Signal course = ppg.withValues(rates.apply(ppg));
      return RateTrack.of(
          name, ppg, windows, course.windows(windows).stream().map(OfWholeRecord::mean).toList());
    }

    /** It stands or falls by its own answers, with no help from the accelerometer. */
    @Override
    public RateTrack track(Recording recording, Windows windows) {
      return track(recording.ppg(), windows);
    }

    private static Estimate mean(Signal course) {
      double[] present = Gaps.present(course.values());
      return Estimate.of(2 * present.length < course.length() ? Double.NaN : Stats.mean(present));
    }
  }
}
