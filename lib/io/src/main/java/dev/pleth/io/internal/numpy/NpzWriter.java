package dev.pleth.io.internal.numpy;

import dev.pleth.io.internal.Writers;
import dev.pleth.io.internal.columns.Colophon;
import dev.pleth.io.internal.columns.Stored;
import dev.pleth.signal.SampleSource;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a .npz as numpy.savez does: doubles, complex numbers and strings, and never a pickle. */
final class NpzWriter {
  /** The numbers start at a multiple of this many bytes. */
  private static final int ALIGNMENT = 64;

  private static final int PREFIX_BYTES = 10;

  private NpzWriter() {}

  static void write(List<Stored> variables, List<Stored> about, OutputStream out)
      throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Writers.leftOpen(out))) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (Stored variable : variables) {
        array(variable.name(), variable, zip);
      }
      for (Stored field : about) {
        array(Colophon.NAME + "/" + field.name(), field, zip);
      }
    }
  }

  private static void array(String name, Stored column, ZipOutputStream zip) throws IOException {
    ZipEntry entry = new ZipEntry(name + ".npy");
    // With no time of writing in it, the same recording gives the same file.
    entry.setTimeLocal(LocalDateTime.of(1981, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    if (column instanceof Stored.Numeric numbers) {
      SampleSource[] parts =
          Stream.concat(Stream.of(numbers.cells()), Stream.ofNullable(numbers.imaginary()))
              .toArray(SampleSource[]::new);
      zip.write(header(parts.length == 1 ? "<f8" : "<c16", column));
      Writers.doubles(zip, column.length(), parts);
    } else {
      List<String> texts = column.texts();
      int width =
          Math.max(
              1,
              texts.stream()
                  .mapToInt(text -> text.codePointCount(0, text.length()))
                  .max()
                  .orElse(1));
      zip.write(header("<U" + width, column));
      for (String text : texts) {
        zip.write(Arrays.copyOf(text.getBytes(Npy.STRINGS), Integer.BYTES * width));
      }
    }
  }

  private static byte[] header(String type, Stored column) {
    boolean scalar = column.length() == 1 && column.name().matches("(?:.*_)?fs");
    String fields =
        "{'descr': '%s', 'fortran_order': False, 'shape': (%s), }"
            .formatted(type, scalar ? "" : column.length() + ",");
    String padded =
        fields + " ".repeat(-(PREFIX_BYTES + fields.length() + 1) & (ALIGNMENT - 1)) + "\n";
    return (Npy.MAGIC + "\1\0" + (char) padded.length() + "\0" + padded)
        .getBytes(StandardCharsets.ISO_8859_1);
  }
}
