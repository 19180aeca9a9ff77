package dev.pleth.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import dev.pleth.signal.Windows;
import dev.pleth.simulate.Simulation;
import dev.pleth.simulate.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shipped network on simulated people. Training draws no seed under 1000. */
class BreathNetTest {
  private final BreathNet net = Estimators.breathNet();

  @Test
  void hasNoFavouriteRate() {
    for (int rate = 5; rate <= 60; rate++) {
      Simulation run =
          Simulator.seeded(rate).seconds(90).breathing(rate).pulse(Math.max(70, 2.9 * rate)).run();
      for (Estimator form : List.of(net, net.causal())) {
        Errors score = Errors.of(form, run);
        assertThat(score.shareKept()).as("at " + rate + " a minute").isEqualTo(1);
        assertThat(score.mae()).as("at " + rate + " a minute").isLessThan(0.5);
      }
    }
  }

  @Test
  void slowestRatesAreFoundInAMinute() {
    for (double rate = 3; rate < 5; rate += 0.5) {
      Signal ppg = Simulator.seeded(3).seconds(150).breathing(rate).ppg();
      for (Estimator form : List.of(net, net.causal())) {
        assertThat(form.track(ppg, Windows.of(62, 3)).perMinute())
            .containsOnly(new double[] {rate}, within(0.5));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"4, 4, 4, 4", "4, 7, 8, 0", "5, 0, 5, 0", "3, 1, 6, 2", "6, 3, 9, 2"})
  void breathingExerciseGetsItsRateAndAShortWindowSaysThatItIsTooShort(
      double in, double full, double out, double empty) {
    double perMinute = 60 / (in + full + out + empty);
    for (int seed = 1; seed <= 4; seed++) {
      Signal ppg =
          Simulator.seeded(seed)
              .seconds(240)
              .pulse(48 + 9 * seed)
              .exercise(in, full, out, empty)
              .ppg();
      for (Signal each : List.of(ppg, ppg.highPass(0.7))) {
        assertThat(net.track(each, Windows.of(62, 3)).perMinute())
            .containsOnly(new double[] {perMinute}, within(0.4));
        assertThat(net.follow(each).pauses()).isEmpty();
      }
      assertThat(net.perMinute(ppg.first(62))).isCloseTo(perMinute, within(0.5));
      if (perMinute < 5.2) {
        assertThat(net.track(ppg, Windows.of(16, 3)).estimates())
            .containsOnly(Estimate.none("window too short for this slow breathing"));
      }
    }
  }

  @Test
  void followsAStepWithinOneWindowOfEitherLength() {
    Signal ppg = Simulator.seeded(1).seconds(300).breathing(t -> t < 150 ? 10 : 25).ppg();
    for (RateTrack track :
        List.of(net.track(ppg), net.causal().track(ppg), net.track(ppg, Windows.of(16, 3)))) {
      for (int i = 0; i < track.size(); i++) {
        if (track.endSeconds(i) <= 150 || track.startSeconds(i) >= 150) {
          assertThat(track.get(i).perMinute())
              .as("from " + track.startSeconds(i) + " s")
              .isCloseTo(track.startSeconds(i) >= 150 ? 25 : 10, within(1.5));
        }
      }
    }
  }

  @Test
  void findsBreathingInAnyOneModulationAndInPoorSignals() {
    Simulator base = Simulator.seeded(2).breathing(14);
    for (Simulator one :
        List.of(
            base.modulation(0.15, 0, 0),
            base.modulation(0, 0.1, 0),
            base.modulation(0, 0, 0.04),
            base.pulse(200),
            base.pulse(40),
            base.fs(20),
            base.fs(500).hum(50, 2),
            base.fs(125).hum(50, 2),
            base.motion(40, 46),
            base.mayerWaves(0.25, 6),
            base.fibrillation(0.2),
            base.fs(25).wildSamples(12, -60),
            base.fs(30).modulation(0.3, 0.2, 0.04).noise(0.2))) {
      Errors score = Errors.of(net, one.run());
      assertThat(score.shareKept()).isEqualTo(1);
      assertThat(score.mae()).isLessThan(0.5);
    }
  }

  @Test
  void pulseRateCountsEarlyBeatsButNotReflectedWaves() {
    for (int seed = 1; seed <= 8; seed++) {
      Signal ppg = Simulator.seeded(seed).breathing(12).earlyBeats(4, 0.3, 0.5).ppg();
      assertThat(net.follow(ppg).pulseRate().median())
          .as("seed " + seed)
          .isCloseTo(72, within(2.0));
    }
  }

  @Test
  void regularEarlyBeatsInAHoldAreNotBreathing() {
    for (int every = 2; every <= 7; every++) {
      for (int seed = 1; seed <= 5; seed++) {
        Simulator holding = Simulator.seeded(seed).seconds(200).breathing(12).pause(80, 120);
        assertThat(
                net.track(holding.earlyBeats(every, 0.3, 0.5).ppg()).seconds(80, 120).shareKept())
            .as("one in %s, seed %s", every, seed)
            .isZero();
      }
    }
  }

  @Test
  void fibrillationWithNoBreathingHasNoConfidentRate() {
    for (int seed = 1; seed <= 24; seed++) {
      Simulator person = Simulator.seeded(seed).seconds(180).pulse(60 + 2 * seed).fibrillation(0.2);
      RateTrack rates = net.track(person.withoutBreathing().ppg());
      assertThat(rates.confident(0.8).shareKept()).as("seed " + seed).isZero();
      assertThat(rates.overall().hasRate()).as("seed " + seed).isFalse();
    }
  }

  @Test
  void upsideDownGivesTheSameAnswers() {
    Signal ppg = Simulator.seeded(3).irregularity(0.2).ppg();
    assertThat(net.track(ppg.times(-1)).estimates()).isEqualTo(net.track(ppg).estimates());
  }

  @Property(tries = 12, seed = "7")
  void causalAnswerDependsOnNothingLater(
      @ForAll @DoubleRange(min = 20, max = 300) double fs,
      @ForAll @IntRange(min = 16, max = 50) int windowSeconds) {
    Signal ppg = Simulator.seeded(5).seconds(90).fs(fs).irregularity(0.2).ppg();
    Windows windows = Windows.of(windowSeconds, 2);
    RateTrack early = net.causal().track(ppg.first(windowSeconds + 10.1), windows);
    assertThat(net.causal().track(ppg, windows).estimates().subList(0, early.size()))
        .isEqualTo(early.estimates())
        .allMatch(Estimate::hasRate);
  }

  @Test
  void streamGivesTheCausalTrackAndThePulseLongAfterItsMemoryIsFull() {
    Signal ppg =
        Simulator.seeded(6)
            .seconds(420)
            .fs(33.3)
            .pulse(66)
            .ppg()
            .without(List.of(new Span(70.8, 71)));
    RateStream live = net.start(ppg.fs());
    List<RateStream.Row> readings =
        Arrays.stream(ppg.values())
            .mapToObj(live::push)
            .flatMap(Optional::stream)
            .filter(reading -> reading.endSeconds() >= 32)
            .toList();
    assertThat(readings.stream().mapToDouble(reading -> reading.estimate().perMinute()).toArray())
        .containsExactly(net.causal().track(ppg).perMinute(), within(1e-3));
    assertThat(readings)
        .allSatisfy(reading -> assertThat(reading.beatsPerMinute()).isCloseTo(66, within(2.0)));
  }

  @Test
  void longRecordingIsSeamlessAcrossItsPieces() {
    Simulation run =
        Simulator.seeded(7).seconds(2900).fs(25).breathing(t -> 16 + 6 * Math.sin(t / 90)).run();
    assertThat(Errors.of(net, run).worst()).isLessThan(1);
    assertThat(Errors.of(net.causal(), run).worst()).isLessThan(1);
    assertThat(net.breaths(run.ppg()).count()).isCloseTo(run.breaths().count(), within(2));
  }

  @Test
  void timesEachUnevenBreathFromTheSignalsOwnStart() {
    Simulation run = Simulator.seeded(8).seconds(240).irregularity(0.2).run();
    var found = net.breaths(run.ppg().startingAt(1000)).marks().shifted(-1000);
    assertThat(found.matches(run.breaths(), 1)).isGreaterThanOrEqualTo(run.breaths().count() - 2);
    assertThat(found.count()).isCloseTo(run.breaths().count(), within(1));
  }

  @Test
  void waveformIsDeeperWhereTheBreathsAre() {
    Simulation run = Simulator.seeded(9).seconds(300).irregularity(0.3).run();
    Signal waveform = net.follow(run.ppg()).waveform();
    double[] tops = run.breaths().between(10, 290).seconds();
    assertThat(
            dev.pleth.internal.dsp.Stats.correlation(
                Arrays.stream(tops).map(t -> run.respiration().at(t)).toArray(),
                Arrays.stream(tops).map(t -> waveform.seconds(t - 1.5, t + 1.5).max()).toArray()))
        .isGreaterThan(0.7);
  }

  @Test
  void clearWavelengthOutvotesNoisyOnesWhereverItIs() {
    Simulation run = Simulator.seeded(10).seconds(240).run();
    Random random = new Random(1);
    Signal noise = run.ppg().map(value -> random.nextGaussian()).load();
    Signal early = run.ppg().withValues(splice(run.ppg(), noise));
    Signal late = run.ppg().withValues(splice(noise, run.ppg()));
    Recording recording =
        Recording.of("ring", early.named("IR"), late.named("green"), noise.named("red"));
    assertThat(net.track(recording.ppg()).shareKept()).isLessThan(0.6);
    Errors score = Errors.of(net.named("all").track(recording), run.breaths(), run.ppg());
    assertThat(score.shareKept()).isGreaterThan(0.95);
    assertThat(score.mae()).isLessThan(0.5);
  }

  private static double[] splice(Signal first, Signal second) {
    double[] x = second.values();
    System.arraycopy(first.values(), 0, x, 0, x.length / 2);
    return x;
  }

  @Test
  void shortestBlockGetsARateAndAShorterWindowTheRemedy() {
    Signal ppg = Simulator.seeded(11).ppg();
    assertThat(net.perMinute(ppg.first(16))).isCloseTo(15, within(1.0));
    assertThat(net.follow(ppg.first(16)).table().rowCount()).isEqualTo(1);
    assertThatThrownBy(() -> net.track(ppg, Windows.of(10, 5)))
        .hasMessageContaining("at least 16 s");
  }

  @Test
  void nobodyIsScoredByAModelThatSawTheirCohort() {
    assertThat(net.trainingSubjects().stream().map(person -> person.split("/", -1)[0]).distinct())
        .hasSize(6);
    for (String person : net.trainingSubjects()) {
      String cohort = person.substring(0, person.indexOf('/') + 1);
      assertThat(net.heldOutFrom(person).trainingSubjects())
          .isNotEmpty()
          .noneMatch(seen -> seen.startsWith(cohort));
    }
    assertThat(net.heldOutFrom("mine/1").trainingSubjects()).isEqualTo(net.trainingSubjects());
  }
}
