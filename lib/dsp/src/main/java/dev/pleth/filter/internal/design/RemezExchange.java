package dev.pleth.filter.internal.design;

import dev.pleth.internal.Cancellation;
import dev.pleth.internal.dsp.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Remez's exchange: the polynomial in cos(2 pi f) with the least weighted peak error on a grid.
 *
 * <p>Each round fits the polynomial whose error is level and alternates in sign on a reference set
 * of points, and then moves the reference to that error's peaks.
 */
final class RemezExchange {
  private static final int MOST_ROUNDS = 60;

  /** The tolerance for an exchange that rounding keeps from ending. */
  private static final double NEARLY_LEVEL = 1e-2;

  /** Barycentric sums are made for this many points at a time, which stay in the fastest cache. */
  private static final int BLOCK = 1024;

  /** No cosine is near it. */
  private static final double NO_NODE = 2;

  private final double[] x;
  private final double[] desired;
  private final double[] weight;
  private final double[] nodes;
  private final double[] values;
  private final double[] barycentric;
  private int[] reference;
  private double levelError;
  private double peakError;

  RemezExchange(double[] frequencies, double[] desired, double[] weight, int[] reference) {
    this.x = cosines(frequencies);
    this.desired = desired;
    this.weight = weight;
    this.reference = reference;
    nodes = new double[reference.length];
    values = new double[reference.length];
    barycentric = new double[reference.length];
  }

  int[] reference() {
    return reference;
  }

  double peakError() {
    return peakError;
  }

  /** The polynomial at any frequencies. */
  double[] at(double[] frequencies) {
    return interpolate(cosines(frequencies));
  }

  /**
   * Runs the exchange until the peak error is within the share {@code tolerance} of the level one,
   * and says whether its best round left the error level or negligible.
   */
  boolean converge(double tolerance, double negligible) {
    int[] best = reference;
    double leastPeak = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Cancellation.check();
      double[] error = fit();
      if (peakError <= Math.abs(levelError) * (1 + tolerance)) {
        return true;
      }
      if (peakError < leastPeak) {
        leastPeak = peakError;
        best = reference;
      }
      int[] next = peaks(error);
      if (next.length < reference.length || Arrays.equals(next, reference)) {
        break;
      }
      reference = next;
    }
    reference = best;
    fit();
    return peakError <= Math.max(negligible, Math.abs(levelError) * (1 + NEARLY_LEVEL));
  }

  /** Fits the reference, and gives the weighted error over the grid. */
  private double[] fit() {
    Arrays.setAll(nodes, k -> x[reference[k]]);
    weighNodes();
    double above = 0;
    double below = 0;
    for (int k = 0; k < nodes.length; k++) {
      above += barycentric[k] * desired[reference[k]];
      below += barycentric[k] * sign(k) / weight[reference[k]];
    }
    // An error of exactly 0 would have no signs to alternate.
    levelError = above == 0 ? Double.MIN_NORMAL : above / below;
    Arrays.setAll(values, k -> desired[reference[k]] - sign(k) * levelError / weight[reference[k]]);
    double[] error = interpolate(x);
    for (int i = 0; i < error.length; i++) {
      error[i] = weight[i] * (desired[i] - error[i]);
    }
    for (int k = 0; k < nodes.length; k++) {
      error[reference[k]] = sign(k) * levelError;
    }
    // A NaN must not pass for a small error.
    peakError =
        Double.isNaN(Stats.mean(error))
            ? Double.NaN
            : Math.max(Stats.max(error), -Stats.min(error));
    return error;
  }

  /**
   * Each weight is 1 over a long product, whose exponent is kept apart so that it can't overflow.
   */
  private void weighNodes() {
    int[] exponents = new int[nodes.length];
    double[] products = new double[nodes.length];
    Arrays.fill(products, 1);
    for (int other = 0; other < nodes.length; other++) {
      double own = products[other];
      multiplyByDistances(products, nodes, nodes[other]);
      products[other] = own;
      for (int k = 0; other % 16 == 15 && k < products.length; k++) {
        int exponent = Math.getExponent(products[k]);
        exponents[k] += exponent;
        products[k] = Math.scalb(products[k], -exponent);
      }
    }
    int least = Arrays.stream(exponents).min().orElse(0);
    Arrays.setAll(barycentric, k -> Math.scalb(1 / products[k], least - exponents[k]));
  }

  private static void multiplyByDistances(double[] products, double[] nodes, double node) {
    for (int k = 0; k < products.length; k++) {
      products[k] *= nodes[k] - node;
    }
  }

  private double[] interpolate(double[] points) {
    double[] result = new double[points.length];
    for (int from = 0; from < points.length; from += BLOCK) {
      double[] block = Arrays.copyOfRange(points, from, Math.min(points.length, from + BLOCK));
      double[] above = new double[block.length];
      double[] below = new double[block.length];
      double[] shared = new double[block.length];
      for (int k = 0; k < nodes.length; k += 2) {
        addPair(block, k, shared, above, below);
      }
      for (int i = 0; i < block.length; i++) {
        result[from + i] = Double.isFinite(below[i]) ? above[i] / below[i] : valueAtNode(block[i]);
      }
    }
    return result;
  }

  /** Two nodes share a division, which is the slowest step. An odd one pairs with no weight. */
  private void addPair(double[] points, int k, double[] shared, double[] above, double[] below) {
    boolean odd = k + 1 == nodes.length;
    double first = nodes[k];
    double second = odd ? NO_NODE : nodes[k + 1];
    double firstWeight = barycentric[k];
    double secondWeight = odd ? 0 : barycentric[k + 1];
    for (int i = 0; i < points.length; i++) {
      double fromFirst = points[i] - first;
      double fromSecond = points[i] - second;
      double both = 1 / (fromFirst * fromSecond);
      shared[i] = both;
      below[i] += (firstWeight * fromSecond + secondWeight * fromFirst) * both;
    }
    double firstValue = firstWeight * values[k];
    double secondValue = odd ? 0 : secondWeight * values[k + 1];
    for (int i = 0; i < points.length; i++) {
      above[i] +=
          (firstValue * (points[i] - second) + secondValue * (points[i] - first)) * shared[i];
    }
  }

  private double valueAtNode(double point) {
    for (int k = 0; k < nodes.length; k++) {
      if (nodes[k] == point) {
        return values[k];
      }
    }
    return Double.NaN;
  }

  /** The tallest peaks that alternate in sign and reach the level error. */
  private int[] peaks(double[] error) {
    List<Integer> peaks = new ArrayList<>();
    for (int i = 0; i < error.length; i++) {
      if (Math.abs(error[i]) >= Math.abs(levelError)) {
        int last = peaks.size() - 1;
        if (last < 0 || (error[i] > 0) != (error[peaks.get(last)] > 0)) {
          peaks.add(i);
        } else if (Math.abs(error[i]) > Math.abs(error[peaks.get(last)])) {
          peaks.set(last, i);
        }
      }
    }
    while (peaks.size() > reference.length) {
      int last = peaks.size() - 1;
      int lowest = lower(error, peaks, 0, last);
      for (int k = 1; k < last && last > reference.length; k++) {
        lowest = lower(error, peaks, lowest, k);
      }
      peaks.remove(lowest);
      if (lowest > 0 && lowest < last) {
        // Its neighbours now have one sign, so one of them goes too.
        peaks.remove(lower(error, peaks, lowest - 1, lowest));
      }
    }
    return peaks.stream().mapToInt(i -> i).toArray();
  }

  private static int lower(double[] error, List<Integer> peaks, int first, int second) {
    return Math.abs(error[peaks.get(first)]) <= Math.abs(error[peaks.get(second)]) ? first : second;
  }

  private static double[] cosines(double[] frequencies) {
    return Arrays.stream(frequencies).map(f -> Math.cos(2 * Math.PI * f)).toArray();
  }

  private static int sign(int k) {
    return k % 2 == 0 ? 1 : -1;
  }
}
