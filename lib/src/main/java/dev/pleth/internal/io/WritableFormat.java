package dev.pleth.internal.io;

import dev.pleth.signal.Recording;
import java.nio.file.Path;

/** A format in which a recording can be written too. */
public interface WritableFormat extends Format {
  /** The extension that chooses this format, in lower case and without its dot. */
  String extension();

  /** Writes the file whole or not at all, and warns of anything that the format can't hold. */
  void write(Recording recording, Path file);
}
