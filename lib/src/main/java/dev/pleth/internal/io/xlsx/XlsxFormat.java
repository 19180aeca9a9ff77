package dev.pleth.internal.io.xlsx;

import dev.pleth.internal.io.Bytes;
import dev.pleth.internal.io.Format;
import dev.pleth.internal.io.Reading;
import dev.pleth.internal.io.text.TextReader;

/** An Excel workbook. A sheet becomes tab-separated text, so that one set of rules reads both. */
public final class XlsxFormat implements Format {
  @Override
  public String name() {
    return "xlsx";
  }

  @Override
  public Match match(Bytes bytes, Reading reading) {
    return Match.SIGNATURE.when(isZip(bytes));
  }

  @Override
  public void read(Bytes bytes, Reading reading) {
    TextReader.read(asText(bytes, reading), reading);
  }

  /** Whether these are the bytes of a zip archive, as a workbook's are. */
  public static boolean isZip(Bytes bytes) {
    return bytes.has(0, "PK\3\4");
  }

  /** The chosen sheet as tab-separated text in UTF-8. */
  public static Bytes asText(Bytes bytes, Reading reading) {
    return Workbook.asText(bytes, reading);
  }
}
