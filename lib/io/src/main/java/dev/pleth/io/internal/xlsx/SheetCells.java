package dev.pleth.io.internal.xlsx;

import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Quoting;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamReader;

/** Follows a sheet's XML, and hands on each cell with its row and column, both counted from 1. */
abstract class SheetCells implements XmlParts.Visitor {
  private static final int MOST_ROWS = 1 << 20;
  private static final int MOST_COLUMNS = 1 << 14;

  /** How a workbook spells a character that XML can't hold. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final Bytes bytes;
  private final SharedStrings strings;
  private int row;
  private int column;
  private String cellType = "";

  SheetCells(Bytes bytes, SharedStrings strings) {
    this.bytes = bytes;
    this.strings = strings;
  }

  abstract void cell(int row, int column, String value, boolean isText);

  @Override
  public final void start(String element, XMLStreamReader xml) {
    if (element.equals("row")) {
      startRow(XmlParts.attribute(xml, "r"));
    } else if (element.equals("c")) {
      startCell(XmlParts.attribute(xml, "r"));
      cellType = XmlParts.attribute(xml, "t");
    }
  }

  @Override
  public final void end(String element, String content) {
    if (element.equals("c")) {
      String value =
          cellType.equals("s") && !content.isEmpty()
              ? strings.get(Integer.parseInt(content.strip()))
              : content;
      boolean isText = !cellType.isEmpty() && !cellType.equals("n");
      cell(Math.max(1, row), column, isText ? unescaped(value) : value, isText);
    }
  }

  private static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private void startRow(String reference) {
    int number = reference.isEmpty() ? row + 1 : Integer.parseInt(reference);
    if (number <= row || number > MOST_ROWS) {
      throw bytes.damaged("row " + number + " is out of place");
    }
    row = number;
    column = 0;
  }

  private void startCell(String reference) {
    int number = 0;
    for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      number = number * 26 + reference.charAt(i) - 'A' + 1;
    }
    number = number == 0 ? column + 1 : number;
    if (number <= column || number > MOST_COLUMNS) {
      throw bytes.damaged("cell " + Quoting.quoted(reference) + " is out of place");
    }
    column = number;
  }
}
