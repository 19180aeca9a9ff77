package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Scales a signal, or pairs it with another, sample by sample. */
final class Arithmetic {
  private Arithmetic() {}

  static double quantile(Signal signal, double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new BadInputException(
          "A quantile's share is from 0 to 1, not " + Text.number(share) + ". For 90 %, give 0.9.");
    }
    return Stats.quantile(Gaps.present(signal.samples()), share);
  }

  static Signal demean(Signal signal) {
    double[] x = signal.samples();
    double[] present = Gaps.present(x);
    return signal.holding(Stats.affine(x, Stats.mean(present), Stats.isFlat(present) ? 0 : 1));
  }

  static Signal normalize(Signal signal) {
    double[] x = signal.samples();
    double largest = 0;
    for (double value : x) {
      if (Math.abs(value) > largest) {
        largest = Math.abs(value);
      }
    }
    return signal.holding(Stats.affine(x, 0, largest == 0 ? 1 : 1 / largest)).withUnit("");
  }

  static Signal zScore(Signal signal) {
    Signal centred = signal.demean();
    double sd = centred.sd();
    return centred.times(sd > 0 ? 1 / sd : 1).withUnit("SD");
  }

  static Signal map(Signal signal, DoubleUnaryOperator operation) {
    double[] x = signal.values();
    Arrays.setAll(x, i -> Double.isNaN(x[i]) ? x[i] : operation.applyAsDouble(x[i]));
    return signal.holding(Signal.finiteOrMissing(x));
  }

  /** Checks that the samples of two signals are of the same moments. */
  static void paired(Signal signal, Signal other) {
    Require.sameRate(signal.fs(), other.fs());
    if (signal.length() != other.length()) {
      throw new BadInputException(
          "The signals have "
              + signal.length()
              + " and "
              + other.length()
              + " samples. Cut both to one length with seconds(from, to).");
    }
    double apartSeconds = Math.abs(signal.startSeconds() - other.startSeconds());
    if (apartSeconds * signal.fs() >= 0.5) {
      throw new BadInputException(
          "These signals start %s s apart, so their samples are not of the same moments. To pair them by time, use a.alignedWith(b).difference(), or sum(), product() or ratio(). If the shift is meant, give b.startingAt(a.startSeconds())."
              .formatted(Text.number(apartSeconds)));
    }
  }

  /** The signal plus {@code sign} times the other, in a loop that needs no call for each sample. */
  static Signal sum(Signal signal, Signal other, int sign) {
    paired(signal, other);
    double[] x = signal.values();
    double[] y = other.samples();
    for (int i = 0; i < x.length; i++) {
      x[i] += sign * y[i];
    }
    return signal.holding(Signal.finiteOrMissing(x)).simulated(other.isSimulated());
  }

  static Signal combine(Signal signal, Signal other, DoubleBinaryOperator operation) {
    paired(signal, other);
    double[] x = signal.values();
    double[] y = other.samples();
    Arrays.setAll(
        x, i -> Double.isNaN(x[i] + y[i]) ? Double.NaN : operation.applyAsDouble(x[i], y[i]));
    return signal.holding(Signal.finiteOrMissing(x)).simulated(other.isSimulated());
  }
}
