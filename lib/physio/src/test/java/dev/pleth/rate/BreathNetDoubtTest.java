package dev.pleth.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.io.Recordings;
import dev.pleth.signal.Filters;
import dev.pleth.signal.Recording.Annotation;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import dev.pleth.simulate.Simulator;
import dev.pleth.testing.Needs;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that invite a confident rate that is wrong. */
class BreathNetDoubtTest {
  private final BreathNet net = Estimators.breathNet();

  private static Signal made(String name) {
    return Recordings.read(Needs.sample("made/" + name + ".csv")).ppg();
  }

  private void assertNoConfidentRate(Signal signal) {
    for (Estimator form : List.of(net, net.causal())) {
      assertThat(form.track(signal).estimates())
          .noneMatch(estimate -> estimate.confidence() >= 0.5);
    }
  }

  @ParameterizedTest
  @CsvSource({"early-beat-4-true-24, 24", "early-beat-5-true-10, 10", "zero-every-5s, 15"})
  void rhythmOfSomethingElseIsNotTakenForBreathing(String name, double perMinute) {
    RateTrack track = net.track(made(name));
    assertThat(track.shareKept()).isEqualTo(1);
    assertThat(track.perMinute()).containsOnly(new double[] {perMinute}, within(1.5));
  }

  @Test
  void smoothPulseWithEarlyBeatsGetsARate() {
    assertThat(net.track(made("early-beat-smooth")).shareKept()).isEqualTo(1);
  }

  @Test
  void earlyBeatsOfAnyRhythmLeaveTheRateAlone() {
    for (int every = 2; every <= 9; every++) {
      for (int rate : new int[] {10, 16, 24}) {
        Simulator person =
            Simulator.seeded(every + rate)
                .lateModulations()
                .pulse(78)
                .breathing(rate)
                .earlyBeats(every, 0.3, 0.5);
        Errors score = Errors.of(net, person.run());
        assertThat(score.shareKept()).as("1 in %s at %s", every, rate).isEqualTo(1);
        assertThat(score.mae()).as("1 in %s at %s", every, rate).isLessThan(0.7);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sine", "one-beat-repeated", "walking-accelerometer"})
  void machineLikeFileGetsNoConfidentRate(String name) {
    assertNoConfidentRate(made(name));
  }

  @Test
  void steadyRhythmAtAnyRateGetsNoConfidentRate() {
    for (double fs : new double[] {25, 64, 125}) {
      for (double hz = 0.8; hz < 3; hz += 0.17) {
        double omega = 2 * Math.PI * hz;
        assertNoConfidentRate(Signal.generate(60, fs, t -> Math.sin(omega * t)));
        assertNoConfidentRate(
            Signal.generate(
                60, fs, t -> Math.exp(2 * Math.sin(omega * t)) + Math.sin(2 * omega * t)));
      }
    }
  }

  @Test
  void pulseWithoutBreathingSaysSo() {
    for (int seed = 0; seed < 8; seed++) {
      RateTrack track =
          net.track(Simulator.seeded(seed).pulse(55 + 9 * seed).withoutBreathing().ppg());
      assertThat(track.estimates()).containsOnly(Estimate.none("no breathing seen"));
    }
  }

  @Test
  void breathHoldIsAPauseWithNoBreathsAndNoConfidentRate() {
    for (Signal ppg :
        List.of(made("breath-hold"), Simulator.seeded(1).seconds(150).pause(60, 90).ppg())) {
      BreathNetFindings found = net.follow(ppg);
      assertThat(found.pauses()).hasSize(1);
      Annotation pause = found.pauses().get(0);
      assertThat(pause.seconds()).isBetween(58.0, 68.0);
      assertThat(pause.seconds() + pause.durationSeconds()).isCloseTo(90, within(4.0));
      assertThat(found.breaths().marks().between(68, 88).count()).isZero();
      assertThat(found.waveform().seconds(68, 86).rms()).isLessThan(0.2);
      assertThat(found.rates().seconds(50, 100).estimates())
          .isNotEmpty()
          .noneMatch(Estimate::hasRate);
      assertThat(found.rates().get(0).perMinute()).isCloseTo(15, within(2.0));
    }
  }

  @Test
  void whatIsNeitherBreathingNorAPauseIsUnknownAndTheThreeCoverTheRecording() {
    Signal clean = Simulator.seeded(3).seconds(300).pause(60, 90).ppg();
    double[] x = clean.values();
    Random random = new Random(1);
    for (int i = 200 * 125; i < 250 * 125; i++) {
      x[i] = random.nextGaussian();
    }
    BreathNetFindings found = net.follow(clean.withValues(x));
    assertThat(found.unknown()).anyMatch(span -> span.contains(212) && span.contains(238));
    assertThat(found.breathingSeen())
        .anyMatch(span -> span.contains(105) && span.contains(185))
        .noneMatch(span -> span.overlaps(68, 86));
    assertThat(found.pauses()).hasSize(1);
    assertThat(
            Stream.of(found.unknown(), found.breathingSeen())
                    .flatMap(List::stream)
                    .mapToDouble(Span::durationSeconds)
                    .sum()
                + found.pauses().get(0).durationSeconds())
        .isCloseTo(300, within(0.5));
  }

  @Test
  void slowBreathingHasNoPauses() {
    assertThat(net.follow(Simulator.seeded(2).seconds(240).breathing(5).ppg()).pauses()).isEmpty();
  }

  @Test
  void pulselessNoiseDriftAndHumGetNoRate() {
    Random random = new Random(4);
    Signal white = Signal.generate(900, 125, t -> random.nextGaussian());
    Signal brown = Filters.of(new double[] {1}, new double[] {1, -0.999}, 125).fromRest(white);
    Signal hum = Signal.generate(900, 125, t -> Math.sin(2 * Math.PI * 50 * t));
    Signal drift =
        Signal.generate(900, 125, t -> t / 100 + Math.sin(t / 7) + 0.3 * Math.sin(1.5 * t));
    List<Signal> signals =
        List.of(
            white,
            brown,
            hum,
            drift,
            hum.plus(drift).plus(white.times(0.01)),
            white.lowPass(3),
            white.bandPass(0.5, 4),
            white.bandPass(0.7, 2),
            white.lowPass(0.3),
            drift.times(20).map(Math::rint));
    for (int i = 0; i < signals.size(); i++) {
      RateTrack track = net.track(signals.get(i));
      assertThat(track.shareKept()).as("signal " + i).isLessThanOrEqualTo(0.02);
      assertThat(track.estimates())
          .as("signal " + i)
          .filteredOn(estimate -> estimate.note().equals("no pulse"))
          .hasSizeGreaterThan(track.size() / 2);
    }
  }
}
