package dev.pleth.learn.internal.nn;

/** Matrix products as plain loops, in the shapes that Java 17's compiler does best with. */
final class PlainProducts implements Products {
  /** Four rows of this length stay in the first-level cache while every output takes its share. */
  private static final int LONGEST_TILE = 2048;

  private static final int NO_BIAS = -1;

  @Override
  public void addCombinations(float[][] out, float[][] in, float[] weights, int offset) {
    combine(out, in, weights, offset, NO_BIAS);
  }

  /** The first four inputs bring the bias with them, which saves a pass over the outputs. */
  @Override
  public void setCombinations(float[][] out, float[][] in, float[] weights, int offset, int bias) {
    if (in.length < 4) {
      RowLoops.fill(out, weights, bias);
    }
    combine(out, in, weights, offset, bias);
  }

  private static void combine(float[][] out, float[][] in, float[] weights, int offset, int bias) {
    int length = in[0].length;
    int tiles = (length - 1) / LONGEST_TILE + 1;
    for (int tile = 0; tile < tiles; tile++) {
      int from = (int) ((long) length * tile / tiles);
      int to = (int) ((long) length * (tile + 1) / tiles);
      for (int i = 0; i + 4 <= in.length; i += 4) {
        for (int o = 0; o < out.length; o++) {
          if (i == 0 && bias != NO_BIAS) {
            setFour(out[o], in, weights[bias + o], weights, offset + o * in.length, from, to);
          } else {
            addFour(out[o], in, i, weights, offset + o * in.length + i, from, to);
          }
        }
      }
    }
    for (int o = 0; o < out.length; o++) {
      for (int i = in.length - in.length % 4; i < in.length; i++) {
        RowLoops.addScaled(out[o], in[i], weights[offset + o * in.length + i]);
      }
    }
  }

  /** A longer loop body than this is no longer vectorised. */
  private static void addFour(
      float[] out, float[][] in, int first, float[] weights, int at, int from, int to) {
    float[] a = in[first];
    float[] b = in[first + 1];
    float[] c = in[first + 2];
    float[] d = in[first + 3];
    float wa = weights[at];
    float wb = weights[at + 1];
    float wc = weights[at + 2];
    float wd = weights[at + 3];
    for (int t = from; t < to; t++) {
      out[t] += (wa * a[t] + wb * b[t]) + (wc * c[t] + wd * d[t]);
    }
  }

  private static void setFour(
      float[] out, float[][] in, float bias, float[] weights, int at, int from, int to) {
    float[] a = in[0];
    float[] b = in[1];
    float[] c = in[2];
    float[] d = in[3];
    float wa = weights[at];
    float wb = weights[at + 1];
    float wc = weights[at + 2];
    float wd = weights[at + 3];
    for (int t = from; t < to; t++) {
      out[t] = bias + ((wa * a[t] + wb * b[t]) + (wc * c[t] + wd * d[t]));
    }
  }

  @Override
  public void addDotProducts(float[][] left, float[][] right, float[] into, int offset) {
    int at = offset;
    for (float[] row : left) {
      int i = 0;
      for (; i + 4 <= right.length; i += 4, at += 4) {
        addFourDots(row, right, i, into, at);
      }
      for (; i < right.length; i++, at++) {
        into[at] += RowLoops.dot(row, right[i]);
      }
    }
  }

  /** Sums of floats are never vectorised, so four run side by side to hide their latency. */
  private static void addFourDots(float[] row, float[][] right, int first, float[] into, int at) {
    float[] a = right[first];
    float[] b = right[first + 1];
    float[] c = right[first + 2];
    float[] d = right[first + 3];
    float sumA = 0;
    float sumB = 0;
    float sumC = 0;
    float sumD = 0;
    for (int t = 0; t < row.length; t++) {
      sumA += row[t] * a[t];
      sumB += row[t] * b[t];
      sumC += row[t] * c[t];
      sumD += row[t] * d[t];
    }
    into[at] += sumA;
    into[at + 1] += sumB;
    into[at + 2] += sumC;
    into[at + 3] += sumD;
  }
}
