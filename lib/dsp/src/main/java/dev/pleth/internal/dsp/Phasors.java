package dev.pleth.internal.dsp;

import java.util.stream.IntStream;

/** Arithmetic on complex samples that are held as two arrays. */
public final class Phasors {
  private static final int BLOCK = 1024;

  /** Arctangents at even steps from 0 to 1, between which four terms of the series are exact. */
  private static final int STEPS = 64;

  private static final double[] ARCTANGENTS =
      IntStream.rangeClosed(0, STEPS).mapToDouble(k -> Math.atan((double) k / STEPS)).toArray();

  private Phasors() {}

  /** {@link Math#atan2} of each sample, to rounding, in a third of its time. */
  public static double[] angles(double[] real, double[] imaginary) {
    double[] angles = new double[real.length];
    for (int n = 0; n < angles.length; n++) {
      double x = Math.abs(real[n]);
      double y = Math.abs(imaginary[n]);
      double ratio = y > x ? x / y : y / x;
      int k = (int) (ratio * STEPS + 0.5);
      double rest = (ratio * STEPS - k) / (STEPS + ratio * k);
      double square = rest * rest;
      double angle =
          ARCTANGENTS[k] + rest * (1 - square * (1.0 / 3 - square * (0.2 - square * (1.0 / 7))));
      angle = y > x ? Math.PI / 2 - angle : angle;
      angles[n] =
          ratio >= 0
              ? Math.copySign(real[n] < 0 ? Math.PI - angle : angle, imaginary[n])
              : Math.atan2(imaginary[n], real[n]);
    }
    return angles;
  }

  /** The magnitude of each sample. */
  public static double[] magnitudes(double[] real, double[] imaginary) {
    double[] sizes = new double[real.length];
    for (int n = 0; n < sizes.length; n++) {
      sizes[n] = magnitude(real[n], imaginary[n]);
    }
    return sizes;
  }

  /** The real parts of the products, and then their imaginary parts. */
  public static double[][] products(double[] x, double[] y, double[] a, double[] b) {
    double[] real = new double[x.length];
    double[] imaginary = new double[x.length];
    for (int n = 0; n < x.length; n++) {
      real[n] = x[n] * a[n] - y[n] * b[n];
      imaginary[n] = x[n] * b[n] + y[n] * a[n];
    }
    return new double[][] {real, imaginary};
  }

  /** {@link Math#hypot}, which is slow, only where the squares would overflow or vanish. */
  public static double magnitude(double real, double imaginary) {
    double square = real * real + imaginary * imaginary;
    return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(real, imaginary);
  }

  /**
   * Turns sample n by {@code firstTurns + n * stepTurns}. One table of sines serves every block,
   * turned to the block's own start, so rounding does not build up.
   */
  public static void turn(double[] real, double[] imaginary, double firstTurns, double stepTurns) {
    int block = Math.min(BLOCK, real.length);
    double[] cos = new double[block];
    double[] sin = new double[block];
    for (int n = 0; n < block; n++) {
      cos[n] = Math.cos(radians(stepTurns * n));
      sin[n] = Math.sin(radians(stepTurns * n));
    }
    for (long from = 0; from < real.length; from += block) {
      double start = radians(firstTurns) + radians(stepTurns * (double) from);
      double c = Math.cos(start);
      double s = Math.sin(start);
      int count = (int) Math.min(block, real.length - from);
      for (int n = 0, at = (int) from; n < count; n++, at++) {
        double a = cos[n] * c - sin[n] * s;
        double b = cos[n] * s + sin[n] * c;
        double x = real[at];
        real[at] = x * a - imaginary[at] * b;
        imaginary[at] = x * b + imaginary[at] * a;
      }
    }
  }

  /** The angle of {@code turns}, from -pi to pi. */
  public static double radians(double turns) {
    return 2 * Math.PI * (turns - Math.rint(turns));
  }
}
