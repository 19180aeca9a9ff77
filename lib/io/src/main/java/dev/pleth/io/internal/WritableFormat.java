package dev.pleth.io.internal;

import dev.pleth.signal.Recording;
import java.nio.file.Path;
import java.util.List;

/** A format in which a recording can be written too. */
public interface WritableFormat extends Format {
  /** The extension that chooses this format, in lower case and without its dot. */
  String extension();

  /** Whether the file itself holds annotations. Otherwise they go in a table beside it. */
  default boolean holdsAnnotations() {
    return false;
  }

  /** The other files that writing would make, replace or remove. */
  default List<Path> besides(Recording recording, Path file) {
    return List.of();
  }

  /** Writes the file whole or not at all, and refuses samples that the format would ruin. */
  void write(Recording recording, Path file);
}
