package dev.pleth.internal.dsp;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** A linear filter as sections in series. Frequencies are in radians a sample. */
public record Cascade(List<Section> sections) {
  public static Cascade of(double[] b, double[] a) {
    return new Cascade(
        List.of(new Section(Stats.affine(b, 0, 1 / a[0]), Stats.affine(a, 0, 1 / a[0]))));
  }

  public int order() {
    return sections.stream().mapToInt(Section::order).sum();
  }

  public Complex response(double omega) {
    return sections.stream().map(s -> s.response(omega)).reduce(Complex.ONE, Complex::multiply);
  }

  public double groupDelay(double omega) {
    return sections.stream().mapToDouble(s -> s.groupDelay(omega)).sum();
  }

  public List<Complex> zeros() {
    return sections.stream().flatMap(s -> s.zeros().stream()).toList();
  }

  public List<Complex> poles() {
    return sections.stream().flatMap(s -> s.poles().stream()).toList();
  }

  /** Filters as if the input had been 0 before it began. */
  public double[] fromRest(double[] x) {
    double[] y = x.clone();
    Biquads.run(sections, y);
    return y;
  }

  /** Filters as if the input had always held its first value, so an offset makes no transient. */
  public double[] settled(double[] x) {
    double[] y = x.clone();
    settleInPlace(y);
    return y;
  }

  /** Forwards and backwards, after reflecting each end through its last point, as SciPy does. */
  public double[] zeroPhase(double[] x) {
    return zeroPhase(x, 3 * (order() + 1));
  }

  /** The same with up to {@code padding} reflected samples at each end. */
  public double[] zeroPhase(double[] x, int padding) {
    int n = x.length;
    int pad = Math.min(padding, n - 1);
    double[] y = new double[n + 2 * pad];
    System.arraycopy(x, 0, y, pad, n);
    for (int i = 1; i <= pad; i++) {
      y[pad - i] = 2 * x[0] - x[i];
      y[pad + n - 1 + i] = 2 * x[n - 1] - x[n - 1 - i];
    }
    settleInPlace(y);
    Convolution.reverse(y);
    settleInPlace(y);
    double[] result = new double[n];
    for (int i = 0; i < n; i++) {
      result[i] = y[pad + n - 1 - i];
    }
    return result;
  }

  /** By linearity: filter the change since the first sample, and add that sample's steady state. */
  private void settleInPlace(double[] y) {
    double gain = 1;
    for (Section section : sections) {
      gain *= section.gainAtZeroHz();
    }
    double first = Double.isFinite(gain) ? y[0] : 0;
    double steady = Double.isFinite(gain) ? first * gain : 0;
    for (int i = 0; i < y.length; i++) {
      y[i] -= first;
    }
    Biquads.run(sections, y);
    if (steady != 0) {
      for (int i = 0; i < y.length; i++) {
        y[i] += steady;
      }
    }
  }
}
