package dev.pleth.formats.internal.parquet;

import com.google.common.io.CountingInputStream;
import dev.pleth.core.BadInputException;
import dev.pleth.core.PlethException;
import dev.pleth.internal.Cancellation;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.DecompressionGuard;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.columns.Stored;
import dev.pleth.io.internal.timing.Columns;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/**
 * The footer of a Parquet file, and its columns of numbers and of text. Lists and maps are left
 * out.
 */
public final class ParquetFile {
  static final String MAGIC = "PAR1";

  /** A page is decoded whole, and takes a few times its size to decode. */
  static final long MOST_PAGE_BYTES = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8);

  private static final int MOST_FOOTER_BYTES = 64 << 20;
  private static final int MOST_PAGES = 500_000;
  private static final int MOST_LISTED = 1 << 17;
  private static final Set<CompressionCodec> CODECS =
      Set.of(
          CompressionCodec.UNCOMPRESSED,
          CompressionCodec.SNAPPY,
          CompressionCodec.GZIP,
          CompressionCodec.ZSTD,
          CompressionCodec.LZ4_RAW);

  private final Bytes bytes;
  private final DecompressionGuard guard;
  private final FileMetaData footer;
  private final SortedMap<Integer, PagedColumn> columns = new TreeMap<>();
  private final List<String> leftOut = new ArrayList<>();
  private final AtomicLong roomBytes = new AtomicLong(Math.min(64 << 20, MOST_PAGE_BYTES));
  private int leaves;
  private int pages;

  /** Opens a file, and checks the sizes of all its pages. */
  public ParquetFile(Bytes unbuffered, DecompressionGuard guard) {
    this.bytes = unbuffered.buffered();
    this.guard = guard;
    long end = bytes.size() - Long.BYTES;
    ByteBuffer tail = bytes.buffer(end, Long.BYTES, ByteOrder.LITTLE_ENDIAN);
    int size = tail.getInt();
    if (!StandardCharsets.US_ASCII.decode(tail).toString().equals(MAGIC)
        || size < 0
        || size > Math.min(end, MOST_FOOTER_BYTES)) {
      throw bytes.damaged("it is cut short or encrypted, or its footer is over 64 MB");
    }
    footer =
        parsed(new FileMetaData(), new ByteArrayInputStream(bytes.read(end - size, size)), size);
    int rows = Limits.samples(bytes.name(), (double) footer.num_rows);
    // A run of equal values takes no room however long it is, so the rows count too.
    guard.count(bytes.name(), (double) bytes.size(), Math.max(0, rows));
    Iterator<SchemaElement> schema = footer.schema.iterator();
    children(schema.hasNext() ? schema.next().num_children : 0, schema, "", 0, 0);
    if (columns.values().stream().anyMatch(column -> column.stored().length() != rows)) {
      throw bytes.damaged("a column does not have its " + rows + " rows");
    }
  }

  /**
   * Thrift allocates whatever a list or a text claims, so each claim is held to what could be true.
   */
  private <T extends TBase<?, ?>> T parsed(T structure, InputStream in, long size) {
    try {
      structure.read(
          new TCompactProtocol(new TIOStreamTransport(in), size, Math.min(size, MOST_LISTED)));
      return structure;
    } catch (PlethException own) {
      throw own;
    } catch (TException | RuntimeException | StackOverflowError e) {
      throw bytes.damaged("its footer or the header of a page is corrupt");
    }
  }

  /**
   * Visits the fields of a group, in which a value has the level {@code deepest}, or -1 if it
   * repeats.
   */
  private void children(
      int count, Iterator<SchemaElement> schema, String owner, int deepest, int depth) {
    for (int child = 0; child < count; child++) {
      if (!schema.hasNext() || depth > Limits.NESTING) {
        throw bytes.damaged(
            "its schema is cut short, or nests deeper than " + Limits.NESTING + " levels");
      }
      SchemaElement field = schema.next();
      String name = owner + field.name;
      int level =
          deepest < 0 || field.repetition_type == FieldRepetitionType.REPEATED
              ? -1
              : deepest + (field.repetition_type == FieldRepetitionType.OPTIONAL ? 1 : 0);
      if (field.type == null) {
        children(field.num_children, schema, Quoting.label(name) + "/", level, depth + 1);
      } else {
        leaf(name, new Values(field), level);
      }
    }
  }

  private void leaf(String name, Values values, int deepest) {
    if (++leaves > Limits.CHANNELS + 1) {
      throw Columns.tooMany(bytes.name());
    }
    if (deepest < 0 || !(values.isNumber() || values.isText())) {
      leftOut.add(name);
      return;
    }
    PagedColumn column = new PagedColumn(bytes, name, values, deepest, roomBytes);
    for (RowGroup group : footer.row_groups) {
      if (group.columns.size() < leaves
          || !group.columns.get(leaves - 1).isSetMeta_data()
          || group.columns.get(leaves - 1).isSetFile_path()) {
        throw bytes.damaged(Quoting.quoted(name) + " is missing, encrypted or in another file");
      }
      addPages(group.columns.get(leaves - 1).meta_data, column);
    }
    columns.put(leaves, column);
  }

  private void addPages(ColumnMetaData chunk, PagedColumn column) {
    if (!CODECS.contains(chunk.codec)) {
      throw new BadInputException(
          "%s is compressed with %s, which is not read. Save it with snappy, gzip or zstd."
              .formatted(bytes.name(), chunk.codec));
    }
    long at =
        chunk.dictionary_page_offset > 0
            ? Math.min(chunk.dictionary_page_offset, chunk.data_page_offset)
            : chunk.data_page_offset;
    PagedColumn.Page dictionary = null;
    for (long rows = 0; rows < chunk.num_values; ) {
      Cancellation.check();
      CountingInputStream in =
          new CountingInputStream(new BufferedInputStream(bytes.stream(at, bytes.size() - at), 64));
      PageHeader header = parsed(new PageHeader(), in, Limits.HEADER_BYTES);
      PagedColumn.Page page =
          new PagedColumn.Page(header, at + in.getCount(), chunk.codec, dictionary);
      bytes.require(page.at(), header.compressed_page_size);
      guard.count(bytes.name(), 0, Math.max(0, header.uncompressed_page_size));
      if (++pages > MOST_PAGES
          || Math.max(
                  (long) page.rows() * Double.BYTES,
                  Math.max(header.uncompressed_page_size, header.compressed_page_size))
              > MOST_PAGE_BYTES) {
        throw new BadInputException(
            "%s has over %s pages, or one too large for the memory. Save it with pages of about 1 MB, as pyarrow does."
                .formatted(bytes.name(), MOST_PAGES));
      } else if (header.type == PageType.DICTIONARY_PAGE) {
        dictionary = page;
      } else if (header.type != PageType.INDEX_PAGE) {
        column.add(page);
        rows += page.rows();
      }
      at = page.at() + header.compressed_page_size;
    }
  }

  /** The columns that can be read. */
  public List<Stored> stored() {
    return columns.values().stream().map(PagedColumn::stored).toList();
  }

  /** The same by their places in the file, from 1. */
  SortedMap<Integer, PagedColumn> columns() {
    return columns;
  }

  List<String> leftOut() {
    return leftOut;
  }

  Optional<String> metadata(String key) {
    return Stream.ofNullable(footer.key_value_metadata)
        .flatMap(List::stream)
        .filter(entry -> entry.key.equals(key) && entry.isSetValue())
        .map(entry -> entry.value)
        .findFirst();
  }
}
