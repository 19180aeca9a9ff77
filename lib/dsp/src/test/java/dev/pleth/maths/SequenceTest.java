package dev.pleth.maths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.plot.Figure;
import dev.pleth.plot.internal.Page;
import dev.pleth.plot.internal.Panel;
import dev.pleth.plot.internal.Plot;
import dev.pleth.plot.internal.Series;
import dev.pleth.plot.internal.Ticks;
import dev.pleth.signal.Filter;
import dev.pleth.signal.Filters;
import dev.pleth.signal.Signal;
import dev.pleth.testing.SciPy;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class SequenceTest {
  private static final double[] B = {1, 2, 0.5, -1, 3, 1};
  private static final double[] A = {1, -1.25, 0.75, -0.125};
  private static final double[] ONE = {1};

  private static double[] parts(Stream<Complex> values) {
    return values.flatMapToDouble(z -> DoubleStream.of(z.getReal(), z.getImaginary())).toArray();
  }

  private static Series series(Figure figure) {
    Panel first = Page.of(figure).panels().get(0);
    return (Series) first.first(Series.class).orElseThrow().geometry();
  }

  private static List<String> ticks(Figure figure) {
    return Ticks.choices(Plot.of(Page.of(figure)).get(0).x()).stream()
        .map(choice -> String.join(" ", choice.ticks().stream().map(Ticks.Tick::text).toList()))
        .toList();
  }

  @Test
  void eachOperationIsItsDefinitionAtEveryN() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      Sequence x =
          Sequence.of(random.doubles(1 + trial % 7).toArray()).startingAt(random.nextInt(9) - 6);
      Sequence y =
          Sequence.of(random.doubles(1 + trial % 4).toArray()).delayed(random.nextInt(9) - 4);
      for (int n = -25; n <= 25; n++) {
        double convolution = 0;
        double correlation = 0;
        double circular = 0;
        for (int k = -30; k <= 30; k++) {
          convolution += x.get(k) * y.get(n - k);
          correlation += x.get(k + n) * y.get(k);
          circular += n >= 0 && n < 5 ? x.get(k) * y.wrapped(5).get(Math.floorMod(n - k, 5)) : 0;
        }
        int at = n;
        assertThat(
                Stream.of(
                        x.convolve(y),
                        x.correlate(y),
                        x.convolve(y, 5),
                        x.minus(y),
                        x.times(y),
                        x.reversed(),
                        x.downsample(3),
                        x.upsample(2))
                    .mapToDouble(each -> each.get(at))
                    .toArray())
            .containsExactly(
                new double[] {
                  convolution,
                  correlation,
                  circular,
                  x.get(n) - y.get(n),
                  x.get(n) * y.get(n),
                  x.get(-n),
                  x.get(3 * n),
                  n % 2 == 0 ? x.get(n / 2) : 0
                },
                within(1e-12));
      }
      assertThat(x.dft(8).entry(3, 0).subtract(x.dtft(3 * Math.PI / 4)).abs()).isLessThan(1e-12);
      assertThat(Math.pow(x.dft(8).norm(), 2) / 8).isCloseTo(x.energy(), within(1e-12));
    }
  }

  @Test
  void differenceEquationsAndTransformsEqualSciPys() {
    Filter filter = Filters.of(B, A, 1);
    SciPy.agrees(
        "initial", Sequence.of(SciPy.input().slice(0, 20)).filtered(filter, 1, -2).values());
    SciPy.agrees("atRadians", parts(Stream.of(filter.atRadians(0.7))));
    double[] top = {2, 30, 100};
    double[] bottom = {1, 12, 145, 400};
    Filter bilinear = Filters.bilinear(top, bottom, SciPy.FS);
    SciPy.agrees(
        "bilinear",
        Stream.of(bilinear.numerator(), bilinear.denominator())
            .flatMapToDouble(Arrays::stream)
            .toArray());
    SciPy.agrees(
        "impulseInvariant",
        Filters.impulseInvariant(top, bottom, SciPy.FS).fromRest(SciPy.input().slice(0, 50)));
    // 1 / (s + 1)² has the impulse response t exp(-t).
    assertThat(Filters.impulseInvariant(ONE, new double[] {1, 2, 1}, 2).impulseResponse().at(3))
        .isCloseTo(3 * Math.exp(-3) / 2, within(1e-12));
  }

  @Test
  void partialFractionsEqualSciPys() {
    PartialFractions fractions = PartialFractions.of(B, A);
    SciPy.agrees(
        "residues",
        parts(fractions.terms().stream().flatMap(t -> Stream.of(t.residue(), t.pole()))));
    SciPy.agrees("direct", fractions.direct());
    PartialFractions repeated =
        PartialFractions.of(new double[] {1, 3}, new double[] {1, -1, 0.25});
    SciPy.agrees(
        "residues.repeated", parts(repeated.terms().stream().map(PartialFractions.Term::residue)));
    assertThat(repeated).hasToString("H(z) = -6 / (1 - 0.5 z^-1) + 7 / (1 - 0.5 z^-1)^2");
    assertThat(fractions.latex()).contains("z^{-2}", "{1 - (0.5 + 0.5j) z^{-1}}");
    assertThat(fractions.table().rowCount()).isEqualTo(3);
  }

  @Test
  void fractionsSumToTheImpulseResponse() {
    Filter pole = Filters.of(new double[] {1, 0.3}, new double[] {1, -0.9}, 1);
    Filter pair = Filters.of(ONE, new double[] {1, -1, 0.5}, 1);
    for (Filter filter :
        List.of(
            pole.then(pole).then(pole).then(pole).directForm(),
            pair.then(pair).then(pole).directForm(),
            pair.then(pair).then(pair),
            Filters.elliptic(6, 1, 60).bandPass(0.002, 0.01, 1),
            Filters.combNotch(0.125, 30, 1),
            Filters.fir(B, 1))) {
      Signal h = filter.impulseResponse(200);
      assertThat(PartialFractions.of(filter).inverse(0, 199).values())
          .containsExactly(h.values(), within(1e-9 * Math.max(1, h.max())));
    }
  }

  @Test
  void theStableInverseIsTwoSided() {
    // 1 / ((1 - 0.5/z)(1 - 2/z)²), whose stable inverse undoes the denominator.
    double[] a = {1, -4.5, 6, -2};
    PartialFractions fractions = PartialFractions.of(ONE, a);
    Sequence h = fractions.inverse(-80, 80, 1);
    assertThat(h.convolve(Sequence.of(a)).minus(Sequence.of(1)).energy()).isLessThan(1e-24);
    assertThatThrownBy(() -> fractions.inverse(0, 9, 2)).hasMessageContaining("on the circle");
  }

  @Test
  void shortSequencesAndImpulseResponsesAreStemsAgainstN() {
    Figure impulse = Filters.of(ONE, new double[] {1, -0.9}, 8000).impulseResponse().figure();
    Signal few = Signal.of(new double[] {1, 3, 2}, 250);
    assertThat(List.of(impulse, few.figure(), Sequence.of(5, 5.1).figure()))
        .allMatch(figure -> series(figure).form() == Series.Form.STEMS);
    assertThat(ticks(impulse)).contains("0 20 40 60");
    assertThat(ticks(Sequence.of(-2, 2, n -> n).figure())).contains("−2 −1 0 1 2");
    assertThat(ticks(few.figure().xLabel("Time (s)")).get(0)).contains("0.004");
    assertThat(List.of(few.withUnit("mV"), few.plus(1000), SciPy.input()))
        .allMatch(signal -> series(signal.figure()).form() == Series.Form.LINE);
  }

  @Test
  void textbookFiguresAreInRadiansASample() {
    Filter filter = Filters.of(ONE, new double[] {1, -0.9}, 1);
    assertThat(ticks(filter.response())).contains("0 π/4 π/2 3π/4 π");
    assertThat(ticks(Sequence.of(1, 1, 1).spectrum(8))).contains("−π −π/2 0 π/2 π");
    assertThat(ticks(filter.groupDelay().xTicks(0, 0.15))).contains("0 0.3π");
    assertThatThrownBy(() -> filter.poleZero().radiansAxis(1)).hasMessageContaining("(Hz)");
  }

  @Test
  void aResponseEndsEarlyOnlyWhereNothingChangesBeyond() {
    for (double fs : new double[] {1, 100, 48_000}) {
      for (double pole : new double[] {0.9, 0.99, -0.9}) {
        assertThat(series(Filters.of(ONE, new double[] {1, -pole}, fs).response()).x())
            .endsWith(fs / 2);
      }
    }
    Filter breathing = Filters.bandPass(0.1, 0.6, 4, 125);
    assertThat(Arrays.stream(series(breathing.response()).x()).max().orElseThrow())
        .isBetween(2.0, 6.0);
    assertThat(
            series(Filters.highPass(0.5, 4, 125).then(Filters.notch(50, 3000, 125)).response()).x())
        .endsWith(62.5);
  }

  @Test
  void printsItsValuesAndWhereTheyLie() {
    assertThat(Sequence.of(1, 2.5).delayed(-1)).hasToString("x[n] = {1, 2.5}, for n from -1 to 0");
  }

  @Test
  void mistakesNameTheRemedy() {
    assertThatThrownBy(() -> Sequence.of(0, 2000, n -> Math.pow(2, n)))
        .hasMessageContaining("overflows");
    assertThatThrownBy(() -> Sequence.of(3, 2, n -> n)).hasMessageContaining("3 or more");
    assertThatThrownBy(() -> Sequence.of(1).delayed(Integer.MAX_VALUE))
        .hasMessageContaining("first n");
    assertThatThrownBy(() -> Filters.bilinear(A, ONE, 1)).hasMessageContaining("more zeros");
    assertThatThrownBy(() -> Filters.impulseInvariant(A, A, 1)).hasMessageContaining("bilinear");
    assertThat(Sequence.of(Signal.generate(1, 4, t -> t)).times(2).table().name())
        .contains("simulated");
  }
}
