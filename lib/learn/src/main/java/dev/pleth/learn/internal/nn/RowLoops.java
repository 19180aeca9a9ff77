package dev.pleth.learn.internal.nn;

import java.util.Arrays;

/** Loops along whole rows. Each is short and stands alone, so that the compiler vectorises it. */
public final class RowLoops {
  private RowLoops() {}

  /** Quicker than {@code new float[count][length]}, which the JVM does not compile in line. */
  public static float[][] zeros(int count, int length) {
    float[][] rows = new float[count][];
    for (int row = 0; row < count; row++) {
      rows[row] = new float[length];
    }
    return rows;
  }

  /** Raises each of {@code largest} to {@code x}, where that is larger. */
  public static void raise(float[] largest, float[] x) {
    for (int t = 0; t < largest.length; t++) {
      largest[t] = Math.max(largest[t], x[t]);
    }
  }

  public static void addScaled(float[] out, float[] x, float factor) {
    for (int t = 0; t < out.length; t++) {
      out[t] += factor * x[t];
    }
  }

  /** Fills each row with a value of its own, which are those from {@code first} on. */
  static void fill(float[][] rows, float[] values, int first) {
    for (int row = 0; row < rows.length; row++) {
      Arrays.fill(rows[row], values[first + row]);
    }
  }

  static void addConstant(float[] out, float[] x, float constant) {
    for (int t = 0; t < out.length; t++) {
      out[t] = x[t] + constant;
    }
  }

  static void multiply(float[] out, float[] a, float[] b) {
    for (int t = 0; t < out.length; t++) {
      out[t] = a[t] * b[t];
    }
  }

  static void addProduct(float[] out, float[] a, float[] b) {
    for (int t = 0; t < out.length; t++) {
      out[t] += a[t] * b[t];
    }
  }

  static float dot(float[] a, float[] b) {
    float sum = 0;
    for (int t = 0; t < a.length; t++) {
      sum += a[t] * b[t];
    }
    return sum;
  }

  /** {@code out[t] = x[t + by]}, or 0 beyond the ends. */
  static void shift(float[] out, float[] x, int by) {
    int kept = Math.max(0, x.length - Math.abs(by));
    int first = by < 0 ? x.length - kept : 0;
    System.arraycopy(x, by < 0 ? 0 : x.length - kept, out, first, kept);
    Arrays.fill(out, 0, first, 0);
    Arrays.fill(out, first + kept, out.length, 0);
  }
}
