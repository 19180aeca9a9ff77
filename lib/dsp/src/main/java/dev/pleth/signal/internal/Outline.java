package dev.pleth.signal.internal;

import dev.pleth.internal.Cancellation;
import dev.pleth.internal.MinMax;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.internal.dsp.Stretches;
import dev.pleth.plot.Figure;
import dev.pleth.plot.internal.Layer;
import dev.pleth.plot.internal.Page;
import dev.pleth.plot.internal.Series;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The points that draw a signal: all of a short one, the extremes of each stretch of a long one.
 */
public final class Outline {
  private static final int MOST_STRETCHES = 40_000;
  private static final int PIECE = 1 << 18;

  /** A textbook draws a sequence of up to this many samples as stems. */
  private static final int SHORT = 64;

  private static final int MOST_STEMS = 300;

  /** A sequence whose values span less than this share of their size is lost atop its stems. */
  private static final double LEAST_SPAN = 0.2;

  private Outline() {}

  /** Whether it is an impulse response with room for stems, or a few bare numbers near n = 0. */
  public static boolean suitsStems(Stretches samples, int length, double firstN, Labels labels) {
    if (length == 0 || !labels.axis().equals(Labels.NONE.axis())) {
      return false;
    } else if (labels.stems()) {
      return length <= MOST_STEMS;
    } else if (length > SHORT
        || Math.abs(firstN) > SHORT
        || Math.abs(firstN - Math.rint(firstN)) > 1e-6
        || !labels.unit().isEmpty()) {
      return false;
    }
    double[] x = Gaps.present(samples.read(0, length));
    double span = Stats.max(x) - Stats.min(x);
    return span == 0 || span >= LEAST_SPAN * Math.abs(Stats.max(x));
  }

  /** {@code axes} with the signal as a line, whose samples are read again for a closer look. */
  public static Figure draw(
      Figure axes, Stretches samples, int length, double startSeconds, double fs) {
    Series.Detail detail =
        (fromSeconds, toSeconds) -> {
          int first =
              (int)
                  Math.max(0, Math.min(length - 1, Math.floor((fromSeconds - startSeconds) * fs)));
          int end =
              (int)
                  Math.max(
                      first + 1, Math.min(length, Math.ceil((toSeconds - startSeconds) * fs) + 1));
          return of(
              (from, to) -> samples.read(first + from, first + to),
              end - first,
              i -> startSeconds + (first + i) / fs);
        };
    double[][] all = of(samples, length, i -> startSeconds + i / fs);
    Series line =
        new Series(all[0], all[1], Series.Form.LINE, null, all[0].length < length ? detail : null);
    return Page.edit(axes, page -> page.plus(Layer.of("", line)));
  }

  /** The times and the values. A long signal is read a piece at a time. */
  public static double[][] of(Stretches samples, int length, IntToDoubleFunction timeAt) {
    int stretch = length / MOST_STRETCHES + 1;
    if (stretch <= 2) {
      return new double[][] {
        IntStream.range(0, length).mapToDouble(timeAt).toArray(), samples.read(0, length)
      };
    }
    int stretches = (length - 1) / stretch + 1;
    double[] times = new double[2 * stretches + 2];
    double[] values = new double[times.length];
    int piece = stretch * (PIECE / stretch + 1);
    int next = 1;
    for (long first = 0; first < length; first += piece) {
      Cancellation.check();
      double[] x = samples.read((int) first, (int) Math.min(length, first + piece));
      for (int from = 0; from < x.length; from += stretch) {
        for (int index : MinMax.indices(x, from, Math.min(x.length, from + stretch))) {
          times[next] = timeAt.applyAsDouble((int) first + index);
          values[next++] = x[index];
        }
      }
    }
    // The two ends are kept too, so that the axis covers the whole signal.
    times[0] = timeAt.applyAsDouble(0);
    values[0] = samples.read(0, 1)[0];
    times[next] = timeAt.applyAsDouble(length - 1);
    values[next] = samples.read(length - 1, length)[0];
    return new double[][] {times, values};
  }
}
