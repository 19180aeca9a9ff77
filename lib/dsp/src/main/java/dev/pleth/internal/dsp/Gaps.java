package dev.pleth.internal.dsp;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Missing samples, which are NaN. */
public final class Gaps {
  private Gaps() {}

  public static int count(double[] x) {
    int missing = 0;
    for (double value : x) {
      if (Double.isNaN(value)) {
        missing++;
      }
    }
    return missing;
  }

  /** {@code x}, which must have samples and lack none, as {@code purpose} needs. */
  public static double[] refused(double[] x, String purpose) {
    int missing = count(x);
    if (x.length == 0) {
      throw new BadInputException(purpose + " needs samples, and this signal has none.");
    } else if (missing > 0) {
      throw new BadInputException(
          "%s needs every sample, and %s of %s are missing. Fill short gaps with bridge(seconds), or take a stretch that has none: gaps() lists them."
              .formatted(purpose, missing, x.length));
    }
    return x;
  }

  /** The samples that are there; {@code x} itself if all are. */
  public static double[] present(double[] x) {
    int missing = count(x);
    if (missing == 0) {
      return x;
    }
    double[] present = new double[x.length - missing];
    int next = 0;
    for (double value : x) {
      if (!Double.isNaN(value)) {
        present[next++] = value;
      }
    }
    return present;
  }

  /** The half-open index ranges in which samples are all missing, or all present. */
  public static List<int[]> runs(double[] x, boolean missing) {
    List<int[]> runs = new ArrayList<>();
    int i = 0;
    while (i < x.length) {
      int start = i;
      boolean kind = Double.isNaN(x[i]);
      i = kind ? nextPresent(x, i) : nextMissing(x, i);
      if (kind == missing) {
        runs.add(new int[] {start, i});
      }
    }
    return runs;
  }

  private static int nextMissing(double[] x, int from) {
    for (int i = from; i < x.length; i++) {
      if (Double.isNaN(x[i])) {
        return i;
      }
    }
    return x.length;
  }

  private static int nextPresent(double[] x, int from) {
    int i = from;
    while (i < x.length && Double.isNaN(x[i])) {
      i++;
    }
    return i;
  }

  /** NaN for an infinite value, and otherwise the value. It has no branch, so loops vectorise. */
  @SuppressWarnings("IdentityBinaryExpression")
  public static double finiteOrMissing(double value) {
    return value - (value - value);
  }

  /** Applies a length-keeping operation to each unbroken run, so that gaps stay as they are. */
  public static double[] eachRun(double[] x, UnaryOperator<double[]> operation) {
    if (x.length > 0 && count(x) == 0) {
      return operation.apply(x);
    }
    double[] y = x.clone();
    for (int[] run : runs(x, false)) {
      Cancellation.check();
      double[] done = operation.apply(Arrays.copyOfRange(x, run[0], run[1]));
      System.arraycopy(done, 0, y, run[0], done.length);
    }
    return y;
  }

  /**
   * Fills gaps of at most {@code longest} samples with a line; at an end, with the nearest value.
   */
  public static double[] bridge(double[] x, int longest) {
    double[] y = x.clone();
    for (int[] gap : runs(x, true)) {
      int length = gap[1] - gap[0];
      if (length <= longest && length < x.length) {
        double before = gap[0] > 0 ? x[gap[0] - 1] : x[gap[1]];
        double after = gap[1] < x.length ? x[gap[1]] : before;
        for (int i = 0; i < length; i++) {
          y[gap[0] + i] = before + (after - before) * (i + 1) / (length + 1);
        }
      }
    }
    return y;
  }
}
