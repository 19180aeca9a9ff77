package dev.pleth.maths;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Typeset;
import dev.pleth.internal.Notation;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Phasors;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.signal.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A small matrix of finite real or complex numbers, over EJML. Immutable. Rows and columns count
 * from 0, and a vector is a matrix of one column.
 */
public final class Matrix implements Typeset {
  private final DMatrixRMaj real;
  private final @Nullable DMatrixRMaj imaginary;

  /** The thin singular value decomposition U S Vᴴ. S is diagonal, with its largest value first. */
  public record Svd(Matrix u, Matrix s, Matrix v) implements Typeset {
    @Override
    public String latex() {
      return "\\begin{aligned} U &= %s \\\\ S &= %s \\\\ V &= %s \\end{aligned}"
          .formatted(u.latex(), s.latex(), v.latex());
    }
  }

  Matrix(DMatrixRMaj real, @Nullable DMatrixRMaj imaginary) {
    this.real = finite(real);
    boolean isComplex =
        imaginary != null && Arrays.stream(finite(imaginary).data).anyMatch(part -> part != 0);
    this.imaginary = isComplex ? imaginary : null;
  }

  private static DMatrixRMaj finite(DMatrixRMaj part) {
    for (double value : part.data) {
      if (!Double.isFinite(value)) {
        throw new BadInputException(
            "A matrix holds finite numbers, and this one would hold %s. Leave out missing values, and scale down huge ones."
                .formatted(value));
      }
    }
    return part;
  }

  /** The matrix with these rows. */
  public static Matrix of(double[]... rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    DMatrixRMaj all = zeros(rows.length, columns);
    for (int r = 0; r < rows.length; r++) {
      if (rows[r].length != columns) {
        throw new BadInputException(
            "The first row has %s numbers, and row %s has %s. Give each as many."
                .formatted(columns, r, rows[r].length));
      }
      System.arraycopy(rows[r], 0, all.data, r * columns, columns);
    }
    return new Matrix(all, null);
  }

  /** The matrix as MATLAB spells it, such as "1 2; 3 4". */
  public static Matrix of(String rows) {
    try {
      return of(
          Arrays.stream(rows.strip().replaceAll("^\\[|]$", "").strip().split("\\s*[;\\n]\\s*"))
              .map(
                  row ->
                      Arrays.stream(row.split("[\\s,]+"))
                          .mapToDouble(Double::parseDouble)
                          .toArray())
              .toArray(double[][]::new));
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "That is no matrix. Give plain numbers with a semicolon between rows, as in \"1 2; 3 4\".",
          e);
    }
  }

  /** The matrix whose entries are a function of their row and column. */
  public static Matrix of(int rows, int columns, ToDoubleBiFunction<Integer, Integer> entry) {
    DMatrixRMaj all = zeros(rows, columns);
    Arrays.setAll(all.data, i -> entry.applyAsDouble(i / columns, i % columns));
    return new Matrix(all, null);
  }

  /** The matrix with these real and imaginary parts. */
  public static Matrix complex(Matrix real, Matrix imaginary) {
    return real.plus(imaginary.times(Complex.I));
  }

  /** A vector. */
  public static Matrix column(double... values) {
    return of(values).transpose();
  }

  static Matrix column(int rows, IntFunction<Complex> entry) {
    return complex(
        of(rows, 1, (r, c) -> entry.apply(r).getReal()),
        of(rows, 1, (r, c) -> entry.apply(r).getImaginary()));
  }

  /** One column for each signal, such as a recording's channels. */
  public static Matrix columns(List<Signal> signals) {
    signals.forEach(each -> Require.sameRate(signals.get(0).fs(), each.fs()));
    return of(signals.stream()
            .map(x -> Gaps.refused(x.values(), "A matrix"))
            .toArray(double[][]::new))
        .transpose();
  }

  /** Ones on the diagonal, and zeros elsewhere. */
  public static Matrix identity(int size) {
    return of(size, size, (r, c) -> r.equals(c) ? 1 : 0);
  }

  /** The symmetric matrix with this first column and one value along each diagonal. */
  public static Matrix toeplitz(double... column) {
    return of(column.length, column.length, (r, c) -> column[Math.abs(r - c)]);
  }

  /** The matrix whose product with {@code length} samples is their full convolution with taps. */
  public static Matrix convolution(double[] taps, int length) {
    Require.atLeast("The number of taps", taps.length, 1);
    return of(
        Require.samples(taps.length - 1.0 + length),
        length,
        (r, c) -> r >= c && r - c < taps.length ? taps[r - c] : 0);
  }

  /** The DFT matrix, exp(-2πj kn / size), with no scaling. */
  public static Matrix dft(int size) {
    DMatrixRMaj cos = zeros(size, size);
    DMatrixRMaj sin = zeros(size, size);
    double[] cosines = new double[size];
    double[] sines = new double[size];
    for (int k = 0; k < size; k++) {
      double angle = -Phasors.radians((double) k / size);
      // Quarter turns are exact, so the small matrices hold only 0, 1 and j.
      boolean exact = 4 * k % size == 0;
      cosines[k] = exact ? Math.rint(Math.cos(angle)) : Math.cos(angle);
      sines[k] = exact ? Math.rint(Math.sin(angle)) : Math.sin(angle);
    }
    for (int k = 0; k < size; k++) {
      for (int n = 0, turn = 0; n < size; n++, turn = (turn + k) % size) {
        cos.data[k * size + n] = cosines[turn];
        sin.data[k * size + n] = sines[turn];
      }
    }
    return new Matrix(cos, sin);
  }

  private static DMatrixRMaj zeros(int rows, int columns) {
    Require.atLeast("The number of rows", rows, 1);
    Require.atLeast("The number of columns", columns, 1);
    Require.inMemory("A matrix of " + rows + " by " + columns, 4.0 * rows * columns);
    return new DMatrixRMaj(rows, columns);
  }

  /** The number of rows. */
  public int rowCount() {
    return real.numRows;
  }

  /** The number of columns. */
  public int columnCount() {
    return real.numCols;
  }

  /** One entry of a real matrix. */
  public double get(int row, int column) {
    requireReal("get", "entry(row, column)");
    return entry(row, column).getReal();
  }

  /** One entry of any matrix. */
  public Complex entry(int row, int column) {
    Require.between("The row", row, 0, rowCount() - 1);
    Require.between("The column", column, 0, columnCount() - 1);
    return new Complex(real.get(row, column), imaginary == null ? 0 : imaginary.get(row, column));
  }

  /** The entries of a real matrix, row after row. */
  public double[] values() {
    requireReal("values", "real(), imaginary() or magnitude() first");
    return real.data.clone();
  }

  /** The rows and the columns from each first one up to, but not including, each end. */
  public Matrix slice(int firstRow, int endRow, int firstColumn, int endColumn) {
    Require.between("The first row", firstRow, 0, rowCount() - 1);
    Require.between("The end of the rows", endRow, firstRow + 1, rowCount());
    Require.between("The first column", firstColumn, 0, columnCount() - 1);
    Require.between("The end of the columns", endColumn, firstColumn + 1, columnCount());
    return each(part -> CommonOps_DDRM.extract(part, firstRow, endRow, firstColumn, endColumn));
  }

  /** The real parts. */
  public Matrix real() {
    return new Matrix(real, null);
  }

  /** The imaginary parts. */
  public Matrix imaginary() {
    return new Matrix(imaginary == null ? real.createLike() : imaginary, null);
  }

  /** The magnitude of each entry. */
  public Matrix magnitude() {
    return of(rowCount(), columnCount(), (r, c) -> entry(r, c).abs());
  }

  /** Rows as columns. */
  public Matrix transpose() {
    return each(part -> CommonOps_DDRM.transpose(part, null));
  }

  /** The conjugate transpose. */
  public Matrix adjoint() {
    return new Matrix(real, imaginary == null ? null : scaled(imaginary, -1)).transpose();
  }

  /** Adds entry by entry. */
  public Matrix plus(Matrix other) {
    if (rowCount() != other.rowCount() || columnCount() != other.columnCount()) {
      throw new BadInputException(
          "Can't pair the entries of a %s matrix and a %s one. Give both one shape."
              .formatted(shape(), other.shape()));
    }
    return new Matrix(
        CommonOps_DDRM.add(real, other.real, null),
        isReal() && other.isReal()
            ? null
            : CommonOps_DDRM.add(imaginary().real, other.imaginary().real, null));
  }

  /** Subtracts entry by entry. */
  public Matrix minus(Matrix other) {
    return plus(other.times(-1));
  }

  /** Multiplies each entry by a factor. */
  public Matrix times(double factor) {
    return each(part -> scaled(part, factor));
  }

  /** Multiplies each entry by a complex factor. */
  public Matrix times(Complex factor) {
    Matrix turned = new Matrix(scaled(imaginary().real, -1), real);
    return times(factor.getReal()).plus(turned.times(factor.getImaginary()));
  }

  /** The product with a vector, as one column. */
  public Matrix times(double[] vector) {
    return times(column(vector));
  }

  /** The matrix product. */
  public Matrix times(Matrix other) {
    if (columnCount() != other.rowCount()) {
      throw new BadInputException(
          "Can't multiply a %s matrix by a %s one. The second needs %s rows; transpose() may help."
              .formatted(shape(), other.shape(), columnCount()));
    }
    Matrix byReal = each(part -> product(part, other.real));
    DMatrixRMaj more = other.imaginary;
    return more == null ? byReal : complex(byReal, each(part -> product(part, more)));
  }

  private static DMatrixRMaj product(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.mult(a, b, zeros(a.numRows, b.numCols));
  }

  /** The x with Ax = b, for a real, square A. A singular one is refused. */
  public double[] solve(double[] b) {
    requireReal("solve", "solve(Matrix.column(b))");
    return solve(column(b)).values();
  }

  /** The X with AX = B, for a square A. A singular one is refused. */
  public Matrix solve(Matrix b) {
    return Factoring.solve(square("An exact solution"), rowsOf(b));
  }

  /** The x that brings Ax nearest to b, for a real A; the shortest, if several do. */
  public double[] leastSquares(double[] b) {
    requireReal("leastSquares", "leastSquares(Matrix.column(b))");
    return leastSquares(column(b)).values();
  }

  /** The X that brings AX nearest to B; the shortest, if several do. */
  public Matrix leastSquares(Matrix b) {
    return Factoring.leastSquares(this, rowsOf(b));
  }

  /** The inverse of a square matrix. A singular one is refused. */
  public Matrix inverse() {
    return square("An inverse").solve(identity(rowCount()));
  }

  /** The determinant of a real, square matrix. */
  public double determinant() {
    requireReal("determinant", "the product of eigenvalues()");
    return CommonOps_DDRM.det(square("A determinant").real);
  }

  /** The eigenvalues as one column, from the largest magnitude down. */
  public Matrix eigenvalues() {
    return Eigenproblem.values(square("An eigenvalue"));
  }

  /** A column of length 1 for each of {@link #eigenvalues()}, whose largest entry is positive. */
  public Matrix eigenvectors() {
    return Eigenproblem.vectors(square("An eigenvector"));
  }

  /** The thin singular value decomposition. */
  public Svd svd() {
    return Factoring.svd(this);
  }

  /** The singular values, from the largest down. */
  public double[] singularValues() {
    return Factoring.singularValues(this);
  }

  /** The number of singular values that are more than rounding, by NumPy's rule. */
  public int rank() {
    double[] values = singularValues();
    return (int) Arrays.stream(values).filter(s -> s > rounding() * values[0]).count();
  }

  /** The root of the sum of the squared magnitudes: for a vector, its length. */
  public double norm() {
    return Math.hypot(NormOps_DDRM.normF(real), NormOps_DDRM.normF(imaginary().real));
  }

  /** The share of the largest singular value that rounding can leave in place of 0. */
  double rounding() {
    return Math.ulp(1.0) * Math.max(rowCount(), columnCount());
  }

  boolean isReal() {
    return imaginary == null;
  }

  /** The real parts, which the caller must not change. */
  DMatrixRMaj entries() {
    return real;
  }

  private Matrix each(UnaryOperator<DMatrixRMaj> change) {
    return new Matrix(change.apply(real), imaginary == null ? null : change.apply(imaginary));
  }

  private static DMatrixRMaj scaled(DMatrixRMaj part, double factor) {
    return DMatrixRMaj.wrap(part.numRows, part.numCols, Stats.affine(part.data, 0, factor));
  }

  private void requireReal(String method, String remedy) {
    if (!isReal()) {
      throw new BadInputException(
          "This matrix is complex, and %s gives real numbers. Use %s.".formatted(method, remedy));
    }
  }

  private Matrix square(String what) {
    if (rowCount() != columnCount()) {
      throw new BadInputException(
          "%s needs a square matrix, and this is %s. Use leastSquares(b) or svd()."
              .formatted(what, shape()));
    }
    return this;
  }

  private Matrix rowsOf(Matrix b) {
    if (b.rowCount() != rowCount()) {
      throw new BadInputException(
          "The matrix has %s rows, and the right-hand side has %s. Give one for each equation."
              .formatted(rowCount(), b.rowCount()));
    }
    return b;
  }

  private String shape() {
    return rowCount() + " by " + columnCount();
  }

  @Override
  public String latex() {
    return Notation.latex(rowCount(), columnCount(), this::entry);
  }

  @Override
  public String toString() {
    return Notation.text(rowCount(), columnCount(), this::entry);
  }
}
