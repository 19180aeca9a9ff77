package dev.pleth.learn.internal.nn;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Matrix products on the JDK's incubating Vector API, in tiles of four rows by two vectors. */
final class VectorProducts implements Products {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public void setCombinations(float[][] out, float[][] in, float[] weights, int offset, int bias) {
    RowLoops.fill(out, weights, bias);
    addCombinations(out, in, weights, offset);
  }

  @Override
  public void addCombinations(float[][] out, float[][] in, float[] weights, int offset) {
    int length = in[0].length;
    int tiled = length - length % (2 * LANES);
    int o = 0;
    for (; o + 4 <= out.length; o += 4) {
      combineFour(out, o, in, weights, offset + o * in.length, tiled);
    }
    for (int row = tiled == length ? o : 0; row < out.length; row++) {
      combineOne(out[row], in, weights, offset + row * in.length, row < o ? tiled : 0);
    }
  }

  private static void combineFour(
      float[][] out, int first, float[][] in, float[] weights, int at, int length) {
    int inputs = in.length;
    for (int t = 0; t < length; t += 2 * LANES) {
      FloatVector a0 = load(out[first], t);
      FloatVector a1 = load(out[first], t + LANES);
      FloatVector b0 = load(out[first + 1], t);
      FloatVector b1 = load(out[first + 1], t + LANES);
      FloatVector c0 = load(out[first + 2], t);
      FloatVector c1 = load(out[first + 2], t + LANES);
      FloatVector d0 = load(out[first + 3], t);
      FloatVector d1 = load(out[first + 3], t + LANES);
      for (int i = 0; i < inputs; i++) {
        FloatVector x0 = load(in[i], t);
        FloatVector x1 = load(in[i], t + LANES);
        FloatVector weight = FloatVector.broadcast(SPECIES, weights[at + i]);
        a0 = x0.fma(weight, a0);
        a1 = x1.fma(weight, a1);
        weight = FloatVector.broadcast(SPECIES, weights[at + inputs + i]);
        b0 = x0.fma(weight, b0);
        b1 = x1.fma(weight, b1);
        weight = FloatVector.broadcast(SPECIES, weights[at + 2 * inputs + i]);
        c0 = x0.fma(weight, c0);
        c1 = x1.fma(weight, c1);
        weight = FloatVector.broadcast(SPECIES, weights[at + 3 * inputs + i]);
        d0 = x0.fma(weight, d0);
        d1 = x1.fma(weight, d1);
      }
      a0.intoArray(out[first], t);
      a1.intoArray(out[first], t + LANES);
      b0.intoArray(out[first + 1], t);
      b1.intoArray(out[first + 1], t + LANES);
      c0.intoArray(out[first + 2], t);
      c1.intoArray(out[first + 2], t + LANES);
      d0.intoArray(out[first + 3], t);
      d1.intoArray(out[first + 3], t + LANES);
    }
  }

  private static void combineOne(float[] out, float[][] in, float[] weights, int at, int from) {
    int end = SPECIES.loopBound(out.length);
    for (int t = from; t < end; t += LANES) {
      FloatVector sum = load(out, t);
      for (int i = 0; i < in.length; i++) {
        sum = load(in[i], t).fma(FloatVector.broadcast(SPECIES, weights[at + i]), sum);
      }
      sum.intoArray(out, t);
    }
    for (int t = end; t < out.length; t++) {
      for (int i = 0; i < in.length; i++) {
        out[t] += weights[at + i] * in[i][t];
      }
    }
  }

  @Override
  public void addDotProducts(float[][] left, float[][] right, float[] into, int offset) {
    int end = SPECIES.loopBound(left[0].length);
    int tiledLeft = left.length - left.length % 2;
    int tiledRight = right.length - right.length % 4;
    for (int i = 0; i < tiledRight; i += 4) {
      for (int o = 0; o < tiledLeft; o += 2) {
        dotEight(left[o], left[o + 1], right, i, into, offset + o * right.length + i);
      }
    }
    for (int o = 0; o < left.length; o++) {
      for (int i = 0; i < right.length; i++) {
        float sum = o < tiledLeft && i < tiledRight ? 0 : dot(left[o], right[i], end);
        for (int t = end; t < left[o].length; t++) {
          sum += left[o][t] * right[i][t];
        }
        into[offset + o * right.length + i] += sum;
      }
    }
  }

  private static void dotEight(
      float[] upper, float[] lower, float[][] right, int first, float[] into, int at) {
    float[] a = right[first];
    float[] b = right[first + 1];
    float[] c = right[first + 2];
    float[] d = right[first + 3];
    FloatVector a0 = FloatVector.zero(SPECIES);
    FloatVector a1 = a0;
    FloatVector b0 = a0;
    FloatVector b1 = a0;
    FloatVector c0 = a0;
    FloatVector c1 = a0;
    FloatVector d0 = a0;
    FloatVector d1 = a0;
    for (int t = 0, end = SPECIES.loopBound(upper.length); t < end; t += LANES) {
      FloatVector y0 = load(upper, t);
      FloatVector y1 = load(lower, t);
      FloatVector x = load(a, t);
      a0 = x.fma(y0, a0);
      a1 = x.fma(y1, a1);
      x = load(b, t);
      b0 = x.fma(y0, b0);
      b1 = x.fma(y1, b1);
      x = load(c, t);
      c0 = x.fma(y0, c0);
      c1 = x.fma(y1, c1);
      x = load(d, t);
      d0 = x.fma(y0, d0);
      d1 = x.fma(y1, d1);
    }
    into[at] += a0.reduceLanes(VectorOperators.ADD);
    into[at + 1] += b0.reduceLanes(VectorOperators.ADD);
    into[at + 2] += c0.reduceLanes(VectorOperators.ADD);
    into[at + 3] += d0.reduceLanes(VectorOperators.ADD);
    int below = at + right.length;
    into[below] += a1.reduceLanes(VectorOperators.ADD);
    into[below + 1] += b1.reduceLanes(VectorOperators.ADD);
    into[below + 2] += c1.reduceLanes(VectorOperators.ADD);
    into[below + 3] += d1.reduceLanes(VectorOperators.ADD);
  }

  private static float dot(float[] a, float[] b, int end) {
    FloatVector sum = FloatVector.zero(SPECIES);
    for (int t = 0; t < end; t += LANES) {
      sum = load(a, t).fma(load(b, t), sum);
    }
    return sum.reduceLanes(VectorOperators.ADD);
  }

  private static FloatVector load(float[] row, int at) {
    return FloatVector.fromArray(SPECIES, row, at);
  }
}
