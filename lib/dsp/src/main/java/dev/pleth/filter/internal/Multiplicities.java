package dev.pleth.filter.internal;

import dev.pleth.internal.dsp.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * Finds repeated roots. Rounding scatters a root of multiplicity m by the m-th root of the
 * precision, so nearness alone can't tell it from m distinct roots. The centre of the scatter stays
 * accurate, though, and the polynomial's first m - 1 derivatives vanish there too.
 */
public final class Multiplicities {
  private static final int MOST_SCATTERED = 32;
  private static final double VANISHES = 1e-14;
  private static final double SAME_PLACE = 1e-7;

  /** A root, and how many times it occurs. */
  public record Root(Complex at, int count) {}

  private Multiplicities() {}

  /** The distinct roots of a product of polynomials, each given from its highest power down. */
  public static List<Root> of(List<double[]> polynomials) {
    List<Root> distinct = new ArrayList<>();
    for (double[] polynomial : polynomials) {
      List<Complex> left = new ArrayList<>(Section.roots(polynomial));
      int atOrigin = (int) left.stream().filter(root -> root.abs() == 0).count();
      if (atOrigin > 0) {
        left.removeIf(root -> root.abs() == 0);
        add(distinct, new Root(Complex.ZERO, atOrigin));
      }
      double[] rest = Arrays.copyOf(polynomial, polynomial.length - atOrigin);
      while (!left.isEmpty()) {
        Complex first = left.get(0);
        left.sort(Comparator.comparingDouble(root -> root.subtract(first).abs()));
        int count = Math.min(MOST_SCATTERED, left.size());
        while (count > 1 && !isRepeated(rest, left.subList(0, count))) {
          count--;
        }
        add(distinct, new Root(centre(left.subList(0, count)), count));
        left.subList(0, count).clear();
      }
    }
    return distinct;
  }

  private static void add(List<Root> distinct, Root root) {
    for (int i = 0; i < distinct.size(); i++) {
      Root known = distinct.get(i);
      if (known.at.subtract(root.at).abs() <= SAME_PLACE) {
        distinct.set(i, new Root(known.at, known.count + root.count));
        return;
      }
    }
    distinct.add(root);
  }

  private static Complex centre(List<Complex> roots) {
    return roots.stream().reduce(Complex.ZERO, Complex::add).divide(roots.size());
  }

  /** Divides by (z - centre) once for each root; every remainder must be lost in rounding. */
  private static boolean isRepeated(double[] polynomial, List<Complex> roots) {
    Complex centre = centre(roots);
    double radius = centre.abs();
    Complex[] quotient = Arrays.stream(polynomial).mapToObj(Complex::new).toArray(Complex[]::new);
    double[] size = Arrays.stream(polynomial).map(Math::abs).toArray();
    for (int last = polynomial.length - 1; last >= polynomial.length - roots.size(); last--) {
      for (int k = 1; k <= last; k++) {
        quotient[k] = quotient[k].add(quotient[k - 1].multiply(centre));
        size[k] += size[k - 1] * radius;
      }
      if (!(quotient[last].abs() <= VANISHES * polynomial.length * size[last])
          || Double.isInfinite(size[last])) {
        return false;
      }
    }
    return true;
  }
}
