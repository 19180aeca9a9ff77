package dev.pleth.train.internal;

import dev.pleth.internal.dsp.Stats;
import dev.pleth.signal.Marks;
import dev.pleth.simulate.Simulation;
import java.util.Arrays;

/**
 * Simulated breathing as an angle and a depth at each moment, which can drive real beats.
 *
 * @param angles 0 at the top of a breath, and half a turn at rest; they stand still in a hold
 * @param depths of the breath that is under way, where the usual one has 1
 */
record BreathingCourse(
    BreathingPattern pattern, Marks tops, double[] topDepths, float[] angles, float[] depths) {
  static final double FS = 12;

  /** A response to breathing has a cosine and a sine for each of so many harmonics. */
  static final int HARMONICS = 3;

  private static final double PAUSED_SHARE = 0.35;
  private static final double BREATHLESS_SHARE = 0.02;

  static BreathingCourse draw(Draws draws) {
    BreathingPattern pattern = BreathingPattern.draw(draws, Excerpt.SECONDS, PAUSED_SHARE);
    Simulation run =
        (draws.chance(BREATHLESS_SHARE) ? pattern.lungs().withoutBreathing() : pattern.lungs())
            .fs(FS)
            .run();
    double[] volume = run.respiration().plus(1).values();
    double[] tops = run.breaths().seconds();
    double[] sizes = Arrays.stream(tops).map(t -> (run.respiration().at(t) + 1) / 2).toArray();
    double usual = Stats.median(sizes);
    float[] angles = new float[volume.length];
    float[] depths = new float[volume.length];
    for (int i = 0; i < volume.length && tops.length > 0; i++) {
      boolean rising = volume[Math.min(volume.length - 1, i + 1)] > volume[Math.max(0, i - 1)];
      double nearest = Curves.lastAtOrBefore(tops, (i - 1) / FS) + (rising ? 1 : 0);
      double size = sizes[(int) Math.max(0, Math.min(tops.length - 1, nearest))];
      angles[i] = (float) (Math.acos(Math.min(1, volume[i] / size - 1)) * (rising ? -1 : 1));
      depths[i] = (float) (size / usual);
    }
    return new BreathingCourse(pattern, run.breaths(), sizes, angles, depths);
  }

  /** The cosine and the sine of each harmonic of an angle. */
  static double[] harmonics(double angle) {
    double[] waves = new double[2 * HARMONICS];
    waves[0] = Math.cos(angle);
    waves[1] = Math.sin(angle);
    for (int k = 2; k < waves.length; k += 2) {
      waves[k] = waves[k - 2] * waves[0] - waves[k - 1] * waves[1];
      waves[k + 1] = waves[k - 1] * waves[0] + waves[k - 2] * waves[1];
    }
    return waves;
  }

  /** For each sample the {@link #harmonics}, times the depth, and counted from rest. */
  double[][] drive() {
    double[] rest = harmonics(Math.PI);
    double[][] drive = new double[angles.length][];
    for (int i = 0; i < drive.length; i++) {
      drive[i] = harmonics(angles[i]);
      for (int k = 0; k < rest.length; k++) {
        drive[i][k] = depths[i] * (drive[i][k] - rest[k]);
      }
    }
    return drive;
  }
}
