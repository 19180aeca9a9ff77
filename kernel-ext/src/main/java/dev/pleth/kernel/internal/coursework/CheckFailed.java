package dev.pleth.kernel.internal.coursework;

import dev.pleth.core.PlethException;

/** A wrong answer, with a hint. */
public final class CheckFailed extends PlethException {
  public CheckFailed(String finding, String hint) {
    super(hint.isBlank() ? finding : finding + "\nHint: " + hint);
  }
}
