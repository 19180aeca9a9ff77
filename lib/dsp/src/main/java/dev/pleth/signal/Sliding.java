package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Convolution;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.PeakFinder;
import dev.pleth.internal.dsp.Smoothing;
import java.util.Arrays;

/** Sums and windows that slide along a signal, none of which reaches across a gap. */
final class Sliding {
  private Sliding() {}

  static Signal cumulativeSum(Signal signal) {
    double[] x = signal.values();
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      if (!Double.isNaN(x[i])) {
        sum += x[i];
        x[i] = Double.isFinite(sum) ? sum : Double.NaN;
      }
    }
    return signal.holding(x);
  }

  static Signal integral(Signal signal) {
    Signal x = signal;
    double[] heights = x.samples();
    double[] areas = new double[heights.length];
    for (int i = 0; i < areas.length; i++) {
      boolean startsRun = i == 0 || Double.isNaN(heights[i - 1]);
      areas[i] = startsRun ? 0 * heights[i] : (heights[i - 1] + heights[i]) / (2 * x.fs());
    }
    return x.holding(areas).cumulativeSum().withUnit(x.unit().isEmpty() ? "" : x.unit() + "·s");
  }

  static Signal convolve(Signal signal, double... kernel) {
    Signal x = signal;
    if (x.length() == 0
        || kernel.length == 0
        || !Arrays.stream(kernel).allMatch(Double::isFinite)) {
      throw new BadInputException(
          "A convolution needs a signal with samples, and a kernel of at least one number, all finite.");
    }
    Require.inMemory("The convolution", (double) x.length() + kernel.length);
    double[] samples = x.samples();
    if (Gaps.count(samples) == 0) {
      return x.holding(Convolution.full(samples, kernel));
    }
    double[] y =
        Convolution.full(
            Arrays.stream(samples).map(v -> Double.isNaN(v) ? 0 : v).toArray(), kernel);
    for (int[] gap : Gaps.runs(samples, true)) {
      Arrays.fill(y, gap[0], gap[1] + kernel.length - 1, Double.NaN);
    }
    return x.holding(y);
  }

  static Signal convolve(Signal signal, Signal kernel) {
    Require.sameRate(signal.fs(), kernel.fs());
    return signal
        .convolve(Gaps.refused(kernel.samples(), "A convolution's kernel"))
        .startingAt(signal.startSeconds() + kernel.startSeconds())
        .simulated(kernel.isSimulated());
  }

  static Marks crossings(Signal signal, int direction) {
    Signal x = signal;
    double[] places = PeakFinder.zeroCrossings(x.samples(), direction);
    return Marks.at(Arrays.stream(places).map(place -> x.startSeconds() + place / x.fs()).toArray())
        .within(x.unbroken());
  }

  static Signal movingAverage(Signal signal, double widthSeconds) {
    int width = oddWidth(signal, widthSeconds);
    return signal.eachRun(run -> Smoothing.mean(run, width));
  }

  static Signal movingMedian(Signal signal, double widthSeconds) {
    int width = oddWidth(signal, widthSeconds);
    return signal.eachRun(run -> Smoothing.median(run, width));
  }

  static Signal savitzkyGolay(Signal signal, double widthSeconds, int degree) {
    int width = oddWidth(signal, widthSeconds);
    if (degree < 0 || degree > 12 || degree >= width) {
      throw new BadInputException(
          "Can't fit degree %s to %s samples. Give a degree from 0 to %s, or a longer width."
              .formatted(degree, width, Math.min(12, width - 1)));
    }
    return signal.eachRun(run -> Smoothing.savitzkyGolay(run, width, degree));
  }

  private static int oddWidth(Signal signal, double widthSeconds) {
    Require.samples(2 * Require.positive("The width in seconds", widthSeconds) * signal.fs());
    return Smoothing.oddWidth(widthSeconds * signal.fs());
  }

  static Signal hampel(Signal signal, double widthSeconds, double standardDeviations) {
    int width = oddWidth(signal, widthSeconds);
    Require.notNegative("The number of standard deviations", standardDeviations);
    return signal.eachRun(run -> Smoothing.hampel(run, width, standardDeviations));
  }
}
