package dev.pleth.kernel;

import dev.pleth.kernel.internal.display.ActiveFrontend;
import dev.pleth.kernel.internal.display.DisplayHandle;
import dev.pleth.kernel.internal.display.Frontend;
import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.display.Rendering;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Something on show that can be redrawn in place. As a cell's last value it shows nothing more. */
public final class Display implements DisplayHandle {
  private final String id = UUID.randomUUID().toString();
  private int partsShown;

  Display() {}

  /** Replaces what is shown with {@code value}. Any thread or later cell may call it. */
  public synchronized void update(@Nullable Object value) {
    List<MimeBundle> parts = Rendering.of(value == null ? "null" : value);
    Frontend frontend = ActiveFrontend.get();
    for (int part = 0; part < Math.max(parts.size(), partsShown); part++) {
      MimeBundle bundle = part < parts.size() ? parts.get(part) : MimeBundle.text("");
      if (part < partsShown) {
        frontend.update(bundle, id + "-" + part);
      } else {
        frontend.display(bundle, id + "-" + part);
      }
    }
    partsShown = Math.max(partsShown, parts.size());
  }

  @Override
  public String toString() {
    return "";
  }
}
