package dev.pleth.kernel.internal.coursework;

import dev.pleth.core.PlethException;

/** An answer that is still blank. */
public final class NotAnswered extends PlethException {
  public NotAnswered() {
    super("Not answered yet. Put your code in place of the throw, and run its cell again.");
  }
}
