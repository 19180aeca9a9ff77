package dev.pleth.kernel;

import dev.pleth.kernel.internal.display.Bundle;
import dev.pleth.kernel.internal.display.Frontend;
import dev.pleth.kernel.internal.display.Rendering;
import dev.pleth.kernel.internal.display.Screen;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Something on show that can be redrawn in place. As a cell's last value it shows nothing more. */
public final class Display {
  private final String id = UUID.randomUUID().toString();
  private int partsShown;

  Display() {}

  /** Replaces what is shown with {@code value}. Any thread or later cell may call it. */
  public synchronized void update(@Nullable Object value) {
    List<Bundle> parts = Rendering.of(value == null ? "null" : value);
    Frontend frontend = Screen.frontend();
    for (int part = 0; part < Math.max(parts.size(), partsShown); part++) {
      Bundle bundle = part < parts.size() ? parts.get(part) : Bundle.text("");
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
