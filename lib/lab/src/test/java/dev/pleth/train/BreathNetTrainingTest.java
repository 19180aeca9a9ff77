package dev.pleth.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.eval.Cohort;
import dev.pleth.eval.Evaluation;
import dev.pleth.rate.BreathNet;
import dev.pleth.rate.Estimators;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BreathNetTrainingTest {
  private static final Cohort FIRST = Cohort.simulated("First", List.of("a", "b"), 25);
  private static final Cohort SECOND = Cohort.simulated("Second", List.of("c"), 25);
  private static final BreathNetTraining BRIEF = BreathNetTraining.seeded(2).withSteps(2);

  @TempDir Path folder;
  private final Notices.Listener before = Notices.listen((level, message) -> {});

  @AfterEach
  void restoreListener() {
    Notices.listen(before);
  }

  @Test
  void shortTrainingAlreadyBeatsTheMedianOnOtherPeople() {
    BreathNet net =
        BRIEF.withSteps(60).withFolds(0).train(List.of(FIRST), folder.resolve("a.model"));
    Cohort others = Cohort.simulated(8).where(record -> !record.id().matches("sim[12]"));
    Evaluation scores = Evaluation.evaluate(others, net);
    assertThat(scores.score().shareKept()).isGreaterThan(0.8);
    assertThat(scores.score().mae()).isLessThan(1.5);
    assertThatThrownBy(() -> net.heldOutFrom(FIRST.records().get(0).person()))
        .hasMessageContaining("folds");
  }

  @Test
  void stoppedTrainingCarriesOnToTheSameFileAndLeavesNothingElse() throws IOException {
    Path whole = folder.resolve("whole.model");
    Path resumed = folder.resolve("resumed.model");
    BreathNet net = BRIEF.train(List.of(FIRST, SECOND), whole);
    assertThat(net.heldOutFrom(FIRST.records().get(0).person()).trainingSubjects())
        .containsExactly(SECOND.records().get(0).person());
    assertThat(Estimators.load(whole)).isInstanceOf(BreathNet.class);
    assertThat(net.learningCurves().altText()).contains("Training", "Validation");
    Notices.listen(
        (level, message) -> {
          if (message.contains("half 2")) {
            throw new CancellationException();
          }
        });
    assertThatThrownBy(() -> BRIEF.train(List.of(FIRST, SECOND), resumed))
        .isInstanceOf(CancellationException.class);
    Notices.listen((level, message) -> assertThat(message).doesNotContain("half 1"));
    BRIEF.train(List.of(FIRST, SECOND), resumed);
    assertThat(resumed).hasSameBinaryContentAs(whole);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("whole.model", "resumed.model");
  }

  @Test
  void damagedOrNewerFileIsRefusedWithTheRemedy() throws IOException {
    Path file = folder.resolve("a.model");
    BRIEF.withFolds(0).train(List.of(SECOND), file);
    byte[] sound = Files.readAllBytes(file);
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      byte[] bytes =
          trial % 4 == 0
              ? java.util.Arrays.copyOf(sound, random.nextInt(9, sound.length))
              : sound.clone();
      bytes[random.nextInt(8, Math.min(bytes.length, trial % 2 == 0 ? 400 : bytes.length))] ^=
          (byte) (1 << trial % 8);
      Files.write(file, bytes);
      assertThatThrownBy(() -> BreathNet.load(file))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("damaged");
    }
    sound[7] = 3;
    Files.write(file, sound);
    assertThatThrownBy(() -> BreathNet.load(file)).hasMessageContaining("Upgrade Pleth");
  }

  @Test
  void nothingToLearnFromOrNowhereToWriteIsSaidAtOnce() {
    assertThatThrownBy(
            () ->
                BRIEF.train(List.of(FIRST.mapPpg(ppg -> ppg.first(35))), folder.resolve("a.model")))
        .hasMessageContaining("nothing to learn from");
    assertThatThrownBy(() -> BRIEF.train(List.of(FIRST), folder))
        .hasMessageContaining("is a folder");
    assertThat(folder).isEmptyDirectory();
  }
}
