package dev.pleth.io.internal.mat;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.Cancellation;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.DecompressionGuard;
import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.NumberType;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.columns.Stored;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;

/**
 * Finds the matrices and text in a level 5 MAT file, inside structures and cells too, without
 * loading them. Sparse arrays and objects are passed over.
 */
final class Mat5 {
  static final int HEADER_BYTES = 128;
  static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  static final int CELL_CLASS = 1;
  static final int STRUCT_CLASS = 2;
  static final int CHAR_CLASS = 4;
  static final int FIRST_NUMERIC_CLASS = 6;
  private static final int LAST_NUMERIC_CLASS = 15;
  static final int COMPLEX_FLAG = 0x800;
  private static final int LONGEST_PATH = 512;
  private static final int MOST_NAME_BYTES = 1 << 20;

  /** A tagged run of bytes, and where the next one starts. */
  private record Element(int type, long start, long size, long next) {}

  private final ByteOrder order;
  private final MatContents contents = MatContents.empty();
  private int visited;

  private Mat5(ByteOrder order) {
    this.order = order;
  }

  static MatContents contents(Bytes unbuffered, DecompressionGuard guard) {
    Bytes bytes = unbuffered.buffered();
    int variables = 0;
    boolean little = bytes.read(HEADER_BYTES - 2, 2)[0] == 'I';
    Mat5 file = new Mat5(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    long at = HEADER_BYTES;
    while (at + 8 <= bytes.size()) {
      if (++variables > Limits.VARIABLES) {
        throw tooIntricate(bytes);
      }
      Element element = file.element(bytes, at);
      if (element.type() == COMPRESSED) {
        Bytes inner = guard.inflated(bytes, element.start(), element.size()).buffered();
        file.matrix(inner, file.element(inner, 0), "", 0);
        at = element.start() + element.size();
      } else {
        file.matrix(bytes, element, "", 0);
        at = element.next();
      }
    }
    return file.contents;
  }

  private Element element(Bytes bytes, long at) {
    ByteBuffer tag = bytes.buffer(at, 8, order);
    int first = tag.getInt(0);
    if (first >>> 16 != 0) {
      return new Element(first & 0xffff, at + 4, Math.min(4, first >>> 16), at + 8);
    }
    long size = Integer.toUnsignedLong(tag.getInt(4));
    return new Element(first, at + 8, size, at + 8 + (size + 7) / 8 * 8);
  }

  // A matrix's own size is not checked: PhysioBank's exporter counts padding that it never wrote.
  private void matrix(Bytes bytes, Element matrix, String path, int depth) {
    Cancellation.check();
    if (depth > Limits.NESTING || ++visited > Limits.MAT_PARTS || path.length() > LONGEST_PATH) {
      throw tooIntricate(bytes);
    }
    if (matrix.type() != MATRIX || matrix.size() == 0) {
      return;
    }
    Element flags = element(bytes, matrix.start());
    int flagBits = bytes.buffer(flags.start(), 4, order).getInt();
    int kind = flagBits & 0xff;
    if (kind > LAST_NUMERIC_CLASS) {
      return;
    }
    Element dimensions = element(bytes, flags.next());
    Element label = element(bytes, dimensions.next());
    ByteBuffer sides = small(bytes, dimensions);
    if (sides.remaining() < 8) {
      throw bytes.damaged("a variable has no size");
    }
    long rows = sides.getInt();
    double columns = 1;
    while (sides.remaining() >= 4) {
      columns *= sides.getInt();
    }
    String name = depth > 0 ? path : text(small(bytes, label).array(), 0, (int) label.size());
    if (kind == STRUCT_CLASS) {
      fields(bytes, label.next(), name, (double) rows * columns, depth);
    } else if (kind == CELL_CLASS) {
      long at = label.next();
      for (int i = 1; i <= (double) rows * columns; i++) {
        Element cell = element(bytes, at);
        matrix(bytes, cell, name + "/" + i, depth + 1);
        at = cell.next();
      }
    } else if (kind >= FIRST_NUMERIC_CLASS && !name.isEmpty()) {
      long at = label.next();
      for (String part : Stored.parts(name, (flagBits & COMPLEX_FLAG) != 0)) {
        Element numbers = element(bytes, at);
        NumberType type = type(bytes, numbers.type());
        if ((double) rows * columns * type.width() > (double) numbers.size()) {
          throw bytes.damaged(Quoting.quoted(name) + " has fewer numbers than its size says");
        }
        contents
            .arrays()
            .add(MatArray.stored(part, rows, (long) columns, bytes, numbers.start(), type, order));
        at = numbers.next();
      }
    } else if (kind == CHAR_CLASS && !name.isEmpty()) {
      contents
          .texts()
          .put(name, () -> MatContents.lines(characters(bytes, label.next()), (int) rows));
    }
  }

  private String characters(Bytes bytes, long at) {
    Element data = element(bytes, at);
    String ending = order == ByteOrder.LITTLE_ENDIAN ? "LE" : "BE";
    String encoding =
        switch (data.type()) {
          case 1, 2 -> "ISO-8859-1";
          case 4, 17 -> "UTF-16" + ending;
          case 16 -> "UTF-8";
          case 18 -> "UTF-32" + ending;
          default -> throw bytes.damaged("its text is of the unknown type " + data.type());
        };
    return new String(small(bytes, data).array(), Charset.forName(encoding));
  }

  private void fields(Bytes bytes, long start, String name, double count, int depth) {
    Element width = element(bytes, start);
    Element names = element(bytes, width.next());
    int nameBytes = bytes.buffer(width.start(), 4, order).getInt();
    byte[] all = small(bytes, names).array();
    int fields = nameBytes <= 0 ? 0 : all.length / nameBytes;
    long at = names.next();
    for (int i = 1; i <= count && fields > 0; i++) {
      for (int f = 0; f < fields; f++) {
        Element field = element(bytes, at);
        String owner = count > 1 ? name + "/" + i : name;
        matrix(bytes, field, owner + "/" + text(all, f * nameBytes, nameBytes), depth + 1);
        at = field.next();
      }
    }
  }

  private ByteBuffer small(Bytes bytes, Element element) {
    if (element.size() > MOST_NAME_BYTES) {
      throw bytes.damaged("a variable's name, size or text takes " + element.size() + " bytes");
    }
    return bytes.buffer(element.start(), (int) element.size(), order);
  }

  private static String text(byte[] bytes, int from, int width) {
    int end = from;
    while (end < from + Math.min(width, 256) && bytes[end] != 0) {
      end++;
    }
    return Encodings.utf8(bytes, from, end);
  }

  private static NumberType type(Bytes bytes, int code) {
    return switch (code) {
      case 1 -> NumberType.INT8;
      case 2 -> NumberType.UINT8;
      case 3 -> NumberType.INT16;
      case 4 -> NumberType.UINT16;
      case 5 -> NumberType.INT32;
      case 6 -> NumberType.UINT32;
      case 7 -> NumberType.FLOAT32;
      case 9 -> NumberType.FLOAT64;
      case 12 -> NumberType.INT64;
      case 13 -> NumberType.UINT64;
      default -> throw bytes.damaged("its numbers are of the unknown type " + code);
    };
  }

  static BadInputException tooIntricate(Bytes bytes) {
    return new BadInputException(
        bytes.name()
            + " nests deeper than "
            + Limits.NESTING
            + " levels or has over "
            + Limits.VARIABLES
            + " variables, or "
            + Limits.MAT_PARTS
            + " cells and fields. Save the signal in a file of its own.");
  }
}
