package dev.pleth.kernel.internal.coursework;

import dev.pleth.kernel.internal.display.ActiveFrontend;
import dev.pleth.kernel.internal.display.Html;
import dev.pleth.kernel.internal.display.MimeBundle;
import java.util.concurrent.atomic.AtomicLong;

/** Shows and counts the checks that have passed in this process. */
public final class PassedChecks {
  private static final AtomicLong COUNT = new AtomicLong();

  private PassedChecks() {}

  public static void show(String finding) {
    COUNT.incrementAndGet();
    String html =
        "<div class=\"pleth-notice tex2jax_ignore mathjax_ignore\" style=\"border-left:4px solid"
            + " #009e73;padding:0 10px\"><b>Passed:</b> "
            + Html.escape(finding)
            + ".</div>";
    ActiveFrontend.get()
        .display(MimeBundle.text("Passed: " + finding + ".").with(MimeBundle.HTML, html), null);
  }

  static long count() {
    return COUNT.get();
  }
}
