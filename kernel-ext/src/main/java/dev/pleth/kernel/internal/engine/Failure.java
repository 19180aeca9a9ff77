package dev.pleth.kernel.internal.engine;

import java.util.List;

/**
 * Why a cell stopped.
 *
 * @param name the kind of error, such as "CompileError"
 * @param lines the whole account for the user, starting with the message
 */
public record Failure(String name, String message, List<String> lines) {
  static final String INTERRUPTED = "Interrupted";

  public String text() {
    return String.join("\n", lines);
  }

  /** Carries a failure out of a cell. */
  static final class Raised extends RuntimeException {
    final transient Failure failure;

    Raised(Failure failure) {
      super(failure.message(), null, false, false);
      this.failure = failure;
    }
  }
}
