package dev.pleth.kernel.internal.engine;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Notices that the process which started this one has ended, even if it was killed outright. */
public final class ParentProcess {
  private static final long WATCH_MILLIS = 200;

  private ParentProcess() {}

  /**
   * Runs {@code action} in the background once the process {@code pid} is no longer an ancestor.
   */
  public static void onExit(long pid, Runnable action) {
    Thread watcher =
        new Thread(
            () -> {
              while (isAncestorAfterPause(pid)) {
                // An orphan gets a new parent at once, where a dead parent's own handle may linger.
              }
              action.run();
            },
            "pleth-parent-watch");
    watcher.setDaemon(true);
    watcher.start();
  }

  private static boolean isAncestorAfterPause(long pid) {
    LockSupport.parkNanos(WATCH_MILLIS * 1_000_000);
    try {
      return Stream.iterate(
              ProcessHandle.current().parent(),
              Optional::isPresent,
              each -> each.flatMap(ProcessHandle::parent))
          .anyMatch(each -> each.orElseThrow().pid() == pid);
    } catch (OutOfMemoryError aCellHasFilledTheHeap) {
      return true;
    }
  }
}
