package dev.pleth.internal.dsp;

/** Arithmetic on complex samples that are held as two arrays. */
public final class Phasors {
  private static final int BLOCK = 1024;

  private Phasors() {}

  /** {@link Math#hypot}, which is slow, only where the squares would overflow or vanish. */
  public static double magnitude(double real, double imaginary) {
    double square = real * real + imaginary * imaginary;
    return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(real, imaginary);
  }

  /** Multiplies the samples from {@code from} on by those of a + jb, as far as both reach. */
  public static void multiply(double[] real, double[] imaginary, int from, double[] a, double[] b) {
    for (int n = 0; n < Math.min(a.length, real.length - from); n++) {
      double x = real[from + n];
      double y = imaginary[from + n];
      real[from + n] = x * a[n] - y * b[n];
      imaginary[from + n] = x * b[n] + y * a[n];
    }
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
    double[] a = new double[block];
    double[] b = new double[block];
    for (long from = 0; from < real.length; from += block) {
      double start = radians(firstTurns) + radians(stepTurns * (double) from);
      double c = Math.cos(start);
      double s = Math.sin(start);
      for (int n = 0; n < block; n++) {
        a[n] = cos[n] * c - sin[n] * s;
        b[n] = cos[n] * s + sin[n] * c;
      }
      multiply(real, imaginary, (int) from, a, b);
    }
  }

  /** The angle of {@code turns}, from -pi to pi. */
  public static double radians(double turns) {
    return 2 * Math.PI * (turns - Math.rint(turns));
  }
}
