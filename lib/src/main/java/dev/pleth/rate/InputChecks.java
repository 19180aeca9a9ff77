package dev.pleth.rate;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.PulseLimits;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.signal.Signal;
import java.util.function.Function;

/** The checks that every block must pass before any method sees it. */
final class InputChecks {

  static final double SHORTEST_SECONDS = 8;
  static final double MOST_MISSING_SHARE = 0.1;

  private InputChecks() {}

  /** Runs {@code method} on the block with its dropouts bridged, unless it is unfit. */
  static Estimate estimate(
      Signal block, double shortestSeconds, Function<Signal, Estimate> method) {
    require(block, shortestSeconds);
    double[] x = block.values();
    int missing = Gaps.count(x);
    String fault = fault(x, missing, block.fs());
    if (!fault.isEmpty()) {
      return Estimate.none(fault);
    }
    return method.apply(
        missing == 0 ? block.load() : block.bridge(PulseLimits.LONGEST_DROPOUT_SECONDS));
  }

  /** Why these samples can't give a rate, or empty if they can. */
  static String fault(double[] x, int missing, double fs) {
    if (missing > 0) {
      int longest = Gaps.runs(x, true).stream().mapToInt(gap -> gap[1] - gap[0]).max().orElse(0);
      if (longest > PulseLimits.LONGEST_DROPOUT_SECONDS * fs + 1e-6) {
        return "gap of " + Text.fixed(longest / fs, 2) + " s";
      }
      if (missing > MOST_MISSING_SHARE * x.length) {
        return Math.round(100.0 * missing / x.length) + " % of samples missing";
      }
    }
    return Stats.isFlat(missing == 0 ? x : Gaps.present(x)) ? "flat signal" : "";
  }

  static void require(Signal signal, double shortestSeconds) {
    PulseLimits.requireFs(signal.name(), signal.fs());
    if (signal.length() < Math.floor(shortestSeconds * signal.fs() + 1e-6)) {
      throw new BadInputException(
          signal.name()
              + " lasts "
              + Text.number(signal.durationSeconds())
              + " s, and a rate needs "
              + Text.number(shortestSeconds)
              + " s. Give a longer stretch"
              + (shortestSeconds > 16 ? ", or a shorter window." : "."));
    }
  }
}
