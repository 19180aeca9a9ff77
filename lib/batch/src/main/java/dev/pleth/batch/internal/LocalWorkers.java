package dev.pleth.batch.internal;

import dev.pleth.core.Progress;
import dev.pleth.core.RunContext;
import dev.pleth.internal.Parallel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Does several tasks at once on this machine, and hands on their outcomes in order. */
public final class LocalWorkers implements Workers {
  /** So many outcomes for each thread may wait behind a slow task, which bounds the memory. */
  private static final int QUEUED_PER_THREAD = 16;

  @Override
  public List<Worker.Survey> survey(Worker worker, List<Task> recordings) {
    return Parallel.map("Reading", recordings, worker::survey);
  }

  /** Each task's rows go to the folder as soon as it ends. */
  @Override
  public List<List<Failure>> store(Worker worker, List<Task> tasks, ResultFolder folder) {
    List<List<Failure>> failed = new ArrayList<>();
    UnaryOperator<Outcome> store =
        outcome -> {
          folder.draft(outcome).commit();
          return outcome.withoutRows();
        };
    run(worker, tasks, store, outcome -> failed.add(outcome.failures()));
    failed.removeIf(List::isEmpty);
    return failed;
  }

  /** Shares the current run's threads among the tasks. Each task's notices are given together. */
  public static void run(Worker worker, List<Task> tasks, Consumer<Outcome> results) {
    run(worker, tasks, UnaryOperator.identity(), results);
  }

  private static void run(
      Worker worker, List<Task> tasks, UnaryOperator<Outcome> atEnd, Consumer<Outcome> results) {
    RunContext outer = RunContext.current();
    int atOnce = worker.needsHardware() ? 1 : Math.min(outer.threads(), tasks.size());
    if (atOnce <= 1) {
      Consumer<Outcome.Notice> echo =
          notice ->
              outer.call(
                  () -> {
                    notice.repeat();
                    return notice;
                  });
      tasks.forEach(task -> results.accept(atEnd.apply(worker.run(task, outer, echo))));
      return;
    }
    int threadsEach = outer.threads() / atOnce;
    ExecutorService pool = Executors.newFixedThreadPool(atOnce, LocalWorkers::daemon);
    try (Progress progress = Progress.start("Recordings", tasks.size())) {
      Deque<Future<Outcome>> queue = new ArrayDeque<>();
      Iterator<Task> waiting = tasks.iterator();
      while (waiting.hasNext() || !queue.isEmpty()) {
        while (waiting.hasNext() && queue.size() < QUEUED_PER_THREAD * atOnce) {
          Task task = waiting.next();
          queue.add(pool.submit(() -> atEnd.apply(worker.run(task, threadsEach))));
        }
        Outcome outcome = Parallel.await(queue.remove());
        outcome.notices().forEach(Outcome.Notice::repeat);
        results.accept(outcome);
        progress.advance(1);
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "pleth-task");
    thread.setDaemon(true);
    return thread;
  }
}
