package dev.pleth.kernel.internal.engine;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/**
 * The thread on which cells' code runs, and the ways of stopping it.
 *
 * <p>The compiler stays off this thread, because an interrupt would close its jars for good.
 */
final class CellThread implements AutoCloseable {
  private static final long WATCH_MILLIS = 20;
  private static final long GRACE_MILLIS = 2000;
  private static final long STACK_BYTES = 16L << 20;

  private final ClassLoader loader;
  private final HeapReserve reserve;
  private ExecutorService executor;
  private volatile boolean stopping;
  private long runningNanos;

  CellThread(ClassLoader loader, HeapReserve reserve) {
    this.reserve = reserve;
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
    Thread caller = Thread.currentThread();
    FutureTask<T> result =
        new FutureTask<>(
            () -> {
              thread.set(Thread.currentThread());
              return run(job);
            }) {
          @Override
          protected void done() {
            LockSupport.unpark(caller);
          }
        };
    reserve.startJob();
    executor.execute(result);
    try {
      while (!finishes(result, WATCH_MILLIS)) {
        reserve.watch();
        Thread running = thread.get();
        if (stopping && running != null) {
          end(running, result);
        }
      }
    } finally {
      reserve.endJob();
    }
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ExecutionException(e);
    }
  }

  private <T> T run(Callable<T> job) throws Exception {
    if (stopping) {
      throw new CellGuard.Stop("Interrupted.");
    }
    long start = System.nanoTime();
    try {
      return job.call();
    } catch (Exception | Error e) {
      // Even finding out whether the heap is to blame could need memory.
      reserve.release();
      throw e;
    } finally {
      runningNanos += System.nanoTime() - start;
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

  /** Waits without allocating, since the job may have filled the heap. */
  private boolean finishes(Future<?> result, long millis) {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    while (!result.isDone() && deadline - System.nanoTime() > 0) {
      LockSupport.parkNanos(deadline - System.nanoTime());
      if (Thread.interrupted()) {
        stop();
      }
    }
    return result.isDone();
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
