package dev.pleth.kernel.internal.coursework;

import dev.pleth.kernel.internal.display.Bundle;
import dev.pleth.kernel.internal.display.Html;
import dev.pleth.kernel.internal.display.Screen;
import java.util.concurrent.atomic.AtomicLong;

/** Shows and counts the checks that have passed in this process. */
public final class Passes {
  private static final AtomicLong COUNT = new AtomicLong();

  private Passes() {}

  public static void show(String finding) {
    COUNT.incrementAndGet();
    String html =
        "<div class=\"pleth-notice tex2jax_ignore mathjax_ignore\" style=\"border-left:4px solid"
            + " #009e73;padding:0 10px\"><b>Passed:</b> "
            + Html.escape(finding)
            + ".</div>";
    Screen.frontend()
        .display(Bundle.text("Passed: " + finding + ".").with(Bundle.HTML, html), null);
  }

  static long count() {
    return COUNT.get();
  }
}
