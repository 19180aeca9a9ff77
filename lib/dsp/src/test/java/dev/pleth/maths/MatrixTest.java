package dev.pleth.maths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.signal.Signal;
import dev.pleth.testing.SciPy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixTest {
  private static final double[] X = SciPy.get("x");

  static double[] parts(Matrix m) {
    double[][] both = {m.real().values(), m.imaginary().values()};
    double[] parts = new double[2 * both[0].length];
    Arrays.setAll(parts, i -> both[i % 2][i / 2]);
    return parts;
  }

  private static void same(Matrix actual, Matrix expected, Matrix of) {
    assertThat(actual.minus(expected).norm()).as("%s", of).isLessThan(1e-9 * (1 + of.norm()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"real", "complex"})
  void equalsNumPy(String kind) {
    Matrix tall =
        Matrix.complex(
            Matrix.of(20, 5, (r, c) -> Math.pow(X[5 * r + c], 3) % 1),
            Matrix.of(20, 5, (r, c) -> kind.equals("real") ? 0 : X[100 + 5 * r + c]));
    Matrix square = tall.slice(0, 5, 0, 5);
    Matrix b = Matrix.column(Arrays.copyOfRange(X, 200, 220));
    Matrix deficient = tall.slice(0, 20, 0, 2).times(square.slice(0, 2, 0, 5));
    SciPy.agrees(kind + ".product", parts(tall.adjoint().times(tall)));
    SciPy.agrees(kind + ".solve", parts(square.solve(b.slice(0, 5, 0, 1))));
    SciPy.agrees(kind + ".inverse", parts(square.inverse()));
    SciPy.agrees(kind + ".tall", parts(tall.leastSquares(b)));
    SciPy.agrees(kind + ".wide", parts(tall.transpose().leastSquares(b.slice(0, 5, 0, 1))));
    SciPy.agrees(kind + ".deficient", parts(deficient.leastSquares(b)));
    SciPy.agrees(kind + ".singular", tall.singularValues());
    SciPy.agrees(kind + ".eigenvalues", parts(square.eigenvalues()));
    SciPy.agrees(kind + ".hermitian", parts(tall.adjoint().times(tall).eigenvalues()));
    SciPy.agrees("determinant", square.real().determinant());
    SciPy.agrees("dft", parts(Matrix.dft(6)));
    assertThat(deficient.rank()).isEqualTo(2);
  }

  /** Random matrices, and those with the repeats and cycles that trouble the iterations. */
  private static List<Matrix> awkward() {
    Random random = new Random(1);
    List<Matrix> all = new ArrayList<>();
    for (int n = 1; n <= 9; n++) {
      int size = n;
      Matrix real = Matrix.of(n, n, (r, c) -> random.nextGaussian());
      Matrix complex = Matrix.complex(real, Matrix.of(n, n, (r, c) -> random.nextGaussian()));
      Matrix shift = Matrix.of(n, n, (r, c) -> r == (c + 1) % size ? 1 : 0);
      Matrix thin = complex.slice(0, n, 0, 1);
      all.addAll(List.of(real, complex, shift, shift.times(Complex.I), Matrix.dft(n)));
      all.addAll(List.of(real.plus(real.transpose()), complex.plus(complex.adjoint())));
      all.addAll(List.of(thin.times(thin.adjoint()), thin.times(thin.transpose())));
      all.addAll(List.of(real.times(0), Matrix.identity(n), shift.plus(shift.transpose())));
      all.add(Matrix.of(n, n, (r, c) -> r > c ? 0 : 1));
      all.add(Matrix.of(n, n, (r, c) -> random.nextInt(3) - 1));
    }
    return all;
  }

  @Test
  void svdRebuildsAnyMatrixFromOrthonormalColumns() {
    for (Matrix square : awkward()) {
      int n = square.rowCount();
      Matrix wide = square.slice(0, (n + 1) / 2, 0, n);
      for (Matrix a : List.of(square, wide, wide.transpose())) {
        Matrix.Svd svd = a.svd();
        Matrix identity = Matrix.identity(svd.s().rowCount());
        same(svd.u().times(svd.s()).times(svd.v().adjoint()), a, a);
        same(svd.u().adjoint().times(svd.u()), identity, a);
        same(svd.v().adjoint().times(svd.v()), identity, a);
      }
    }
  }

  @Test
  void eachEigenvectorIsScaledByItsEigenvalue() {
    for (Matrix a : awkward()) {
      Matrix values = a.eigenvalues();
      Matrix vectors = a.eigenvectors();
      Complex trace = Complex.ZERO;
      for (int k = 0; k < a.rowCount(); k++) {
        Matrix vector = vectors.slice(0, a.rowCount(), k, k + 1);
        same(a.times(vector), vector.times(values.entry(k, 0)), a);
        assertThat(vector.norm()).isCloseTo(1, within(1e-9));
        trace = trace.add(a.entry(k, k)).subtract(values.entry(k, 0));
      }
      assertThat(trace.abs()).as("%s", a).isLessThan(1e-9);
    }
    assertThat(Matrix.dft(8).eigenvectors().rank()).isEqualTo(8);
  }

  @Test
  void unitsDoNotMakeASystemSingular() {
    assertThat(Matrix.of("1e-20 2e-20; 3 4").solve(new double[] {5e-20, 11}))
        .containsExactly(new double[] {1, 2}, within(1e-12));
    assertThatThrownBy(() -> Matrix.of("[1 2 3; 4 5 6; 7 8 9]").inverse())
        .hasMessageContaining("singular");
    assertThatThrownBy(() -> Matrix.of("0.1 0.3; 0.7 2.1").solve(new double[] {1, 1}))
        .hasMessageContaining("leastSquares");
  }

  @Test
  void structuredMatricesDoTheirJobs() {
    double[] x = {1, -2, 4};
    assertThat(Matrix.convolution(new double[] {3, 1}, 3).times(x).values())
        .containsExactly(3, -5, 10, 4);
    assertThat(Matrix.toeplitz(x).values()).containsExactly(1, -2, 4, -2, 1, -2, 4, -2, 1);
    Matrix columns = Matrix.columns(List.of(Signal.of(x, 5), Signal.of(x, 5).plus(1)));
    assertThat(columns.leastSquares(new double[] {1, 1, 1}))
        .containsExactly(new double[] {-1, 1}, within(1e-12));
  }

  @Test
  void showsAsATextbookWritesIt() {
    assertThat(Matrix.dft(4).slice(1, 2, 0, 4)).hasToString("[ 1  -j  -1   j]");
    assertThat(Matrix.of("2.5e-9 1e-30").latex())
        .isEqualTo("\\begin{bmatrix} 2.5 \\times 10^{-9} & 0 \\end{bmatrix}");
    assertThat(Matrix.dft(100).latex())
        .contains("\\ddots", "_{100 \\times 100}")
        .hasSizeLessThan(2000);
    assertThat(Matrix.identity(1).svd().latex()).contains("S &= \\begin{bmatrix} 1 ");
  }

  @Test
  void mistakesNameTheRemedy() {
    Matrix wide = Matrix.of("1 2 3; 4 5 6");
    assertThatThrownBy(() -> wide.times(wide)).hasMessageContaining("needs 3 rows");
    assertThatThrownBy(() -> wide.plus(wide.transpose())).hasMessageContaining("one shape");
    assertThatThrownBy(wide::eigenvalues).hasMessageContaining("square");
    assertThatThrownBy(() -> wide.leastSquares(new double[3]))
        .hasMessageContaining("each equation");
    assertThatThrownBy(() -> wide.get(2, 0)).hasMessageContaining("0 to 1");
    assertThatThrownBy(() -> Matrix.of("1 2; 3")).hasMessageContaining("as many");
    assertThatThrownBy(() -> Matrix.of("one")).hasMessageContaining("plain numbers");
    assertThatThrownBy(() -> Matrix.column(Double.NaN)).hasMessageContaining("missing");
    assertThatThrownBy(() -> Matrix.dft(4).values()).hasMessageContaining("real()");
    assertThatThrownBy(() -> Matrix.dft(1_000_000)).hasMessageContaining("limit");
    assertThatThrownBy(() -> Matrix.dft(1001).svd()).hasMessageContaining("too large");
  }
}
