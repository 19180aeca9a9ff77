package dev.pleth.signal;

import dev.pleth.internal.Cancellation;
import dev.pleth.internal.MinMax;

/**
 * The points that draw a signal: all of a short one, the extremes of each stretch of a long one.
 */
final class Outline {
  private static final int MOST_STRETCHES = 40_000;
  private static final int PIECE = 1 << 18;

  private Outline() {}

  /** The times and the values. A long signal is read a piece at a time. */
  static double[][] of(Signal signal) {
    int stretch = signal.length() / MOST_STRETCHES + 1;
    if (stretch <= 2) {
      return new double[][] {signal.times(), signal.samples()};
    }
    int stretches = (signal.length() - 1) / stretch + 1;
    double[] times = new double[2 * stretches];
    double[] values = new double[2 * stretches];
    int piece = stretch * (PIECE / stretch + 1);
    int next = 0;
    for (long first = 0; first < signal.length(); first += piece) {
      Cancellation.check();
      double[] x =
          signal.slice((int) first, (int) Math.min(signal.length(), first + piece)).samples();
      for (int from = 0; from < x.length; from += stretch) {
        for (int index : MinMax.indices(x, from, Math.min(x.length, from + stretch))) {
          times[next] = signal.timeAt((int) first + index);
          values[next++] = x[index];
        }
      }
    }
    return new double[][] {times, values};
  }
}
