package dev.pleth.formats.internal.xlsx;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.SimulatedStamp;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Writers;
import dev.pleth.io.internal.columns.Colophon;
import dev.pleth.io.internal.columns.ColumnarFormat;
import dev.pleth.io.internal.columns.Stored;
import dev.pleth.io.internal.xlsx.XlsxFormat;
import dev.pleth.signal.Signal;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Workbooks, written by fastexcel: a sheet for each rate, and one for the description. */
public final class WritableXlsx extends XlsxFormat implements ColumnarFormat {
  private static final int LONGEST_TEXT = Short.MAX_VALUE;
  private static final int ROWS_AT_ONCE = 1 << 10;

  /** What XML can't hold, and text that Excel would take for its spelling of such a character. */
  private static final Pattern UNSPELLABLE =
      Pattern.compile("[\\p{Cntrl}&&[^\t\n]]|[\\x{fffe}\\x{ffff}]|_(?=x\\p{XDigit}{4}_)");

  @Override
  public String extension() {
    return "xlsx";
  }

  @Override
  public boolean isTable() {
    return true;
  }

  @Override
  public String title(Signal channel) {
    return Writers.title(channel);
  }

  @Override
  public void write(List<List<Stored>> groups, List<Stored> about, OutputStream out)
      throws IOException {
    boolean simulated =
        about.stream()
            .anyMatch(field -> field.name().equals("simulated") && field.texts().contains("1"));
    Workbook workbook = new Workbook(Writers.leftOpen(out), "Pleth", "1.0");
    workbook.setCompressionLevel(Deflater.BEST_SPEED);
    for (int g = 0; g < groups.size(); g++) {
      fill(
          workbook.newWorksheet(SimulatedStamp.on(g == 0 ? "data" : "data " + (g + 1), simulated)),
          groups.get(g));
    }
    fill(workbook.newWorksheet(Colophon.NAME), about);
    workbook.finish();
  }

  private static void fill(Worksheet sheet, List<Stored> columns) throws IOException {
    int rows = columns.stream().mapToInt(Stored::length).max().orElse(0);
    if (rows >= Worksheet.MAX_ROWS || columns.size() > Worksheet.MAX_COLS) {
      throw new BadInputException(
          "A sheet holds %s rows of %s columns, and this has %s of %s. Write a shorter stretch, or .parquet."
              .formatted(Worksheet.MAX_ROWS - 1, Worksheet.MAX_COLS, rows, columns.size()));
    }
    sheet.freezePane(0, 1);
    for (int c = 0; c < columns.size(); c++) {
      put(sheet, 0, c, columns.get(c).name());
    }
    for (int from = 0; from < rows; from += ROWS_AT_ONCE) {
      for (int c = 0; c < columns.size(); c++) {
        if (from < columns.get(c).length()) {
          fill(sheet, c, columns.get(c), from);
        }
      }
      sheet.flush();
    }
    sheet.finish();
  }

  private static void fill(Worksheet sheet, int c, Stored column, int from) {
    if (column instanceof Stored.Texts texts) {
      for (int row = from; row < Math.min(from + ROWS_AT_ONCE, texts.length()); row++) {
        put(sheet, row + 1, c, texts.text(row));
      }
      return;
    }
    int row = from;
    for (double value : ((Stored.Numeric) column).block(from, ROWS_AT_ONCE)) {
      row++;
      if (Double.isFinite(value)) {
        sheet.value(row, c, value);
      } else if (Double.isInfinite(value)) {
        put(sheet, row, c, Double.toString(value));
      }
    }
  }

  /** A cell of text is never a formula, a number or a date, whatever it looks like. */
  private static void put(Worksheet sheet, int row, int column, String text) {
    if (text.length() > LONGEST_TEXT) {
      throw new BadInputException(
          "A cell holds %s characters, and %s has more. Shorten it, or write .parquet."
              .formatted(LONGEST_TEXT, Quoting.quoted(text)));
    } else if (!text.isEmpty()) {
      sheet.value(
          row,
          column,
          UNSPELLABLE
              .matcher(text)
              .replaceAll(found -> "_x%04X_".formatted((int) found.group().charAt(0))));
    }
  }
}
