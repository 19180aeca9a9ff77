package dev.pleth.train;

import dev.pleth.internal.dsp.Stats;
import dev.pleth.internal.fusion.Belief;
import dev.pleth.internal.fusion.Clip;
import dev.pleth.internal.fusion.Floats;
import dev.pleth.internal.fusion.Network;
import dev.pleth.internal.fusion.Rates;
import dev.pleth.internal.fusion.Route;
import java.util.Arrays;

/** The gradient of the cross-entropy between the network's beliefs and the true rates of a clip. */
final class Backpropagation {
  /** Every training clip has this many frames, so that the sums below have fixed strides. */
  static final int FRAMES = 32;

  private static final int POSITIONS = FRAMES * Rates.COUNT;
  private static final int HALF = POSITIONS / 2;
  private static final int EIGHTH = POSITIONS / 8;

  /** The true rate is blurred by this many grid steps, so that it can fall between them. */
  private static final double BLUR = 0.55;

  final float[] gradient;
  private final Network network;
  private final Network.Pass pass;
  private final float[][] ofState;
  private final float[][] ofUpdate;
  private final float[][] ofSent;
  private final float[] ofHeard = new float[POSITIONS];
  private final float[] ofScores = new float[POSITIONS];
  private final float[] ones = new float[POSITIONS];
  private final float[] halves = new float[HALF];
  private final float[] eighths = new float[EIGHTH];

  Backpropagation(Network network) {
    this.network = network;
    gradient = new float[network.weights().length];
    pass = new Network.Pass(network, FRAMES, true);
    ofState = new float[network.width()][POSITIONS];
    ofUpdate = new float[network.width()][POSITIONS];
    ofSent = new float[Network.MESSAGES][POSITIONS];
    Arrays.fill(ones, 1);
  }

  /** Adds the clip's gradient, and returns its loss, summed over the frames with a reference. */
  double add(Clip clip, double[] references) {
    network.run(clip, pass, network.freshMemory());
    double loss = scoreGradient(references);
    Arrays.stream(ofState).forEach(row -> Arrays.fill(row, 0));
    back(network.scoring(), pass.state[network.blocks()], new float[][] {ofScores}, true);
    for (int block = network.blocks() - 1; block >= 0; block--) {
      Network.Layer updating = network.updating(block);
      throughRectifier(pass.update[block]);
      back(updating, pass.stateAndHeard(block), ofUpdate, true);
      for (int message = 0; message < Network.MESSAGES; message++) {
        Arrays.fill(ofHeard, 0);
        Floats.addRows(
            ofHeard,
            network.weights(),
            updating.first() + network.width() + message,
            updating.inputs() + 1,
            ofUpdate);
        Route.OF_MESSAGE
            .get(message)
            .carryBack(pass.sent[block][message], ofHeard, ofSent[message], clip);
      }
      back(network.sending(block), pass.state[block], ofSent, true);
    }
    throughRectifier(pass.state[0]);
    back(network.entry(), clip.inputs(), ofUpdate, false);
    return loss;
  }

  private double scoreGradient(double[] references) {
    Arrays.fill(ofScores, 0);
    double loss = 0;
    for (int t = 0; t < FRAMES; t++) {
      if (!Double.isNaN(references[t])) {
        double[] chances = Belief.softmax(pass.scores, t, 1).chances();
        double centre = Rates.index(references[t]);
        double[] target = new double[Rates.COUNT];
        Arrays.setAll(
            target,
            f -> Math.abs(f - centre) > 4 ? 0 : Math.exp(-Math.pow((f - centre) / BLUR, 2) / 2));
        double total = Stats.mean(target) * Rates.COUNT;
        for (int f = 0; f < Rates.COUNT; f++) {
          ofScores[t * Rates.COUNT + f] = (float) (chances[f] - target[f] / total);
          loss -= target[f] > 0 ? target[f] / total * Math.log(chances[f]) : 0;
        }
      }
    }
    return loss;
  }

  /** The gate is x / (x + tiny), which is 0 or 1 and, unlike a branch, vectorises. */
  private void throughRectifier(float[][] outputs) {
    for (int channel = 0; channel < outputs.length; channel++) {
      float[] output = outputs[channel];
      float[] from = ofState[channel];
      float[] into = ofUpdate[channel];
      for (int i = 0; i < POSITIONS; i++) {
        into[i] = from[i] * (output[i] / (output[i] + 1e-20f));
      }
    }
  }

  /** Adds a layer's weight gradient, and if asked, the gradient of the state that it read. */
  private void back(
      Network.Layer layer, float[][] inputs, float[][] ofOutputs, boolean readsState) {
    for (int output = 0; output < layer.outputs(); output++) {
      for (int input = 0; input <= layer.inputs(); input++) {
        gradient[layer.row(output) + input] +=
            dot(ofOutputs[output], input < layer.inputs() ? inputs[input] : ones);
      }
    }
    for (int channel = 0; readsState && channel < network.width(); channel++) {
      Floats.addRows(
          ofState[channel],
          network.weights(),
          layer.first() + channel,
          layer.inputs() + 1,
          ofOutputs);
    }
  }

  /**
   * The JVM won't vectorise a running sum of floats, but will fold an array onto a part of itself.
   */
  private float dot(float[] a, float[] b) {
    float[] x = halves;
    float[] y = eighths;
    for (int i = 0; i < HALF; i++) {
      x[i] = a[i] * b[i] + a[i + HALF] * b[i + HALF];
    }
    for (int i = 0; i < EIGHTH; i++) {
      y[i] = (x[i] + x[i + EIGHTH]) + (x[i + 2 * EIGHTH] + x[i + 3 * EIGHTH]);
    }
    float sum = 0;
    for (int i = 0; i < EIGHTH; i += 8) {
      sum +=
          ((y[i] + y[i + 1]) + (y[i + 2] + y[i + 3]))
              + ((y[i + 4] + y[i + 5]) + (y[i + 6] + y[i + 7]));
    }
    return sum;
  }
}
