package dev.pleth.learn;

import dev.pleth.core.Text;
import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A fitted Gaussian process. Immutable. */
public final class GpFit implements Predictor {
  final Scaling scaling;
  final Covariance covariance;
  final Gp.Basis basis;

  /** The training rows, z-scored and then in units of the lengths. */
  final double[][] rows;

  final Kriging.Solution solution;
  private @Nullable Kriging kriging;

  GpFit(
      Scaling scaling,
      Covariance covariance,
      Gp.Basis basis,
      double[][] rows,
      Kriging.Solution solution) {
    this.scaling = scaling;
    this.covariance = covariance;
    this.basis = basis;
    this.rows = rows;
    this.solution = solution;
  }

  static GpFit of(Scaling scaling, Examples standard, Covariance covariance, Gp.Basis basis) {
    double[][] rows = covariance.stretch(standard.x);
    Kriging.Solution solution = new Kriging(covariance.matrix(rows), rows, basis).solve(standard.y);
    return new GpFit(scaling, covariance, basis, rows, solution);
  }

  @Override
  public double predict(double[] row) {
    double[] point = covariance.stretch(scaling.apply(row));
    return mean(point, correlations(point));
  }

  /** The interval is for a new target, so it includes the noise. */
  @Override
  public Prediction withInterval(double[] row) {
    double[] point = covariance.stretch(scaling.apply(row));
    double[] k = correlations(point);
    double share = kriging().uncertainty(k, basis.at(point)) + covariance.nugget();
    return new Prediction(mean(point, k), Math.sqrt(share * solution.variance()));
  }

  private double mean(double[] point, double[] correlations) {
    return Stats.dot(solution.trend(), basis.at(point))
        + Stats.dot(solution.weights(), correlations);
  }

  private double[] correlations(double[] point) {
    return Arrays.stream(rows)
        .mapToDouble(
            row -> covariance.kernel().at(Matrices.squaredDistance(point, row), covariance.shape()))
        .toArray();
  }

  /** The factor is far larger than the model, so it is rebuilt when an interval is first wanted. */
  private synchronized Kriging kriging() {
    if (kriging == null) {
      kriging = new Kriging(covariance.matrix(rows), rows, basis);
    }
    return kriging;
  }

  /** Each feature's length, in its own standard deviations. */
  public double[] lengths() {
    return covariance.lengths().clone();
  }

  public double signalSd() {
    return Math.sqrt(solution.variance());
  }

  public double noiseSd() {
    return Math.sqrt(solution.variance() * covariance.nugget());
  }

  /** The log marginal likelihood of all the training targets. */
  public double logLikelihood() {
    return solution.logLikelihood();
  }

  @Override
  public String toString() {
    return "GP, %s: signal %s, noise %s, shortest length %s"
        .formatted(
            covariance.kernel(),
            Text.number(signalSd()),
            Text.number(noiseSd()),
            Text.number(Stats.min(covariance.lengths())));
  }
}
