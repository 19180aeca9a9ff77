package dev.pleth.wavelet.internal;

import dev.pleth.internal.Cancellation;
import java.util.Arrays;

/** An orthogonal two-channel filter bank in polyphase form, with PyWavelets' symmetric ends. */
public final class FilterBank {
  /** Merging in place needs the filter to reach no further than one block. */
  public static final int MOST_TAPS = 1024;

  private static final int BLOCK = 512;

  /** The gains that pair with an odd delay. */
  private static final double[] NOTHING = new double[4];

  /** For each delay, the 2 by 2 matrix that takes two inputs to two outputs. */
  private final double[][] analysis;

  private final double[][] synthesis;

  /** The bank of a scaling filter, which has an even number of taps. */
  public FilterBank(double[] low) {
    int delays = low.length / 2;
    analysis = new double[delays][];
    synthesis = new double[delays][];
    for (int q = 0; q < delays; q++) {
      double evenHigh = low[low.length - 1 - 2 * q];
      double oddHigh = -low[low.length - 2 - 2 * q];
      analysis[q] = new double[] {low[2 * q], low[2 * q + 1], evenHigh, oddHigh};
      synthesis[delays - 1 - q] = new double[] {low[2 * q], evenHigh, low[2 * q + 1], oddHigh};
    }
  }

  /** The details from the finest to the coarsest, and then the approximation. */
  public double[][] decompose(double[] x, int levels) {
    double[][] bands = new double[levels + 1][];
    double[][] work = new double[8][BLOCK + analysis.length];
    double[] rest = x;
    for (int level = 0; level < levels; level++) {
      double[] low = new double[(rest.length - 1) / 2 + analysis.length];
      bands[level] = new double[low.length];
      split(rest, low, bands[level], work);
      rest = low;
    }
    bands[levels] = rest;
    return bands;
  }

  /** The {@code length} samples that {@link #decompose} turned into {@code bands}. */
  public double[] reconstruct(double[][] bands, int length) {
    double[][] work = new double[8][BLOCK + analysis.length];
    int longest =
        Math.max(length, Arrays.stream(bands).mapToInt(band -> band.length).max().orElse(0));
    double[] x = Arrays.copyOf(bands[bands.length - 1], longest);
    for (int level = bands.length - 2; level >= 0; level--) {
      merge(x, bands[level], level == 0 ? length : bands[level - 1].length, work);
    }
    return longest == length ? x : Arrays.copyOf(x, length);
  }

  private void split(double[] x, double[] low, double[] high, double[][] work) {
    double[] even = work[6];
    double[] odd = work[7];
    int overlap = analysis.length - 1;
    for (int from = 0; from < low.length; from += BLOCK) {
      int count = Math.min(BLOCK, low.length - from);
      int first = 2 * (from - overlap);
      int pairs = count + overlap;
      int inside = Math.min(pairs, Math.max(0, -first / 2));
      int beyond = Math.max(inside, Math.min(pairs, (x.length - first) / 2));
      for (int i = inside; i < beyond; i++) {
        even[i] = x[first + 2 * i];
        odd[i] = x[first + 2 * i + 1];
      }
      mirror(x, first, 0, inside, even, odd);
      mirror(x, first, beyond, pairs, even, odd);
      filter(analysis, even, odd, 0, count, work);
      System.arraycopy(work[0], 0, low, from, count);
      System.arraycopy(work[1], 0, high, from, count);
    }
  }

  private static void mirror(double[] x, int first, int from, int to, double[] even, double[] odd) {
    for (int i = from; i < to; i++) {
      even[i] = Mirror.at(x, first + 2L * i);
      odd[i] = Mirror.at(x, first + 2L * i + 1);
    }
  }

  /** Replaces the approximation in {@code x}, from the end, so that none is lost before its use. */
  private void merge(double[] x, double[] high, int length, double[][] work) {
    double[] even = work[0];
    double[] odd = work[1];
    int pairs = (length + 1) / 2;
    for (int from = (pairs - 1) / BLOCK * BLOCK; from >= 0; from -= BLOCK) {
      int count = Math.min(BLOCK, pairs - from);
      filter(synthesis, x, high, from, count, work);
      int whole = Math.min(count, length / 2 - from);
      for (int i = 0; i < whole; i++) {
        x[2 * (from + i)] = even[i];
        x[2 * (from + i) + 1] = odd[i];
      }
      if (whole < count) {
        x[length - 1] = even[whole];
      }
    }
  }

  /** Leaves the outputs in the first two rows of {@code work}. Each pass takes two delays. */
  private static void filter(
      double[][] matrices, double[] a, double[] b, int from, int count, double[][] work) {
    Cancellation.check();
    for (int q = 0; q < matrices.length; q += 2) {
      int next = Math.min(q + 1, matrices.length - 1);
      // The JVM vectorises a loop only if its arrays share one index, so each delay is a copy.
      System.arraycopy(a, from + q, work[2], 0, count);
      System.arraycopy(b, from + q, work[3], 0, count);
      System.arraycopy(a, from + next, work[4], 0, count);
      System.arraycopy(b, from + next, work[5], 0, count);
      for (int out = 0; out < 2; out++) {
        if (q == 0) {
          Arrays.fill(work[out], 0, count, 0);
        }
        mix(work, out, matrices[q], next > q ? matrices[next] : NOTHING, count);
      }
    }
  }

  private static void mix(double[][] work, int out, double[] first, double[] second, int count) {
    double[] sum = work[out];
    double[] a = work[2];
    double[] b = work[3];
    double[] c = work[4];
    double[] d = work[5];
    double wa = first[2 * out];
    double wb = first[2 * out + 1];
    double wc = second[2 * out];
    double wd = second[2 * out + 1];
    for (int i = 0; i < count; i++) {
      sum[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }
}
