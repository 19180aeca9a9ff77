package dev.pleth.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.eval.Cohort;
import dev.pleth.eval.CohortRecord;
import dev.pleth.eval.Evaluation;
import dev.pleth.eval.Score;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.simulate.Simulator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MethodGridTest {
  private static CohortRecord person(int rate) {
    return CohortRecord.of(
            "p" + rate,
            () ->
                Simulator.seeded(rate)
                    .fs(50)
                    .seconds(80)
                    .pulse(90)
                    .breathing(rate)
                    .irregularity(0.01)
                    .modulation(0.2, 0.2, 0.06)
                    .widthModulation(0.1)
                    .vasomotor(0)
                    .noise(0)
                    .run())
        .withAttribute("age", "" + 3 * rate);
  }

  private final Cohort cohort = Cohort.of("simulated", List.of(person(14), person(20)));

  @Test
  void everyEstimationReadsASineAtAnyRate() {
    for (int rate = 8; rate <= 50; rate += 7) {
      double hz = rate / 60.0;
      Random random = new Random(rate);
      Signal wave =
          Signal.generate(
              32, 25, t -> Math.sin(2 * Math.PI * hz * t + 1) + 0.01 * random.nextGaussian());
      for (Estimation how : Estimation.values()) {
        assertThat(GridMethod.of(Extraction.BAND_PASS, how).perMinute(wave.asGiven()))
            .as(how + " at " + rate)
            .isCloseTo(rate, within(1.0));
      }
    }
  }

  @Test
  void everyExtractionCarriesBreathingAndSharingChangesNoAnswer() {
    GridScores scores = MethodGrid.all().evaluate(cohort);
    Map<String, Score> shared = scores.evaluation().scores();
    assertThat(shared).hasSize(188);
    List<GridMethod> some = MethodGrid.all().estimations(Estimation.WELCH).methods();
    Evaluation.evaluate(cohort, some)
        .scores()
        .forEach(
            (name, alone) -> {
              assertThat(alone.mae()).as(name).isLessThan(1).isEqualTo(shared.get(name).mae());
            });
    assertThat(scores.where(record -> record.number("age") < 50).figure().isSimulated()).isTrue();
    assertThat(
            scores.evaluation().only("amplitude/fft").per("age", 50).stringColumn("age").asList())
        .startsWith("under 50", "50 and over");
  }

  @Test
  void aGridOrOneMethodOnTheEcgIsScoredOnTheEcgAndNotThePulse() {
    // The QRS complexes swell 20 times a minute, and the pulse and the reference say 14.
    Signal lead =
        Signal.generate(
                80,
                250,
                t ->
                    (1 + 0.2 * Math.sin(2 * Math.PI * t / 3))
                        * Math.exp(-Math.pow((t % 0.7 - 0.3) / 0.015, 2)))
            .named("II");
    CohortRecord person = person(14);
    Cohort one =
        Cohort.of(
            "simulated", List.of(person.withChannels(() -> Recording.of("a", person.ppg(), lead))));
    GridMethod method = GridMethod.of(Extraction.AMPLITUDE, Estimation.FFT).onEcg();
    MethodGrid grid = MethodGrid.all().estimations(Estimation.FFT).onEcg();
    for (Evaluation scored :
        List.of(grid.evaluate(one).evaluation(), Evaluation.evaluate(one, List.of(method)))) {
      assertThat(scored.scores().get(method.name()).mae()).isCloseTo(6, within(0.5));
    }
  }

  @Test
  void smoothingFollowsItsRecursionAndFlatWindowsGetNoRate() {
    GridMethod method = GridMethod.of(Extraction.AMPLITUDE, Estimation.COUNT_ADVANCED);
    Signal ppg = person(14).ppg();
    double[] raw = method.track(ppg).perMinute();
    assertThat(method.smoothed().track(ppg).perMinute()[1])
        .isCloseTo(0.8 * raw[0] + 0.2 * raw[1], within(1e-12));
    assertThat(method.causal().track(ppg).perMinute()[0])
        .isEqualTo(method.perMinute(ppg.first(32)));
    assertThat(method.estimate(ppg.times(0)).note()).isEqualTo("flat signal");
  }
}
