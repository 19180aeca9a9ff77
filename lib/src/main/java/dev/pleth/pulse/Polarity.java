package dev.pleth.pulse;

import dev.pleth.internal.Waveforms;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.signal.Signal;

/** Which way up a sensor has the pulse. */
final class Polarity {
  /** Long enough to hold a whole pulse. */
  private static final double BLOCK_SECONDS = 2;

  private static final double LOW_HZ = 0.5;

  private Polarity() {}

  /** Each block votes, so that a few large artifacts can't decide. */
  static boolean pointsDown(Signal ppg) {
    Waveforms.requireFs(ppg.name(), ppg.fs());
    int block = (int) (BLOCK_SECONDS * ppg.fs());
    Signal whole = ppg.bridge(Waveforms.LONGEST_DROPOUT_SECONDS);
    int votes = 0;
    for (int[] run : Gaps.runs(whole.values(), false)) {
      if (run[1] - run[0] <= block) {
        continue;
      }
      double[] x = Conditioning.pulsatile(whole.slice(run[0], run[1]), LOW_HZ);
      for (int from = 0; from + block < x.length; from += block) {
        double rise = 0;
        double fall = 0;
        for (int i = from; i < from + block; i++) {
          rise = Math.max(rise, x[i + 1] - x[i]);
          fall = Math.max(fall, x[i] - x[i + 1]);
        }
        votes += Double.compare(fall, rise);
      }
    }
    return votes > 0;
  }
}
