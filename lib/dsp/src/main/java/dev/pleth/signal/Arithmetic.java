package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import java.util.function.BiConsumer;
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
    for (int i = 0; i < x.length; i++) {
      x[i] = Double.isNaN(x[i]) ? x[i] : Gaps.finiteOrMissing(operation.applyAsDouble(x[i]));
    }
    return signal.holding(x);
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

  /** {@code (x - offset) * gain}, and missing where that is infinite. */
  static double[] affine(double[] x, double offset, double gain) {
    double[] y = new double[x.length];
    for (int i = 0; i < y.length; i++) {
      y[i] = Gaps.finiteOrMissing((x[i] - offset) * gain);
    }
    return y;
  }

  /** This and the next three have loops of their own, which need no call for each sample. */
  static Signal sum(Signal signal, Signal other, double sign) {
    return pairwise(
        signal,
        other,
        (x, y) -> {
          for (int i = 0; i < x.length; i++) {
            x[i] = Gaps.finiteOrMissing(x[i] + sign * y[i]);
          }
        });
  }

  static Signal product(Signal signal, Signal other) {
    return pairwise(
        signal,
        other,
        (x, y) -> {
          for (int i = 0; i < x.length; i++) {
            x[i] = Gaps.finiteOrMissing(x[i] * y[i]);
          }
        });
  }

  static Signal quotient(Signal signal, Signal other) {
    return pairwise(
        signal,
        other,
        (x, y) -> {
          for (int i = 0; i < x.length; i++) {
            x[i] = Gaps.finiteOrMissing(x[i] / y[i]);
          }
        });
  }

  static Signal quotient(Signal signal, double divisor) {
    double[] x = signal.values();
    for (int i = 0; i < x.length; i++) {
      x[i] = Gaps.finiteOrMissing(x[i] / divisor);
    }
    return signal.holding(x);
  }

  private static Signal pairwise(
      Signal signal, Signal other, BiConsumer<double[], double[]> inPlace) {
    paired(signal, other);
    double[] x = signal.values();
    inPlace.accept(x, other.samples());
    return signal.holding(x).simulated(other.isSimulated());
  }

  /** {@link Math#min} is vectorised, and gives NaN only if there is a gap to pass over. */
  static double min(double[] x) {
    double least = Double.POSITIVE_INFINITY;
    for (double value : x) {
      least = Math.min(least, value);
    }
    return Double.isFinite(least) ? least : Stats.min(Gaps.present(x));
  }

  static double max(double[] x) {
    double most = Double.NEGATIVE_INFINITY;
    for (double value : x) {
      most = Math.max(most, value);
    }
    return Double.isFinite(most) ? most : Stats.max(Gaps.present(x));
  }

  static Signal combine(Signal signal, Signal other, DoubleBinaryOperator operation) {
    return pairwise(
        signal,
        other,
        (x, y) -> {
          for (int i = 0; i < x.length; i++) {
            boolean missing = Double.isNaN(x[i] + y[i]);
            x[i] = missing ? Double.NaN : Gaps.finiteOrMissing(operation.applyAsDouble(x[i], y[i]));
          }
        });
  }
}
