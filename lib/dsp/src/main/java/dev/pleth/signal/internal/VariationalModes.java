package dev.pleth.signal.internal;

import dev.pleth.internal.Cancellation;
import dev.pleth.internal.dsp.Fft;
import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Variational mode decomposition (Dragomiretskiy and Zosso 2014) of a mirrored signal.
 *
 * <p>Each mode in turn becomes u = (f - the other modes + lambda / 2) / (1 + alpha (w - centre)^2),
 * with w in cycles a sample, and its centre becomes the mean of w weighted by u^2. Every step
 * scales a bin by a real number, so the rounds run on magnitudes and the phases are put back at the
 * end.
 */
public final class VariationalModes {
  /** The spectrum is cut into rows, so that sums run down columns and the loops vectorise. */
  private static final int ROW = 800;

  private static final int MOST_ROUNDS = 500;

  private final int length;
  private final double alpha;
  private final double[] bins;
  private final double[][] frequency;
  private final double[][] unexplained;
  private final double[][][] modes;
  private final double[] centres;
  private final double[] before = new double[ROW];
  private final double[] power = new double[ROW];
  private final double[] moment = new double[ROW];
  private final double[] change = new double[ROW];

  private VariationalModes(double[] x, int count, double alpha) {
    this.alpha = alpha;
    length = x.length;
    double[] mirrored = Arrays.copyOf(x, 2 * length);
    for (int i = 0; i < length; i++) {
      mirrored[2 * length - 1 - i] = x[i];
    }
    bins = Fft.real(mirrored, 2 * length);
    int rows = (length + ROW - 1) / ROW;
    frequency = new double[rows][ROW];
    unexplained = new double[rows][ROW];
    for (int k = 0; k < length; k++) {
      double magnitude = Math.sqrt(bins[2 * k] * bins[2 * k] + bins[2 * k + 1] * bins[2 * k + 1]);
      frequency[k / ROW][k % ROW] = 0.5 * k / length;
      unexplained[k / ROW][k % ROW] = magnitude;
      if (magnitude > 0) {
        bins[2 * k] /= magnitude;
        bins[2 * k + 1] /= magnitude;
      }
    }
    modes = new double[count][rows][ROW];
    centres = IntStream.range(0, count).mapToDouble(k -> 0.5 * k / count).toArray();
  }

  /**
   * The modes of {@code x}, slowest first. Their centres start evenly spread.
   *
   * @param tau how fast the modes are forced to add up to the signal; 0 lets noise stay out
   * @param tolerance the summed relative squared change of the modes at which to stop
   */
  public static List<double[]> of(
      double[] x, int count, double alpha, double tau, double tolerance) {
    VariationalModes state = new VariationalModes(x, count, alpha);
    state.converge(tau, tolerance);
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> state.centres[k]))
        .map(state::samples)
        .toList();
  }

  private void converge(double tau, double tolerance) {
    double[][] halfLambda = new double[tau > 0 ? frequency.length : 0][ROW];
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Cancellation.check();
      double moved = 0;
      for (int k = 0; k < modes.length; k++) {
        // Once a round has moved too far to be the last, the rest of it need not be measured.
        moved += update(k, moved < tolerance);
      }
      for (int row = 0; row < halfLambda.length; row++) {
        for (int j = 0; j < ROW; j++) {
          double ascent = tau / 2 * (unexplained[row][j] - halfLambda[row][j]);
          halfLambda[row][j] += ascent;
          unexplained[row][j] += ascent;
        }
      }
      if (moved < tolerance) {
        return;
      }
    }
  }

  /** Updates one mode and its centre, and returns its relative squared change if measured. */
  private double update(int k, boolean measured) {
    Arrays.fill(power, 0);
    Arrays.fill(moment, 0);
    Arrays.fill(change, 0);
    for (int row = 0; row < frequency.length; row++) {
      double[] mode = modes[k][row];
      if (measured) {
        System.arraycopy(mode, 0, before, 0, ROW);
      }
      filter(mode, unexplained[row], frequency[row], centres[k], alpha);
      if (measured) {
        addChanges(change, before, mode);
      }
      addMoments(power, moment, mode, frequency[row]);
    }
    double meanPower = Stats.mean(power);
    if (meanPower == 0) {
      return 0;
    }
    centres[k] = Stats.mean(moment) / meanPower;
    return measured ? Stats.mean(change) / meanPower : 0;
  }

  // The JIT vectorises only short loops.
  private static void filter(
      double[] mode, double[] rest, double[] w, double centre, double alpha) {
    for (int j = 0; j < mode.length; j++) {
      double away = w[j] - centre;
      double both = rest[j] + mode[j];
      double share = both / (1 + alpha * away * away);
      mode[j] = share;
      rest[j] = both - share;
    }
  }

  private static void addChanges(double[] sum, double[] before, double[] after) {
    for (int j = 0; j < sum.length; j++) {
      double step = after[j] - before[j];
      sum[j] += step * step;
    }
  }

  private static void addMoments(double[] power, double[] moment, double[] x, double[] w) {
    for (int j = 0; j < power.length; j++) {
      double square = x[j] * x[j];
      power[j] += square;
      moment[j] += square * w[j];
    }
  }

  private double[] samples(int mode) {
    double[] own = new double[bins.length];
    for (int k = 0; k < length; k++) {
      double size = modes[mode][k / ROW][k % ROW];
      own[2 * k] = size * bins[2 * k];
      own[2 * k + 1] = size * bins[2 * k + 1];
    }
    return Arrays.copyOf(Fft.realInverse(own, 2 * length), length);
  }
}
