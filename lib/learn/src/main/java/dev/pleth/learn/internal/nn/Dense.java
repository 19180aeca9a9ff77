package dev.pleth.learn.internal.nn;

import dev.pleth.learn.internal.nn.WeightLayout.Role;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The same affine map of the channels at every step: {@code y = W x + b}. */
public final class Dense {
  private final int inputs;
  private final int outputs;
  private final int matrix;
  private final int bias;

  /** A layer whose outputs start out {@code gain} times as large as its inputs. */
  public Dense(WeightLayout parameters, int inputs, int outputs, double gain) {
    this.inputs = inputs;
    this.outputs = outputs;
    this.matrix = parameters.add(Role.MATRIX, outputs, inputs, gain / Math.sqrt(inputs));
    this.bias = parameters.add(Role.BIAS, outputs, 1, 0);
  }

  public Tensor apply(Tape tape, Tensor x) {
    Tensor y = output(tape, x);
    tape.products().setCombinations(y.values(), x.values(), tape.weights, matrix, bias);
    tape.record(() -> backward(tape, x, y));
    return y;
  }

  /** {@code residual + W x + b}. */
  public Tensor addTo(Tape tape, Tensor residual, Tensor x) {
    Tensor y = output(tape, x);
    for (int o = 0; o < outputs; o++) {
      RowLoops.addConstant(y.values()[o], residual.values()[o], tape.weights[bias + o]);
    }
    tape.passGradient(y, residual);
    tape.products().addCombinations(y.values(), x.values(), tape.weights, matrix);
    tape.record(() -> backward(tape, x, y));
    return y;
  }

  private Tensor output(Tape tape, Tensor x) {
    if (x.channelCount() != inputs) {
      throw new IllegalArgumentException(x.channelCount() + " channels for " + inputs + " inputs");
    }
    return tape.tensor(outputs, x.length());
  }

  private void backward(Tape tape, Tensor x, Tensor y) {
    Products.FASTEST.addDotProducts(y.gradients(), x.values(), tape.gradient, matrix);
    float[][] ones = tape.rows(1, x.length());
    Arrays.fill(ones[0], 1);
    Products.FASTEST.addDotProducts(ones, y.gradients(), tape.gradient, bias);
    tape.release(ones);

    int[] wanted = IntStream.range(0, inputs).filter(x::wantsGradient).toArray();
    float[][] into = new float[wanted.length][];
    float[] transposed = new float[wanted.length * outputs];
    for (int i = 0; i < wanted.length; i++) {
      into[i] = x.gradients()[wanted[i]];
      for (int o = 0; o < outputs; o++) {
        transposed[i * outputs + o] = tape.weights[matrix + o * inputs + wanted[i]];
      }
    }
    Products.FASTEST.addCombinations(into, y.gradients(), transposed, 0);
  }
}
