package dev.pleth.rate.fusion;

import dev.pleth.dsp.Gaps;
import dev.pleth.dsp.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A frame's slow waves at 4 Hz: one for each beat measure, the baseline, and what they share. */
public final class Waves {
  public static final double FS = 4;
  public static final int LENGTH = (int) (FrontEnd.FRAME_SECONDS * FS);
  public static final List<String> NAMES =
      Stream.concat(BeatMeasures.NAMES.stream(), Stream.of("Baseline")).toList();

  /** The beat measures and the baseline. The row after them is their first principal component. */
  public static final int MEASURED = BeatMeasures.COUNT + 1;

  static final int COUNT = MEASURED + 1;

  /**
   * A moving mean this long is drift: it has a null at 4 a minute, the slowest breathing sought.
   */
  private static final int DRIFT_WIDTH = 61;

  private static final double LONGEST_BRIDGE_SECONDS = 4;
  private static final double CLIP_SDS = 3;

  /** Each wave with zero mean and unit variance; zero where nothing is known. */
  final double[][] rows = new double[COUNT][];

  /** Each measured wave's size before that scaling, as a share of the pulse. */
  final double[] depths = new double[MEASURED];

  final double coverage;

  Waves(BeatMeasures beats) {
    double[] heights = null;
    for (int measure = 0; measure < BeatMeasures.COUNT; measure++) {
      double[] wave = onGrid(beats.seconds[measure], beats.values[measure]);
      heights = measure == 2 ? wave : heights;
      finish(measure, wave);
    }
    double[] covered = Objects.requireNonNull(heights);
    coverage = 1 - (double) Gaps.count(covered) / LENGTH;
    finish(BeatMeasures.COUNT, baseline(beats, covered));
    rows[MEASURED] = principal();
  }

  private static double[] onGrid(double[] seconds, double[] values) {
    double[] times = new double[values.length];
    double[] known = new double[values.length];
    int count = 0;
    for (int beat = 0; beat < values.length; beat++) {
      if (!Double.isNaN(values[beat]) && (count == 0 || seconds[beat] > times[count - 1])) {
        times[count] = seconds[beat];
        known[count++] = values[beat];
      }
    }
    double[] wave = new double[LENGTH];
    Arrays.fill(wave, Double.NaN);
    for (int beat = 1; beat < count; beat++) {
      double span = times[beat] - times[beat - 1];
      double gradient = (known[beat] - known[beat - 1]) / span;
      for (int i = (int) Math.ceil(times[beat - 1] * FS);
          span <= LONGEST_BRIDGE_SECONDS && i < LENGTH && i <= times[beat] * FS;
          i++) {
        wave[i] = known[beat - 1] + gradient * (i / FS - times[beat - 1]);
      }
    }
    return wave;
  }

  /** The mean over a moving beat, which cancels the pulse but, unlike the beats, does not alias. */
  private static double[] baseline(BeatMeasures beats, double[] covered) {
    double[] x = beats.upstrokes.x;
    double[] sums = new double[x.length + 1];
    for (int i = 0; i < x.length; i++) {
      sums[i + 1] = sums[i] + (x[i] - x[0]);
    }
    double half = beats.periodSamples / 2;
    double[] wave = new double[LENGTH];
    for (int i = 0; i < LENGTH; i++) {
      double centre = i * FrontEnd.FS / FS;
      boolean inside = centre >= half && centre + half < x.length && !Double.isNaN(covered[i]);
      wave[i] =
          inside
              ? (between(sums, centre + half) - between(sums, centre - half))
                  / (2 * half * beats.usualHeight)
              : Double.NaN;
    }
    return wave;
  }

  private static double between(double[] y, double position) {
    int below = (int) position;
    return y[below] + (position - below) * (y[below + 1] - y[below]);
  }

  /** Takes out drift, clips outliers, and scales to unit variance. */
  private void finish(int row, double[] wave) {
    double[] sums = new double[LENGTH + 1];
    int[] counts = new int[LENGTH + 1];
    for (int i = 0; i < LENGTH; i++) {
      boolean known = !Double.isNaN(wave[i]);
      sums[i + 1] = sums[i] + (known ? wave[i] : 0);
      counts[i + 1] = counts[i] + (known ? 1 : 0);
    }
    double[] y = new double[LENGTH];
    double size = 0;
    for (int i = 0; i < LENGTH; i++) {
      if (counts[i + 1] > counts[i]) {
        int from = Math.max(0, i - DRIFT_WIDTH / 2);
        int to = Math.min(LENGTH, i + DRIFT_WIDTH / 2 + 1);
        y[i] = wave[i] - (sums[to] - sums[from]) / (counts[to] - counts[from]);
        size += Math.sqrt(Math.abs(y[i]));
      }
    }
    // The squared mean root is 0.68 SD for a normal sample, and heeds outliers little.
    double limit = CLIP_SDS / 0.68 * Math.pow(size / Math.max(1, counts[LENGTH]), 2);
    for (int i = 0; i < LENGTH; i++) {
      y[i] = y[i] > limit ? limit : y[i] < -limit ? -limit : y[i];
    }
    depths[row] = Math.sqrt(Stats.dot(y, y) / Math.max(1, counts[LENGTH]));
    rows[row] = Stats.affine(y, 0, depths[row] > 1e-7 ? 1 / depths[row] : 0);
  }

  /** By power iteration on the waves' steps, so that slow vasomotor waves don't lead. */
  private double[] principal() {
    double[][] steps = new double[MEASURED][LENGTH - 3];
    for (int row = 0; row < MEASURED; row++) {
      for (int i = 0; i < LENGTH - 3; i++) {
        steps[row][i] = rows[row][i + 3] - rows[row][i];
      }
      steps[row] = unit(steps[row]);
    }
    double[][] correlation = new double[MEASURED][MEASURED];
    for (int a = 0; a < MEASURED; a++) {
      for (int b = 0; b <= a; b++) {
        correlation[a][b] = Stats.dot(steps[a], steps[b]);
        correlation[b][a] = correlation[a][b];
      }
    }
    double[] loadings = correlation[2];
    for (int round = 0; round < 8; round++) {
      double[] last = loadings;
      loadings = new double[MEASURED];
      for (int row = 0; row < MEASURED; row++) {
        loadings[row] = Stats.dot(correlation[row], last);
      }
    }
    double[] shared = new double[LENGTH];
    for (int row = 0; row < MEASURED; row++) {
      for (int i = 0; i < LENGTH; i++) {
        shared[i] += loadings[row] * rows[row][i];
      }
    }
    return Stats.affine(unit(shared), 0, Math.sqrt(LENGTH));
  }

  private static double[] unit(double[] y) {
    double norm = Math.sqrt(Stats.dot(y, y));
    return Stats.affine(y, 0, norm > 0 ? 1 / norm : 0);
  }

  /** One measured wave, with unit variance. */
  public double[] row(int measure) {
    return rows[measure].clone();
  }
}
