package dev.pleth.batch.internal.answers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.core.BadInputException;
import dev.pleth.eval.Cohort;
import dev.pleth.eval.CohortRecord;
import dev.pleth.eval.Evaluation;
import dev.pleth.eval.Protocol;
import dev.pleth.io.Recordings;
import dev.pleth.io.TextTable;
import dev.pleth.rate.Estimator;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Windows;
import dev.pleth.simulate.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnswersTest {
  private static final CohortRecord RECORD =
      CohortRecord.of(
          "007", () -> Simulator.seeded(1).fs(25).seconds(41).breathing(15).irregularity(0).run());
  private static final Cohort COHORT = Cohort.of("study", List.of(RECORD));

  @TempDir Path folder;

  private List<Estimator> methods(String table) throws IOException {
    Answers answers = new Answers(Files.writeString(folder.resolve("mine.csv"), table));
    answers.requireRecordsOf(List.of(COHORT));
    return answers.on("study", RECORD, Windows.STANDARD);
  }

  @Test
  void theExportHasThePulseAndNothingOfTheReferenceAndComesBackFilledIn() throws IOException {
    Path asked = folder.resolve("asked");
    Questions.export(List.of(COHORT), Protocol.STANDARD, asked);
    Path windows = asked.resolve("windows.csv");
    Recording signal =
        Recordings.read(asked.resolve(TextTable.read(windows).column("file").get(0)));
    assertThat(signal.channels()).hasSize(1);
    assertThat(signal.ppg().values()).isEqualTo(RECORD.ppg().values());
    assertThat(signal.ppg().isSimulated()).isTrue();
    assertThatThrownBy(() -> new Answers(windows)).hasMessageContaining("Fill in");
    assertThatThrownBy(() -> Questions.export(List.of(COHORT), Protocol.STANDARD, asked))
        .hasMessageContaining("Name a new folder");

    String filled =
        Files.readAllLines(windows).stream()
            .map(line -> line.endsWith(",") ? line + "17" : line)
            .collect(Collectors.joining("\n"));
    Evaluation scores = Evaluation.evaluate(COHORT, methods(filled));
    assertThat(scores.score("mine").shareKept()).isEqualTo(1);
    assertThat(scores.score("mine").bias()).isCloseTo(2, within(0.01));
  }

  @Test
  void rowsComeInAnyOrderAndAWindowWithNoneIsNotKept() throws IOException {
    List<Estimator> methods =
        methods(
            "record;method;end_s;rate_bpm;confidence\n7;a;38;14,5;0,5\n7;b;32;16;\n7;a;32;NA;\n");
    assertThat(methods).extracting(Estimator::name).containsExactly("a", "b");
    assertThat(methods.get(0).track(RECORD.ppg()).perMinute())
        .containsExactly(Double.NaN, Double.NaN, 14.5, Double.NaN);
    assertThat(methods.get(0).track(RECORD.ppg()).get(2).confidence()).isEqualTo(0.5);
    assertThat(Evaluation.evaluate(COHORT, methods).score("b").shareKept()).isEqualTo(0.25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "study,8,3,35,15,|none of that name",
        "other,7,3,35,15,|none of that name",
        "study,7,4,36,15,|none of the windows",
        "study,7,3,63,15,|none of the windows",
        "study,7,12,44,15,|none of the windows",
        "study,7,,,15,|none of the windows",
        "study,7,0,32,16,|same window as line 2",
        "study,7,3,35,15,90|confidence outside",
        "study,7,3,35,-1,|rate under 0",
        "study,7,3,35,fast,|where a number belongs"
      })
  void aRowThatCannotBeScoredIsRefusedByItsLine(String row, String why) {
    String table = "cohort,record,start_s,end_s,rate_bpm,confidence\nstudy,7,0,32,15,\n" + row;
    assertThatThrownBy(() -> methods(table))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("Line 3 of mine.csv", why);
  }
}
