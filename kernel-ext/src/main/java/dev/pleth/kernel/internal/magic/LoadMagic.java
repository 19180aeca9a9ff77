package dev.pleth.kernel.internal.magic;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Provenance;
import dev.pleth.kernel.internal.notebook.Cell;
import dev.pleth.kernel.internal.notebook.Notebook;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code %load}: runs the code of other files in this session. */
final class LoadMagic {
  private final MagicHost host;
  private final Set<Path> underWay = new HashSet<>();

  LoadMagic(MagicHost host) {
    this.host = host;
  }

  /** Returns the last value of the last file. */
  @Nullable Object run(List<String> names) throws Exception {
    Object value = null;
    for (String name : names) {
      Path file = Path.of(name);
      Notebook notebook = Notebook.read(file);
      Path identity = file.toRealPath();
      if (!underWay.add(identity)) {
        throw new BadInputException(name + " loads itself. Remove one of the %load lines.");
      }
      try {
        Provenance.read(file);
        for (Cell cell : notebook.cells()) {
          if (cell.isCode()) {
            // JShell has no packages, and a .java file is still of use without its own.
            value = host.evaluate(cell.source().replaceFirst("(?m)^package [\\w.]+;", ""));
          }
        }
      } finally {
        underWay.remove(identity);
      }
    }
    return value;
  }
}
