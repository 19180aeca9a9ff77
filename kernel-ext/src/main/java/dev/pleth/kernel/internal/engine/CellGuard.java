package dev.pleth.kernel.internal.engine;

import dev.pleth.core.PlethException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;

/** What {@link Instrumenter} makes a cell's code call. It is public for that code alone. */
public final class CellGuard {
  // The JIT compiler takes a call site's target as constant and recompiles when it changes. So the
  // check costs a hot loop nothing, where reading a volatile flag would stop it from vectorising.
  private static final MethodHandle GO = MethodHandles.constant(boolean.class, false);
  private static final MethodHandle STOP = MethodHandles.constant(boolean.class, true);
  private static final MutableCallSite SIGNAL = new MutableCallSite(GO);
  private static final MethodHandle IS_STOPPING = SIGNAL.dynamicInvoker();

  private CellGuard() {}

  /** Called on entering a method and on each turn of a loop. */
  public static void check() throws Throwable {
    if ((boolean) IS_STOPPING.invokeExact()) {
      throw new Stop("Interrupted.");
    }
  }

  /** Called in place of {@link System#exit}. */
  @SuppressWarnings("DoNotCallSuggester")
  public static void exit(int status) {
    throw new PlethException(
        "The cell asked to exit with status " + status + ". It was stopped, and Java runs on.");
  }

  /** Called in place of {@link Runtime#exit} and {@link Runtime#halt}. */
  public static void exit(Runtime runtime, int status) {
    exit(status);
  }

  static synchronized void setStopping(boolean stopping) {
    MethodHandle target = stopping ? STOP : GO;
    if (!SIGNAL.getTarget().equals(target)) {
      SIGNAL.setTarget(target);
      MutableCallSite.syncAll(new MutableCallSite[] {SIGNAL});
    }
  }

  /** It is an error so that a cell's {@code catch (Exception e)} doesn't catch it. */
  static final class Stop extends Error {
    Stop(String message) {
      super(message);
    }
  }
}
