package dev.pleth.bench;

import dev.pleth.filter.Canceller;
import dev.pleth.filter.Kalman;
import dev.pleth.signal.Filter;
import dev.pleth.signal.Filters;
import dev.pleth.signal.Signal;
import java.util.Arrays;

/** The filters' workloads that take more than a line. filter_peers.py has their peers. */
final class FilterWork {
  /** The peers of the adaptive filters loop in Python, so they get a short stretch. */
  private static final double ADAPTIVE_SECONDS = 16;

  private FilterWork() {}

  /** A second at a time. */
  static double[] inBlocks(Signal ppg) {
    Filter.Running filter =
        Filters.elliptic(4, 0.5, 40).bandPass(0.5, 8, ppg.fs()).runningFromRest();
    double[] x = ppg.values();
    int block = (int) ppg.fs();
    for (int from = 0; from < x.length; from += block) {
      System.arraycopy(filter.next(Arrays.copyOfRange(x, from, from + block)), 0, x, from, block);
    }
    return x;
  }

  /** Another stretch of the record stands in for an accelerometer. */
  static double[] cancelled(Canceller canceller, Signal ppg) {
    Signal reference = ppg.last(ADAPTIVE_SECONDS).startingAt(ppg.startSeconds());
    return canceller.cancel(ppg.first(ADAPTIVE_SECONDS), reference).cleaned().values();
  }

  static double[] smoothed(Signal ppg) {
    return Kalman.constantVelocity(5, 0.02, ppg.fs())
        .startingAt(new double[2], new double[][] {{1, 0}, {0, 1}})
        .smooth(ppg.first(ADAPTIVE_SECONDS))
        .state(0)
        .values();
  }
}
