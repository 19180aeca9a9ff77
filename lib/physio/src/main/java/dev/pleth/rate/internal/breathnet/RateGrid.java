package dev.pleth.rate.internal.breathnet;

import java.util.stream.IntStream;

/**
 * The candidate rates a minute. They are evenly spaced in the square root of the rate: fine where
 * breathing is slow, and still inside a 32 s spectrum's main lobe where it is fast.
 */
public record RateGrid(double slowest, double fastest, int count) {
  private double spacing() {
    return (Math.sqrt(fastest) - Math.sqrt(slowest)) / (count - 1);
  }

  double perMinute(double bin) {
    double root = Math.sqrt(slowest) + bin * spacing();
    return root * root;
  }

  /** The fractional bin of a rate, which may lie off the grid. */
  public double bin(double perMinute) {
    return (Math.sqrt(Math.max(0, perMinute)) - Math.sqrt(slowest)) / spacing();
  }

  double[] rates() {
    return IntStream.range(0, count).mapToDouble(this::perMinute).toArray();
  }

  /** For each bin, the one nearest to {@code factor} times its rate, or -1. */
  int[] multiples(double factor) {
    return IntStream.range(0, count)
        .map(b -> onGrid((int) Math.round(bin(factor * perMinute(b)))))
        .toArray();
  }

  /** For each bin, the one {@code by} places above it, or -1. */
  int[] neighbours(int by) {
    return IntStream.range(0, count).map(b -> onGrid(b + by)).toArray();
  }

  private int onGrid(int bin) {
    return bin >= 0 && bin < count ? bin : -1;
  }
}
