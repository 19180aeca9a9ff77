package dev.pleth.pulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.internal.dsp.Stats;
import dev.pleth.io.Recordings;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Span;
import dev.pleth.signal.Windows;
import dev.pleth.testing.Needs;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class NonlinearTest {
  private static Marks beats(double[] ms) {
    double[] seconds =
        DoubleStream.concat(DoubleStream.of(0), Arrays.stream(ms).map(each -> each / 1000))
            .toArray();
    Arrays.parallelPrefix(seconds, Double::sum);
    return Marks.at(seconds);
  }

  private static Variability of(double[] ms) {
    return Variability.of(beats(ms)).uncorrected();
  }

  /** Beats whose interval is a function of the time at which it ends. */
  private static Marks following(double seconds, DoubleUnaryOperator ms) {
    return Marks.at(
        DoubleStream.iterate(
                0,
                t -> t < seconds,
                t -> t + ms.applyAsDouble(t + ms.applyAsDouble(t + 0.8) / 1000) / 1000)
            .toArray());
  }

  /**
   * NeuroKit2 0.2.13: entropy_sample, entropy_approximate, fractal_dfa on these scales, HRV_HTI.
   */
  @Test
  void realIntervalsGiveNeuroKitsAnswers() {
    Variability rest =
        Variability.of(Recordings.read(Needs.sample("intervals/rest.txt"))).uncorrected();
    assertThat(
            new double[] {
              rest.sampleEntropy(),
              rest.approximateEntropy(),
              rest.dfaShort(),
              rest.dfaLong(),
              rest.dfa(12, 91),
              rest.triangularIndex()
            })
        .containsExactly(
            new double[] {
              1.7738200322, 1.4994435047, 0.9095876852, 0.9336075997, 0.9379230492, 12.4657534247
            },
            within(1e-9));
  }

  @Test
  void sampleEntropyEqualsACountOfAllPairsAndNoRunSpansAGap() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      double quantum = seed % 2 == 0 ? 1e-3 : seed;
      double[] ms =
          random
              .doubles(150 + 20 * seed)
              .map(u -> quantum * Math.rint((700 + 200 * u) / quantum))
              .toArray();
      Marks all = beats(ms);
      double[] times = all.seconds();
      Marks gapped = all.within(List.of(new Span(0, times[60]), new Span(times[61], 1e9)));
      double limit =
          0.2
              * Stats.sampleSd(
                  IntStream.range(0, ms.length)
                      .filter(i -> i != 60)
                      .mapToDouble(i -> ms[i])
                      .toArray());
      int[] starts = IntStream.range(0, ms.length - 2).filter(i -> i < 58 || i > 60).toArray();
      double[] matches = new double[3];
      for (int i : starts) {
        for (int j : starts) {
          for (int k = 0; i != j && k < 3 && Math.abs(ms[i + k] - ms[j + k]) <= limit; k++) {
            matches[k]++;
          }
        }
      }
      assertThat(Variability.of(gapped).uncorrected().sampleEntropy())
          .isCloseTo(Math.log(matches[1] / matches[2]), within(1e-12));
    }
  }

  @Test
  void whiteNoiseAndItsWalkHaveTheirKnownSlopes() {
    Random random = new Random(1);
    double[] noise = DoubleStream.generate(random::nextGaussian).limit(20_000).toArray();
    assertThat(of(Arrays.stream(noise).map(z -> 800 + 20 * z).toArray()).dfaLong())
        .isCloseTo(0.5, within(0.03));
    Arrays.parallelPrefix(noise, Double::sum);
    assertThat(of(Arrays.stream(noise).map(z -> 900 + z).toArray()).dfaLong())
        .isCloseTo(1.5, within(0.05));
  }

  @Test
  void triangularHistogramHasItsBaseAsTinnAndASineItsStressIndex() {
    double[] triangle =
        IntStream.range(-9, 10)
            .boxed()
            .flatMapToDouble(
                bin ->
                    DoubleStream.generate(() -> 800 + bin * 1000.0 / 128).limit(10 - Math.abs(bin)))
            .toArray();
    assertThat(of(triangle).tinnMs()).isCloseTo(20 * 1000.0 / 128, within(1e-9));
    assertThat(of(triangle).triangularIndex()).isCloseTo(10, within(1e-9));
    // A third of a sine lies within half its amplitude of the middle, here under a slow trend.
    double[] sine =
        IntStream.range(0, 3001)
            .mapToDouble(
                i -> 1000 + 50 * Math.sin(Math.PI * i * 0.621) + 100 * Math.sin(Math.PI * i / 500))
            .toArray();
    assertThat(of(sine).stressIndex()).isCloseTo(Math.sqrt(100 / 3.0 / (2 * 1 * 0.1)), within(0.4));
  }

  @Test
  void lombScargleGivesEachSinesPowerWithAThirdOfTheBeatsMissing() {
    Marks beats =
        following(
            900,
            t ->
                800
                    + 30 * Math.sin(2 * Math.PI * 0.09 * t)
                    + 20 * Math.sin(2 * Math.PI * 0.27 * t));
    List<Span> seen =
        IntStream.range(0, 6).mapToObj(i -> new Span(150 * i, 150 * i + 100)).toList();
    for (Marks each : List.of(beats, beats.within(seen))) {
      Variability uneven = Variability.of(each).byLombScargle();
      assertThat(uneven.lfMs2()).isCloseTo(450, within(30.0));
      assertThat(uneven.hfMs2()).isCloseTo(200, within(20.0));
    }
  }

  @Test
  void powerAtTheBreathingFollowsASweepAndIgnoresAnotherRhythm() {
    DoubleUnaryOperator breaths = t -> 0.07 * t + 0.3 * t * t / 1200;
    Marks marks =
        Marks.at(
            IntStream.range(0, 130)
                .mapToDouble(n -> (Math.sqrt(0.0049 + n / 1000.0) - 0.07) * 2000)
                .toArray());
    Variability swept =
        Variability.of(
            following(
                600,
                t ->
                    800
                        + 40 * Math.sin(2 * Math.PI * breaths.applyAsDouble(t) + 1)
                        + 40 * Math.sin(t / 10)));
    assertThat(swept.powerAtBreathingMs2(marks)).isCloseTo(800, within(40.0));
    assertThat(swept.seconds(0, 40).powerAtBreathingMs2(marks)).isNaN();
  }

  @Test
  void measuresOverTimeFollowAChangeAndShortInputHasNone() {
    Variability changing =
        Variability.of(following(1200, t -> 800 + (t < 600 ? 10 : 30) * Math.sin(1.5 * t)));
    Table table = changing.overTime();
    assertThat(table.doubleColumn("time_s").asDoubleArray()).hasSize(16).startsWith(150, 210);
    assertThat(table.doubleColumn("hf_ms2").get(0)).isCloseTo(50, within(3.0));
    assertThat(table.doubleColumn("hf_ms2").get(15)).isCloseTo(450, within(25.0));
    assertThatThrownBy(() -> changing.overTime(Windows.of(3600, 60)))
        .hasMessageContaining("shorter windows");
    Variability brief = changing.seconds(0, 20);
    assertThat(
            new double[] {
              brief.sampleEntropy(), brief.dfaShort(), brief.tinnMs(), brief.stressIndex()
            })
        .containsOnly(Double.NaN);
  }
}
