package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.LinearInterpolation;
import dev.pleth.internal.dsp.Resampling;
import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Operations that span a signal's gaps or change its grid. */
final class Regridding {
  private Regridding() {}

  static double[] fromUneven(
      double[] seconds, double[] values, double fs, double longestGapSeconds) {
    if (seconds.length != values.length || seconds.length == 0) {
      throw new BadInputException(
          "There are "
              + seconds.length
              + " times and "
              + values.length
              + " values. Give as many of each, and at least one.");
    }
    for (int i = 0; i < seconds.length; i++) {
      if (!Double.isFinite(seconds[i]) || (i > 0 && seconds[i] <= seconds[i - 1])) {
        throw new BadInputException(
            "Time number "
                + (i + 1)
                + " is "
                + Text.number(seconds[i])
                + " s. Give finite times, each later than the one before.");
      }
    }
    int count =
        Checks.count(
            (seconds[seconds.length - 1] - seconds[0]) * Checks.fs(fs) + Signal.ROUNDING + 1);
    return LinearInterpolation.onGrid(
        seconds, values, seconds[0], 1 / fs, count, longestGapSeconds);
  }

  /** Resamples across bridged gaps, then blanks each new sample that lies beside a missing one. */
  static double[] resample(double[] x, double ratio) {
    int length = Checks.count((double) Resampling.length(x.length, ratio));
    Checks.count(x.length + 32 / ratio);
    int missing = Gaps.count(x);
    if (missing == 0 && x.length > 0) {
      return Resampling.resample(x, ratio);
    }
    double[] y =
        missing == x.length
            ? new double[length]
            : Resampling.resample(Gaps.bridge(x, x.length), ratio);
    for (int[] gap : Gaps.runs(x, true)) {
      int from = (int) Math.floor((gap[0] - 1) * ratio + Signal.ROUNDING) + 1;
      int to = (int) Math.ceil(gap[1] * ratio - Signal.ROUNDING);
      int first = Math.max(0, Math.min(from, length));
      Arrays.fill(y, first, Math.max(first, Math.min(to, length)), Double.NaN);
    }
    return y;
  }

  /** Removes one line, fitted to the samples that are there, from a signal whose mean is 0. */
  static double[] detrendAcrossGaps(double[] x) {
    if (Gaps.count(x) == 0) {
      return Stats.detrend(x);
    }
    double[] places =
        IntStream.range(0, x.length).filter(i -> !Double.isNaN(x[i])).asDoubleStream().toArray();
    double centre = Stats.mean(places);
    double[] centred = Stats.demean(places);
    double slope =
        places.length < 2 ? 0 : Stats.dot(centred, Gaps.present(x)) / Stats.dot(centred, centred);
    double[] y = new double[x.length];
    Arrays.setAll(y, i -> x[i] - slope * (i - centre));
    return y;
  }
}
