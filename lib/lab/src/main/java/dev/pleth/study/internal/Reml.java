package dev.pleth.study.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.Decompositions;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.learn.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * A linear model with a random intercept, by restricted maximum likelihood, with Satterthwaite's
 * degrees of freedom. As in lme4, θ is the groups' standard deviation over the residual one.
 */
public final class Reml {
  /** A weighted sum of the coefficients. */
  public record Effect(double estimate, double se, double df) {}

  /** An F test of several such sums. */
  public record JointTest(double f, int df, double errorDf) {}

  /** A column that keeps less of its length than this is a sum of those before it. */
  private static final double DEPENDENT = 1e-9;

  private static final double LARGEST_THETA = 1e5;

  /** The upper triangle of the whitened columns and the response, at one θ. */
  private record Fit(double[][] r, double logDeterminants) {
    double squares() {
      return Math.pow(r[r.length - 1][r.length - 1], 2);
    }

    /** R⁻ᵀ times some weights, whose squared length is their variance over σ². */
    double[] whitened(double[] weights) {
      double[] z = new double[weights.length];
      for (int i = 0; i < z.length; i++) {
        double sum = weights[i];
        for (int k = 0; k < i; k++) {
          sum -= r[k][i] * z[k];
        }
        z[i] = sum / r[i][i];
      }
      return z;
    }
  }

  private final int p;
  private final int freedom;
  private final int[] sizes;
  private final double[][] means;
  private final double[][] within;
  private final double theta;
  private final Fit best;

  /** The fits at θ and at two steps to each side, for derivatives. */
  private final List<Fit> around;

  private final double step;

  /** Without {@code random} it is ordinary least squares. */
  public Reml(double[][] x, double[] y, int[] groups, boolean random, List<String> names) {
    p = names.size();
    freedom = y.length - p;
    sizes = new int[Arrays.stream(groups).max().orElseThrow() + 1];
    Arrays.stream(groups).forEach(group -> sizes[group]++);
    if (freedom < 1 || (random && sizes.length == y.length)) {
      throw new BadInputException(
          freedom < 1
              ? "The model has %s coefficients and only %s rows. Take out a term."
                  .formatted(p, y.length)
              : "Each group has only one row, so a random intercept can't be told from the error. Take it out.");
    }
    means = new double[sizes.length][p + 1];
    double[][] rows = new double[y.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Arrays.copyOf(x[i], p + 1);
      rows[i][p] = y[i];
      Matrices.add(means[groups[i]], 1.0 / sizes[groups[i]], rows[i]);
    }
    IntStream.range(0, rows.length).forEach(i -> Matrices.add(rows[i], -1, means[groups[i]]));
    within = Decompositions.triangle(rows);
    requireIndependent(fit(0).r, names);
    theta = random ? search() : 0;
    best = fit(theta);
    step = 0.01 * Math.max(theta, 0.01);
    around = IntStream.rangeClosed(-2, 2).mapToObj(k -> fit(theta + k * step)).toList();
  }

  private void requireIndependent(double[][] r, List<String> names) {
    for (int c = 0; c <= p; c++) {
      int column = c;
      double length =
          Math.sqrt(Arrays.stream(r).mapToDouble(row -> row[column] * row[column]).sum());
      if (!(Math.abs(r[c][c]) > DEPENDENT * length + 1e-100)) {
        throw new BadInputException(
            c == p
                ? "The terms give the response exactly, so there is no error to test against. Take out the one that repeats it."
                : names.get(c)
                    + " is constant, has no rows, or follows from the terms before it. Take out its term or one of those.");
      }
    }
  }

  /** A group's mean counts for less the more that its own intercept can explain. */
  private Fit fit(double at) {
    double logs = 0;
    double[][] between = new double[sizes.length][];
    for (int g = 0; g < sizes.length; g++) {
      double inflation = 1 + sizes[g] * at * at;
      logs += Math.log(inflation);
      between[g] = Stats.affine(means[g], 0, Math.sqrt(sizes[g] / inflation));
    }
    double[][] r =
        Decompositions.triangle(
            Stream.of(within, between).flatMap(Arrays::stream).toArray(double[][]::new));
    for (int c = 0; c < p; c++) {
      logs += Math.log(r[c][c] * r[c][c]);
    }
    return new Fit(r, logs);
  }

  private double deviance(double at) {
    Fit fit = fit(at);
    return fit.logDeterminants + freedom * Math.log(fit.squares());
  }

  /** Unbalanced data can have two minima, so a coarse search goes first. */
  private double search() {
    double[] grid = DoubleStream.iterate(1.0 / 64, t -> t < LARGEST_THETA, t -> 1.5 * t).toArray();
    double[] deviances = Arrays.stream(grid).map(this::deviance).toArray();
    int lowest = Stats.argMin(deviances, 0, grid.length);
    if (lowest == grid.length - 1 || Stats.max(deviances) - deviances[lowest] < 1e-8) {
      throw new BadInputException(
          "The groups' variance can't be told from the error: the response or the terms leave nothing to vary within or between groups. Average each group first, or take the random intercept out.");
    }
    double found =
        new BrentOptimizer(1e-10, 1e-12)
            .optimize(
                new MaxEval(500),
                new UnivariateObjectiveFunction(this::deviance),
                GoalType.MINIMIZE,
                new SearchInterval(lowest == 0 ? 0 : grid[lowest - 1], grid[lowest + 1]))
            .getPoint();
    return deviance(0) <= deviance(found) + 1e-10 ? 0 : found;
  }

  public double residualVariance() {
    return best.squares() / freedom;
  }

  public double groupVariance() {
    return theta * theta * residualVariance();
  }

  /** The best linear unbiased prediction of each group's own intercept. */
  public double[] intercepts() {
    return IntStream.range(0, sizes.length)
        .mapToDouble(
            g ->
                (means[g][p] - estimate(Arrays.copyOf(means[g], p)))
                    * (1 - 1 / (1 + sizes[g] * theta * theta)))
        .toArray();
  }

  public double estimate(double[] weights) {
    double[] z = best.whitened(weights);
    return IntStream.range(0, p).mapToDouble(i -> z[i] * best.r[i][p]).sum();
  }

  public Effect effect(double[] weights) {
    ToDoubleFunction<Fit> spread =
        fit -> {
          double[] z = fit.whitened(weights);
          return Stats.dot(z, z);
        };
    double variance = spread.applyAsDouble(best);
    double se = Math.sqrt(variance * residualVariance());
    if (theta == 0) {
      return new Effect(estimate(weights), se, freedom);
    }
    // The deviance's curvature in θ and log σ², and the slope of the log variance in each.
    double inTheta = curvature(Fit::logDeterminants) + curvature(Fit::squares) / residualVariance();
    double across = -slope(Fit::squares) / residualVariance();
    double tilt = slope(spread) / variance;
    double uncertainty =
        (tilt * tilt * freedom - 2 * tilt * across + inTheta)
            / (inTheta * freedom - across * across);
    return new Effect(estimate(weights), se, 1 / uncertainty);
  }

  private double slope(ToDoubleFunction<Fit> of) {
    return Stats.dot(around.stream().mapToDouble(of).toArray(), new double[] {1, -8, 0, 8, -1})
        / (12 * step);
  }

  private double curvature(ToDoubleFunction<Fit> of) {
    return Stats.dot(around.stream().mapToDouble(of).toArray(), new double[] {-1, 16, -30, 16, -1})
        / (12 * step * step);
  }

  /** By Fai and Cornelius's method: the sums are turned into independent ones, each with its df. */
  public JointTest test(double[][] sums) {
    double[][] z = Arrays.stream(sums).map(best::whitened).toArray(double[][]::new);
    double[][] covariance =
        Arrays.stream(z)
            .map(one -> Arrays.stream(z).mapToDouble(other -> Stats.dot(one, other)).toArray())
            .toArray(double[][]::new);
    List<Effect> parts =
        Arrays.stream(Decompositions.eigenvectors(covariance))
            .map(
                direction -> {
                  double[] weights = new double[p];
                  IntStream.range(0, sums.length)
                      .forEach(i -> Matrices.add(weights, direction[i], sums[i]));
                  return effect(weights);
                })
            .toList();
    double f =
        parts.stream()
            .mapToDouble(part -> Math.pow(part.estimate / part.se, 2))
            .average()
            .orElseThrow();
    double[] dfs = parts.stream().mapToDouble(Effect::df).toArray();
    double expected = Arrays.stream(dfs).map(df -> df / (df - 2)).sum();
    boolean alike = Stats.max(dfs) - Stats.min(dfs) < 1e-6;
    return new JointTest(
        f,
        dfs.length,
        alike ? dfs[0] : Stats.min(dfs) <= 2 ? 2 : 2 * expected / (expected - dfs.length));
  }
}
