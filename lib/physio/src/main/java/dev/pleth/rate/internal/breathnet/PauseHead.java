package dev.pleth.rate.internal.breathnet;

import dev.pleth.learn.internal.nn.Activations;
import dev.pleth.learn.internal.nn.Bins;
import dev.pleth.learn.internal.nn.Dense;
import dev.pleth.learn.internal.nn.Steps;
import dev.pleth.learn.internal.nn.Tape;
import dev.pleth.learn.internal.nn.Tensor;
import dev.pleth.learn.internal.nn.WeightLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Says each second whether the breathing has stopped.
 *
 * <p>The trunk learns to ignore how large the modulations are, and to coast where they fade. A
 * pause is just such a fade, so this head is given their power against that of the minute around.
 */
final class PauseHead {
  private static final int STEPS_PER_SECOND = (int) Timing.STEP_FS;
  private static final int CONTEXT_SECONDS = 60;
  private static final int TAPS = 7;
  private static final Bins SECONDS = new Bins(1);

  /** The phase, the baseline, each measure of the beats, and three of those at their true size. */
  private static final int POWERS = 2 + Input.OF_BEATS.size() + 3;

  /** The floor of each power is about that of a sensor's rounding. */
  private static final float TRUE_SIZE_GAIN = 60;

  private static final float POWER_FLOOR = 0.01f;

  private final Dense entry;
  private final List<Block> blocks;
  private final Dense logit;

  PauseHead(WeightLayout parameters, Layers layers) {
    int width = layers.pauseWidth();
    entry = new Dense(parameters, layers.width() + 3 * POWERS, width, 1);
    blocks =
        IntStream.of(1, 2, 4, 8)
            .mapToObj(dilation -> new Block(parameters, width, TAPS, dilation, true))
            .toList();
    logit = new Dense(parameters, width, 1, 0.5);
  }

  /** The logit of a pause at each step. */
  Tensor apply(Tape tape, Tensor trunk, Tensor phase, InputFrames inputs, boolean looksAhead) {
    return tape.scope(
        () -> {
          Tensor powers = logPowers(tape, phase, inputs);
          Tensor before = SECONDS.movingMean(tape, powers, CONTEXT_SECONDS, 0);
          Tensor after = SECONDS.movingMean(tape, powers, 0, looksAhead ? CONTEXT_SECONDS : 0);
          Tensor x =
              entry.apply(
                  tape,
                  Tensor.concat(
                      Steps.pool(tape, trunk, STEPS_PER_SECOND),
                      difference(tape, powers, before),
                      difference(tape, powers, after),
                      powers));
          for (Block block : blocks) {
            x = block.apply(tape, x, looksAhead);
          }
          return Steps.repeat(
              tape, logit.apply(tape, Activations.rmsNorm(tape, x)), STEPS_PER_SECOND);
        });
  }

  private static Tensor difference(Tape tape, Tensor x, Tensor mean) {
    float[][] rows = tape.zeros(POWERS, x.length());
    for (int c = 0; c < POWERS; c++) {
      for (int t = 0; t < rows[c].length; t++) {
        rows[c][t] = 2 * (x.values()[c][t] - mean.values()[c][t]);
      }
    }
    return Tensor.constant(rows);
  }

  /** Each over the last two seconds. No gradient flows through them. */
  private static Tensor logPowers(Tape tape, Tensor phase, InputFrames inputs) {
    float[][] powers = tape.zeros(POWERS, phase.length() / STEPS_PER_SECOND);
    addPower(powers[0], phase.values()[0], 1);
    addPower(powers[0], phase.values()[1], 1);
    int row = 1;
    for (Input measure : Input.values()) {
      if (Input.OF_BEATS.contains(measure)) {
        addPower(powers[row++], inputs.row(measure), 1);
      }
    }
    List<float[]> trueSized = new ArrayList<>(inputs.modulations());
    trueSized.add(baselineSlope(inputs.row(Input.BASELINE), phase.length()));
    for (float[] modulation : trueSized) {
      addPower(powers[row++], modulation, TRUE_SIZE_GAIN);
    }
    for (float[] power : powers) {
      for (int t = power.length - 1; t >= 0; t--) {
        power[t] = (float) Math.log((power[t] + power[Math.max(0, t - 1)]) / 2 + POWER_FLOOR) / 3;
      }
    }
    return Tensor.constant(powers);
  }

  /** A slope leaves out most of the vasomotor waves, which go on through a pause. */
  private static float[] baselineSlope(float[] baseline, int steps) {
    int perStep = baseline.length / steps;
    float[] slope = new float[steps];
    for (int step = 1; step < steps; step++) {
      slope[step] = baseline[step * perStep] - baseline[(step - 1) * perStep];
    }
    return slope;
  }

  private static void addPower(float[] into, float[] x, float gain) {
    for (int step = 0; step < x.length; step++) {
      into[step / STEPS_PER_SECOND] += gain * gain * x[step] * x[step] / STEPS_PER_SECOND;
    }
  }
}
