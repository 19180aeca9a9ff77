package dev.pleth.cli;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.PlethException;
import dev.pleth.kernel.internal.display.ReportForms.Medium;
import dev.pleth.kernel.internal.notebook.Notebook;
import dev.pleth.kernel.internal.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The files that {@code pleth run} writes. A result that would cost a file its good outputs, or
 * edits that were saved during the run, goes beside that file instead.
 */
final class RunOutputs {
  private final Path typedIn;

  /** What each notebook that is to be written held at the start; empty if it was not there. */
  private final Map<Path, byte[]> atStart = new HashMap<>();

  /** Paths are as the user typed them, in the folder {@code typedIn}. */
  RunOutputs(Path typedIn) {
    this.typedIn = typedIn;
  }

  /** Refuses, before any cell runs, what would otherwise be found out after the last. */
  void prepare(Path out) {
    if (!isReport(out) && Notebook.isScript(out)) {
      throw new BadInputException(
          "--out takes a name that ends in .html, .pdf, .tex or .ipynb, not " + out + ".");
    }
    OutputPaths.requireFile(typedIn.resolve(out), out);
    if (!isReport(out)) {
      atStart.put(out, contents(out));
    }
  }

  void write(
      List<Path> outs,
      Notebook notebook,
      Path source,
      Map<String, String> parameters,
      boolean finished) {
    List<String> conflicts = new ArrayList<>();
    // A report gives the checksum of its notebook, so it is written after it. A browser, which may
    // fail, comes last.
    for (Path out :
        outs.stream()
            .distinct()
            .sorted(
                Comparator.comparing(
                    out -> Medium.of(out).orElse(null),
                    Comparator.nullsFirst(Comparator.naturalOrder())))
            .toList()) {
      Path written = out;
      if (!finished && Files.exists(typedIn.resolve(out))) {
        Notices.info("Left " + out + " as it was.");
        if (!isReport(out)) {
          continue;
        }
        written = beside(out, "unfinished");
      } else if (!isReport(out) && !Arrays.equals(atStart.get(out), contents(out))) {
        written = unusedNameBeside(out);
        conflicts.add(
            "%s was changed during the run, so it is left as it is. The run's outputs are in %s."
                .formatted(out, written));
      }
      if (isReport(out)) {
        Report.write(notebook, source, parameters, typedIn.resolve(written));
      } else {
        notebook.write(typedIn.resolve(written));
      }
      Notices.info("Wrote " + written + (finished ? "." : ", as far as the run got."));
    }
    if (finished && !conflicts.isEmpty()) {
      throw new PlethException(String.join("\n", conflicts));
    }
  }

  private Path unusedNameBeside(Path out) {
    Path name = beside(out, "run");
    for (int copy = 2; Files.exists(typedIn.resolve(name), LinkOption.NOFOLLOW_LINKS); copy++) {
      name = beside(out, "run-" + copy);
    }
    return name;
  }

  private byte[] contents(Path out) {
    Path file = typedIn.resolve(out);
    try {
      return Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0];
    } catch (IOException e) {
      throw new BadInputException("Can't read " + out + ". Check its permissions.", e);
    }
  }

  /** Such as study.unfinished.html for study.html. */
  private static Path beside(Path out, String label) {
    return out.resolveSibling(
        String.valueOf(out.getFileName()).replaceFirst("\\.\\w+$", "." + label + "$0"));
  }

  private static boolean isReport(Path out) {
    return Medium.of(out).isPresent();
  }
}
