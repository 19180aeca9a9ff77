package dev.pleth.internal.dsp;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** Filter designs. Frequencies are in cycles a sample, between 0 and 0.5. */
public final class Designs {
  private Designs() {}

  /** Two poles at {@code radius} and two zeros at the origin, with a gain of 1 at the centre. */
  public static Cascade resonator(double centre, double radius) {
    double omega = 2 * Math.PI * centre;
    double b0 = (1 - radius) * Math.sqrt(1 + radius * radius - 2 * radius * Math.cos(2 * omega));
    return Cascade.of(
        new double[] {b0}, new double[] {1, -2 * radius * Math.cos(omega), radius * radius});
  }

  /** A second-order notch whose -3 dB width is {@code centre / quality}. */
  public static Cascade notch(double centre, double quality) {
    double cosine = Math.cos(2 * Math.PI * centre);
    double gain = 1 / (1 + Math.tan(Math.PI * centre / quality));
    return Cascade.of(
        new double[] {gain, -2 * gain * cosine, gain},
        new double[] {1, -2 * gain * cosine, 2 * gain - 1});
  }

  public static Cascade lowPass(int order, double cutoff) {
    return oneEdge(order, cutoff, 1, 0);
  }

  public static Cascade highPass(int order, double cutoff) {
    return oneEdge(order, cutoff, -1, Math.PI);
  }

  /** A Butterworth band-pass with {@code 2 * order} poles. */
  public static Cascade bandPass(int order, double low, double high) {
    return twoEdges(order, low, high, new double[] {1, 0, -1}, centreOmega(low, high));
  }

  /** A Butterworth band-stop with {@code 2 * order} poles. */
  public static Cascade bandStop(int order, double low, double high) {
    return twoEdges(
        order, low, high, new double[] {1, -2 * Math.cos(centreOmega(low, high)), 1}, 0);
  }

  /**
   * Butterworth poles lie on a circle, which inversion keeps: low and high differ in zeros only.
   */
  private static Cascade oneEdge(int order, double cutoff, int sign, double unitGainOmega) {
    List<Section> sections = new ArrayList<>();
    if (order % 2 == 1) {
      double pole = bilinear(new Complex(-warp(cutoff))).getReal();
      sections.add(new Section(new double[] {1, sign}, new double[] {1, -pole}));
    }
    for (Complex prototype : upperPoles(order)) {
      Complex pole = prototype.multiply(warp(cutoff));
      sections.add(new Section(new double[] {1, 2 * sign, 1}, denominator(pole, pole.conjugate())));
    }
    return new Cascade(sections.stream().map(s -> s.unitGainAt(unitGainOmega)).toList());
  }

  private static Cascade twoEdges(
      int order, double low, double high, double[] b, double unitGainOmega) {
    List<Section> sections = new ArrayList<>();
    if (order % 2 == 1) {
      Complex[] pair = toBand(new Complex(-1), low, high);
      sections.add(new Section(b, denominator(pair[0], pair[1])));
    }
    for (Complex prototype : upperPoles(order)) {
      for (Complex pole : toBand(prototype, low, high)) {
        sections.add(new Section(b, denominator(pole, pole.conjugate())));
      }
    }
    return new Cascade(sections.stream().map(s -> s.unitGainAt(unitGainOmega)).toList());
  }

  /** The analogue prototype's poles above the real axis, the best damped first. */
  private static List<Complex> upperPoles(int order) {
    List<Complex> poles = new ArrayList<>();
    for (int k = order / 2 - 1; k >= 0; k--) {
      double angle = Math.PI * (2 * k + 1) / (2 * order);
      poles.add(new Complex(-Math.sin(angle), Math.cos(angle)));
    }
    return poles;
  }

  private static Complex[] toBand(Complex prototype, double low, double high) {
    Complex half = prototype.multiply((warp(high) - warp(low)) / 2);
    Complex offset = half.multiply(half).subtract(warp(low) * warp(high)).sqrt();
    return new Complex[] {half.add(offset), half.subtract(offset)};
  }

  private static double[] denominator(Complex first, Complex second) {
    Complex p = bilinear(first);
    Complex q = bilinear(second);
    return new double[] {1, -p.add(q).getReal(), p.multiply(q).getReal()};
  }

  private static double centreOmega(double low, double high) {
    return 2 * Math.atan(Math.sqrt(warp(low) * warp(high)));
  }

  private static double warp(double frequency) {
    return Math.tan(Math.PI * frequency);
  }

  private static Complex bilinear(Complex s) {
    return Complex.ONE.add(s).divide(Complex.ONE.subtract(s));
  }

  /** A tapered sinc that passes {@code low} to {@code high}, with a gain of 1 in mid-band. */
  public static double[] windowedSinc(double low, double high, double[] taper) {
    double[] taps = new double[taper.length];
    double unitGain = low == 0 ? 0 : high == 0.5 ? 0.5 : (low + high) / 2;
    double gain = 0;
    for (int i = 0; i < taps.length; i++) {
      double m = i - (taps.length - 1) / 2.0;
      taps[i] = taper[i] * (2 * high * sinc(2 * high * m) - 2 * low * sinc(2 * low * m));
      gain += taps[i] * Math.cos(2 * Math.PI * unitGain * m);
    }
    return Stats.affine(taps, 0, 1 / gain);
  }

  static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
  }
}
