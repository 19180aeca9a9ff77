package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Gaps;

/** The checks that are particular to signals: of rates, frequencies, lengths and gaps. */
final class Checks {
  private Checks() {}

  static double fs(double fs) {
    return Require.positive("The sampling rate in hertz", fs);
  }

  /** {@code hz} in cycles a sample. */
  static double frequency(String what, double hz, double fs) {
    if (Require.positive(what + " in hertz", hz) >= fs(fs) / 2) {
      throw new BadInputException(
          what
              + " "
              + Text.number(hz)
              + " Hz is not below half the sampling rate ("
              + Text.number(fs / 2)
              + " Hz). Lower it.");
    }
    return hz / fs;
  }

  static void sameRate(double first, double second) {
    if (Math.abs(first - second) > 1e-9 * first) {
      throw new BadInputException(
          "The sampling rates differ: "
              + Text.number(first)
              + " and "
              + Text.number(second)
              + " Hz. Use resample("
              + Text.number(first)
              + ") on the signal that is at "
              + Text.number(second)
              + " Hz.");
    }
  }

  /** A count of samples that an array can hold. */
  static int count(double samples) {
    if (!(samples <= Integer.MAX_VALUE - 8)) {
      throw new BadInputException(
          "That would be "
              + Text.number(samples)
              + " samples, and a signal holds at most 2.1 billion. Use a shorter stretch or a lower rate.");
    }
    return (int) samples;
  }

  /** The samples of {@code signal}, which must have some and lack none. */
  static double[] unbroken(Signal signal, String purpose) {
    double[] x = signal.samples();
    int missing = Gaps.count(x);
    if (x.length == 0 || missing > 0) {
      throw new BadInputException(
          x.length == 0
              ? purpose + " needs samples, and this signal has none."
              : purpose
                  + " needs every sample, and "
                  + missing
                  + " of "
                  + x.length
                  + " are missing. Fill short gaps with bridge(seconds), or take a stretch that has none: gaps() lists them.");
    }
    return x;
  }
}
