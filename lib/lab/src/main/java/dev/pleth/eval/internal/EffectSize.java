package dev.pleth.eval.internal;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;

/** A standardised difference, with its 95 % interval. */
public record EffectSize(double value, double low, double high) {
  private static final int STEPS = 240;

  /** The effect that is {@code scale} times a t statistic, with the noncentral t's interval. */
  public static EffectSize ofT(double t, double df, double scale) {
    return Double.isFinite(t) && df >= 1
        ? new EffectSize(
            scale * t, scale * noncentrality(t, df, 0.975), scale * noncentrality(t, df, 0.025))
        : new EffectSize(Double.NaN, Double.NaN, Double.NaN);
  }

  /** That at which a t this low or lower has the given chance. */
  private static double noncentrality(double t, double df, double chance) {
    double reach = 10 + 5 * Math.abs(t);
    return new BrentSolver(1e-9)
        .solve(200, shift -> below(t, df, shift) - chance, t - reach, t + reach);
  }

  /** The normal distribution, averaged over the logarithm of the estimated standard deviation. */
  private static double below(double t, double df, double shift) {
    double from = -Math.max(25 / df, 7 / Math.sqrt(df));
    double to = Math.min(2.5, 7 / Math.sqrt(df));
    double sum = 0;
    double weights = 0;
    for (int i = 0; i <= STEPS; i++) {
      double log = from + (to - from) * i / STEPS;
      double sd = Math.exp(log);
      double weight = Math.exp(df * (log - (sd * sd - 1) / 2));
      sum += weight * Erf.erfc((shift - t * sd) / Math.sqrt(2)) / 2;
      weights += weight;
    }
    return sum / weights;
  }
}
