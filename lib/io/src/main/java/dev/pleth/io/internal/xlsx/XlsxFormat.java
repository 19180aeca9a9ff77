package dev.pleth.io.internal.xlsx;

import dev.pleth.io.internal.Archive;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Format;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.text.TextReader;

/** An Excel workbook. A sheet becomes tab-separated text, so that one set of rules reads both. */
public class XlsxFormat implements Format {
  @Override
  public String name() {
    return "xlsx";
  }

  @Override
  public Match match(Bytes bytes, Reading reading) {
    return Match.DEVICE.when(Archive.members(bytes).contains("xl/workbook.xml"));
  }

  @Override
  public void read(Bytes bytes, Reading reading) {
    Workbook.with(
        bytes,
        reading,
        workbook -> {
          Runnable plainly = () -> TextReader.read(workbook.asText(), reading);
          workbook
              .description()
              .ifPresentOrElse(found -> found.readTables(workbook.tables(found), plainly), plainly);
          return reading;
        });
  }

  /** The chosen sheet as tab-separated text in UTF-8. */
  public static Bytes asText(Bytes bytes, Reading reading) {
    return Workbook.with(bytes, reading, Workbook::asText);
  }
}
