package dev.pleth.formats.internal.parquet;

import dev.pleth.core.PlethException;
import dev.pleth.internal.Cancellation;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.columns.Stored;
import dev.pleth.signal.SampleSource;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.AbstractList;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.jspecify.annotations.Nullable;

/** One column of a Parquet file, whose pages are decoded when their rows are asked for. */
final class PagedColumn implements SampleSource {
  /** A page's header, where its bytes start, and the dictionary of its chunk. */
  record Page(PageHeader header, long at, CompressionCodec codec, @Nullable Page dictionary) {
    int rows() {
      return header.isSetData_page_header()
          ? header.data_page_header.num_values
          : header.isSetData_page_header_v2()
              ? header.data_page_header_v2.num_values
              : header.isSetDictionary_page_header() ? header.dictionary_page_header.num_values : 0;
    }
  }

  /** The cells of a page. Those of a column of text are places in {@code texts}. */
  private record Cells(Page page, double[] numbers, String[] texts) {}

  private final Bytes bytes;
  private final String name;
  private final Values values;
  private final int deepest;
  private final NavigableMap<Integer, Page> pages = new TreeMap<>();
  private final Map<Long, SoftReference<Cells>> kept = new ConcurrentHashMap<>();
  private final AtomicLong roomBytes;
  private int length;
  private volatile SoftReference<Cells> lastPage = new SoftReference<>(null);
  private volatile SoftReference<Cells> lastDictionary = new SoftReference<>(null);

  /**
   * A row has a value if its definition level is {@code deepest}. Decoded pages are kept while the
   * file has {@code roomBytes} left, since a column of time is probed all along its length.
   */
  PagedColumn(Bytes bytes, String name, Values values, int deepest, AtomicLong roomBytes) {
    this.roomBytes = roomBytes;
    this.bytes = bytes;
    this.name = name;
    this.values = values;
    this.deepest = deepest;
  }

  void add(Page page) {
    if (page.rows() > 0) {
      pages.put(length, page);
      length = Limits.samples(bytes.name(), (double) length + page.rows());
    }
  }

  Values values() {
    return values;
  }

  Stored stored() {
    return !values.isText()
        ? new Stored.Numeric(name, length, this)
        : new Stored.Texts(
            name,
            new AbstractList<@Nullable String>() {
              @Override
              public @Nullable String get(int row) {
                Map.Entry<Integer, Page> page = Objects.requireNonNull(pages.floorEntry(row));
                Cells cells = cells(page.getValue());
                double place = cells.numbers()[row - page.getKey()];
                return Double.isNaN(place) ? null : cells.texts()[(int) place];
              }

              @Override
              public int size() {
                return length;
              }
            });
  }

  @Override
  public void read(int from, double[] into, int at, int count) {
    int done = 0;
    while (done < count) {
      Map.Entry<Integer, Page> page = Objects.requireNonNull(pages.floorEntry(from + done));
      int offset = from + done - page.getKey();
      int taken = Math.min(count - done, page.getValue().rows() - offset);
      System.arraycopy(cells(page.getValue()).numbers(), offset, into, at + done, taken);
      done += taken;
    }
  }

  @SuppressWarnings("ReferenceEquality") // Each page is one object.
  private Cells cells(Page page) {
    boolean isDictionary = page.header().type == PageType.DICTIONARY_PAGE;
    Cells cells = kept.getOrDefault(page.at(), isDictionary ? lastDictionary : lastPage).get();
    if (cells == null || cells.page() != page) {
      Cancellation.check();
      try {
        cells =
            isDictionary
                ? decoded(page, unpacked(page, 0), Encoding.PLAIN, page.rows())
                : decoded(page);
      } catch (PlethException own) {
        throw own;
      } catch (IOException | RuntimeException e) {
        throw bytes.damaged("a page of " + Quoting.quoted(name) + " is corrupt");
      }
      if (!values.isText() && roomBytes.addAndGet(-(long) Double.BYTES * page.rows()) > 0) {
        kept.put(page.at(), new SoftReference<>(cells));
      }
      if (isDictionary) {
        lastDictionary = new SoftReference<>(cells);
      } else {
        lastPage = new SoftReference<>(cells);
      }
    }
    return cells;
  }

  private Cells decoded(Page page) throws IOException {
    DataPageHeaderV2 newer = page.header().data_page_header_v2;
    // The newer kind of page leaves its levels unpacked, and has their length in its header.
    ByteBuffer in =
        unpacked(
            page,
            newer == null
                ? 0
                : newer.is_compressed
                    ? newer.definition_levels_byte_length
                    : page.header().compressed_page_size);
    int rows = page.rows();
    int[] levels = {};
    int present = rows;
    if (deepest > 0) {
      int end = (newer == null ? in.getInt() : newer.definition_levels_byte_length) + in.position();
      levels = Packing.runs(in, Integer.SIZE - Integer.numberOfLeadingZeros(deepest), rows);
      in.position(end);
      for (int level : levels) {
        present -= level == deepest ? 0 : 1;
      }
    }
    Cells dense =
        present == 0
            ? new Cells(page, new double[0], new String[0])
            : decoded(
                page,
                in,
                newer == null ? page.header().data_page_header.encoding : newer.encoding,
                present);
    if (present == rows) {
      return dense;
    }
    double[] spread = new double[rows];
    int next = 0;
    for (int row = 0; row < rows; row++) {
      spread[row] = levels[row] == deepest ? dense.numbers()[next++] : Double.NaN;
    }
    return new Cells(page, spread, dense.texts());
  }

  private Cells decoded(Page page, ByteBuffer in, Encoding encoding, int count) {
    if (encoding == Encoding.RLE_DICTIONARY || encoding == Encoding.PLAIN_DICTIONARY) {
      Cells dictionary = cells(Objects.requireNonNull(page.dictionary()));
      int[] places = Packing.runs(in, in.get(), count);
      double[] known = dictionary.numbers();
      double[] numbers = new double[count];
      for (int i = 0; i < count; i++) {
        numbers[i] = known[places[i]];
      }
      return new Cells(page, numbers, dictionary.texts());
    }
    return values.isText()
        ? new Cells(
            page,
            IntStream.range(0, count).asDoubleStream().toArray(),
            values.texts(in, encoding, count))
        : new Cells(page, values.numbers(in, encoding, count), new String[0]);
  }

  /** A page's bytes, of which the first {@code plain} were never packed. */
  private ByteBuffer unpacked(Page page, int plain) throws IOException {
    PageHeader header = page.header();
    byte[] packed = bytes.read(page.at(), header.compressed_page_size);
    if (header.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(packed);
      if ((int) checksum.getValue() != header.crc) {
        throw bytes.damaged("the checksum of a page of " + Quoting.quoted(name) + " is wrong");
      }
    }
    int size = header.uncompressed_page_size;
    int kept = page.codec() == CompressionCodec.UNCOMPRESSED ? packed.length : plain;
    byte[] whole = new byte[size + Packing.SLACK];
    System.arraycopy(packed, 0, whole, 0, kept);
    int found = kept;
    if (kept < size && page.codec() == CompressionCodec.GZIP) {
      try (InputStream in =
          new GZIPInputStream(
              new ByteArrayInputStream(packed, kept, packed.length - kept), 1 << 16)) {
        found += in.readNBytes(whole, kept, size - kept + 1);
      }
    } else if (kept < size) {
      Decompressor codec =
          page.codec() == CompressionCodec.SNAPPY
              ? new SnappyDecompressor()
              : page.codec() == CompressionCodec.ZSTD
                  ? new ZstdDecompressor()
                  : new Lz4Decompressor();
      found += codec.decompress(packed, kept, packed.length - kept, whole, kept, size - kept);
    }
    if (found != size) {
      throw new IOException("A page is not of its stated size");
    }
    return ByteBuffer.wrap(whole, 0, size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
