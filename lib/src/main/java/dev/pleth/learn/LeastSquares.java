package dev.pleth.learn;

import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;

/** Ordinary and robust least squares. Where many answers fit equally, the shortest is given. */
final class LeastSquares {
  private static final double RANK_TOLERANCE = 1e-12;
  private static final double BISQUARE = 4.685;
  private static final int MOST_REWEIGHTINGS = 50;

  private LeastSquares() {}

  static Predictor ordinary(Examples training, boolean withProducts) {
    Terms terms = Terms.of(training, withProducts);
    return terms.model(Stats.mean(training.y), solve(terms.columns(), Stats.demean(training.y)));
  }

  /** Reweights by Tukey's bisquare, with the scale from the median absolute residual. */
  static Predictor robust(Examples training) {
    Terms terms = Terms.of(training, false);
    double[] y = training.y;
    double[] weights = Matrices.filled(y.length, 1);
    double[] residuals = y;
    for (int round = 1; ; round++) {
      Polynomial model = weighted(terms, y, weights);
      double[] next = new double[y.length];
      Arrays.setAll(next, i -> y[i] - model.predict(training.x[i]));
      double reach =
          BISQUARE * Stats.MAD_TO_SD * Stats.median(Arrays.stream(next).map(Math::abs).toArray());
      double moved = Math.sqrt(Matrices.squaredDistance(next, residuals) / y.length);
      if (round == MOST_REWEIGHTINGS || moved <= 1e-7 * reach || reach <= 1e-9 * Stats.sd(y)) {
        return model;
      }
      residuals = next;
      Arrays.setAll(weights, i -> Math.pow(Math.max(0, 1 - Math.pow(next[i] / reach, 2)), 2));
    }
  }

  private static Polynomial weighted(Terms terms, double[] y, double[] weights) {
    double[] shares = Matrices.scaled(weights, 1 / Matrices.sum(weights));
    double[] centres = Matrices.dots(terms.columns(), shares);
    double[][] columns = new double[centres.length][];
    Arrays.setAll(columns, t -> rooted(terms.columns()[t], centres[t], weights));
    double level = Stats.dot(y, shares);
    double[] slopes = solve(columns, rooted(y, level, weights));
    return terms.model(level - Stats.dot(slopes, centres), slopes);
  }

  private static double[] rooted(double[] x, double centre, double[] weights) {
    double[] rooted = new double[x.length];
    Arrays.setAll(rooted, i -> (x[i] - centre) * Math.sqrt(weights[i]));
    return rooted;
  }

  /** Works on the smaller of the two Gram matrices: 107 features make 5778 terms. */
  private static double[] solve(double[][] columns, double[] y) {
    if (columns.length <= y.length) {
      return pseudoSolve(Matrices.gram(columns), Matrices.dots(columns, y));
    }
    return Matrices.dots(columns, pseudoSolve(Matrices.gram(Matrices.transpose(columns)), y));
  }

  private static double[] pseudoSolve(double[][] gram, double[] b) {
    Matrices.Eigen eigen = Matrices.eigen(gram);
    double[] values = eigen.values();
    double[] parts = Matrices.dots(eigen.vectors(), b);
    double least = RANK_TOLERANCE * values[values.length - 1];
    Arrays.setAll(parts, k -> values[k] > least ? parts[k] / values[k] : 0);
    return Matrices.combine(parts, eigen.vectors());
  }
}
