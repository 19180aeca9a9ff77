package dev.pleth.io.internal.xlsx;

import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.columns.Colophon;
import dev.pleth.io.internal.columns.ColumnarFormat;
import dev.pleth.io.internal.columns.Stored;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** The sheets of an xlsx workbook. Dates stay as the workbook stores them, in days. */
final class Workbook {
  /** Workbooks from Macs may count their days from 1 January 1904. */
  private static final int DAYS_TO_1904 = 1462;

  private final Bytes bytes;
  private final ZipFile zip;
  private final Reading reading;
  private final XmlParts parts;

  private final Map<String, ZipEntry> sheets = new LinkedHashMap<>();
  private final SharedStrings strings;

  private Workbook(Bytes bytes, ZipFile zip, Reading reading) {
    this.bytes = bytes;
    this.zip = zip;
    this.reading = reading;
    this.parts = new XmlParts(bytes, zip, reading.guard());
    this.strings = new SharedStrings(bytes);
  }

  /** Opens the workbook for as long as {@code work} takes. */
  static <T> T with(Bytes bytes, Reading reading, Function<Workbook, T> work) {
    try (ZipFile zip = new ZipFile(bytes.asFile().toFile(), StandardCharsets.ISO_8859_1)) {
      if (zip.getEntry("xl/workbook.xml") == null) {
        throw new BadInputException(
            bytes.name()
                + " is a zip archive but not an xlsx workbook. Unpack it, or save it as xlsx or CSV.");
      }
      reading.guard().count(bytes.name(), (double) bytes.size(), 0);
      Workbook workbook = new Workbook(bytes, zip, reading);
      workbook.listSheets();
      workbook.visit(zip.getEntry("xl/sharedStrings.xml"), workbook.strings);
      return work.apply(workbook);
    } catch (IOException | IllegalArgumentException e) {
      throw corrupt(bytes);
    }
  }

  private <T extends XmlParts.Visitor> T visit(@Nullable ZipEntry part, T visitor) {
    try {
      parts.visit(part, visitor);
      return visitor;
    } catch (IOException | XMLStreamException | IllegalArgumentException e) {
      throw corrupt(bytes);
    }
  }

  private static BadInputException corrupt(Bytes bytes) {
    return bytes.damaged("its zip or XML is cut short or corrupt");
  }

  /** The chosen sheet as tab-separated text. */
  Bytes asText() {
    return visit(chooseSheet(), new SheetText(bytes, strings, reading.guard())).finish();
  }

  /** The description of a recording that Pleth wrote, unless the user wants one sheet. */
  Optional<Colophon> description() {
    return reading.settings().sheet().isEmpty()
        ? Colophon.in(
            visit(sheets.get(Colophon.NAME), new SheetColumns(bytes, strings, reading, true))
                .texts(),
            reading)
        : Optional.empty();
  }

  /**
   * The numbers in each sheet that starts with Pleth's column of time, or none if a channel has
   * become text.
   */
  List<List<Stored.Numeric>> tables(Colophon colophon) {
    List<List<Stored.Numeric>> tables = new ArrayList<>();
    for (Map.Entry<String, ZipEntry> each : sheets.entrySet()) {
      SheetColumns sheet = visit(each.getValue(), new SheetColumns(bytes, strings, reading, false));
      List<Stored.Numeric> table = new ArrayList<>(sheet.numbers());
      if (table.isEmpty() || !table.get(0).name().equals(ColumnarFormat.TIME)) {
        continue;
      }
      if (sheet.worded().stream().anyMatch(colophon::describes)) {
        return List.of();
      }
      if (table.removeIf(column -> sheet.worded().contains(column.name()))) {
        reading.note("Columns of text are left out: " + Quoting.listed(sheet.worded()) + ".");
      }
      tables.add(table);
    }
    return tables;
  }

  private void listSheets() {
    Map<String, String> targets = new HashMap<>();
    this.<XmlParts.Visitor>visit(
        zip.getEntry("xl/_rels/workbook.xml.rels"),
        (element, xml) ->
            targets.put(XmlParts.attribute(xml, "Id"), XmlParts.attribute(xml, "Target")));
    this.<XmlParts.Visitor>visit(
        zip.getEntry("xl/workbook.xml"),
        (element, xml) -> {
          if (element.equals("workbookPr")
              && XmlParts.attribute(xml, "date1904").matches("1|true")) {
            reading.shiftDayZero(DAYS_TO_1904);
          }
          String target = targets.getOrDefault(XmlParts.attribute(xml, "id"), "");
          ZipEntry entry =
              zip.getEntry(target.startsWith("/") ? target.substring(1) : "xl/" + target);
          if (element.equals("sheet") && entry != null) {
            sheets.put(Quoting.printable(XmlParts.attribute(xml, "name")), entry);
          }
        });
  }

  private ZipEntry chooseSheet() {
    String wanted = reading.settings().sheet();
    if (wanted.isEmpty() && sheets.size() > 1) {
      sheets.remove(Colophon.NAME);
    }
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
                            + Quoting.quoted(wanted)
                            + ". It has: "
                            + all));
    if (wanted.isEmpty() && sheets.size() > 1) {
      reading.note(
          "Reading the largest sheet, " + Quoting.quoted(chosen.getKey()) + ", of: " + all + ".");
    }
    return chosen.getValue();
  }
}
