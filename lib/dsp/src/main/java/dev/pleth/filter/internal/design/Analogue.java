package dev.pleth.filter.internal.design;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.dsp.Convolution;
import dev.pleth.internal.dsp.Section;
import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * B(s) / A(s) with time counted in samples, in falling powers of s. Both have one length, and a[0]
 * is 1.
 */
public record Analogue(double[] b, double[] a) {
  /** One pair of polynomials in 1/z loses too many digits past this order. */
  private static final int HIGHEST_ORDER = 12;

  private static final int TAYLOR_TERMS = 18;

  /** From polynomials in s in radians a second. */
  public static Analogue of(double[] numerator, double[] denominator, double fs) {
    double[] b = Arrays.stream(numerator).dropWhile(c -> c == 0).toArray();
    double[] a = Arrays.stream(denominator).dropWhile(c -> c == 0).toArray();
    if (b.length == 0
        || b.length > a.length
        || a.length > HIGHEST_ORDER + 1
        || !Double.isFinite(Stats.mean(a) + Stats.mean(b))) {
      throw new BadInputException(
          "An analogue filter needs finite coefficients, from the highest power of s down, with no more zeros than poles and at most %s poles. Join longer ones with then."
              .formatted(HIGHEST_ORDER));
    }
    int missing = a.length - b.length;
    double[] top = new double[a.length];
    double[] bottom = new double[a.length];
    Arrays.setAll(top, k -> k < missing ? 0 : b[k - missing] / a[0] / Math.pow(fs, k));
    Arrays.setAll(bottom, k -> a[k] / a[0] / Math.pow(fs, k));
    return new Analogue(top, bottom);
  }

  /** The b and a in 1/z that follow from s = 2 (1 - 1/z) / (1 + 1/z). */
  public double[][] bilinear() {
    double[][] sums = new double[2][a.length];
    for (int k = 0; k < a.length; k++) {
      double[] term = {1};
      for (int i = 1; i < a.length; i++) {
        term = Convolution.full(term, i <= k ? new double[] {1, 1} : new double[] {2, -2});
      }
      for (int i = 0; i < a.length; i++) {
        sums[0][i] += b[k] * term[i];
        sums[1][i] += a[k] * term[i];
      }
    }
    return sums;
  }

  /** The b and a in 1/z whose impulse response is this one's at each sample. */
  public double[][] impulseInvariant() {
    if (b[0] != 0) {
      throw new BadInputException(
          "This filter has as many zeros as poles, so its impulse response holds an impulse, which can't be sampled. Use bilinear.");
    }
    int order = a.length - 1;
    Complex[] product = new Complex[a.length];
    Arrays.setAll(product, k -> k == 0 ? Complex.ONE : Complex.ZERO);
    for (Complex pole : Section.roots(a)) {
      for (int k = order; k > 0; k--) {
        product[k] = product[k].subtract(product[k - 1].multiply(pole.exp()));
      }
    }
    double[] bottom = Arrays.stream(product).mapToDouble(Complex::getReal).toArray();
    // The state-space form needs no special case for a repeated pole, as residues would.
    DMatrixRMaj companion = new DMatrixRMaj(order, order);
    Arrays.setAll(companion.data, i -> i < order ? -a[i + 1] : i / order == i % order + 1 ? 1 : 0);
    DMatrixRMaj step = exponential(companion);
    DMatrixRMaj state = CommonOps_DDRM.identity(order, 1);
    double[] response = new double[order];
    for (int n = 0; n < order; n++) {
      response[n] = Stats.dot(b, 1, state.data, 0, order);
      state = CommonOps_DDRM.mult(step, state, null);
    }
    return new double[][] {Arrays.copyOf(Convolution.full(bottom, response), order), bottom};
  }

  /** Taylor's series for a small enough part of the matrix, squared back up. */
  private static DMatrixRMaj exponential(DMatrixRMaj m) {
    int squarings = Math.max(0, Math.getExponent(NormOps_DDRM.normF(m)) + 2);
    DMatrixRMaj sum = CommonOps_DDRM.identity(m.numRows);
    for (int k = TAYLOR_TERMS; k > 0; k--) {
      DMatrixRMaj next = CommonOps_DDRM.identity(m.numRows);
      CommonOps_DDRM.multAdd(Math.scalb(1.0 / k, -squarings), m, sum, next);
      sum = next;
    }
    for (int i = 0; i < squarings; i++) {
      sum = CommonOps_DDRM.mult(sum, sum, null);
    }
    return sum;
  }
}
