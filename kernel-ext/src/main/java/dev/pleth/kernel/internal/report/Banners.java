package dev.pleth.kernel.internal.report;

import dev.pleth.kernel.internal.notebook.Cell;
import dev.pleth.kernel.internal.notebook.CellOutput;
import dev.pleth.kernel.internal.notebook.Notebook;
import java.util.List;
import java.util.stream.Stream;

/** What a reader must know before any result: simulated data, or a run that stopped. */
final class Banners {
  record Banner(String style, String text) {}

  private Banners() {}

  static List<Banner> of(Notebook notebook) {
    return notebook.cells().stream()
        .flatMap(cell -> cell.outputs().stream().flatMap(output -> of(cell, output)))
        .distinct()
        .toList();
  }

  private static Stream<Banner> of(Cell cell, CellOutput output) {
    if (output instanceof CellOutput.Failed failed && !cell.hasTag("raises-exception")) {
      return Stream.of(
          new Banner(
              "failed",
              "This report is unfinished, because a cell failed: "
                  + failed.failure().lines().get(0)));
    } else if (output instanceof CellOutput.Shown shown
        && shown.bundle().fact("kind").equals("warning")) {
      return Stream.of(shown.bundle().plainText().replaceFirst("^Warning: ", ""))
          .filter(message -> message.startsWith("Simulated data stands in"))
          .map(message -> new Banner("simulated", message));
    }
    return Stream.empty();
  }
}
