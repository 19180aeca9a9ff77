package dev.pleth.signal.internal.spectral;

import dev.pleth.internal.Cancellation;
import dev.pleth.internal.dsp.Phasors;
import dev.pleth.internal.dsp.Stats;

/** The discrete-time Fourier transform at any frequencies. */
public final class Dtft {
  private static final int BLOCK = 256;

  private Dtft() {}

  /**
   * Adds the sum of x[i] exp(-2 pi j f (first + i)) to {@code bins}, real and imaginary parts in
   * turn, for each f in {@code cycles} a sample. One table of sines serves every block, whose sum
   * is then turned to its place, so rounding does not build up as it does in Goertzel's recursion.
   */
  public static void add(double[] x, long first, double[] cycles, double[] bins) {
    double[] cos = new double[Math.min(BLOCK, x.length)];
    double[] sin = new double[cos.length];
    for (int k = 0; k < cycles.length; k++) {
      Cancellation.check();
      for (int i = 0; i < cos.length; i++) {
        double angle = angle(cycles[k], i);
        cos[i] = Math.cos(angle);
        sin[i] = Math.sin(angle);
      }
      for (int from = 0; from < x.length; from += BLOCK) {
        int count = Math.min(BLOCK, x.length - from);
        double real = Stats.dot(x, from, cos, 0, count);
        double imaginary = Stats.dot(x, from, sin, 0, count);
        double angle = angle(cycles[k], first + from);
        double c = Math.cos(angle);
        double s = Math.sin(angle);
        bins[2 * k] += real * c - imaginary * s;
        bins[2 * k + 1] += real * s + imaginary * c;
      }
    }
  }

  private static double angle(double cycles, long sample) {
    return -Phasors.radians(cycles * (double) sample);
  }
}
