package dev.pleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pleth.eval.Cohort;
import dev.pleth.eval.CohortRecord;
import dev.pleth.io.Recordings;
import dev.pleth.io.internal.Asides;
import dev.pleth.io.testing.Damage;
import dev.pleth.io.testing.RandomRecordings;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.testing.Corruptions;
import dev.pleth.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BidsTest {
  private static final String RUN = "set/sub-01/func/sub-01_task-rest_run-1";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private Path dataset() throws IOException {
    file("set/dataset_description.json", "{}");
    file("set/participants.tsv", "participant_id\tage\tsex\nsub-01\t31\tn/a\n");
    file(
        "set/task-rest_physio.json",
        "{'SamplingFrequency': 10, 'Columns': ['respiratory', 'cardiac'], 'cardiac': {'Units': 'mV'}}"
            .replace('\'', '"'));
    file("set/task-other_physio.json", "{\"StartTime\": 99}");
    file(RUN + "_physio.json", "{\"SamplingFrequency\": 50, \"StartTime\": -1.5}");
    file(RUN + "_events.tsv", "onset\tduration\ttrial_type\n2\t0.5\tgo\n");
    return file(RUN + "_physio.tsv", "1\t2\n3\tn/a\n5\t6\n");
  }

  @Test
  void nearerSidecarsOverruleThoseAboveThem() throws IOException {
    Recording run = Recordings.read(dataset());
    assertThat(run.ppg().values()).containsExactly(2, Double.NaN, 6);
    assertThat(List.of(run.ppg().fs(), run.ppg().startSeconds(), run.ppg().unit()))
        .containsExactly(50.0, -1.5, "mV");
    assertThat(run.annotations()).containsExactly(new Recording.Annotation(2, 0.5, "go"));
  }

  @Test
  void inheritanceStopsAtTheTopOfTheDataset() throws IOException {
    Path run = dataset();
    Files.move(
        folder.resolve("set/task-rest_physio.json"), folder.resolve("task-rest_physio.json"));
    assertThatThrownBy(() -> Recordings.read(run)).hasMessageContaining("lists its Columns");
  }

  @Test
  void folderIsACohortWithARecordForEachRunAndItsParticipants() throws IOException {
    dataset();
    file(RUN + "_recording-eda_physio.tsv", "7\n8\n");
    file(RUN + "_recording-eda_physio.json", "{\"SamplingFrequency\": 4, \"Columns\": [\"eda\"]}");
    CohortRecord record =
        Cohort.read(folder.resolve("set")).record("sub-01_task-rest_run-1_physio");
    assertThat(record.attributes()).isEqualTo(Map.of("age", "31", "run", "1"));
    assertThat(record.condition()).isEqualTo("rest");
    assertThat(record.recording().channels())
        .extracting(Signal::fs)
        .containsExactly(50.0, 50.0, 4.0);
  }

  @Test
  void realDatasetOpensWhole() {
    Cohort cohort = Cohort.read(Needs.cohort("ds000210"));
    assertThat(List.of(cohort.size(), cohort.subjects().size())).containsExactly(75, 15);
    assertThat(cohort.record("sub-04_task-rest_run-01_physio").ppg().durationSeconds())
        .isEqualTo(612);
  }

  @Test
  void deeplyNestedSidecarIsRefused() throws IOException {
    Path run = dataset();
    file(RUN + "_physio.json", "{\"a\":" + "[".repeat(200_000));
    assertThatThrownBy(() -> Recordings.read(run)).hasMessageContaining("nests too deeply");
  }

  @ParameterizedTest
  @ValueSource(strings = {"set/task-rest_physio.json", RUN + "_physio.tsv", RUN + "_events.tsv"})
  void damageEndsInAResultOrInOurOwnError(String name) throws IOException {
    Path run = dataset();
    assertThat(Damage.refusals(folder.resolve(name), run)).isLessThan(Corruptions.COUNT);
  }

  @ParameterizedTest
  @CsvSource({"timestamp, 1030", "n/a, 1.5"})
  void devicesEventsAreTimedByAColumnOrByTheRow(String source, String onset) throws IOException {
    Path run = dataset();
    file(
        RUN + "_physio.json",
        "{'SamplingFrequency': 50, 'StartTime': -1.5, 'Columns': ['timestamp', 'cardiac']}"
            .replace('\'', '"'));
    file(RUN + "_physio.tsv", "1000\t1\n1020\t2\n1040\t3\n");
    file(
        "set/task-rest_physioevents.json",
        "{'Columns': ['onset', 'message'], 'OnsetSource': '%s'}"
            .formatted(source)
            .replace('\'', '"'));
    Path events = file(RUN + "_physioevents.tsv.gz", onset + "\tReady\n");
    assertThat(Recordings.read(run).annotations())
        .containsExactly(
            new Recording.Annotation(-1.47, 0, "Ready"), new Recording.Annotation(2, 0.5, "go"));
    assertThat(Asides.isAside(events)).isTrue();
    assertThat(Damage.refusals(events, run)).isLessThan(Corruptions.COUNT);
  }

  @Test
  void eyeTrackingIsNoRecordAndJoinsNone() throws IOException {
    Path run = dataset();
    file("set/task-rest_recording-left_physio.json", "{\"PhysioType\": \"eyetrack\"}");
    Path eye = file(RUN + "_recording-left_physio.tsv", "1\t2\n3\t4\n");
    Path eyeAlone =
        file(RUN.replace("run-1", "run-2") + "_recording-left_physio.tsv", "1\t2\n3\t4\n");
    assertThat(Recordings.read(run).channels()).hasSize(2);
    assertThat(Stream.of(run, eye, eyeAlone).map(Asides::isAside))
        .containsExactly(false, true, true);
    assertThat(Cohort.read(folder.resolve("set")).size()).isEqualTo(1);
  }

  @Test
  void writingAgainLeavesNoFileOfTheOlderRecordingAndKeepsTheTasksEvents() throws IOException {
    Path events = file("sub-01_task-a_events.tsv", "onset\tduration\n9\t1\n");
    Path name = folder.resolve("sub-01_task-a_physio.tsv.gz");
    Recordings.write(RandomRecordings.known(), name);
    assertThat(folder.toFile().list())
        .hasSize(7)
        .contains("sub-01_task-a_recording-PPG_physio.json");
    Recordings.write(RandomRecordings.known().channel(1), name);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            events.getFileName().toString(),
            "sub-01_task-a_physio.json",
            "sub-01_task-a_physio.tsv.gz");
    file("sub-01_task-a_physio.json", "{}");
    assertThatThrownBy(() -> Recordings.write(RandomRecordings.known(), name))
        .hasMessageContaining("only copy");
    assertThatThrownBy(() -> Recordings.write(RandomRecordings.known(), folder.resolve("a.tsv.gz")))
        .hasMessageContaining("not a BIDS name");
  }
}
