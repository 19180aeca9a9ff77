package dev.pleth.kernel.internal.engine;

import dev.pleth.kernel.internal.display.Failure;

/** Carries a failure out of a cell. */
final class CellFailed extends RuntimeException {
  final transient Failure failure;

  CellFailed(Failure failure) {
    super(failure.message(), null, false, false);
    this.failure = failure;
  }
}
