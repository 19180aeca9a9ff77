package dev.pleth.internal;

import dev.pleth.core.PlethException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** EJML's eigenproblems and linear systems, for matrices that are arrays of rows. */
public final class Decompositions {
  private Decompositions() {}

  /** The eigenvalues of any square matrix. */
  public static List<Complex> eigenvalues(double[][] square) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = eigen(square, false, false);
    return IntStream.range(0, square.length)
        .mapToObj(eigen::getEigenvalue)
        .map(value -> new Complex(value.real, value.imaginary))
        .toList();
  }

  /** The eigenvalues of a symmetric matrix, from the lowest to the highest. */
  public static double[] symmetricEigenvalues(double[][] symmetric) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = eigen(symmetric, true, false);
    return IntStream.range(0, symmetric.length)
        .mapToDouble(i -> eigen.getEigenvalue(i).real)
        .sorted()
        .toArray();
  }

  /** The eigenvectors of a symmetric matrix, from the lowest eigenvalue to the highest. */
  public static double[][] eigenvectors(double[][] symmetric) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = eigen(symmetric, true, true);
    return IntStream.range(0, symmetric.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
        .map(i -> eigen.getEigenVector(i).data)
        .toArray(double[][]::new);
  }

  private static EigenDecomposition_F64<DMatrixRMaj> eigen(
      double[][] rows, boolean symmetric, boolean vectors) {
    Cancellation.check();
    EigenDecomposition_F64<DMatrixRMaj> solver =
        DecompositionFactory_DDRM.eig(rows.length, vectors, symmetric);
    if (!solver.decompose(new DMatrixRMaj(rows))) {
      throw new PlethException("An eigenproblem did not converge. Check the input's range.");
    }
    return solver;
  }

  /** The x with Ax = b. */
  public static double[] solve(double[][] a, double[] b) {
    DMatrixRMaj x = new DMatrixRMaj(b.length, 1);
    if (!CommonOps_DDRM.solve(new DMatrixRMaj(a), new DMatrixRMaj(b), x)) {
      throw new PlethException("A linear system is singular. Check the input's range.");
    }
    return x.data;
  }

  /**
   * The square R of a QR decomposition. A column that depends on those before has 0 on its
   * diagonal.
   */
  public static double[][] triangle(double[][] rows) {
    int columns = rows[0].length;
    DMatrixRMaj tall = new DMatrixRMaj(rows.length + columns, columns);
    CommonOps_DDRM.insert(new DMatrixRMaj(rows), tall, 0, 0);
    // A column of zeros would stop the decomposition, and a ridge this low changes nothing else.
    IntStream.range(0, columns).forEach(c -> tall.set(rows.length + c, c, 1e-140));
    var qr = DecompositionFactory_DDRM.qr(tall.numRows, columns);
    qr.decompose(tall);
    return qr.getR(null, true).get2DData();
  }

  /** A matrix whose orthonormal columns span those of {@code tall}. */
  public static DMatrixRMaj orthonormal(double[][] tall) {
    var qr = DecompositionFactory_DDRM.qr(tall.length, tall[0].length);
    qr.decompose(new DMatrixRMaj(tall));
    return qr.getQ(null, true);
  }
}
