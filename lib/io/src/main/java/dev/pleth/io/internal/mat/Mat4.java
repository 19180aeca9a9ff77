package dev.pleth.io.internal.mat;

import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.NumberType;
import dev.pleth.io.internal.columns.Stored;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the matrices in a level 4 MAT file: five integers, a name and the numbers, repeated. */
final class Mat4 {
  private static final int HEADER_BYTES = 20;
  private static final int LONGEST_NAME = 256;
  private static final List<NumberType> TYPES =
      List.of(
          NumberType.FLOAT64,
          NumberType.FLOAT32,
          NumberType.INT32,
          NumberType.INT16,
          NumberType.UINT16,
          NumberType.UINT8);

  private Mat4() {}

  static boolean matches(Bytes bytes) {
    byte[] head = bytes.head().getBytes(StandardCharsets.ISO_8859_1);
    return head.length > HEADER_BYTES && header(head) != null;
  }

  static MatContents contents(Bytes bytes) {
    MatContents contents = MatContents.empty();
    long at = 0;
    for (int variable = 1; at + HEADER_BYTES < bytes.size(); variable++) {
      ByteBuffer header = header(bytes.read(at, HEADER_BYTES));
      if (header == null || variable > Limits.VARIABLES) {
        throw bytes.damaged("variable " + variable + " has no valid header");
      }
      int nameBytes = header.getInt(16);
      String name = Encodings.utf8(bytes.read(at + HEADER_BYTES, nameBytes), 0, nameBytes).trim();
      NumberType type = TYPES.get(header.getInt(0) / 10 % 10);
      at += HEADER_BYTES + nameBytes;
      for (String part : Stored.parts(name, header.getInt(12) == 1)) {
        MatArray array =
            MatArray.stored(
                part, header.getInt(4), header.getInt(8), bytes, at, type, header.order());
        if (header.getInt(0) % 10 == 0) {
          contents.arrays().add(array);
        } else if (header.getInt(0) % 10 == 1) {
          contents.addText(array);
        }
        at += (long) array.size() * type.width();
      }
    }
    return contents;
  }

  /** The header in the byte order in which it makes sense, if there is one. */
  private static @Nullable ByteBuffer header(byte[] bytes) {
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      ByteBuffer header = ByteBuffer.wrap(bytes).order(order);
      int kind = header.getInt(0) - (order == ByteOrder.BIG_ENDIAN ? 1000 : 0);
      if (kind >= 0
          && kind / 10 < TYPES.size()
          && kind % 10 <= 2
          && (header.getInt(12) & ~1) == 0
          && header.getInt(16) > 1
          && header.getInt(16) <= LONGEST_NAME) {
        return header;
      }
    }
    return null;
  }
}
