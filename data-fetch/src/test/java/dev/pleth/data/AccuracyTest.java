package dev.pleth.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.eval.Cohort;
import dev.pleth.eval.CohortRecord;
import dev.pleth.eval.Evaluation;
import dev.pleth.eval.Score;
import dev.pleth.pulse.Beats;
import dev.pleth.pulse.Breaths;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.RateTrack;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Span;
import dev.pleth.signal.Windows;
import dev.pleth.testing.Needs;
import org.junit.jupiter.api.Test;

/** What the methods achieve on the real cohorts. */
class AccuracyTest {
  private static Cohort real(String name) {
    Needs.cohort(name);
    return Datasets.named(name);
  }

  @Test
  void defaultDetectorFindsTheMarkedPulses() {
    int matched = 0;
    int total = 0;
    for (CohortRecord record : real("capnobase").records()) {
      Marks found = Beats.detect(record.ppg()).peaks();
      Marks marked = record.beats();
      for (Span artifact : record.ppgArtifacts()) {
        found = found.without(artifact.fromSeconds(), artifact.toSeconds());
        marked = marked.without(artifact.fromSeconds(), artifact.toSeconds());
      }
      matched += 2 * found.matches(marked, 0.15);
      total += found.count() + marked.count();
    }
    assertThat((double) matched / total).isGreaterThanOrEqualTo(0.999);
  }

  @Test
  void breathDetectionGivesTheReferenceRate() {
    double close = 0;
    int windows = 0;
    for (CohortRecord record : real("bidmc").records()) {
      Score score =
          Score.of(
              record.reference(),
              RateTrack.of(
                  Breaths.detect(record.respiration()).marks(), record.ppg(), Windows.STANDARD));
      close +=
          score.shareKept() > 0 ? score.shareWithin2() * score.shareKept() * score.windows() : 0;
      windows += score.windows();
    }
    assertThat(close / windows).isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void smartFusionIsAsGoodAsPublished() {
    Score score = Evaluation.evaluate(real("capnobase"), Estimators.smartFusion()).score();
    assertThat(score.mae()).isLessThanOrEqualTo(1.5);
    assertThat(score.shareKept()).isGreaterThanOrEqualTo(0.45);
  }

  @Test
  void acArBeatsTheResonatorOnTheHalfThatItWasNotTunedOn() {
    Evaluation scores =
        Evaluation.evaluate(
            real("capnobase").fold(1, 2), Estimators.acAr(), Estimators.resonator());
    assertThat(scores.score("ac-ar").aaep())
        .isLessThan(Math.min(20.9, scores.score("resonator").aaep()));
    assertThat(scores.score("ac-ar").shareKept()).isGreaterThanOrEqualTo(0.5);
  }
}
