package dev.pleth.pulse;

import dev.pleth.internal.PulseLimits;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.signal.Signal;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Which way up a sensor has the pulse. */
final class Polarity {
  /** Long enough to hold a whole pulse. */
  private static final double BLOCK_SECONDS = 2;

  private static final double LOW_HZ = 0.5;

  /**
   * Either end of a pulse may be the sharper, so that counts for less than its edges do. It decides
   * for sensors whose filter makes the fall as steep as the rise.
   */
  private static final double SHARPNESS_WEIGHT = 1.0 / 3;

  private Polarity() {}

  /** By the median of blocks, so that a few large artifacts can't decide. */
  static boolean pointsDown(Signal ppg) {
    PulseLimits.requireFs(ppg.name(), ppg.fs());
    int block = (int) (BLOCK_SECONDS * ppg.fs());
    Signal whole = ppg.bridge(PulseLimits.LONGEST_DROPOUT_SECONDS);
    DoubleStream.Builder upwardness = DoubleStream.builder();
    for (int[] run : Gaps.runs(whole.values(), false)) {
      if (run[1] - run[0] <= block) {
        continue;
      }
      double[] x = Conditioning.pulsatile(whole.slice(run[0], run[1]), LOW_HZ);
      for (int from = 0; from + block < x.length; from += block) {
        double[] levels = Arrays.copyOfRange(x, from, from + block + 1);
        double[] slopes = new double[block];
        Arrays.setAll(slopes, i -> levels[i + 1] - levels[i]);
        upwardness.add(
            asymmetry(slopes, 0) + SHARPNESS_WEIGHT * asymmetry(levels, Stats.median(levels)));
      }
    }
    return Stats.median(Gaps.present(upwardness.build().toArray())) < 0;
  }

  /** From -1, where the values reach only below {@code centre}, to 1, only above. */
  private static double asymmetry(double[] values, double centre) {
    double high = Stats.max(values);
    double low = Stats.min(values);
    return (high + low - 2 * centre) / (high - low);
  }
}
