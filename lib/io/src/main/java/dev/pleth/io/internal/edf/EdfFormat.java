package dev.pleth.io.internal.edf;

import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.WritableFormat;
import dev.pleth.signal.Recording;
import java.nio.file.Path;

/** The European Data Format, and its 24-bit form BDF. */
public final class EdfFormat implements WritableFormat {
  @Override
  public String name() {
    return "EDF, BDF";
  }

  @Override
  public Match match(Bytes bytes, Reading reading) {
    return Match.SIGNATURE.when(isEdf(bytes));
  }

  /** Whether these are the bytes of an EDF or BDF file. */
  public static boolean isEdf(Bytes bytes) {
    // Text may start with a zero and spaces too, but its first line is shorter than EDF's header.
    boolean edf =
        (bytes.has(0, "0       ") || statesItsOwnSize(bytes.head()))
            && bytes
                .head()
                .chars()
                .limit(EdfReader.HEADER_BYTES)
                .noneMatch(c -> c == '\n' || c == '\r');
    return edf || bytes.has(0, "\u00ffBIOSEMI");
  }

  /** Some recorders garble the version, but a header's size still follows from its signals. */
  private static boolean statesItsOwnSize(String head) {
    return head.length() > EdfReader.HEADER_BYTES
        && Numbers.parse(head.substring(184, 192).trim())
            == EdfReader.HEADER_BYTES * (Numbers.parse(head.substring(252, 256).trim()) + 1);
  }

  @Override
  public void read(Bytes bytes, Reading reading) {
    EdfReader.read(bytes, reading);
  }

  @Override
  public String extension() {
    return "edf";
  }

  @Override
  public boolean holdsAnnotations() {
    return true;
  }

  @Override
  public void write(Recording recording, Path file) {
    EdfWriter.write(recording, file);
  }
}
