package dev.pleth.formats.internal.parquet;

import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.NumberType;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;

/** Decodes the values of one column. Dates and times become seconds, and decimals are scaled. */
record Values(SchemaElement column) {
  private static final double DAY_SECONDS = 86_400;
  private static final int JULIAN_DAY_OF_1970 = 2_440_588;
  private static final int LONGEST_DECIMAL = 32;

  private LogicalType logical() {
    return column.isSetLogicalType()
        ? column.logicalType
        : LogicalType.UNKNOWN(new org.apache.parquet.format.NullType());
  }

  private boolean isMarked(String prefix) {
    return column.isSetConverted_type() && column.converted_type.name().startsWith(prefix);
  }

  boolean isText() {
    return column.type == Type.BYTE_ARRAY && !isMarked("DECIMAL");
  }

  boolean isNumber() {
    return isMarked("DECIMAL")
        ? column.type_length <= LONGEST_DECIMAL
        : column.type != Type.BYTE_ARRAY && column.type != Type.FIXED_LEN_BYTE_ARRAY;
  }

  /** Whether its numbers are seconds since 1970, or since midnight. */
  boolean isTime() {
    return logical().isSetTIMESTAMP()
        || logical().isSetTIME()
        || isMarked("TIME")
        || isMarked("DATE")
        || column.type == Type.INT96;
  }

  /** How many of the stored units make one. */
  private double divisor() {
    TimeUnit unit =
        logical().isSetTIMESTAMP()
            ? logical().getTIMESTAMP().unit
            : logical().isSetTIME() ? logical().getTIME().unit : null;
    if (unit != null) {
      return unit.isSetMILLIS() ? 1e3 : unit.isSetMICROS() ? 1e6 : 1e9;
    }
    if (isMarked("TIME")) {
      return column.converted_type.name().endsWith("MILLIS") ? 1e3 : 1e6;
    }
    return isMarked("DATE")
        ? 1 / DAY_SECONDS
        : isMarked("DECIMAL") ? Math.pow(10, column.scale) : 1;
  }

  double[] numbers(ByteBuffer in, Encoding encoding, int count) {
    double[] values = new double[count];
    boolean unsigned = isMarked("UINT");
    if (column.type == Type.BOOLEAN) {
      int[] flags =
          encoding == Encoding.RLE
              ? Packing.runs(in.position(in.position() + Integer.BYTES), 1, count)
              : new int[count];
      if (encoding != Encoding.RLE) {
        Packing.unpack(in, 1, flags, 0, count);
      }
      Arrays.setAll(values, i -> flags[i]);
    } else if (column.type == Type.BYTE_ARRAY || column.type == Type.FIXED_LEN_BYTE_ARRAY) {
      byte[][] digits = arrays(in, encoding, count);
      Arrays.setAll(values, i -> new BigInteger(digits[i]).doubleValue());
    } else if (encoding == Encoding.DELTA_BINARY_PACKED) {
      long[] wholes = Packing.deltas(in, count);
      Arrays.setAll(
          values,
          i ->
              (double)
                  (column.type == Type.INT64
                      ? wholes[i]
                      : unsigned ? wholes[i] & 0xffff_ffffL : (int) wholes[i]));
    } else if (column.type == Type.INT96) {
      Arrays.setAll(
          values,
          i -> (double) in.getLong() / 1e9 + (in.getInt() - JULIAN_DAY_OF_1970) * DAY_SECONDS);
    } else {
      NumberType type =
          switch (column.type) {
            case FLOAT -> NumberType.FLOAT32;
            case INT32 -> unsigned ? NumberType.UINT32 : NumberType.INT32;
            case INT64 -> unsigned ? NumberType.UINT64 : NumberType.INT64;
            default -> NumberType.FLOAT64;
          };
      ByteBuffer plain = plain(in, encoding, type.width(), count);
      type.decode(plain, plain.position(), type.width(), values, 0, count);
    }
    double divisor = divisor();
    for (int i = 0; divisor != 1 && i < count; i++) {
      values[i] /= divisor;
    }
    return values;
  }

  /**
   * Values of one width, one after another. They may be stored as a stream for each of their bytes.
   */
  private static ByteBuffer plain(ByteBuffer in, Encoding encoding, int width, int count) {
    if (encoding != Encoding.BYTE_STREAM_SPLIT) {
      if (encoding != Encoding.PLAIN && encoding != Encoding.PLAIN_DICTIONARY) {
        throw new IllegalArgumentException();
      }
      return in;
    }
    Objects.checkFromIndexSize(0, Math.multiplyExact(width, count), in.remaining());
    byte[] joined = new byte[width * count];
    for (int b = 0; b < width; b++) {
      for (int i = 0; i < count; i++) {
        joined[i * width + b] = in.get();
      }
    }
    return ByteBuffer.wrap(joined).order(ByteOrder.LITTLE_ENDIAN);
  }

  String[] texts(ByteBuffer in, Encoding encoding, int count) {
    return Arrays.stream(arrays(in, encoding, count)).map(Encodings::utf8).toArray(String[]::new);
  }

  private byte[][] arrays(ByteBuffer page, Encoding encoding, int count) {
    // Each array may start with so many bytes of the one before.
    long[] shared =
        encoding == Encoding.DELTA_BYTE_ARRAY ? Packing.deltas(page, count) : new long[count];
    boolean listed =
        encoding == Encoding.DELTA_BYTE_ARRAY || encoding == Encoding.DELTA_LENGTH_BYTE_ARRAY;
    long[] lengths = listed ? Packing.deltas(page, count) : new long[0];
    ByteBuffer in = listed ? page : plain(page, encoding, column.type_length, count);
    byte[][] arrays = new byte[count][];
    byte[] last = {};
    long total = 0;
    for (int i = 0; i < count; i++) {
      int length =
          listed
              ? (int) lengths[i]
              : column.type == Type.BYTE_ARRAY ? in.getInt() : column.type_length;
      int kept = Objects.checkIndex((int) shared[i], last.length + 1);
      total += kept + Objects.checkIndex(length, in.remaining() + 1);
      if (total > ParquetFile.MOST_PAGE_BYTES) {
        throw new IllegalArgumentException();
      }
      last = Arrays.copyOf(last, kept + length);
      in.get(last, kept, length);
      arrays[i] = last;
    }
    return arrays;
  }
}
