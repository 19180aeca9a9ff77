package dev.pleth.filter.internal;

import dev.pleth.internal.dsp.Cascade;
import dev.pleth.internal.dsp.Section;
import dev.pleth.internal.dsp.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;

/**
 * A filter whose coefficients fit words of a given length, sign included.
 *
 * @param rounded the filter with those coefficients
 * @param integerBits how many bits lie before the binary point, which is CMSIS-DSP's postShift
 */
public record FixedPoint(Cascade rounded, int integerBits) {
  /**
   * A response is summed until its slowest pole has fallen this far, which covers a repeated one.
   */
  private static final double DECAYED = 1e-20;

  private static final double MOST_WORK = 1e8;

  /**
   * Rounds each coefficient to the nearest word. An FIR filter's taps share one binary point, and
   * so do all the coefficients of second-order sections. A longer recursive stage has one for its
   * numerator and one for its denominator, as their sizes lie far apart.
   */
  public static FixedPoint of(Cascade filter, int bits) {
    if (filter.isFir()) {
      return sharingOnePoint(List.of(new Section(filter.numerator(), new double[] {1})), bits);
    }
    if (filter.sections().stream().allMatch(section -> section.order() <= 2)) {
      return sharingOnePoint(scaled(filter), bits);
    }
    return new FixedPoint(
        new Cascade(
            filter.sections().stream()
                .map(
                    s ->
                        round(
                            s,
                            bits,
                            integerBits(Arrays.stream(s.b()), bits),
                            integerBits(feedback(s), bits)))
                .toList()),
        0);
  }

  private static FixedPoint sharingOnePoint(List<Section> sections, int bits) {
    DoubleStream all =
        sections.stream()
            .flatMapToDouble(s -> DoubleStream.concat(Arrays.stream(s.b()), feedback(s)));
    int shift = Math.max(0, integerBits(all, bits));
    return new FixedPoint(
        new Cascade(sections.stream().map(s -> round(s, bits, shift, shift)).toList()), shift);
  }

  /** Moves gain between the sections so that it peaks at 1 after each but the last. */
  public static List<Section> scaled(Cascade filter) {
    List<Section> sections = new ArrayList<>(filter.sections());
    double[] resonances =
        filter.poles().stream().mapToDouble(pole -> pole.getArgument() / (2 * Math.PI)).toArray();
    for (int i = 0; i < sections.size() - 1; i++) {
      Cascade soFar = new Cascade(sections.subList(0, i + 1));
      double peak =
          Math.max(Stats.max(Mask.gains(soFar, 0, 0.5)), Stats.max(soFar.magnitudes(resonances)));
      if (peak > 0 && Double.isFinite(peak)) {
        sections.set(i, sections.get(i).times(1 / peak));
        sections.set(i + 1, sections.get(i + 1).times(peak));
      }
    }
    return sections;
  }

  /**
   * The largest word for which no input can take any stage past full scale: by the sum of the
   * magnitudes of the impulse response up to it, with room for each stage's dropped fraction. It is
   * 0 if the responses are too long to sum.
   */
  static long safeInput(Cascade filter, int bits) {
    double radius =
        filter.isFir() ? 0 : filter.poles().stream().mapToDouble(Complex::abs).max().orElse(0);
    double length = filter.order() + 1 + Math.log(DECAYED) / Math.log(radius);
    if (!(radius < 1 && length * (8 + Math.pow(filter.sections().size(), 2)) < MOST_WORK)) {
      return 0;
    }
    double[] impulse = new double[(int) length];
    impulse[0] = 1;
    // The path from the input comes first, and then that from each stage's rounding.
    List<double[]> paths = new ArrayList<>(List.of(impulse));
    double fullScale = Math.scalb(1.0, bits - 1) - 1;
    double safe = fullScale;
    for (Section stage : filter.sections()) {
      paths.replaceAll(new Cascade(List.of(stage))::fromRest);
      paths.add(Cascade.of(new double[] {1}, stage.a()).fromRest(impulse));
      double[] gains =
          paths.stream().mapToDouble(h -> Arrays.stream(h).map(Math::abs).sum()).toArray();
      safe = Math.min(safe, (fullScale - Arrays.stream(gains).skip(1).sum()) / gains[0]);
    }
    return (long) Math.max(0, safe);
  }

  /** The feedback coefficients as they are stored: negated, and without the leading 1. */
  private static DoubleStream feedback(Section section) {
    return Arrays.stream(section.a()).skip(1).map(value -> -value);
  }

  /** The fewest bits before the point at which every value still fits once it is rounded. */
  private static int integerBits(DoubleStream values, int bits) {
    double limit = Math.scalb(1.0, bits - 1);
    return values
        .filter(value -> value != 0)
        .mapToInt(
            value -> {
              int shift = Math.getExponent(value);
              double word = Math.rint(Math.scalb(value, bits - 1 - shift));
              while (word >= limit || word < -limit) {
                shift++;
                word = Math.rint(Math.scalb(value, bits - 1 - shift));
              }
              return shift;
            })
        .max()
        .orElse(0);
  }

  private static Section round(
      Section section, int bits, int numeratorShift, int denominatorShift) {
    double[] a = round(section.a(), bits - 1 - denominatorShift);
    a[0] = 1;
    return new Section(round(section.b(), bits - 1 - numeratorShift), a);
  }

  private static double[] round(double[] values, int fractionBits) {
    return Arrays.stream(values)
        .map(v -> Math.scalb(Math.rint(Math.scalb(v, fractionBits)), -fractionBits))
        .toArray();
  }
}
