package dev.pleth.io.internal.numpy;

import dev.pleth.io.internal.BinaryInput;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Interleaved;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.NumberType;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.columns.Colophon;
import dev.pleth.io.internal.columns.Stored;
import dev.pleth.io.internal.mat.MatArray;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One .npy file, of version 1 to 3: a header that is a Python dictionary, and then the numbers.
 *
 * @param texts gathers the strings of the description that Pleth writes
 * @param refusals gathers a sentence for each part that can't be a signal
 */
record Npy(
    Bytes bytes,
    String name,
    Map<String, Supplier<String>> texts,
    List<String> refusals,
    Reading reading) {
  static final String MAGIC = "\u0093NUMPY";

  static final Charset STRINGS = Charset.forName("UTF-32LE");
  private static final int LONGEST_HEADER = 1 << 18;
  private static final Pattern PLAIN = Pattern.compile("'descr' *: *'([^']*)'");
  private static final Pattern FIELD = Pattern.compile("\\('([^']*)', *'([^']*)'\\)");
  private static final Pattern FIELDS = Pattern.compile("'descr' *: *\\[(.*)\\]");
  private static final Pattern SHAPE = Pattern.compile("'shape' *: *\\(([\\d, L]*)\\)");
  private static final Pattern TYPE =
      Pattern.compile("([<>|=]?)([a-zA-Z])(\\d{0,6})(?:\\[(\\w+)\\])?");

  List<MatArray> arrays() {
    if (!bytes.has(0, MAGIC)) {
      throw bytes.damaged("it does not start as a NumPy array does");
    }
    BinaryInput in = new BinaryInput(bytes, ByteOrder.LITTLE_ENDIAN).at(MAGIC.length());
    int version = in.uint8();
    long headerBytes = version == 1 ? in.skip(1).uint16() : in.skip(1).uint32();
    if (headerBytes > LONGEST_HEADER) {
      throw bytes.damaged("its header claims " + headerBytes + " bytes");
    }
    String header = in.text(headerBytes, reading.settings());
    Matcher shape = SHAPE.matcher(header);
    Matcher plain = PLAIN.matcher(header);
    Matcher fields = FIELDS.matcher(header);
    boolean structured = !plain.find();
    if (!shape.find() || (structured && !fields.find())) {
      throw bytes.damaged("its header gives no type or no shape");
    }
    int[] sides =
        Arrays.stream(shape.group(1).split("[, L]+", -1))
            .filter(side -> !side.isEmpty())
            .mapToInt(side -> Limits.samples(bytes.name(), Numbers.parse(side)))
            .filter(side -> side != 1)
            .toArray();
    if (sides.length > (structured ? 1 : 2)) {
      return refused("has more dimensions than time and channel");
    }
    int first = sides.length > 0 ? sides[0] : 1;
    int second = sides.length > 1 ? sides[1] : 1;
    if (structured) {
      return fields(fields.group(1), first, in.position());
    }
    MatchResult type = type(plain.group(1));
    if (type.group(2).equals("U") && name.startsWith(Colophon.NAME + "/")) {
      for (int i = 0; i < first && texts.size() < Limits.ANNOTATIONS; i++) {
        long at = in.position() + (long) i * width(type);
        texts.put(
            name + "/" + (i + 1),
            () -> new String(bytes.read(at, width(type)), STRINGS).replace("\0", ""));
      }
      return List.of();
    }
    // MATLAB's order is Fortran's, so an array in C's order is its transpose.
    boolean fortran = header.matches("(?s).*'fortran_order' *: *True.*");
    return array(
        name, type, fortran ? first : second, fortran ? second : first, in.position(), width(type));
  }

  private List<MatArray> fields(String list, int length, long start) {
    if (!FIELD.matcher(list).replaceAll("").matches("[, ]*")) {
      return refused("has fields that are arrays or records themselves");
    }
    List<MatchResult> fields = FIELD.matcher(list).results().toList();
    if (fields.stream().anyMatch(field -> type(field.group(2)).group(2).equals("O"))) {
      return pickled();
    }
    long recordBytes = fields.stream().mapToLong(field -> width(type(field.group(2)))).sum();
    List<MatArray> arrays = new ArrayList<>();
    long at = start;
    for (MatchResult field : fields) {
      MatchResult type = type(field.group(2));
      if (!field.group(1).isEmpty()) {
        arrays.addAll(
            array(
                (name.isEmpty() ? "" : name + "/") + field.group(1),
                type,
                length,
                1,
                at,
                recordBytes));
      }
      at += width(type);
    }
    return arrays;
  }

  private MatchResult type(String descr) {
    Matcher type = TYPE.matcher(descr);
    if (!type.matches()) {
      throw bytes.damaged("its numbers are of the unknown type " + Quoting.quoted(descr));
    }
    return type;
  }

  /** A Unicode string is sized in characters of four bytes. */
  private static int width(MatchResult type) {
    return Integer.parseInt("0" + type.group(3)) * (type.group(2).equals("U") ? 4 : 1);
  }

  private List<MatArray> array(
      String called, MatchResult type, int rows, int columns, long start, long stride) {
    if (type.group(2).equals("c") && width(type) >= 2 * Float.BYTES) {
      MatchResult half = type(type.group(1) + "f" + width(type) / 2);
      List<String> parts = Stored.parts(called, true);
      List<MatArray> both =
          new ArrayList<>(array(parts.get(0), half, rows, columns, start, stride));
      both.addAll(array(parts.get(1), half, rows, columns, start + width(half), stride));
      return both;
    }
    String kind =
        switch (type.group(2)) {
          case "f" -> "FLOAT";
          case "i", "M", "m" -> "INT";
          case "u", "b" -> "UINT";
          default -> "";
        };
    Optional<NumberType> stored =
        Arrays.stream(NumberType.values())
            .filter(each -> each.name().equals(kind + Byte.SIZE * width(type)))
            .findFirst();
    if (stored.isEmpty()) {
      return type.group(2).equals("O")
          ? pickled()
          : refused(
              "holds values of type " + Quoting.quoted(type.group()) + ", which are not read");
    }
    int size = Limits.samples(bytes.name(), (double) rows * columns);
    bytes.require(start, size == 0 ? 0 : (size - 1) * stride + width(type));
    ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    String timeUnit = type.group(4) == null ? "" : " time " + type.group(4);
    return List.of(
        new MatArray(
            called + timeUnit,
            rows,
            columns,
            new Interleaved(bytes, stored.get(), order, start, stride, 1)));
  }

  private List<MatArray> pickled() {
    return refused("holds Python objects as a pickle, which can run code and is never read");
  }

  private List<MatArray> refused(String cause) {
    refusals.add(bytes.name() + " " + cause + ".");
    return List.of();
  }
}
