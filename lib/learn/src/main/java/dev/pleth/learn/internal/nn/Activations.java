package dev.pleth.learn.internal.nn;

import java.util.Arrays;

/** Layers without weights that treat each step on its own. */
public final class Activations {
  private static final float EPSILON = 1e-3f;

  private Activations() {}

  /**
   * A gated linear unit, which halves the channels: {@code a b s(b)} for the halves a and b. The
   * sigmoid is {@code s(b) = (1 + b / (1 + |b|)) / 2}, which needs no exponential.
   */
  public static Tensor glu(Tape tape, Tensor x) {
    int half = x.channelCount() / 2;
    Tensor y = tape.tensor(half, x.length());
    for (int c = 0; c < half; c++) {
      gate(y.values()[c], x.values()[c], x.values()[half + c]);
    }
    tape.record(
        () -> {
          float[][] work = tape.rows(1, x.length());
          for (int c = 0; c < half; c++) {
            swish(work[0], x.values()[half + c]);
            RowLoops.addProduct(x.gradients()[c], work[0], y.gradients()[c]);
            swishSlope(work[0], x.values()[half + c]);
            RowLoops.multiply(work[0], work[0], x.values()[c]);
            RowLoops.addProduct(x.gradients()[half + c], work[0], y.gradients()[c]);
          }
          tape.release(work);
        });
    return y;
  }

  /** {@code x s(x)}, a smooth rectifier, with the same sigmoid. */
  public static Tensor swish(Tape tape, Tensor x) {
    float[] slope = tape.rows(1, x.length())[0];
    return tape.eachChannel(
        x,
        x.length(),
        Activations::swish,
        (into, values, from) -> {
          swishSlope(slope, values);
          RowLoops.addProduct(into, slope, from);
        });
  }

  /** {@code a + factor b}. */
  public static Tensor addScaled(Tape tape, Tensor a, Tensor b, float factor) {
    return addInPlace(tape, scale(tape, b, factor), a);
  }

  /** {@code factor x}. */
  public static Tensor scale(Tape tape, Tensor x, float factor) {
    return tape.eachChannel(
        x,
        x.length(),
        (out, in) -> {
          Arrays.fill(out, 0);
          RowLoops.addScaled(out, in, factor);
        },
        (into, in, from) -> RowLoops.addScaled(into, from, factor));
  }

  /** {@code max(0, x)}. */
  public static Tensor relu(Tape tape, Tensor x) {
    return tape.eachChannel(x, x.length(), Activations::relu, Activations::addReluGradient);
  }

  /** {@code residual + max(0, x)}. */
  public static Tensor addRelu(Tape tape, Tensor residual, Tensor x) {
    return addInPlace(tape, relu(tape, x), residual);
  }

  /** Adds to a layer's fresh output, whose backward pass does not read it. */
  private static Tensor addInPlace(Tape tape, Tensor y, Tensor term) {
    for (int c = 0; c < y.channelCount(); c++) {
      RowLoops.addScaled(y.values()[c], term.values()[c], 1);
    }
    tape.passGradient(y, term);
    return y;
  }

  /** Neither this nor its gradient has a branch, so that both are vectorised. */
  private static void relu(float[] out, float[] x) {
    for (int t = 0; t < out.length; t++) {
      out[t] = (x[t] + Math.abs(x[t])) * 0.5f;
    }
  }

  private static void addReluGradient(float[] into, float[] x, float[] from) {
    for (int t = 0; t < into.length; t++) {
      into[t] += from[t] * (0.5f + 0.5f * x[t] / (Math.abs(x[t]) + 1e-20f));
    }
  }

  private static void swish(float[] out, float[] x) {
    for (int t = 0; t < out.length; t++) {
      out[t] = swish(x[t]);
    }
  }

  private static float swish(float x) {
    return 0.5f * (x + x * x / (1 + Math.abs(x)));
  }

  private static void gate(float[] out, float[] a, float[] b) {
    for (int t = 0; t < out.length; t++) {
      out[t] = swish(b[t]) * a[t];
    }
  }

  private static void swishSlope(float[] out, float[] x) {
    for (int t = 0; t < out.length; t++) {
      float inverse = 1 / (1 + Math.abs(x[t]));
      out[t] = 0.5f * (1 + x[t] * inverse * (1 + inverse));
    }
  }

  /** Divides each step by the root mean square of its channels (Zhang and Sennrich 2019). */
  public static Tensor rmsNorm(Tape tape, Tensor x) {
    int channels = x.channelCount();
    float[] scale = tape.zeros(1, x.length())[0];
    for (float[] row : x.values()) {
      RowLoops.addProduct(scale, row, row);
    }
    inverseRoot(scale, 1f / channels);
    Tensor y = tape.tensor(channels, x.length());
    for (int c = 0; c < channels; c++) {
      RowLoops.multiply(y.values()[c], x.values()[c], scale);
    }
    tape.record(
        () -> {
          float[][] work = tape.rows(2, x.length());
          float[] along = work[0];
          Arrays.fill(along, 0);
          for (int c = 0; c < channels; c++) {
            RowLoops.addProduct(along, y.gradients()[c], y.values()[c]);
          }
          RowLoops.multiply(work[1], along, scale);
          Arrays.fill(along, 0);
          RowLoops.addScaled(along, work[1], -1f / channels);
          for (int c = 0; c < channels; c++) {
            RowLoops.addProduct(x.gradients()[c], y.gradients()[c], scale);
            RowLoops.addProduct(x.gradients()[c], y.values()[c], along);
          }
          tape.release(work);
        });
    return y;
  }

  private static void inverseRoot(float[] sums, float share) {
    for (int t = 0; t < sums.length; t++) {
      sums[t] = 1 / (float) Math.sqrt(sums[t] * share + EPSILON);
    }
  }
}
