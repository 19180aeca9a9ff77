package dev.pleth.study.internal;

import dev.pleth.internal.dsp.Convolution;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Signal;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The physiological series that fMRI studies regress out, each as a function of time in seconds.
 */
public final class ScanSeries {
  /** Chang's window for the breathing's variation and for the heart rate. */
  private static final double WINDOW_SECONDS = 6;

  private static final double RESPONSE_FS = 5;
  private static final double RESPONSE_SECONDS = 60;
  private static final int AMPLITUDE_BINS = 100;
  private static final double SLOPE_SECONDS = 1;
  private static final double TOP_SECONDS = 0.15;

  private ScanSeries() {}

  /** Birn et al. (2008), equation 3. */
  public static double respirationResponse(double t) {
    return 0.6 * Math.pow(t, 2.1) * Math.exp(-t / 1.6)
        - 0.0023 * Math.pow(t, 3.54) * Math.exp(-t / 4.25);
  }

  /** Chang, Cunningham and Glover (2009), equation 5. */
  public static double cardiacResponse(double t) {
    return 0.6 * Math.pow(t, 2.7) * Math.exp(-t / 1.6)
        - 16 / Math.sqrt(2 * Math.PI * 9) * Math.exp(-Math.pow(t - 12, 2) / 18);
  }

  /**
   * A series about its mean, convolved with a response. Where it is missing it counts as its mean.
   */
  public static DoubleUnaryOperator convolved(
      DoubleUnaryOperator series, double from, double to, DoubleUnaryOperator response) {
    double[] x = sampled(series, from, to - from);
    double mean = Stats.mean(Gaps.present(x));
    Arrays.setAll(
        x, i -> Double.isNaN(x[i]) && !Double.isNaN(mean) ? 0 : (x[i] - mean) / RESPONSE_FS);
    Signal result =
        Signal.of(Convolution.full(x, sampled(response, 0, RESPONSE_SECONDS)), RESPONSE_FS)
            .startingAt(from);
    return t -> t < from || t > to ? Double.NaN : result.at(t);
  }

  private static double[] sampled(DoubleUnaryOperator series, double from, double seconds) {
    return IntStream.rangeClosed(0, (int) (seconds * RESPONSE_FS))
        .mapToDouble(i -> series.applyAsDouble(from + i / RESPONSE_FS))
        .toArray();
  }

  private static int before(double[] rising, double value) {
    int found = Arrays.binarySearch(rising, value);
    return found < 0 ? -found - 2 : found;
  }

  /** Straight lines through some points, held level beyond them. */
  private static DoubleUnaryOperator through(double[] times, double[] values) {
    return t -> {
      int i = before(times, t);
      if (i < 0 || i == times.length - 1) {
        return times.length == 0 ? Double.NaN : values[Math.max(0, i)];
      }
      return values[i] + (values[i + 1] - values[i]) * (t - times[i]) / (times[i + 1] - times[i]);
    };
  }

  /** RVT: the line through the tops less that through the troughs, over the breaths' period. */
  public static DoubleUnaryOperator volumePerTime(Signal belt, Marks breaths) {
    double[] x = belt.values();
    // The marks are placed on a smoothed wave, and may lie a little to one side of the tops.
    int[] places =
        Arrays.stream(breaths.seconds())
            .mapToInt(
                t ->
                    Stats.argMax(x, place(belt, t - TOP_SECONDS), place(belt, t + TOP_SECONDS) + 1))
            .toArray();
    double[] tops = Arrays.stream(places).mapToDouble(belt::timeAt).toArray();
    double[] periods = breaths.intervalsSeconds();
    Arrays.setAll(periods, b -> Double.isNaN(periods[b]) ? Double.NaN : tops[b + 1] - tops[b]);
    int[] troughs =
        IntStream.range(0, periods.length)
            .map(b -> Stats.argMin(x, places[b], places[b + 1] + 1))
            .toArray();
    DoubleUnaryOperator upper =
        through(tops, Arrays.stream(places).mapToDouble(i -> x[i]).toArray());
    DoubleUnaryOperator lower =
        through(
            Arrays.stream(troughs).mapToDouble(belt::timeAt).toArray(),
            Arrays.stream(troughs).mapToDouble(i -> x[i]).toArray());
    DoubleUnaryOperator period =
        through(
            IntStream.range(0, periods.length)
                .mapToDouble(b -> (tops[b] + tops[b + 1]) / 2)
                .toArray(),
            periods);
    return t ->
        Double.isNaN(valueAt(belt, x, t))
            ? Double.NaN
            : (upper.applyAsDouble(t) - lower.applyAsDouble(t)) / period.applyAsDouble(t);
  }

  private static int place(Signal signal, double seconds) {
    return (int)
        Math.max(
            0,
            Math.min(
                signal.length() - 1, Math.round((seconds - signal.startSeconds()) * signal.fs())));
  }

  private static double valueAt(Signal signal, double[] x, double seconds) {
    return seconds < signal.startSeconds() - 1e-6 || seconds > signal.endSeconds()
        ? Double.NaN
        : x[place(signal, seconds)];
  }

  /** RV: the standard deviation of the belt in the window around each time. */
  public static DoubleUnaryOperator variation(Signal belt) {
    double[] x = belt.values();
    return t ->
        Double.isNaN(valueAt(belt, x, t))
            ? Double.NaN
            : Stats.sampleSd(
                Gaps.present(
                    Arrays.copyOfRange(
                        x,
                        place(belt, t - WINDOW_SECONDS / 2),
                        place(belt, t + WINDOW_SECONDS / 2) + 1)));
  }

  /**
   * Glover's respiratory phase: the share of the belt's samples that lie no higher, in half turns,
   * and negative while it falls.
   */
  public static DoubleUnaryOperator respiratoryPhase(Signal belt) {
    double[] x = belt.values();
    double[] present = Gaps.present(x);
    double least = Stats.min(present);
    double range = Stats.max(present) - least;
    double[] upTo = new double[AMPLITUDE_BINS + 1];
    for (double value : present) {
      upTo[(int) Math.max(1, Math.ceil((value - least) / range * AMPLITUDE_BINS))]++;
    }
    Arrays.parallelPrefix(upTo, Double::sum);
    int reach = (int) Math.max(1, SLOPE_SECONDS / 2 * belt.fs());
    return t -> {
      double value = valueAt(belt, x, t);
      int middle = place(belt, t);
      double slope = 0;
      // A symmetric window's quadratic fit has the slope of its straight one.
      for (int k = 1; k <= reach; k++) {
        double rise = x[Math.min(x.length - 1, middle + k)] - x[Math.max(0, middle - k)];
        slope += Double.isNaN(rise) ? 0 : k * rise;
      }
      return Double.isNaN(value)
          ? Double.NaN
          : Math.copySign(
              Math.PI
                  * upTo[(int) Math.round((value - least) / range * AMPLITUDE_BINS)]
                  / present.length,
              slope);
    };
  }

  /** The heart rate a minute, from the intervals that lie in the window around each time. */
  public static DoubleUnaryOperator heartRate(double[] ends, double[] lengths) {
    return t -> {
      double sum = 0;
      int count = 0;
      for (int i = before(ends, t + WINDOW_SECONDS / 2);
          i >= 0 && ends[i] - lengths[i] >= t - WINDOW_SECONDS / 2;
          i--) {
        sum += lengths[i];
        count++;
      }
      return 60 * count / sum;
    };
  }

  /** Glover's cardiac phase: how far each time is through its interval, in radians. */
  public static DoubleUnaryOperator cardiacPhase(Marks beats, double longestSeconds) {
    double[] seconds = beats.seconds();
    double[] lengths = beats.intervalsSeconds();
    return t -> {
      int beat = Math.max(0, Math.min(lengths.length - 1, before(seconds, t)));
      double turns = lengths.length == 0 ? Double.NaN : (t - seconds[beat]) / lengths[beat];
      // The beat before the first, or after the last, is taken to be as long as its neighbour.
      return turns > -1.5 && turns < 2.5 && lengths[beat] <= longestSeconds
          ? 2 * Math.PI * turns
          : Double.NaN;
    };
  }
}
