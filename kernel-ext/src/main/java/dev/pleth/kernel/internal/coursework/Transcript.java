package dev.pleth.kernel.internal.coursework;

import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.display.Output;
import dev.pleth.kernel.internal.notebook.CellOutput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the start of each cell's output, so that a flood of it costs no memory. */
final class Transcript implements Output {
  private static final int MAX_PRINTED = 10_000;
  private static final int MAX_DISPLAYED = 2_000_000;
  private static final int MAX_OUTPUTS = 100;

  private final List<CellOutput> outputs = new ArrayList<>();
  private final Map<String, Integer> displays = new HashMap<>();
  private int printed;
  private long displayed;
  private boolean cut;

  /** What has come since the last call. */
  synchronized List<CellOutput> take() {
    List<CellOutput> taken = new ArrayList<>(outputs);
    if (cut) {
      taken.add(new CellOutput.Printed(STDERR, "The rest of this output is left out."));
    }
    outputs.clear();
    displays.clear();
    printed = 0;
    displayed = 0;
    cut = false;
    return taken;
  }

  @Override
  public synchronized void print(String stream, String text) {
    String kept = text.substring(0, Math.min(text.length(), MAX_PRINTED - printed));
    cut |= kept.length() < text.length();
    if (kept.isEmpty()) {
      return;
    }
    printed += kept.length();
    int last = outputs.size() - 1;
    if (last >= 0
        && outputs.get(last) instanceof CellOutput.Printed before
        && before.stream().equals(stream)) {
      outputs.set(last, new CellOutput.Printed(stream, before.text() + kept));
    } else {
      outputs.add(new CellOutput.Printed(stream, kept));
    }
  }

  @Override
  public synchronized void display(MimeBundle bundle, @Nullable String id) {
    displayed += size(bundle);
    if (outputs.size() >= MAX_OUTPUTS || displayed > MAX_DISPLAYED) {
      cut = true;
      return;
    } else if (id != null) {
      displays.put(id, outputs.size());
    }
    outputs.add(new CellOutput.Shown(bundle, false));
  }

  @Override
  public synchronized void update(MimeBundle bundle, String id) {
    Integer index = displays.get(id);
    if (index != null && size(bundle) <= MAX_DISPLAYED) {
      outputs.set(index, new CellOutput.Shown(bundle, false));
    }
  }

  private static long size(MimeBundle bundle) {
    return bundle.data().values().stream().mapToLong(String::length).sum();
  }
}
