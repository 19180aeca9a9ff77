package dev.pleth.learn;

import dev.pleth.core.BadInputException;
import java.util.Locale;

/**
 * Gaussian process regression on z-scored features. Immutable.
 *
 * <p>Targets are a basis, plus a process of covariance signal^2 k(distance / length), plus white
 * noise. The length, the noise and the signal maximise the marginal likelihood, and the basis is
 * fitted by generalised least squares.
 */
public final class Gp implements Regressor {
  /** The correlation k of two rows that are r lengths apart. */
  public enum Kernel {
    /** exp(-r^2 / 2). */
    SQUARED_EXPONENTIAL,
    /** (1 + q + q^2 / 3) exp(-q), where q is r times the root of 5. */
    MATERN_52,
    /** exp(-r). */
    EXPONENTIAL,
    /** (1 + r^2 / (2 a))^-a, where the shape a is fitted too. */
    RATIONAL_QUADRATIC;

    double at(double squared, double shape) {
      return switch (this) {
        case SQUARED_EXPONENTIAL -> Math.exp(-squared / 2);
        case MATERN_52 -> {
          double q = Math.sqrt(5 * squared);
          yield (1 + q + q * q / 3) * Math.exp(-q);
        }
        case EXPONENTIAL -> Math.exp(-Math.sqrt(squared));
        case RATIONAL_QUADRATIC -> Math.exp(-shape * Math.log(1 + squared / (2 * shape)));
      };
    }

    /** The derivative by r^2, given the value k there. */
    double slope(double squared, double shape, double k) {
      return switch (this) {
        case SQUARED_EXPONENTIAL -> -k / 2;
        case MATERN_52 -> {
          double q = Math.sqrt(5 * squared);
          yield -5 * k * (1 + q) / (6 * (1 + q + q * q / 3));
        }
        case EXPONENTIAL -> squared > 1e-12 ? -k / (2 * Math.sqrt(squared)) : 0;
        case RATIONAL_QUADRATIC -> -k / (2 + squared / shape);
      };
    }

    @Override
    public String toString() {
      return this == MATERN_52 ? "Matern 5/2" : name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** What the prediction falls back to, far from every training row. */
  public enum Basis {
    NONE,
    CONSTANT,
    LINEAR;

    double[] at(double[] row) {
      double[] terms = Matrices.filled(this == NONE ? 0 : this == CONSTANT ? 1 : row.length + 1, 1);
      if (this == LINEAR) {
        System.arraycopy(row, 0, terms, 1, row.length);
      }
      return terms;
    }
  }

  /** A fit holds a few square matrices of this order, at 290 MB each. */
  static final int MOST_ROWS = 6000;

  private final Kernel kernel;
  private final Basis basis;
  private final boolean relevance;
  private final int subset;
  private final double length;
  private final double noiseRatio;

  private Gp(
      Kernel kernel, Basis basis, boolean relevance, int subset, double length, double noiseRatio) {
    this.kernel = kernel;
    this.basis = basis;
    this.relevance = relevance;
    this.subset = subset;
    this.length = length;
    this.noiseRatio = noiseRatio;
  }

  /** With a constant basis and one length, fitted on at most 2000 rows. */
  static Gp of(Kernel kernel) {
    return new Gp(kernel, Basis.CONSTANT, false, 2000, Double.NaN, Double.NaN);
  }

  public Gp withBasis(Basis next) {
    return new Gp(kernel, next, relevance, subset, length, noiseRatio);
  }

  /** Fits a length for each feature: automatic relevance determination. */
  public Gp withRelevance() {
    return new Gp(kernel, basis, true, subset, Double.NaN, Double.NaN);
  }

  /** Fits the hyperparameters on a random {@code rows} at most. Predictions use every row. */
  public Gp withSubset(int rows) {
    Require.atLeast("The number of rows", rows, 2);
    return new Gp(kernel, basis, relevance, rows, length, noiseRatio);
  }

  /**
   * Sets the length, in standard deviations of the features, and the ratio of the noise's standard
   * deviation to the signal's. A rational quadratic then has shape 1.
   */
  public Gp withFixed(double lengthInSds, double noiseToSignal) {
    return new Gp(
        kernel,
        basis,
        false,
        subset,
        Require.positive("The length", lengthInSds),
        Require.positive("The ratio of noise to signal", noiseToSignal));
  }

  @Override
  public GpFit fit(Examples training) {
    return fit(training, 1);
  }

  @Override
  public GpFit fit(Examples training, long seed) {
    if (training.size() > MOST_ROWS) {
      throw new BadInputException(
          "A Gaussian process takes at most %s rows, and there are %s. Use windows that don't overlap, or fewer subjects."
              .formatted(MOST_ROWS, training.size()));
    }
    Scaling scaling = Scaling.standard(training);
    Examples standard = training.through(scaling);
    Covariance covariance =
        Double.isNaN(length)
            ? Likelihood.maximise(standard.atMost(subset, seed), kernel, basis, relevance)
            : new Covariance(
                kernel, Matrices.filled(training.width(), length), 1, noiseRatio * noiseRatio);
    return GpFit.of(scaling, standard, covariance, basis);
  }

  @Override
  public String name() {
    return "GP, " + kernel;
  }

  @Override
  public String toString() {
    return name();
  }
}
