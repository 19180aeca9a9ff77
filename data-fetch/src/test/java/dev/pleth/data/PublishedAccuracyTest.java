package dev.pleth.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.eval.Evaluation;
import dev.pleth.eval.Score;
import dev.pleth.rate.Estimators;
import dev.pleth.testing.Needs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mean absolute errors that the manual states, to the digits that it prints. */
class PublishedAccuracyTest {
  private static final double ROUNDING = 0.00501;
  private static final double LEAST_SHARE_KEPT = 0.995;

  @ParameterizedTest
  @CsvSource({
    "capnobase, 5834, 0.33, 0.50, 2.88, 5.01",
    "bidmc,     7388, 0.75, 1.36, 1.39, 2.26",
    "marsh,     4061, 0.71, 1.22, 3.82, 3.71"
  })
  void eachMethodScoresAsStatedAndKeepsAlmostEveryWindow(
      String cohort, int windows, double heldOut, double across, double resonator, double median) {
    Needs.cohort(cohort);
    Evaluation scores =
        Evaluation.evaluate(
            Datasets.named(cohort),
            Estimators.fusionTracker(),
            Estimators.fusionTracker().acrossCohorts().named("across"),
            Estimators.resonator());
    check(scores, "fusion-tracker", windows, heldOut);
    check(scores, "across", windows, across);
    check(scores, "resonator", windows, resonator);
    check(scores, Evaluation.BASELINE, windows, median);
  }

  @ParameterizedTest
  @CsvSource({
    "capnobase,        0.37, 96",
    "bidmc,            0.48, 99",
    "marsh,            0.77, 99",
    "ds000210,         0.54, 99",
    "mimic-perform-af, 1.03, 98",
    "challenge-2015,   1.84, 82"
  })
  void breathNetScoresAsStatedOnACohortThatItNeverSaw(String cohort, double mae, double keptPct) {
    Needs.cohort(cohort);
    Score score = Evaluation.evaluate(Datasets.named(cohort), Estimators.breathNet()).score();
    assertThat(score.mae()).isCloseTo(mae, within(ROUNDING));
    assertThat(100 * score.shareKept()).isCloseTo(keptPct, within(0.5));
  }

  private static void check(Evaluation scores, String method, int windows, double mae) {
    Score score = scores.score(method);
    assertThat(score.windows()).as("windows of " + method).isEqualTo(windows);
    assertThat(score.shareKept()).as("share kept by " + method).isGreaterThan(LEAST_SHARE_KEPT);
    assertThat(score.mae()).as("MAE of " + method).isCloseTo(mae, within(ROUNDING));
  }
}
