package dev.pleth.cli.python;

import dev.pleth.batch.internal.Failure;
import dev.pleth.cli.ProgressBar;
import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.PlethException;
import dev.pleth.core.RunContext;
import java.io.UncheckedIOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Work on a thread of Java's, which Python's thread follows by its events. So Python stays free to
 * hear Ctrl-C, and Java never calls into it: R, and much Python code, allow only their own thread.
 */
public final class Call {
  /**
   * Something for Python to do.
   *
   * @param kind info, warning, progress or question; and last of all result, refused, failed or bug
   */
  public record Event(String kind, Object value) {}

  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
  private final FutureTask<Boolean> task;

  private Call(Function<Call, Object> work) {
    task = new FutureTask<>(() -> events.add(outcome(work)));
  }

  /** Work that a Python method asks for while it is scored runs {@code within} that scoring. */
  static Call start(Function<Call, Object> work, @Nullable Executor within) {
    Call call = new Call(work);
    if (within != null) {
      within.execute(call.task);
    } else {
      Thread thread = new Thread(call.task, "pleth-python");
      thread.setDaemon(true);
      thread.start();
    }
    return call;
  }

  private Event outcome(Function<Call, Object> work) {
    RunContext run =
        RunContext.current()
            .withNotices(
                (level, message) ->
                    events.add(said(level == Notices.Level.WARNING ? "warning" : "info", message)))
            .withProgress(
                progress ->
                    send("progress", progress.isFinished() ? "" : ProgressBar.line(progress)));
    try {
      return new Event("result", run.call(() -> work.apply(this)));
    } catch (PlethException e) {
      return said(e instanceof BadInputException ? "refused" : "failed", Failure.message(e));
    } catch (UncheckedIOException e) {
      return said("failed", "Reading or writing failed: " + e.getMessage());
    } catch (OutOfMemoryError e) {
      return said("failed", Failure.message(Failure.outOfMemory()));
    } catch (RuntimeException | Error e) {
      return new Event("bug", e);
    }
  }

  private static Event said(String kind, String message) {
    return new Event(kind, Keywords.inPython(message));
  }

  void send(String kind, Object value) {
    events.add(new Event(kind, value));
  }

  /** The next event, or null if none comes in time. */
  public @Nullable Event next(long millis) throws InterruptedException {
    return events.poll(millis, TimeUnit.MILLISECONDS);
  }

  /** Stops the work, if it has not ended. */
  public void cancel() {
    task.cancel(true);
  }
}
