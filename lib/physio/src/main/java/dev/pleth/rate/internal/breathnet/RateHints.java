package dev.pleth.rate.internal.breathnet;

import dev.pleth.learn.internal.nn.Tape;
import dev.pleth.learn.internal.nn.Tensor;
import java.util.Arrays;

/** What the rate head is told outright about each candidate rate. No gradient flows through it. */
@SuppressWarnings("EnumOrdinal") // The order is that of the rows.
final class RateHints {
  static final int COUNT = Hint.values().length;

  private enum Hint {
    /** Nearness to the rate at which the phase turned in the long window: a count of breaths. */
    LONG_COUNT,
    SHORT_COUNT,
    /** The candidate's place on the grid. */
    RATE,
    /** Over half the pulse rate, the beats sample the breathing too slowly. */
    SHARE_OF_PULSE_RATE,
    LOOKS_AHEAD
  }

  private final RateGrid grid;
  private final int bins;
  private final double[] rates;

  RateHints(RateGrid grid) {
    this.grid = grid;
    this.bins = grid.count();
    this.rates = grid.rates();
  }

  Tensor of(Tape tape, Tensor phase, InputFrames inputs, boolean looksAhead) {
    float[][] hints = tape.zeros(COUNT, inputs.frames() * bins);
    double[] turns = turns(phase.values()[0], phase.values()[1]);
    for (int frame = 0; frame < inputs.frames(); frame++) {
      int last = (frame + 1) * Timing.STEPS_PER_FRAME - 1;
      int at = frame * bins;
      peak(hints[Hint.LONG_COUNT.ordinal()], at, rate(turns, last, Timing.LONG_WINDOW_SECONDS));
      peak(hints[Hint.SHORT_COUNT.ordinal()], at, rate(turns, last, Timing.SHORT_WINDOW_SECONDS));
      double perBeat = Math.exp(-inputs.row(Input.PULSE_RATE)[last] / 2) / Input.USUAL_PULSE;
      for (int b = 0; b < bins; b++) {
        hints[Hint.RATE.ordinal()][at + b] = 3f * b / bins - 1;
        double share = rates[b] * perBeat;
        hints[Hint.SHARE_OF_PULSE_RATE.ordinal()][at + b] = (float) (share > 1 ? 3 : 4 * share - 1);
      }
    }
    Arrays.fill(hints[Hint.LOOKS_AHEAD.ordinal()], looksAhead ? 1 : 0);
    return Tensor.constant(hints);
  }

  /** The unwrapped phase, in turns. */
  static double[] turns(float[] cosine, float[] sine) {
    double[] turns = new double[cosine.length];
    double previous = 0;
    for (int t = 0; t < turns.length; t++) {
      double change = Math.atan2(sine[t], cosine[t]) / (2 * Math.PI) - previous;
      turns[t] = previous + change - Math.rint(change);
      previous = turns[t];
    }
    return turns;
  }

  /** The first and last second hold no whole breath, on average. */
  private static double rate(double[] turns, int last, double windowSeconds) {
    int first = Math.max(0, last - (int) ((windowSeconds - 2) * Timing.STEP_FS));
    return 60 * Timing.STEP_FS * (turns[last] - turns[first]) / (last - first);
  }

  private void peak(float[] into, int at, double perMinute) {
    float centre = (float) grid.bin(perMinute);
    for (int b = 0; b < bins; b++) {
      into[at + b] = 4 / (1 + (b - centre) * (b - centre) / 2);
    }
  }
}
