package dev.pleth.batch.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.eval.Cohort;
import dev.pleth.eval.Evaluation;
import dev.pleth.io.Recordings;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.RateOf;
import dev.pleth.signal.Recording;
import dev.pleth.simulate.Simulation;
import dev.pleth.simulate.Simulator;
import dev.pleth.study.Events;
import dev.pleth.study.Measures;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each job's printed and stored rows, against the library's own call on the same file. */
class JobRunnerTest {
  private static final ReadNames PLAIN = new ReadNames(null, Map.of(), "", null, null, null);
  private static final EstimateJob ESTIMATE =
      new EstimateJob(RateOf.BREATHING, "resonator", true, null, 32, 3, PLAIN, 0);

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final Printer printer = new Printer(new PrintWriter(out), new PrintWriter(err));
  private Sources sources;

  @BeforeEach
  void twoPeople() {
    sources = new FolderSources(folder);
    record("study/a.csv", 12);
    record("study/b.csv", 20);
  }

  private void record(String name, double perMinute) {
    Simulation run = Simulator.seeded(1).seconds(90).fs(100).breathing(perMinute).run();
    folder.resolve(name).getParent().toFile().mkdirs();
    Recordings.write(
        Recording.of("simulated", run.ppg().named("PPG"), run.respiration().named("RESP")),
        folder.resolve(name));
  }

  private Recording read(String name) {
    return Recordings.read(folder.resolve(name));
  }

  private List<Task> files(String... names) {
    return Tasks.ofFiles(List.of(names), sources);
  }

  private double[] printed(String column) {
    List<String> lines = out.toString().lines().toList();
    int place = List.of(lines.get(0).split(",")).indexOf(column);
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",")[place]))
        .toArray();
  }

  private int print(Job job, List<Task> tasks, JobRequest.Summary summary) {
    return new JobRunner(new JobRequest(job, tasks, summary), sources, printer).print(tasks);
  }

  private int store(Job job, List<Task> tasks, JobRequest.Summary summary) {
    out.getBuffer().setLength(0);
    return new JobRunner(new JobRequest(job, tasks, summary), sources, printer)
        .store(tasks, new LocalWorkers(), "out", CsvParts.FORMAT);
  }

  @Test
  void estimatePrintsTheTrackAndGoesOnPastABadFile() throws IOException {
    Files.writeString(folder.resolve("bad.csv"), "ppg\n1\n2\n3\n");
    assertThat(print(ESTIMATE, files("bad.csv", "study/a.csv"), null)).isEqualTo(2);
    assertThat(printed("rate_bpm"))
        .containsExactly(
            Estimators.resonator().track(read("study/a.csv")).perMinute(), within(1e-3));
    assertThat(err.toString()).contains("bad.csv", "--fs");
  }

  @Test
  @Timeout(60)
  void aStreamPrintsTheSameRowsBeforeItsInputEnds() throws Exception {
    PipedOutputStream sensor = new PipedOutputStream();
    StreamedEstimate stream =
        new StreamedEstimate(ESTIMATE, sources, new PipedInputStream(sensor, 1 << 20));
    assertThat(StreamedEstimate.suits(ESTIMATE, files("-"))).isTrue();
    var running = CompletableFuture.runAsync(() -> stream.run(files("-").get(0), printer));
    sensor.write(Files.readAllBytes(folder.resolve("study/a.csv")));
    sensor.flush();
    while (out.toString().lines().count() < 10 && !running.isDone()) {
      Thread.sleep(20);
    }
    assertThat(running).isNotDone();
    sensor.close();
    running.get();
    assertThat(printed("rate_bpm"))
        .containsExactly(
            Estimators.resonator().track(read("study/a.csv")).perMinute(), within(1e-3));
  }

  @Test
  void aStreamThatEndsAtOnceIsReadAsAFile() throws IOException {
    try (var in = Files.newInputStream(folder.resolve("study/b.csv"))) {
      new StreamedEstimate(ESTIMATE, sources, in).run(files("-").get(0), printer);
    }
    assertThat(printed("rate_bpm"))
        .containsExactly(
            Estimators.resonator().track(read("study/b.csv")).perMinute(), within(1e-3));
  }

  @Test
  void measureGivesTheRowOfEachEpoch() throws IOException {
    Path events =
        Files.writeString(folder.resolve("e.csv"), "onset,duration,label\n0,45,x\n45,45,y\n");
    MeasureJob job = new MeasureJob(false, "e.csv", null, "PPG", "RESP", PLAIN, List.of());
    assertThat(print(job, files("study/a.csv"), (rows, simulated) -> job.table(rows))).isZero();
    assertThat(printed("rmssd_ms"))
        .containsExactly(
            Events.read(events).cut(read("study/a.csv")).measures().values("rmssd_ms"),
            within(1e-3));
  }

  @Test
  void aFolderIsRedoneOnlyWhereItsInputChanged() {
    MeasureJob job = new MeasureJob(false, null, null, null, null, PLAIN, List.of());
    JobRequest.Summary table = (rows, simulated) -> job.table(rows);
    assertThat(store(job, files("study"), table)).isZero();
    assertThat(printed("breaths_per_min")).containsExactly(new double[] {12, 20}, within(0.5));
    record("study/b.csv", 30);
    assertThat(store(job, files("study"), table)).isZero();
    assertThat(printed("breaths_per_min")).containsExactly(new double[] {12, 30}, within(0.5));
    assertThat(folder.resolve("out/_replaced"))
        .isDirectoryContaining("glob:**/part-*b-*")
        .isDirectoryNotContaining("glob:**/part-*a-*");
    assertThatThrownBy(() -> store(ESTIMATE, files("study"), null)).hasMessageContaining("measure");
  }

  @Test
  void aCohortIsMeasuredAndGrouped() {
    List<Task> tasks = Tasks.withDistinctIds(Tasks.ofCohorts(List.of("simulated"), sources));
    MeasureJob job =
        new MeasureJob(false, null, null, null, null, PLAIN, List.of())
            .withAttributesOf(tasks, sources);
    print(job, tasks, (rows, simulated) -> job.meanBy(rows, List.of("subject")));
    assertThat(printed("beats_per_min"))
        .containsExactly(Measures.of(Cohort.simulated(1)).values("beats_per_min"), within(1e-3));
  }

  @Test
  void attributesBecomeColumnsAndARecordThatFailsKeepsItsRow() throws IOException {
    Files.writeString(folder.resolve("bad.csv"), "ppg\n1\n2\n3\n");
    Files.writeString(
        folder.resolve("people.csv"),
        "subject,file,age,site\na,study/a.csv,31,north\nb,study/b.csv,47.5,2\nc,bad.csv,60,south\n");
    List<Task> tasks = Tasks.ofCohorts(List.of("people.csv"), sources);
    MeasureJob job =
        new MeasureJob(false, null, null, null, null, PLAIN, List.of())
            .withAttributesOf(tasks, sources);
    assertThat(job.attributes())
        .containsExactly(new Field("age", Field.Kind.EXACT), new Field("site", Field.Kind.TEXT));
    assertThat(store(job, tasks, (rows, simulated) -> job.table(rows))).isEqualTo(2);
    assertThat(printed("age")).containsExactly(31, 47.5, 60);
    assertThat(out.toString().lines().toList().get(3)).contains("south", "sampling rate");
    assertThat(folder.resolve("out/_failures")).isDirectoryContaining("glob:**/part-*bad-*");
  }

  @Test
  void shardsOfAnEvaluationAddUpToTheLibrarysScore() {
    EvaluateJob job =
        new EvaluateJob(List.of("resonator"), false, "standard", null, null, false, null);
    List<Task> tasks = Tasks.ofCohorts(List.of("simulated"), sources);
    assertThat(store(job, Tasks.shard(tasks, "1/2"), null)).isZero();
    store(job, tasks, (rows, simulated) -> job.rebuild(rows, simulated).table());
    assertThat(printed("mae")[0])
        .isCloseTo(
            Evaluation.evaluate(Cohort.simulated(1), Estimators.resonator()).score().mae(),
            within(1e-3));
    assertThat(err.toString()).contains("simulated data");
  }
}
