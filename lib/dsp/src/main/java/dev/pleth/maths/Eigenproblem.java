package dev.pleth.maths;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.Decompositions;
import dev.pleth.internal.dsp.Stats;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Eigenvalues and eigenvectors of real and complex matrices, from EJML's real ones. */
final class Eigenproblem {
  /** Eigenvalues that differ by less than this share of the matrix's norm are one, repeated. */
  private static final double SAME = 1e-12;

  /** Without symmetry, each eigenvector takes an SVD of its own. */
  private static final int MOST_UNSYMMETRIC = 100;

  private Eigenproblem() {}

  static Matrix values(Matrix a) {
    List<Complex> values = sorted(a);
    return Matrix.column(values.size(), values::get);
  }

  private static List<Complex> sorted(Matrix a) {
    List<Complex> values;
    if (isHermitian(a)) {
      double[] rising = Decompositions.symmetricEigenvalues(rows(a));
      int step = a.isReal() ? 1 : 2;
      values =
          IntStream.range(0, a.rowCount()).mapToObj(k -> new Complex(rising[step * k])).toList();
    } else if (a.isReal()) {
      values = Decompositions.eigenvalues(rows(a));
    } else {
      // The blocks have each eigenvalue and its conjugate. Lifted, the true ones lie above the
      // axis.
      Complex lift = new Complex(0, 2 * a.singularValues()[0]);
      values =
          Decompositions.eigenvalues(rows(a.plus(Matrix.identity(a.rowCount()).times(lift))))
              .stream()
              .filter(value -> value.getImaginary() > 0)
              .map(value -> value.subtract(lift))
              .toList();
    }
    return values.stream().sorted(order(a)).toList();
  }

  /** Ties are judged coarsely, so that rounding does not shuffle them. */
  private static Comparator<Complex> order(Matrix a) {
    double grain = 100 * SAME * a.norm();
    return Comparator.<Complex>comparingDouble(value -> (float) value.abs())
        .thenComparingDouble(value -> Math.rint(value.getReal() / grain) + 0.0)
        .thenComparingDouble(Complex::getImaginary)
        .reversed();
  }

  static Matrix vectors(Matrix a) {
    List<Matrix> columns = isHermitian(a) ? ofHermitian(a) : ofAny(a);
    List<Matrix> upright = columns.stream().map(Eigenproblem::upright).toList();
    int size = a.rowCount();
    return Matrix.complex(
        Matrix.of(size, size, (r, c) -> upright.get(c).entry(r, 0).getReal()),
        Matrix.of(size, size, (r, c) -> upright.get(c).entry(r, 0).getImaginary()));
  }

  private static List<Matrix> ofHermitian(Matrix a) {
    int size = a.rowCount();
    double[][] rising = Decompositions.eigenvectors(rows(a));
    Matrix all =
        a.isReal() ? Matrix.of(rising).transpose() : Factoring.orthonormal(List.of(rising), size);
    double[] values = Decompositions.symmetricEigenvalues(rows(a));
    return IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparing(k -> new Complex(values[k * values.length / size]), order(a)))
        .map(k -> all.slice(0, size, k, k + 1))
        .toList();
  }

  /** Each vector is one that A - λI takes to 0. With too few of those, one repeats, as in NumPy. */
  private static List<Matrix> ofAny(Matrix a) {
    int size = a.rowCount();
    if (size > MOST_UNSYMMETRIC) {
      throw new BadInputException(
          "The eigenvectors of a matrix that is not symmetric are found up to %s rows, and this has %s. Use eigenvalues() or svd()."
              .formatted(MOST_UNSYMMETRIC, size));
    }
    List<Complex> values = sorted(a);
    double tolerance = SAME * a.norm();
    List<Matrix> columns = new ArrayList<>();
    while (columns.size() < size) {
      Complex value = values.get(columns.size());
      Matrix.Svd svd = a.minus(Matrix.identity(size).times(value)).svd();
      int k = size - 1;
      do {
        columns.add(svd.v().slice(0, size, k, k + 1));
        k -= k > 0 && svd.s().get(k - 1, k - 1) <= tolerance ? 1 : 0;
      } while (columns.size() < size
          && values.get(columns.size()).subtract(value).abs() <= tolerance);
    }
    return columns;
  }

  /** Turns a vector so that the first of its largest entries is positive. */
  private static Matrix upright(Matrix vector) {
    double[] sizes = vector.magnitude().values();
    double nearly = Stats.max(sizes) * (1 - 1e-9);
    int first = IntStream.range(0, sizes.length).filter(r -> sizes[r] >= nearly).min().orElse(0);
    return vector.times(vector.entry(first, 0).conjugate().divide(sizes[first]));
  }

  private static boolean isHermitian(Matrix a) {
    return a.minus(a.adjoint()).norm() <= a.rounding() * a.norm();
  }

  private static double[][] rows(Matrix a) {
    return Factoring.embedded(a, !a.isReal()).get2DData();
  }
}
