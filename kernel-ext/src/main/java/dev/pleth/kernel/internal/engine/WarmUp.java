package dev.pleth.kernel.internal.engine;

import dev.pleth.kernel.internal.display.Rendering;
import dev.pleth.plot.Figure;

/** Loads the graphics classes on a spare core while the compiler starts. */
public final class WarmUp {
  private WarmUp() {}

  /** Runs {@link #figures()} in the background. */
  public static void start() {
    Thread thread = new Thread(WarmUp::figures, "pleth-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /** Loads Java2D, the fonts and the PNG encoder, so that the first figure need not wait. */
  public static void figures() {
    try {
      double[] ends = {0, 1};
      Rendering.of(Figure.of("Warm-up", "x", "y").line("line", ends, ends).sized(320, 240));
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      // The first real figure meets the same failure, and explains it.
    }
  }
}
