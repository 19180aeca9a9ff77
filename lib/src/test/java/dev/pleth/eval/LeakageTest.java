package dev.pleth.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pleth.core.Notices;
import dev.pleth.internal.Parallel;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.FusionTracker;
import dev.pleth.simulate.Simulator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The ways in which a learned method could be scored on someone it saw. */
class LeakageTest {
  private static final FusionTracker TRACKER = Estimators.fusionTracker();
  private static final String KNOWN = TRACKER.trainingSubjects().get(0);
  private static final Protocol BLOCKS = Protocol.of(32, 32);

  /** A simulated signal under the name of someone whom the shipped models saw. */
  private static final Cohort COHORT =
      Cohort.of(
          KNOWN.split("/", 2)[0],
          List.of(CohortRecord.of(KNOWN.split("/", 2)[1], Simulator.seeded(1).seconds(70)::run)));

  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final Notices.Listener before = Notices.listen((level, message) -> warnings.add(message));

  @AfterEach
  void restoreListener() {
    Notices.listen(before);
  }

  @Test
  void bareIdIsRefusedAndCaseDoesNotMatter() {
    for (Estimator method : List.of(TRACKER, Estimators.gpr())) {
      assertThatThrownBy(() -> method.heldOutFrom(COHORT.subjects().get(0)))
          .hasMessageContaining("record.person()");
    }
    String lowerCase = KNOWN.toLowerCase(Locale.ROOT);
    assertThat(TRACKER.heldOutFrom(lowerCase).trainingSubjects()).doesNotContain(KNOWN);
    assertThat(Estimators.gpr().heldOutFrom(lowerCase).trainingSubjects()).doesNotContain(KNOWN);
  }

  @Test
  void regroupedRecordIsStillTheSamePerson() {
    Cohort regrouped = Cohort.of("mine", COHORT.records()).mapPpg(ppg -> ppg);
    assertThat(regrouped.records().get(0).withCondition("rest").person()).isEqualTo(KNOWN);
    assertThat(mae(regrouped, TRACKER))
        .isEqualTo(mae(COHORT, TRACKER))
        .isNotEqualTo(mae(COHORT, TRACKER.inSample()));
    assertThat(warnings).isEmpty();
  }

  @Test
  void lambdaThatHidesALearnedMethodGetsAWarning() {
    mae(COHORT, block -> TRACKER.perMinute(block));
    mae(COHORT, block -> Estimators.gpr().perMinute(block));
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("flatters"));
  }

  @Test
  void warningReachesTheThreadsThatAMethodStarts() {
    mae(COHORT, block -> Parallel.map("", 2, List.of(block, block), TRACKER::perMinute).get(0));
    assertThat(warnings).singleElement().asString().contains("flatters");
  }

  @Test
  void methodBuiltOnABaseIsHandedTheModelThatNeverSawThePerson() {
    Estimator built = Estimators.of("built", TRACKER, Estimator::estimate);
    Estimator unseen = TRACKER.heldOutFrom(KNOWN);
    assertThat(mae(COHORT, built)).isEqualTo(mae(COHORT, block -> unseen.perMinute(block)));
    assertThat(warnings).isEmpty();
  }

  private static double mae(Cohort cohort, Estimator method) {
    return Evaluation.evaluate(cohort, BLOCKS, method).score(method.name()).mae();
  }
}
