package dev.pleth.maths;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.core.Typeset;
import dev.pleth.filter.internal.Multiplicities;
import dev.pleth.internal.Notation;
import dev.pleth.internal.Require;
import dev.pleth.signal.Filter;
import dev.pleth.signal.Filters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * H(z) as a polynomial in 1/z, plus terms of residue / (1 - pole / z)^power, as SciPy's {@code
 * residuez} gives it. Immutable.
 */
public final class PartialFractions implements Typeset, Tabular {
  /** A pole this near the circle of a region of convergence, as a share of its radius, is on it. */
  private static final double ON_THE_CIRCLE = 1e-9;

  private final List<Term> terms;
  private final double[] direct;

  /** residue / (1 - pole / z)^power. */
  public record Term(Complex residue, Complex pole, int power) {}

  private PartialFractions(List<Term> terms, double[] direct) {
    this.terms = terms;
    this.direct = direct;
  }

  /** Expands B(z) / A(z), whose coefficients are in rising powers of 1/z. */
  public static PartialFractions of(double[] b, double[] a) {
    return of(Filters.of(b, a, 1));
  }

  /**
   * Expands a filter. Its sections are never multiplied out for the poles, which keep their digits.
   */
  public static PartialFractions of(Filter filter) {
    List<Filter> stages = filter.stages();
    List<Multiplicities.Root> poles =
        new ArrayList<>(
            Multiplicities.of(stages.stream().map(each -> trimmed(each.denominator())).toList()));
    poles.sort(
        Comparator.<Multiplicities.Root>comparingDouble(pole -> (float) pole.at().abs())
            .thenComparingDouble(pole -> pole.at().getReal())
            .thenComparingDouble(pole -> -pole.at().getImaginary()));
    List<Term> terms = new ArrayList<>();
    for (Multiplicities.Root pole : poles) {
      Complex[] series = about(pole, poles, stages);
      for (int power = 1; power <= series.length; power++) {
        terms.add(new Term(series[series.length - power], pole.at(), power));
      }
    }
    return new PartialFractions(
        List.copyOf(terms), quotient(trimmed(filter.numerator()), trimmed(filter.denominator())));
  }

  /** The start of the series of H u^count in u = 1 - pole / z, whose terms are the residues. */
  private static Complex[] about(
      Multiplicities.Root pole, List<Multiplicities.Root> poles, List<Filter> stages) {
    Complex[] series = new Complex[pole.count()];
    Arrays.setAll(series, k -> k == 0 ? Complex.ONE : Complex.ZERO);
    for (Filter stage : stages) {
      // Horner's rule, with 1/z = (1 - u) / pole.
      Complex[] factor = series.clone();
      double[] b = stage.numerator();
      Arrays.fill(series, Complex.ZERO);
      for (int i = b.length - 1; i >= 0; i--) {
        for (int k = series.length - 1; k >= 0; k--) {
          Complex stepped = k == 0 ? series[0] : series[k].subtract(series[k - 1]);
          series[k] = stepped.divide(pole.at()).add(factor[k].multiply(b[i]));
        }
      }
    }
    for (Multiplicities.Root other : poles) {
      Complex ratio = other.at().divide(pole.at());
      Complex constant = pole.at().subtract(other.at()).divide(pole.at());
      for (int times = other.equals(pole) ? 0 : other.count(); times > 0; times--) {
        for (int k = 0; k < series.length; k++) {
          Complex carried = k == 0 ? Complex.ZERO : series[k - 1].multiply(ratio);
          series[k] = series[k].subtract(carried).divide(constant);
        }
      }
    }
    return series;
  }

  private static double[] quotient(double[] b, double[] a) {
    double[] quotient = new double[Math.max(0, b.length - a.length + 1)];
    for (int k = quotient.length - 1; k >= 0; k--) {
      quotient[k] = b[k + a.length - 1] / a[a.length - 1];
      for (int i = 0; i < a.length; i++) {
        b[k + i] -= quotient[k] * a[i];
      }
    }
    return quotient;
  }

  private static double[] trimmed(double[] coefficients) {
    int length = coefficients.length;
    while (length > 1 && coefficients[length - 1] == 0) {
      length--;
    }
    return Arrays.copyOf(coefficients, length);
  }

  /** The fractions, from the smallest pole up. A repeated pole has one for each power. */
  public List<Term> terms() {
    return terms;
  }

  /** The polynomial's coefficients, in rising powers of 1/z. A proper fraction has none. */
  public double[] direct() {
    return direct.clone();
  }

  /** The causal inverse z-transform, from n = {@code first} to {@code last}. */
  public Sequence inverse(int first, int last) {
    return Sequence.of(first, last, n -> sample(n, Double.POSITIVE_INFINITY)).named("h[n]");
  }

  /**
   * The inverse z-transform whose region of convergence holds the circle of {@code radius}. Poles
   * outside it give left-sided terms, so a radius of 1 gives the stable sequence.
   */
  public Sequence inverse(int first, int last, double radius) {
    Require.positive("The radius", radius);
    if (terms.stream().anyMatch(t -> Math.abs(t.pole.abs() / radius - 1) < ON_THE_CIRCLE)) {
      throw new BadInputException(
          "A pole lies on the circle of radius %s, so no region of convergence holds it. Give a radius between the poles'."
              .formatted(Text.number(radius)));
    }
    return Sequence.of(first, last, n -> sample(n, radius)).named("h[n]");
  }

  private double sample(int n, double radius) {
    double sum = n >= 0 && n < direct.length ? direct[n] : 0;
    for (Term term : terms) {
      boolean rightSided = term.pole.abs() < radius;
      if (rightSided == (n >= 0)) {
        double weight = rightSided ? 1 : -1;
        for (int k = 1; k < term.power; k++) {
          weight *= ((double) n + k) / k;
        }
        double angle = n * term.pole.getArgument() + term.residue.getArgument();
        sum += weight * term.residue.abs() * Math.pow(term.pole.abs(), n) * Math.cos(angle);
      }
    }
    return sum;
  }

  /** One row for each fraction. */
  @Override
  public Table table() {
    return Table.create(
        "Partial fractions",
        DoubleColumn.create("residue_real", terms.stream().mapToDouble(t -> t.residue.getReal())),
        DoubleColumn.create(
            "residue_imaginary", terms.stream().mapToDouble(t -> t.residue.getImaginary())),
        DoubleColumn.create("pole_real", terms.stream().mapToDouble(t -> t.pole.getReal())),
        DoubleColumn.create(
            "pole_imaginary", terms.stream().mapToDouble(t -> t.pole.getImaginary())),
        IntColumn.create("power", terms.stream().mapToInt(Term::power)));
  }

  @Override
  public String latex() {
    List<String> parts = parts(Notation::latex, "^{%s}"::formatted, "\\frac{%s}{%s}", "%s");
    // A line holds two fractions with complex poles.
    StringBuilder lines = new StringBuilder("\\begin{aligned} H(z) ={} & ");
    for (int i = 0; i < parts.size(); i++) {
      lines.append(i > 0 && i % 2 == 0 && parts.size() > 3 ? " \\\\ & " : "").append(parts.get(i));
    }
    return lines + " \\end{aligned}";
  }

  @Override
  public String toString() {
    return "H(z) = "
        + String.join("", parts(Notation::text, power -> "^" + power, "%s / %s", "(%s)"));
  }

  private List<String> parts(
      Function<Complex, String> number,
      IntFunction<String> raised,
      String fraction,
      String simple) {
    List<String> parts = new ArrayList<>();
    for (int k = 0; k < direct.length; k++) {
      if (direct[k] != 0) {
        String delay = k == 0 ? "" : " z" + raised.apply(-k);
        parts.add(signed(number.apply(new Complex(direct[k])), size -> size + delay));
      }
    }
    for (Term term : terms.stream().filter(each -> each.residue.abs() > 0).toList()) {
      String pole = signed(number.apply(term.pole), size -> size.equals("1") ? "" : size + " ");
      String flipped = (pole.startsWith(" +") ? " - " : " + ") + pole.substring(3);
      String factor = "1" + flipped + "z" + raised.apply(-1);
      String below =
          term.power == 1
              ? simple.formatted(factor)
              : "(" + factor + ")" + raised.apply(term.power);
      parts.add(signed(number.apply(term.residue), size -> fraction.formatted(size, below)));
    }
    if (parts.isEmpty()) {
      return List.of("0");
    }
    parts.set(0, parts.get(0).replaceFirst("^ \\+ ", "").replaceFirst("^ - ", "-"));
    return parts;
  }

  /** A number as a further part of a sum: its sign, and then what is written with its size. */
  private static String signed(String number, Function<String, String> written) {
    if (number.contains(" + ") || number.contains(" - ")) {
      return " + " + written.apply("(" + number + ")");
    }
    return number.startsWith("-")
        ? " - " + written.apply(number.substring(1))
        : " + " + written.apply(number);
  }
}
