package dev.pleth.pulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import dev.pleth.simulate.Simulator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class GoodStretchesTest {
  private static final Signal CLEAN = Simulator.seeded(2).seconds(120).ppg();

  @Test
  void cleanSignalIsOneGoodStretch() {
    assertThat(Quality.of(CLEAN).good(30)).containsExactly(new Span(0, 120));
  }

  @Test
  void gapsAndNoiseAreNotGoodThoughNoiseHasNoArtifact() {
    Random random = new Random(1);
    double[] x = CLEAN.values();
    for (int i = (int) (80 * CLEAN.fs()); i < 100 * CLEAN.fs(); i++) {
      x[i] = CLEAN.mean() + CLEAN.sd() * random.nextGaussian();
    }
    Quality quality = Quality.of(CLEAN.withValues(x).without(List.of(new Span(30, 31))));
    assertThat(quality.good(0))
        .noneMatch(span -> span.overlaps(30.1, 30.9) || span.overlaps(81, 99));
    assertThat(quality.good(25)).hasSize(2).allMatch(span -> span.toSeconds() <= 80);
    assertThat(quality.matchOverTime().at(85)).isLessThan(0.86);
    assertThat(quality.matchOverTime().at(15)).isGreaterThan(0.95);
  }

  @Test
  void artifactsDoNotOverlapAndTheTableHasTheGoodStretchesToo() {
    Quality quality = Quality.of(Simulator.seeded(2).seconds(120).motion(50, 60).ppg());
    assertThat(quality.clipping()).isEmpty();
    assertThat(quality.artifacts().stream().mapToDouble(Span::durationSeconds).sum())
        .isPositive()
        .isCloseTo(120 * (1 - quality.sqi()), within(1e-6));
    assertThat(quality.table().stringColumn("kind").asList())
        .startsWith("good")
        .contains("artifact")
        .endsWith("good");
  }

  @Test
  void clippedTroughsAreFoundAndCoarseOnesAreNot() {
    Signal pulses = Signal.generate(60, 100, t -> Math.sin(7 * t) + 0.3 * Math.sin(14 * t));
    Quality floored = Quality.of(pulses.map(v -> Math.max(v, -0.9)).asGiven());
    double share = pulses.map(v -> v <= -0.9 ? 1 : 0).mean();
    assertThat(floored.clipping().stream().mapToDouble(Span::durationSeconds).sum())
        .isCloseTo(60 * share, within(0.3));
    assertThat(floored.sqi()).isCloseTo(1 - share, within(0.01));
    assertThat(floored.good(50)).as("every upstroke and peak is whole").hasSize(1);
    Signal coarse = Signal.generate(60, 100, t -> Math.exp(3 * Math.sin(8 * t))).quantised(0.08);
    assertThat(Quality.of(coarse.asGiven()).clipping()).isEmpty();
  }

  @Test
  void twoJoltsASecondApartAreOneArtifact() {
    double size = 12 * CLEAN.sd();
    Signal jolts =
        Signal.generate(
            120,
            CLEAN.fs(),
            t ->
                size
                    * (Math.exp(-50 * Math.pow(t - 60, 2))
                        + Math.exp(-50 * Math.pow(t - 61.4, 2))));
    assertThat(Quality.of(CLEAN.plus(jolts).asGiven()).artifacts())
        .singleElement()
        .matches(span -> span.fromSeconds() < 59.8 && span.toSeconds() > 61.5)
        .matches(span -> span.durationSeconds() < 4);
  }

  @Test
  void flatLineHasNoGoodStretch() {
    assertThat(Quality.of(CLEAN.times(0)).good(0)).isEmpty();
  }

  @Test
  void stretchesPastTheEndsBlankOnlyWhatIsThere() {
    Signal blanked =
        CLEAN.seconds(10, 20).without(List.of(new Span(0, 11), new Span(19, 50), new Span(70, 80)));
    assertThat(blanked.gaps()).containsExactly(new Span(10, 11), new Span(19, 20));
    assertThat(blanked.seconds(new Span(11, 19)).values())
        .isEqualTo(CLEAN.seconds(11, 19).values());
  }

  @Test
  void withinKeepsWhatWithoutBlanks() {
    List<Span> spans = List.of(new Span(0, 11), new Span(15, 16), new Span(70, 80));
    Signal part = CLEAN.seconds(10, 20);
    assertThat(part.within(spans).gaps()).containsExactly(new Span(11, 15), new Span(16, 20));
    assertThat(part.within(spans).seconds(15, 16).values())
        .isEqualTo(CLEAN.seconds(15, 16).values());
    assertThat(part.within(List.of()).median()).isNaN();
  }

  @Property(tries = 20, seed = "1")
  void pulsesEndUpPointingUpWhicheverWayTheyCame(
      @ForAll @IntRange(min = 45, max = 150) int pulse,
      @ForAll @IntRange(min = 25, max = 250) int fs) {
    Signal ppg = Simulator.seeded(pulse).seconds(40).fs(fs).pulse(pulse).motion(10, 14).ppg();
    assertThat(Beats.upright(ppg).values()).isEqualTo(ppg.values());
    assertThat(Beats.upright(ppg.times(-1)).values()).isEqualTo(ppg.values());
  }

  @Test
  void intervalsLeaveOutTheOneAcrossAGap() {
    Beats beats =
        Beats.detect(
            Simulator.seeded(1).seconds(40).pulse(60).ppg().without(List.of(new Span(20, 21))));
    assertThat(DoubleStream.of(beats.intervalsSeconds()))
        .hasSize(beats.count() - 2)
        .allMatch(seconds -> Math.abs(seconds - 1) < 0.2);
  }
}
