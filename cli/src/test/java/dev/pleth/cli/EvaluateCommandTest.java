package dev.pleth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.io.Recordings;
import dev.pleth.signal.Recording;
import dev.pleth.simulate.Simulation;
import dev.pleth.simulate.Simulator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluateCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int pleth(Object... args) {
    out.getBuffer().setLength(0);
    return Main.commandLine()
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(Arrays.stream(args).map(Object::toString).toArray(String[]::new));
  }

  @org.junit.jupiter.api.AfterEach
  void allowStandInsAgain() {
    System.clearProperty("pleth.realData");
  }

  private static Path study(Path folder, String extraRow) throws IOException {
    Simulation run = Simulator.seeded(1).fs(25).run();
    Recordings.write(
        Recording.of("a", run.ppg().named("PPG"), run.respiration().named("RESP")),
        folder.resolve("a.csv").toString());
    return Files.writeString(folder.resolve("study.csv"), "file,subject\na.csv,p1\n" + extraRow);
  }

  @Test
  void scoresAManifestAndReportsTheRecordThatFails(@TempDir Path folder) throws IOException {
    assertThat(
            pleth("evaluate", study(folder, "lost.csv,p2\n"), "--method", "fusion-tracker,shelley"))
        .isEqualTo(1);
    List<String> lines = out.toString().lines().toList();
    assertThat(lines).hasSize(4);
    assertThat(lines.get(0)).startsWith("cohort,method,windows,kept_pct,mae,");
    assertThat(lines.get(1)).startsWith("study,fusion-tracker,30,100");
    assertThat(Double.parseDouble(lines.get(1).split(",")[4])).isLessThan(0.3);
    assertThat(err.toString()).contains("lost.csv");
  }

  @Test
  void automaticReferenceLeavesOutUnclearWindowsOnlyWhenAsked(@TempDir Path folder)
      throws IOException {
    Path study = study(folder, "");
    Simulation run = Simulator.seeded(1).fs(25).pause(50, 65).run();
    Recordings.write(
        Recording.of("a", run.ppg().named("PPG"), run.respiration().named("RESP")),
        folder.resolve("a.csv"));
    assertThat(pleth("evaluate", study, "--method", "shelley")).isZero();
    assertThat(out.toString()).contains("study,shelley,30,");
    assertThat(pleth("evaluate", study, "--method", "shelley", "--automatic-reference")).isZero();
    assertThat(Integer.parseInt(out.toString().lines().toList().get(1).split(",")[2]))
        .isBetween(15, 27);
  }

  @Test
  void breathNetTrainsOnAManifestAndIsScoredByItsFolds(@TempDir Path folder) throws IOException {
    Path study = study(folder, "a.csv,p2\n");
    Path model = folder.resolve("mine.model");
    assertThat(pleth("train", "breath-net", study, "--steps", 1, "--out", model)).isZero();
    assertThat(pleth("evaluate", study, "--method", model)).isZero();
    assertThat(out.toString()).contains("study,breath-net,60,");
  }

  @Test
  void unknownNamesListTheChoices() {
    assertThat(pleth("evaluate", "nowhere")).isEqualTo(2);
    assertThat(pleth("evaluate", "simulated", "--protocol", "x")).isEqualTo(2);
    assertThat(pleth("evaluate", "simulated", "--method", "none.model")).isEqualTo(2);
    assertThat(err.toString()).contains("bidmc", "xiao", "none.model").doesNotContain("Exception");
  }

  @Test
  void trainedModelIsAMethodButIsNotScoredOnItsOwnSubjects(@TempDir Path folder)
      throws IOException {
    Path study = study(folder, "");
    Path model = folder.resolve("mine.model");
    assertThat(pleth("train", "fusion-tracker", study, "--steps", 2, "--folds", 0, "--out", model))
        .isZero();
    assertThat(pleth("estimate", folder.resolve("a.csv"), "--method", model)).isZero();
    assertThat(out.toString().lines()).hasSize(31);
    assertThat(pleth("evaluate", study, "--method", model)).isEqualTo(1);
    assertThat(err.toString()).contains("learned from study/p1");
  }
}
