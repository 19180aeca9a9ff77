package dev.pleth.batch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.core.PlethException;
import dev.pleth.rate.Estimator;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  @TempDir Path folder;

  private Sources sources;

  @BeforeEach
  void open() {
    sources = new FolderSources(folder);
  }

  @Test
  void aLateAttemptThatFailsLeavesTheFinishedPart() {
    List<Field> fields = Field.all(Field.Kind.TEXT, "record").toList();
    ResultFolder results = new ResultFolder(sources, "out", CsvParts.FORMAT, fields);
    results.prepare(List.of());
    Task task = Tasks.ofFiles(List.of("a.csv"), sources).get(0);
    List<Object[]> rows = Collections.singletonList(new Object[] {"a"});
    Failure failure = Failure.of(task, new PlethException("The executor is out of memory."));
    ResultFolder.Pending late =
        results.draft(new Outcome(task, List.of(), false, List.of(failure), List.of(), List.of()));
    results.draft(new Outcome(task, rows, false, List.of(), List.of(), List.of())).commit();
    late.commit();

    assertThat(results.isFinished(task)).isTrue();
    assertThat(results.rows(List.of(task))).containsExactlyElementsOf(rows);
    assertThat(folder.resolve("out/_drafts")).isEmptyDirectory();
  }

  @Test
  void aUsersMethodThatIsBuiltAgainOutdatesItsRows() throws Exception {
    Path source = Files.createDirectory(folder.resolve("mine")).resolve("Mine.java");
    List<Task> tasks = Tasks.ofCohorts(List.of("simulated"), sources);
    List<Integer> left = new ArrayList<>();
    for (int rate : List.of(12, 12, 15)) {
      Files.writeString(
          source,
          "public class Mine implements dev.pleth.rate.Estimator {"
              + " public double perMinute(dev.pleth.signal.Signal block) { return %s; } }"
                  .formatted(rate));
      String classes = System.getProperty("java.class.path");
      assertThat(
              javax.tools.ToolProvider.getSystemJavaCompiler()
                  .run(null, null, null, "-proc:none", "-cp", classes, source.toString()))
          .isZero();
      try (URLClassLoader loader =
          new URLClassLoader(new URL[] {source.getParent().toUri().toURL()})) {
        Worker worker =
            workerOf((Estimator) loader.loadClass("Mine").getConstructor().newInstance());
        ResultFolder results =
            new ResultFolder(sources, "out", CsvParts.FORMAT, worker.job().fields());
        results.prepare(List.of());
        Workers workers = new LocalWorkers();
        Ledger.Plan plan = new Ledger(results, worker, tasks).plan(workers.survey(worker, tasks));
        workers.store(worker, plan.left(), results);
        left.add(plan.left().size());
      }
    }
    assertThat(left).containsExactly(1, 0, 1);
  }

  private Worker workerOf(Estimator method) {
    return new Worker(
        new EvaluateJob(List.of(), false, "standard", null, null, false, null), sources) {
      @Override
      List<Estimator> methods() {
        return List.of(method);
      }

      @Override
      Found find(Task task) {
        return new Found(List.of(), true, List.of());
      }
    };
  }
}
