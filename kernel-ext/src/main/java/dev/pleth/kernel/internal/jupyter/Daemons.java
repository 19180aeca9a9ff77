package dev.pleth.kernel.internal.jupyter;

/** The kernel's background threads. */
final class Daemons {
  private Daemons() {}

  static void start(String name, Runnable job) {
    Thread thread = new Thread(job, "pleth-" + name);
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Repeats {@code step} for ever. A cell that fills the heap costs one step, and not the thread.
   */
  static void repeat(String name, Runnable step) {
    start(
        name,
        () -> {
          while (true) {
            try {
              step.run();
            } catch (OutOfMemoryError e) {
              // The cell gets the same error, which frees the reserve.
            }
          }
        });
  }
}
