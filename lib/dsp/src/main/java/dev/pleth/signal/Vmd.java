package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.signal.internal.VariationalModes;
import java.util.function.Function;

/**
 * Variational mode decomposition: a set number of narrow bands that find their own centres.
 * Immutable.
 *
 * <p>Use it as {@code ppg.apply(Vmd.modes(5))}. The defaults are a penalty of 2000, a tau of 0 and
 * a tolerance of 1e-7, for at most 500 rounds. The mean stays in the residue.
 */
public final class Vmd implements Function<Signal, Modes> {
  private static final int MOST_MODES = 100;

  /** The multiplier's ascent diverges from here on. */
  private static final double TAU_LIMIT = 4;

  private final int count;
  private final double penalty;
  private final double tau;
  private final double tolerance;

  private Vmd(int count, double penalty, double tau, double tolerance) {
    this.count = count;
    this.penalty = penalty;
    this.tau = tau;
    this.tolerance = tolerance;
  }

  /** A decomposition into {@code count} modes. */
  public static Vmd modes(int count) {
    if (count < 1 || count > MOST_MODES) {
      throw new BadInputException(
          "VMD can't find " + count + " modes. Ask for 1 to " + MOST_MODES + ".");
    }
    return new Vmd(count, 2000, 0, 1e-7);
  }

  /** Sets alpha. A mode's gain is halved at fs / sqrt(alpha) hertz from its centre. */
  public Vmd withPenalty(double alpha) {
    return new Vmd(count, Require.positive("The penalty", alpha), tau, tolerance);
  }

  /** Sets how fast the modes are forced to add up to the signal, noise and all. */
  public Vmd withTau(double step) {
    if (Require.notNegative("Tau", step) >= TAU_LIMIT) {
      throw new BadInputException("VMD diverges with a tau of 4 or more. Try 0 to 1.");
    }
    return new Vmd(count, penalty, step, tolerance);
  }

  /** Sets the relative squared change of the modes at which to stop. */
  public Vmd withTolerance(double change) {
    return new Vmd(count, penalty, tau, Require.notNegative("The tolerance", change));
  }

  /** The modes of {@code signal}, slowest first. */
  @Override
  public Modes apply(Signal signal) {
    double[] x = Stats.demean(Gaps.refused(signal.samples(), toString()));
    return Modes.of(toString(), signal, VariationalModes.of(x, count, penalty, tau, tolerance));
  }

  @Override
  public String toString() {
    return "VMD";
  }
}
