package dev.pleth.kernel.internal.runner;

import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.display.Output;
import org.jspecify.annotations.Nullable;

/** Sends everything to two outputs. */
record Tee(Output first, Output second) implements Output {
  @Override
  public void print(String stream, String text) {
    first.print(stream, text);
    second.print(stream, text);
  }

  @Override
  public void display(MimeBundle bundle, @Nullable String id) {
    first.display(bundle, id);
    second.display(bundle, id);
  }

  @Override
  public void update(MimeBundle bundle, String id) {
    first.update(bundle, id);
    second.update(bundle, id);
  }
}
