package dev.pleth.maths;

import dev.pleth.core.BadInputException;
import dev.pleth.core.PlethException;
import dev.pleth.internal.Cancellation;
import dev.pleth.internal.dsp.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * Linear systems and the SVD. EJML's are real, so A + jB goes in as the blocks [A -B; B A], which
 * act on [x; y] as it does on x + jy.
 */
final class Factoring {
  /** EJML can't be interrupted, and a decomposition of this many cubed takes about a minute. */
  private static final double LARGEST = 2000;

  private Factoring() {}

  /** A copy of {@code a} for EJML to overwrite, in blocks if {@code complex}. */
  static DMatrixRMaj embedded(Matrix a, boolean complex) {
    double smaller = Math.min(a.rowCount(), a.columnCount());
    double largest = complex ? LARGEST / 2 : LARGEST;
    if (smaller * a.rowCount() * a.columnCount() > Math.pow(largest, 3)) {
      throw new BadInputException(
          "A matrix of %s by %s is too large to decompose: the limit is the work of %s by %3$s. Use fewer rows or columns."
              .formatted(a.rowCount(), a.columnCount(), (int) largest));
    }
    Cancellation.check();
    return complex
        ? CommonOps_DDRM.concatColumnsMulti(
            stacked(a, true), stacked(Matrix.complex(a.imaginary().times(-1), a.real()), true))
        : a.entries().copy();
  }

  private static DMatrixRMaj stacked(Matrix b, boolean complex) {
    return complex
        ? CommonOps_DDRM.concatRowsMulti(b.entries(), b.imaginary().entries())
        : b.entries();
  }

  static Matrix unstacked(DMatrixRMaj x, boolean complex) {
    int half = x.numRows / 2;
    return complex
        ? new Matrix(
            CommonOps_DDRM.extract(x, 0, half, 0, x.numCols),
            CommonOps_DDRM.extract(x, half, x.numRows, 0, x.numCols))
        : new Matrix(x, null);
  }

  static Matrix solve(Matrix a, Matrix b) {
    boolean complex = !(a.isReal() && b.isReal());
    LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
    LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(lu);
    solver.setA(embedded(a, complex));
    DMatrixRMaj both = lu.getLU();
    for (int k = 0; k < both.numRows; k++) {
      // A pivot is lost if it is no more than the rounding of what was taken from it.
      double taken = 0;
      for (int j = 0; j < k; j++) {
        taken += Math.abs(both.unsafe_get(k, j) * both.unsafe_get(j, k));
      }
      if (!(Math.abs(both.get(k, k)) > 8 * a.rounding() * taken)) {
        throw new BadInputException(
            "This matrix is singular to the precision of a double, so there is no one solution. Use leastSquares(b) for the shortest.");
      }
    }
    DMatrixRMaj x = new DMatrixRMaj(both.numRows, b.columnCount());
    solver.solve(stacked(b, complex), x);
    return unstacked(x, complex);
  }

  static Matrix leastSquares(Matrix a, Matrix b) {
    boolean complex = !(a.isReal() && b.isReal());
    DMatrixRMaj left = embedded(a, complex);
    DMatrixRMaj right = stacked(b, complex);
    int unknowns = left.numCols;
    if (left.numRows > 2 * (unknowns + right.numCols)) {
      // The triangle of [A B] has the same solution, and far fewer rows.
      DMatrixRMaj both = CommonOps_DDRM.concatColumnsMulti(left, right);
      var qr = DecompositionFactory_DDRM.qr(both.numRows, both.numCols);
      if (qr.decompose(both)) {
        DMatrixRMaj r = qr.getR(null, true);
        left = CommonOps_DDRM.extract(r, 0, unknowns, 0, unknowns);
        right = CommonOps_DDRM.extract(r, 0, unknowns, unknowns, r.numCols);
      }
    }
    Matrix.Svd svd = svd(new Matrix(left, null));
    double least = a.rounding() * svd.s().get(0, 0);
    Matrix along = svd.u().transpose().times(new Matrix(right, null));
    Matrix scaled =
        Matrix.of(
            along.rowCount(),
            along.columnCount(),
            (r, c) -> svd.s().get(r, r) > least ? along.get(r, c) / svd.s().get(r, r) : 0);
    return unstacked(svd.v().times(scaled).entries(), complex);
  }

  static double[] singularValues(Matrix a) {
    var svd = decomposed(a, false);
    double[] rising =
        Arrays.stream(svd.getSingularValues(), 0, svd.numberOfSingularValues()).sorted().toArray();
    // The blocks have each of a complex matrix's values twice.
    int step = a.isReal() ? 1 : 2;
    return IntStream.range(0, rising.length / step)
        .mapToDouble(k -> rising[rising.length - 1 - step * k])
        .toArray();
  }

  static Matrix.Svd svd(Matrix a) {
    var svd = decomposed(a, true);
    DMatrixRMaj u = svd.getU(null, false);
    DMatrixRMaj s = svd.getW(null);
    DMatrixRMaj v = svd.getV(null, false);
    SingularOps_DDRM.descendingOrder(u, false, s, v, false);
    if (a.isReal()) {
      return new Matrix.Svd(new Matrix(u, null), new Matrix(s, null), new Matrix(v, null));
    }
    int count = s.numRows / 2;
    Matrix right = orthonormal(columns(v), count);
    // Each left vector must be the image of its right one. Where that is 0, any will do.
    List<double[]> images = columns(stacked(a.times(right), true));
    int rank =
        (int)
            IntStream.range(0, count)
                .filter(k -> s.get(2 * k, 2 * k) > 16 * a.rounding() * s.get(0, 0))
                .count();
    Stream<double[]> paired =
        IntStream.range(0, rank)
            .mapToObj(k -> Stats.affine(images.get(k), 0, 1 / s.get(2 * k, 2 * k)));
    return new Matrix.Svd(
        orthonormal(Stream.concat(paired, columns(u).stream()).toList(), count),
        Matrix.of(count, count, (r, c) -> s.get(2 * r, 2 * c)),
        right);
  }

  private static SingularValueDecomposition_F64<DMatrixRMaj> decomposed(Matrix a, boolean vectors) {
    DMatrixRMaj all = embedded(a, !a.isReal());
    var svd = DecompositionFactory_DDRM.svd(all.numRows, all.numCols, vectors, vectors, true);
    if (!svd.decompose(all)) {
      throw new PlethException("The SVD did not converge. Check the range of the entries.");
    }
    return svd;
  }

  static List<double[]> columns(DMatrixRMaj matrix) {
    return List.of(CommonOps_DDRM.transpose(matrix, null).get2DData());
  }

  /**
   * The first {@code count} of some unit vectors [x; y] that are independent as x + jy, made
   * orthonormal by Gram and Schmidt's method. The blocks give each vector twice, once times j.
   */
  static Matrix orthonormal(List<double[]> candidates, int count) {
    int half = candidates.get(0).length / 2;
    List<double[]> basis = new ArrayList<>();
    for (double[] candidate : candidates) {
      Cancellation.check();
      double[] rest = candidate.clone();
      for (double[] known : basis) {
        double shared = Stats.dot(known, rest);
        Arrays.setAll(rest, i -> rest[i] - shared * known[i]);
      }
      double energy = Stats.dot(rest, rest);
      if (basis.size() < 2 * count && energy > 0.25 / count) {
        double[] unit = Stats.affine(rest, 0, 1 / Math.sqrt(energy));
        double[] turned = new double[unit.length];
        Arrays.setAll(turned, i -> i < half ? -unit[i + half] : unit[i - half]);
        basis.addAll(List.of(unit, turned));
      }
    }
    return unstacked(Matrix.of(2 * half, count, (r, c) -> basis.get(2 * c)[r]).entries(), true);
  }
}
