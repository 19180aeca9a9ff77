package dev.pleth.formats.internal.parquet;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Calibrated;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.io.internal.Spliced;
import dev.pleth.io.internal.columns.Colophon;
import dev.pleth.io.internal.columns.ColumnarFormat;
import dev.pleth.io.internal.columns.Stored;
import dev.pleth.io.internal.text.TextHeader;
import dev.pleth.io.internal.text.WordColumn;
import dev.pleth.io.internal.timing.Column;
import dev.pleth.io.internal.timing.Columns;
import dev.pleth.io.internal.timing.Stamps;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Apache Parquet. Channels at other rates follow in later rows, and the description is JSON in the
 * footer.
 */
public final class ParquetFormat implements ColumnarFormat {
  @Override
  public String name() {
    return "Parquet";
  }

  @Override
  public Match match(Bytes bytes, Reading reading) {
    // Text may start with the same letters, but a page's header or the footer starts with this
    // byte.
    return Match.SIGNATURE.when(
        bytes.has(0, ParquetFile.MAGIC + "\u0015")
            || (reading.isNamed(".parquet") && bytes.has(0, "PAR")));
  }

  @Override
  public void read(Bytes bytes, Reading reading) {
    ParquetFile file = new ParquetFile(bytes, reading.guard());
    List<Stored.Numeric> numbers =
        file.stored().stream()
            .filter(Stored.Numeric.class::isInstance)
            .map(Stored.Numeric.class::cast)
            .toList();
    if (!file.leftOut().isEmpty()) {
      String lists =
          "columns of lists or of bytes, which are not read: "
              + Quoting.listed(file.leftOut())
              + ".";
      if (numbers.isEmpty()) {
        throw new BadInputException(
            bytes.name() + " has only " + lists + " Save it with a row for each sample.");
      }
      reading.warn("It has " + lists);
    }
    Runnable plainly = () -> readPlainly(file, reading);
    file.metadata(Colophon.NAME)
        .flatMap(json -> Colophon.in(fields(json, bytes), reading))
        .ifPresentOrElse(found -> found.readStacked(numbers, plainly), plainly);
  }

  private static Map<String, List<String>> fields(String json, Bytes bytes) {
    Map<String, List<String>> fields = new HashMap<>();
    try {
      JsonParser.parseString(json)
          .getAsJsonObject()
          .asMap()
          .forEach(
              (name, list) ->
                  fields.put(
                      name,
                      list.getAsJsonArray().asList().stream()
                          .map(item -> item.isJsonPrimitive() ? item.getAsString() : "")
                          .toList()));
    } catch (JsonParseException | IllegalStateException e) {
      throw bytes.damaged("the description that Pleth stored in it is corrupt");
    }
    return fields;
  }

  /** Any other program's table goes by the rules for text. */
  private static void readPlainly(ParquetFile file, Reading reading) {
    List<Column> columns = new ArrayList<>();
    int rows = file.stored().stream().mapToInt(Stored::length).findFirst().orElse(0);
    if (rows < 2) {
      throw new BadInputException(
          reading.file() + " has fewer than two rows of samples. Check that it is the right file.");
    }
    file.columns()
        .forEach(
            (number, column) -> {
              Stored stored = column.stored();
              TextHeader heading = TextHeader.of(List.of(stored.name()));
              if (stored instanceof Stored.Texts texts
                  && Double.isNaN(Stamps.parse(texts.text(0)))) {
                WordColumn.of(texts, number, reading).ifPresent(columns::add);
              } else if (stored instanceof Stored.Texts texts) {
                SampleStore seconds = new SampleStore(new SampleStore.Room(reading.file()));
                IntStream.range(0, rows).forEach(row -> seconds.add(Stamps.parse(texts.text(row))));
                reading.startsAt(Stamps.instant(texts.text(0)));
                columns.add(new Column(number, heading.name(0), "", Column.Kind.STAMP, seconds));
              } else {
                columns.add(
                    new Column(
                        number,
                        heading.name(0),
                        heading.unit(0),
                        column.values().isTime() ? Column.Kind.STAMP : Column.Kind.NUMBER,
                        Calibrated.finite(column)));
              }
            });
    new Columns(columns, rows, reading).addBeatsOrChannels();
  }

  @Override
  public String extension() {
    return "parquet";
  }

  @Override
  public boolean isTable() {
    return true;
  }

  @Override
  public void write(List<List<Stored>> groups, List<Stored> about, OutputStream out)
      throws IOException {
    JsonObject json = new JsonObject();
    for (Stored field : about) {
      JsonArray list = new JsonArray();
      for (String cell : field.texts()) {
        if (field instanceof Stored.Texts || !Double.isFinite(Numbers.parse(cell))) {
          list.add(cell);
        } else {
          list.add(new BigDecimal(cell));
        }
      }
      json.add(field.name(), list);
    }
    ParquetWriter.write(
        groups.size() == 1 ? groups.get(0) : stacked(groups),
        Map.of(Colophon.NAME, json.toString()),
        out);
  }

  /** Each group in rows of its own. They share the column of time. */
  private static List<Stored> stacked(List<List<Stored>> groups) {
    int rows =
        Limits.samples(
            "The recording", groups.stream().mapToDouble(group -> group.get(0).length()).sum());
    Map<String, Spliced> columns = new LinkedHashMap<>();
    int first = 0;
    for (List<Stored> group : groups) {
      for (Stored column : group) {
        columns
            .computeIfAbsent(column.name(), name -> new Spliced())
            .place(first, ((Stored.Numeric) column).cells(), 0, column.length());
      }
      first += group.get(0).length();
    }
    return columns.entrySet().stream()
        .<Stored>map(column -> new Stored.Numeric(column.getKey(), rows, column.getValue()))
        .toList();
  }
}
