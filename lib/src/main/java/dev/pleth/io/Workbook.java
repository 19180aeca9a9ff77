package dev.pleth.io;

import dev.pleth.core.BadInputException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Turns a sheet of an xlsx workbook into tab-separated text, so that one set of rules reads both.
 * Dates stay as the workbook stores them, in days.
 */
final class Workbook {
  private static final int MOST_ROWS = 1 << 20;
  private static final int MOST_COLUMNS = 1 << 14;
  private static final int MOST_SHARED_CHARS = 48 << 20;

  private final Bytes bytes;
  private final ZipFile zip;
  private final Reading reading;
  private final List<String> shared = new ArrayList<>();
  private final StringBuilder pending = new StringBuilder();
  private final Scratch text;
  private long sharedChars;
  private int row;
  private int column;
  private String cellType = "";

  /** What to do with a part of the workbook as its XML goes by. */
  private interface Visitor {
    void start(String element, XMLStreamReader xml);

    /** {@code content} is the text of the v and t elements since the last cell or string began. */
    @SuppressWarnings("UnusedVariable") // Those who override it use them.
    default void end(String element, String content) {}
  }

  private Workbook(Bytes bytes, ZipFile zip, Reading reading) {
    this.bytes = bytes;
    this.zip = zip;
    this.reading = reading;
    this.text = new Scratch(bytes.name());
  }

  static boolean matches(byte[] head) {
    return new String(head, StandardCharsets.ISO_8859_1).startsWith("PK\3\4");
  }

  static Bytes asText(Bytes bytes, Reading reading) {
    try (ZipFile zip = new ZipFile(bytes.asFile().toFile(), StandardCharsets.ISO_8859_1)) {
      return new Workbook(bytes, zip, reading).convert();
    } catch (IOException | XMLStreamException | IllegalArgumentException e) {
      throw bytes.damaged("its zip or XML is cut short or corrupt");
    }
  }

  private Bytes convert() throws IOException, XMLStreamException {
    if (zip.getEntry("xl/workbook.xml") == null) {
      throw new BadInputException(
          bytes.name()
              + " is a zip archive but not an xlsx workbook. Unpack it, or save it as xlsx or CSV.");
    }
    reading.expansion().count(bytes.name(), (double) bytes.size(), 0);
    ZipEntry sheet = chooseSheet();
    visit(
        zip.getEntry("xl/sharedStrings.xml"),
        new Visitor() {
          @Override
          public void start(String element, XMLStreamReader xml) {}

          @Override
          public void end(String element, String content) {
            if (element.equals("si")) {
              share(content);
            }
          }
        });
    visit(
        sheet,
        new Visitor() {
          @Override
          public void start(String element, XMLStreamReader xml) {
            if (element.equals("row")) {
              startRow(attribute(xml, "r"));
            } else if (element.equals("c")) {
              startCell(attribute(xml, "r"));
              cellType = attribute(xml, "t");
            }
          }

          @Override
          public void end(String element, String content) {
            if (element.equals("c")) {
              endCell(content);
            }
          }
        });
    pending.append('\n');
    flush();
    return text;
  }

  private ZipEntry chooseSheet() throws IOException, XMLStreamException {
    Map<String, String> targets = new HashMap<>();
    visit(
        zip.getEntry("xl/_rels/workbook.xml.rels"),
        (element, xml) -> targets.put(attribute(xml, "Id"), attribute(xml, "Target")));
    Map<String, ZipEntry> sheets = new LinkedHashMap<>();
    visit(
        zip.getEntry("xl/workbook.xml"),
        (element, xml) -> {
          String target = targets.getOrDefault(attribute(xml, "id"), "");
          ZipEntry entry =
              zip.getEntry(target.startsWith("/") ? target.substring(1) : "xl/" + target);
          if (element.equals("sheet") && entry != null) {
            sheets.put(Cells.printable(attribute(xml, "name")), entry);
          }
        });
    String wanted = reading.options().sheet();
    String all = String.join(", ", sheets.keySet());
    Map.Entry<String, ZipEntry> chosen =
        sheets.entrySet().stream()
            .filter(sheet -> wanted.isEmpty() || sheet.getKey().equalsIgnoreCase(wanted))
            .max(Comparator.comparingLong(sheet -> sheet.getValue().getSize()))
            .orElseThrow(
                () ->
                    new BadInputException(
                        bytes.name()
                            + " has no sheet "
                            + Cells.quoted(wanted)
                            + ". It has: "
                            + all));
    if (wanted.isEmpty() && sheets.size() > 1) {
      reading.note(
          "Reading the largest sheet, " + Cells.quoted(chosen.getKey()) + ", of: " + all + ".");
    }
    return chosen.getValue();
  }

  private void share(String string) {
    sharedChars += string.length() + 24;
    if (sharedChars > MOST_SHARED_CHARS) {
      throw new BadInputException(bytes.name() + " holds too much text. Save its samples as CSV.");
    }
    shared.add(string);
  }

  private void startRow(String reference) {
    int number = reference.isEmpty() ? row + 1 : Integer.parseInt(reference);
    if (number <= row || number > MOST_ROWS) {
      throw bytes.damaged("row " + number + " is out of place");
    }
    pending.append("\n".repeat(number - Math.max(1, row)));
    row = number;
    column = 0;
    if (pending.length() > 1 << 16) {
      flush();
    }
  }

  private void startCell(String reference) {
    int number = 0;
    for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      number = number * 26 + reference.charAt(i) - 'A' + 1;
    }
    number = number == 0 ? column + 1 : number;
    if (number <= column || number > MOST_COLUMNS) {
      throw bytes.damaged("cell " + Cells.quoted(reference) + " is out of place");
    }
    pending.append("\t".repeat(number - Math.max(1, column)));
    column = number;
  }

  private void endCell(String content) {
    String value = content;
    if (cellType.equals("s") && !content.isEmpty()) {
      int index = Integer.parseInt(content.strip());
      if (index < 0 || index >= shared.size()) {
        throw bytes.damaged("a cell refers to text that is not there");
      }
      value = shared.get(index);
    }
    boolean isText = !cellType.isEmpty() && !cellType.equals("n");
    pending.append(isText ? Cells.printable(value) : value);
    if (pending.length() > 1 << 20) {
      flush();
    }
  }

  private void flush() {
    byte[] utf8 = pending.toString().getBytes(StandardCharsets.UTF_8);
    reading.expansion().count(bytes.name(), 0, utf8.length);
    text.append(utf8, utf8.length);
    pending.setLength(0);
  }

  private void visit(@Nullable ZipEntry part, Visitor visitor)
      throws IOException, XMLStreamException {
    if (part == null) {
      return;
    }
    reading.expansion().count(bytes.name(), 0, (double) Math.max(0, part.getSize()));
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (InputStream in = zip.getInputStream(part)) {
      XmlText source = new XmlText(in, part.getSize());
      XMLStreamReader xml = factory.createXMLStreamReader(source);
      StringBuilder content = new StringBuilder();
      boolean kept = false;
      int depth = 0;
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          source.restartRun();
          String element = xml.getLocalName();
          if (++depth > Limits.NESTING) {
            throw bytes.damaged("its XML nests deeper than " + Limits.NESTING + " levels");
          }
          kept = element.equals("v") || element.equals("t");
          if (element.equals("c") || element.equals("si")) {
            content.setLength(0);
          }
          visitor.start(element, xml);
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          depth--;
          kept = false;
          visitor.end(xml.getLocalName(), content.toString());
        } else if (kept && xml.hasText() && content.length() < Short.MAX_VALUE) {
          content.append(xml.getText());
        }
      }
    }
  }

  private static String attribute(XMLStreamReader xml, String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  /** A part's characters, cut off if it outgrows its stated size or one element has no end. */
  private static final class XmlText extends FilterReader {
    private long left;
    private long run;
    private boolean started;

    XmlText(InputStream in, long statedBytes) {
      super(new InputStreamReader(in, StandardCharsets.UTF_8));
      left = statedBytes;
    }

    void restartRun() {
      run = 0;
    }

    @Override
    public int read(char[] into, int at, int most) throws IOException {
      int count = in.read(into, at, most);
      left -= Math.max(0, count);
      run += count;
      if (left < 0 || run > Limits.LINE_BYTES) {
        throw new IOException("Endless XML");
      }
      if (!started && count > 1 && into[at] == '\ufeff') {
        System.arraycopy(into, at + 1, into, at, --count);
      }
      started = true;
      return count;
    }
  }
}
