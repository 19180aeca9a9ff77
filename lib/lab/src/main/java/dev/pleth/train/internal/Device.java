package dev.pleth.train.internal;

import dev.pleth.internal.dsp.Cascade;
import dev.pleth.internal.dsp.Designs;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Makes a clip look as if it came from another finger and another device. Sizes are in pulses. */
final class Device {
  private static final int CYCLE_POINTS = 512;

  private final Draws draws;
  private final double fs;
  private double[] x;

  private Device(double[] x, double fs, Draws draws) {
    this.x = x;
    this.fs = fs;
    this.draws = draws;
  }

  /** Changes {@code x}, which has {@code breaths} at these seconds, and returns the result. */
  static double[] apply(double[] x, double fs, double[] breaths, Artifacts motion, Draws draws) {
    Device device = new Device(x, fs, draws);
    device.reshapePulses();
    double breathSeconds = breaths.length < 2 ? 0 : Stats.median(Stats.differences(breaths));
    if (breathSeconds >= 3.3 && draws.chance(0.4)) {
      device.addHarmonics(breaths);
    }
    if (draws.chance(0.5)) {
      device.addVasomotorWaves(breathSeconds);
    }
    device.addNoise();
    device.addDrift();
    if (draws.chance(0.08)) {
      motion.addTo(device.x, fs, draws);
    }
    device.filter();
    device.addFaults();
    return device.x;
  }

  /** An echo is a reflected wave, and a lag or a lead is a softer or a stiffer vessel. */
  private void reshapePulses() {
    if (draws.chance(0.25)) {
      int delay = (int) (draws.uniform(0.1, 0.35) * fs);
      double echo = draws.uniform(-0.3, 0.5);
      for (int i = x.length - 1; i >= 0; i--) {
        x[i] += echo * x[Math.max(0, i - delay)];
      }
    }
    if (draws.chance(0.25)) {
      Cascade lag = Designs.lowPass(1, draws.logUniform(0.3, 2) / fs);
      add(
          Gaps.eachRun(x, lag::settled),
          draws.chance(0.5) ? draws.uniform(-0.8, 0) : draws.uniform(0, 1.5));
    }
  }

  /** Slow breathing often moves the pulse twice a breath, once going in and once coming out. */
  private void addHarmonics(double[] breaths) {
    boolean deep = draws.chance(0.25);
    double[] sizes =
        deep
            ? new double[] {1, draws.uniform(0, 0.4)}
            : new double[] {draws.uniform(0.25, 1), 1, draws.uniform(0, 0.7)};
    double[] cycle = new double[CYCLE_POINTS];
    for (int k = 0; k < sizes.length; k++) {
      double phase = draws.uniform(0, 2 * Math.PI);
      for (int i = 0; i < cycle.length; i++) {
        cycle[i] += sizes[k] * Math.cos(2 * Math.PI * (k + 1) * i / cycle.length + phase);
      }
    }
    double[] wave = new double[x.length];
    Arrays.setAll(
        wave,
        i ->
            cycle[
                Math.floorMod(
                    (long) (Curves.inverse(breaths, i / fs) * cycle.length), cycle.length)]);
    modulate(wave, deep ? 1.4 : 0.5);
  }

  /**
   * These are what the network must learn not to take for slow breathing. In the young they can be
   * as large as it is, but slow breathing draws them into step with itself.
   */
  private void addVasomotorWaves(double breathSeconds) {
    boolean large = breathSeconds > 0 && breathSeconds < 5 && draws.chance(0.3);
    double hz = large ? draws.uniform(0.07, 0.15) : draws.uniform(0.04, 0.14);
    modulate(draws.rhythm(x.length, hz / fs, draws.logUniform(1.5, 10)), large ? 1.5 : 1);
  }

  /** One wave moves the pulse's height, the baseline and the timing together. */
  private void modulate(double[] wave, double size) {
    double gain = draws.chance(0.3) ? 0 : size * draws.logUniform(0.015, 0.15);
    double baseline = draws.chance(0.3) ? 0 : size * draws.logUniform(0.02, 0.5) * draws.sign();
    double advance =
        draws.chance(0.3) ? 0 : size * size * draws.logUniform(0.015, 0.1) * draws.sign() * fs;
    int lag = (int) draws.uniform(0, 2.5 * fs);
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double late = wave[Math.max(0, i - lag)];
      double place = Math.max(1, Math.min(x.length - 3, i + advance * wave[i]));
      y[i] = Curves.cubic(x, place) * Math.max(0.3, 1 + gain * wave[i]) + baseline * late;
    }
    x = y;
  }

  private void addNoise() {
    if (draws.chance(0.35)) {
      add(noise(draws.logUniform(0.04, 0.5)), draws.logUniform(0.02, 0.4));
    }
    if (draws.chance(0.35)) {
      add(noise(draws.logUniform(3, 24)), draws.logUniform(0.003, 0.13));
    }
    if (draws.chance(0.2)) {
      double[] gain = noise(draws.logUniform(0.02, 0.4));
      double depth = draws.logUniform(0.02, 0.15);
      Arrays.setAll(x, i -> x[i] * (1 + depth * gain[i]));
    }
    for (int bursts = draws.chance(0.25) ? draws.integer(1, 4) : 0; bursts > 0; bursts--) {
      int from = draws.integer(0, x.length);
      int length = (int) (draws.logUniform(1, 10) * fs);
      double[] motion = draws.smoothNoise(length, draws.logUniform(0.5, 4) / fs);
      double size = draws.logUniform(0.3, 3);
      for (int i = 0; i < length && from + i < x.length; i++) {
        x[from + i] += size * motion[i] * Math.min(1, Math.min(i, length - i) / (0.3 * fs));
      }
    }
  }

  /** A sensor with no filter shows every change of tone, which can dwarf the pulse. */
  private void addDrift() {
    if (draws.chance(0.15)) {
      double[] tone = noise(draws.logUniform(0.01, 0.08));
      double depth = draws.uniform(0.05, 0.35);
      Arrays.setAll(x, i -> x[i] * (1 + depth * Math.max(-2, tone[i])));
    }
    if (draws.chance(0.25)) {
      double hz = draws.logUniform(0.01, 0.12);
      add(noise(hz), draws.logUniform(0.3, Math.min(6, 0.25 / hz)));
    }
  }

  private void filter() {
    if (draws.chance(0.1)) {
      // A scanner's sensor passes little but the slope.
      eachRun(Designs.highPass(1, draws.logUniform(0.8, 4) / fs)::settled);
    } else if (draws.chance(0.22)) {
      eachRun(Designs.highPass(draws.integer(1, 5), draws.logUniform(0.1, 0.9) / fs)::settled);
    } else if (draws.chance(0.33)) {
      // Many users band-pass before they save, which leaves no baseline at all.
      eachRun(Designs.highPass(draws.integer(2, 5), draws.uniform(0.4, 0.85) / fs)::zeroPhase);
    }
    if (draws.chance(0.2)) {
      eachRun(Designs.lowPass(2, draws.logUniform(3, 9) / fs)::settled);
    }
  }

  private void addFaults() {
    if (draws.chance(0.08)) {
      double step = draws.logUniform(0.01, 0.15);
      Arrays.setAll(x, i -> step * Math.rint(x[i] / step));
    }
    if (draws.chance(0.06)) {
      double limit = draws.uniform(0.25, 0.8);
      double side = draws.sign();
      Arrays.setAll(x, i -> Math.min(limit, side * x[i]));
    }
    if (draws.chance(0.08)) {
      int from = draws.integer(0, x.length);
      double gain = draws.logUniform(0.4, 2.5);
      double jump = draws.logUniform(0.2, 10) * draws.sign();
      Arrays.setAll(x, i -> i < from ? x[i] : gain * x[i] + jump);
    }
    for (int gaps = draws.chance(0.1) ? draws.integer(1, 4) : 0; gaps > 0; gaps--) {
      int from = draws.integer(0, x.length);
      Arrays.fill(
          x, from, (int) Math.min(x.length, from + draws.logUniform(0.3, 10) * fs), Double.NaN);
    }
  }

  private double[] noise(double belowHz) {
    return draws.smoothNoise(x.length, belowHz / fs);
  }

  private void add(double[] other, double factor) {
    for (int i = 0; i < x.length; i++) {
      x[i] += factor * other[i];
    }
  }

  private void eachRun(UnaryOperator<double[]> filter) {
    x = Gaps.eachRun(x, filter);
  }
}
