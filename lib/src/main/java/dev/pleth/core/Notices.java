package dev.pleth.core;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Warnings and inferences for the person at the keyboard. They go to standard error by default. */
public final class Notices {
  /** How much a notice matters. */
  public enum Level {
    INFO,
    WARNING
  }

  /** Where a host shows notices. It may be called from any thread. */
  @FunctionalInterface
  public interface Listener {
    void show(Level level, String message);
  }

  private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();
  private static volatile Listener listener =
      (level, message) ->
          System.err.println(level == Level.WARNING ? "Warning: " + message : message);

  private Notices() {}

  /** Says what was inferred or done. */
  public static void info(String message) {
    listener.show(Level.INFO, message);
  }

  /** Warns, once for each distinct message until {@link #forget()}. */
  public static void warn(String message) {
    if (WARNED.add(message)) {
      listener.show(Level.WARNING, message);
    }
  }

  /** Lets every warning show again. A kernel calls this before each cell. */
  public static void forget() {
    WARNED.clear();
  }

  /** Sends notices to {@code next} from now on, and returns the listener that it replaces. */
  public static synchronized Listener listen(Listener next) {
    Listener previous = listener;
    listener = next;
    forget();
    return previous;
  }
}
