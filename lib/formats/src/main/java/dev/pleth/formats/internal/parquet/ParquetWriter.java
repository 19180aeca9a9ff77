package dev.pleth.formats.internal.parquet;

import com.google.common.io.CountingOutputStream;
import dev.pleth.io.internal.columns.Stored;
import io.airlift.compress.snappy.SnappyCompressor;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/**
 * Writes columns as Parquet: plain values in pages with Snappy and a checksum, and nulls for what
 * is missing.
 */
public final class ParquetWriter {
  private static final int ROWS_IN_GROUP = 1 << 20;
  private static final int ROWS_IN_PAGE = 1 << 14;

  private final CountingOutputStream out;
  private final SnappyCompressor snappy = new SnappyCompressor();
  private ByteBuffer page = ByteBuffer.allocate(0);
  private byte[] packed = {};

  private ParquetWriter(OutputStream out) {
    this.out = new CountingOutputStream(out);
  }

  /** Writes columns of one length, with keys and values in the footer. The stream is left open. */
  public static void write(List<Stored> columns, Map<String, String> metadata, OutputStream out)
      throws IOException {
    new ParquetWriter(out).write(columns, metadata);
  }

  private void write(List<Stored> columns, Map<String, String> metadata) throws IOException {
    byte[] magic = ParquetFile.MAGIC.getBytes(StandardCharsets.US_ASCII);
    out.write(magic);
    List<SchemaElement> schema =
        new ArrayList<>(List.of(new SchemaElement("pleth").setNum_children(columns.size())));
    columns.forEach(column -> schema.add(element(column)));
    int rows = columns.get(0).length();
    List<RowGroup> groups = new ArrayList<>();
    for (long from = 0; from < rows; from += ROWS_IN_GROUP) {
      int to = (int) Math.min(rows, from + ROWS_IN_GROUP);
      List<ColumnChunk> chunks = new ArrayList<>();
      for (Stored column : columns) {
        chunks.add(chunk(column, (int) from, to));
      }
      groups.add(
          new RowGroup(
              chunks,
              chunks.stream().mapToLong(chunk -> chunk.meta_data.total_uncompressed_size).sum(),
              to - from));
    }
    FileMetaData footer =
        new FileMetaData(1, schema, rows, groups).setCreated_by("pleth version 1");
    metadata.forEach(
        (key, value) -> footer.addToKey_value_metadata(new KeyValue(key).setValue(value)));
    long start = out.getCount();
    Util.writeFileMetaData(footer, out);
    out.write(
        ByteBuffer.allocate(Long.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt((int) (out.getCount() - start))
            .put(magic)
            .array());
  }

  private static SchemaElement element(Stored column) {
    SchemaElement element =
        new SchemaElement(column.name()).setRepetition_type(FieldRepetitionType.OPTIONAL);
    return column instanceof Stored.Numeric numbers
        ? element.setType(numbers.whole() ? Type.INT32 : Type.DOUBLE)
        : element
            .setType(Type.BYTE_ARRAY)
            .setConverted_type(ConvertedType.UTF8)
            .setLogicalType(LogicalType.STRING(new StringType()));
  }

  private ColumnChunk chunk(Stored column, int from, int to) throws IOException {
    long start = out.getCount();
    long saved = 0;
    for (long first = from; first < to; first += ROWS_IN_PAGE) {
      int count = (int) Math.min(ROWS_IN_PAGE, to - first);
      if (column instanceof Stored.Numeric numbers) {
        fill(numbers.block((int) first, count), numbers.whole());
      } else {
        fill(((Stored.Texts) column).cells().subList((int) first, (int) first + count));
      }
      int size = snappy.compress(page.array(), 0, page.position(), packed, 0, packed.length);
      CRC32 checksum = new CRC32();
      checksum.update(packed, 0, size);
      Util.writePageHeader(
          new PageHeader(PageType.DATA_PAGE, page.position(), size)
              .setCrc((int) checksum.getValue())
              .setData_page_header(
                  new DataPageHeader(count, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
          out);
      out.write(packed, 0, size);
      saved += page.position() - size;
    }
    long size = out.getCount() - start;
    return new ColumnChunk(start)
        .setMeta_data(
            new ColumnMetaData(
                element(column).type,
                List.of(Encoding.PLAIN, Encoding.RLE),
                List.of(column.name()),
                CompressionCodec.SNAPPY,
                to - from,
                size + saved,
                size,
                start));
  }

  private void fill(double[] values, boolean whole) {
    startPage(
        values.length, row -> !Double.isNaN(values[row]), (long) values.length * Double.BYTES);
    int present = 0;
    for (double value : values) {
      values[present] = value;
      present += Double.isNaN(value) ? 0 : 1;
    }
    if (whole) {
      for (int i = 0; i < present; i++) {
        page.putInt((int) values[i]);
      }
    } else {
      page.asDoubleBuffer().put(values, 0, present);
      page.position(page.position() + present * Double.BYTES);
    }
  }

  private void fill(List<? extends @Nullable String> texts) {
    List<byte[]> encoded =
        texts.stream()
            .flatMap(Stream::ofNullable)
            .map(text -> text.getBytes(StandardCharsets.UTF_8))
            .toList();
    startPage(
        texts.size(),
        row -> texts.get(row) != null,
        encoded.stream().mapToLong(text -> Integer.BYTES + text.length).sum());
    encoded.forEach(text -> page.putInt(text.length).put(text));
  }

  /** Starts a page with the runs of rows that have a value and that have none. */
  private void startPage(int rows, IntPredicate isPresent, long valueBytes) {
    int most = Math.toIntExact(Integer.BYTES + 2L * rows + valueBytes);
    if (page.capacity() < most) {
      page = ByteBuffer.allocate(most).order(ByteOrder.LITTLE_ENDIAN);
      packed = new byte[snappy.maxCompressedLength(most)];
    }
    page.clear().position(Integer.BYTES);
    int row = 0;
    while (row < rows) {
      int first = row;
      boolean present = isPresent.test(first);
      while (row < rows && isPresent.test(row) == present) {
        row++;
      }
      int header = (row - first) << 1;
      for (; header > Byte.MAX_VALUE; header >>>= 7) {
        page.put((byte) (header | 0x80));
      }
      page.put((byte) header).put((byte) (present ? 1 : 0));
    }
    page.putInt(0, page.position() - Integer.BYTES);
  }
}
