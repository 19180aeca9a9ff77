package dev.pleth.kernel.internal.engine;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The thread on which cells' code runs, and the ways of stopping it.
 *
 * <p>The compiler stays off this thread, because an interrupt would close its jars for good.
 */
final class CellThread implements AutoCloseable {
  private static final long WATCH_MILLIS = 50;
  private static final long GRACE_MILLIS = 2000;
  private static final long STACK_BYTES = 16L << 20;

  private final ClassLoader loader;
  private ExecutorService executor;
  private volatile boolean stopping;
  private long runningNanos;

  CellThread(ClassLoader loader) {
    this.loader = loader;
    executor = newExecutor(loader);
  }

  /** Lets code run again. Until then, threads that a stopped cell started are stopped too. */
  void resume() {
    stopping = false;
    CellGuard.setStopping(false);
  }

  /** Stops the running job, and refuses others until {@link #resume()}. Any thread may call it. */
  void stop() {
    stopping = true;
    CellGuard.setStopping(true);
  }

  /** The time spent in jobs so far. */
  long runningNanos() {
    return runningNanos;
  }

  /** Runs {@code job} and waits. Whatever it throws, errors too, is the exception's cause. */
  <T> T call(Callable<T> job) throws ExecutionException {
    AtomicReference<Thread> thread = new AtomicReference<>();
    Future<T> result =
        executor.submit(
            () -> {
              thread.set(Thread.currentThread());
              if (stopping) {
                throw new CellGuard.Stop("Interrupted.");
              }
              long start = System.nanoTime();
              try {
                return job.call();
              } finally {
                runningNanos += System.nanoTime() - start;
              }
            });
    while (!finishes(result, WATCH_MILLIS)) {
      Thread running = thread.get();
      if (stopping && running != null) {
        end(running, result);
      }
    }
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ExecutionException(e);
    }
  }

  /** Interrupts the job; one that ignores this is killed where Java can, and else left behind. */
  private void end(Thread running, Future<?> result) throws ExecutionException {
    running.interrupt();
    if (finishes(result, GRACE_MILLIS)) {
      return;
    }
    boolean killed = kill(running) && finishes(result, GRACE_MILLIS);
    executor.shutdown();
    executor = newExecutor(loader);
    throw new ExecutionException(
        new CellGuard.Stop(
            killed
                ? "Interrupted."
                : "Interrupted, but a library call would not stop and runs on in the background."
                    + " Restart the kernel to end it."));
  }

  private static boolean kill(Thread thread) {
    try {
      Thread.class.getMethod("stop").invoke(thread);
      return true;
    } catch (ReflectiveOperationException java20OrLater) {
      return false;
    }
  }

  private boolean finishes(Future<?> result, long millis) {
    try {
      result.get(millis, TimeUnit.MILLISECONDS);
      return true;
    } catch (ExecutionException failed) {
      return true;
    } catch (TimeoutException stillRunning) {
      return false;
    } catch (InterruptedException e) {
      stop();
      return false;
    }
  }

  private static ExecutorService newExecutor(ClassLoader loader) {
    return Executors.newSingleThreadExecutor(
        work -> {
          Thread thread = new Thread(null, work, "pleth-cell", STACK_BYTES);
          thread.setDaemon(true);
          thread.setContextClassLoader(loader);
          return thread;
        });
  }

  @Override
  public void close() {
    executor.shutdownNow();
    resume();
  }
}
