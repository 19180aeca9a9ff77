package dev.pleth.io.internal.mat;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.AtomicFile;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Writers;
import dev.pleth.io.internal.columns.Colophon;
import dev.pleth.io.internal.columns.Stored;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes a level 5 MAT file with no compression, so that it can be read by range. Numbers are
 * columns of doubles, texts are cell arrays, and the description is a structure.
 */
record MatWriter(OutputStream out) {
  private static final int INT8 = 1;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int DOUBLE = 9;
  private static final int UTF8 = 16;
  private static final int TAG_BYTES = 8;
  private static final int FIELD_NAME_BYTES = 32;

  /** A tagged run of bytes, whose size has to be known before it is written. */
  private record Element(int type, long size, AtomicFile.Contents contents) {
    static Element of(int type, byte[] bytes) {
      return new Element(type, bytes.length, to -> to.write(bytes));
    }

    int padding() {
      return (int) (-size & (TAG_BYTES - 1));
    }
  }

  void write(List<Stored> variables, List<Stored> about) throws IOException {
    if (about.stream().filter(Stored.Texts.class::isInstance).mapToLong(Stored::length).sum()
        > Limits.MAT_PARTS - Limits.VARIABLES) {
      throw new BadInputException(
          "There are too many events for a MAT file. Write .parquet or .npz.");
    }
    List<Element> all =
        new ArrayList<>(
            variables.stream().map(variable -> matrix(variable.name(), variable)).toList());
    all.add(structure(about));
    out.write(
        ascii(
            "%-116s".formatted("MATLAB 5.0 MAT-file, written by Pleth")
                + "\0".repeat(8)
                + "\0\1IM"));
    for (Element element : all) {
      put(element);
    }
  }

  private Element structure(List<Stored> fields) {
    ByteBuffer names = ByteBuffer.allocate(FIELD_NAME_BYTES * fields.size());
    List<Element> parts =
        new ArrayList<>(
            List.of(
                Element.of(INT32, integers(FIELD_NAME_BYTES)), Element.of(INT8, names.array())));
    for (int f = 0; f < fields.size(); f++) {
      names.put(f * FIELD_NAME_BYTES, ascii(fields.get(f).name()));
      parts.add(matrix("", fields.get(f)));
    }
    return matrix(Colophon.NAME, Mat5.STRUCT_CLASS, 1, 1, parts);
  }

  private Element matrix(String name, Stored column) {
    if (column instanceof Stored.Numeric numbers) {
      List<Element> parts =
          Stream.concat(Stream.of(numbers.cells()), Stream.ofNullable(numbers.imaginary()))
              .map(
                  cells ->
                      new Element(
                          DOUBLE,
                          (long) Double.BYTES * column.length(),
                          to -> Writers.doubles(to, column.length(), cells)))
              .toList();
      return matrix(
          name,
          Mat5.FIRST_NUMERIC_CLASS | (parts.size() > 1 ? Mat5.COMPLEX_FLAG : 0),
          column.length(),
          1,
          parts);
    }
    return matrix(
        name,
        Mat5.CELL_CLASS,
        column.length(),
        1,
        column.texts().stream()
            .map(
                text ->
                    matrix(
                        "",
                        Mat5.CHAR_CLASS,
                        text.isEmpty() ? 0 : 1,
                        text.codePointCount(0, text.length()),
                        List.of(Element.of(UTF8, text.getBytes(StandardCharsets.UTF_8)))))
            .toList());
  }

  private Element matrix(String name, int flags, int rows, int columns, List<Element> contents) {
    List<Element> parts =
        new ArrayList<>(
            List.of(
                Element.of(UINT32, integers(flags, 0)),
                Element.of(INT32, integers(rows, columns)),
                Element.of(INT8, ascii(name))));
    parts.addAll(contents);
    long size =
        parts.stream()
            .mapToLong(part -> isSmall(part) ? TAG_BYTES : TAG_BYTES + part.size() + part.padding())
            .sum();
    if (size > Integer.MAX_VALUE) {
      throw new BadInputException(
          Quoting.quoted(name)
              + " would take over the 2 GB that MAT allows a variable. Write .parquet or .npz.");
    }
    return new Element(
        Mat5.MATRIX,
        size,
        to -> {
          for (Element part : parts) {
            put(part);
          }
        });
  }

  /** MATLAB expects the width of a structure's names to share its eight bytes with the tag. */
  private static boolean isSmall(Element element) {
    return element.size() == Integer.BYTES && element.type() == INT32;
  }

  private void put(Element element) throws IOException {
    boolean small = isSmall(element);
    out.write(
        small
            ? integers(Integer.BYTES << Short.SIZE | INT32)
            : integers(element.type(), (int) element.size()));
    element.contents().writeTo(out);
    out.write(new byte[small ? 0 : element.padding()]);
  }

  private static byte[] integers(int... values) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
