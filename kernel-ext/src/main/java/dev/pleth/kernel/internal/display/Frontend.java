package dev.pleth.kernel.internal.display;

import org.jspecify.annotations.Nullable;

/** Where displays go: Jupyter, a stored notebook or a terminal. Any thread may call it. */
public interface Frontend {
  /** Shows something new. With an {@code id}, it can be redrawn. */
  void display(MimeBundle bundle, @Nullable String id);

  /** Redraws what was shown with this {@code id}. */
  void update(MimeBundle bundle, String id);
}
