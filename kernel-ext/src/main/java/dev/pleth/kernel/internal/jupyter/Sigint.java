package dev.pleth.kernel.internal.jupyter;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** SIGINT, with which some clients interrupt a kernel whatever its spec asks for. */
final class Sigint {
  private Sigint() {}

  /**
   * Runs {@code action} in place of ending the process. Java's only API for this is in {@code
   * sun.misc}, which can't be named without a warning that nothing suppresses.
   */
  static void handle(Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance("INT"),
              MethodHandleProxies.asInterfaceInstance(
                  handler, MethodHandles.dropArguments(run, 0, signal)));
    } catch (ReflectiveOperationException | IllegalArgumentException unsupported) {
      // An interrupt by message, which the kernel's spec asks for, still works.
    }
  }
}
