package dev.pleth.kernel.internal.runner;

import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.display.Output;
import dev.pleth.kernel.internal.notebook.CellOutput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps each cell's outputs as a front end would be left showing them. */
public final class Recorder implements Output {
  private record Slot(List<CellOutput> cell, int index) {}

  private final Map<String, Slot> displays = new HashMap<>();
  private final StringBuilder printed = new StringBuilder();
  private String printedStream = STDOUT;
  private List<CellOutput> cell = new ArrayList<>();

  public Recorder() {}

  /** Starts the next cell. The list fills as it runs, and a later cell may still redraw in it. */
  public synchronized List<CellOutput> nextCell() {
    flush();
    cell = new ArrayList<>();
    return cell;
  }

  synchronized void add(CellOutput output) {
    flush();
    cell.add(output);
  }

  @Override
  public synchronized void print(String stream, String text) {
    if (!stream.equals(printedStream)) {
      flush();
      printedStream = stream;
    }
    printed.append(text);
  }

  @Override
  public synchronized void display(MimeBundle bundle, @Nullable String id) {
    add(new CellOutput.Shown(bundle, false));
    if (id != null) {
      displays.put(id, new Slot(cell, cell.size() - 1));
    }
  }

  @Override
  public synchronized void update(MimeBundle bundle, String id) {
    Slot slot = displays.get(id);
    if (slot != null) {
      slot.cell().set(slot.index(), new CellOutput.Shown(bundle, false));
    }
  }

  private void flush() {
    if (!printed.isEmpty()) {
      // A carriage return starts its line again, as it does in Jupyter.
      String text = printed.toString().replace("\r\n", "\n").replaceAll("(?md)^.*\r(?=.)", "");
      cell.add(new CellOutput.Printed(printedStream, text));
      printed.setLength(0);
    }
  }
}
