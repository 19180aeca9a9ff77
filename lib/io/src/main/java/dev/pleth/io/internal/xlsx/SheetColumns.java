package dev.pleth.io.internal.xlsx;

import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.io.internal.Spliced;
import dev.pleth.io.internal.columns.Stored;
import dev.pleth.io.internal.timing.Columns;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Gathers the columns of a sheet as Pleth writes one, with their names in its first row. */
final class SheetColumns extends SheetCells {
  private final Reading reading;
  private final boolean asText;
  private final SampleStore.Room room;
  private final SortedMap<Integer, String> names = new TreeMap<>();
  private final Map<Integer, SampleStore> numbers = new HashMap<>();
  private final Map<String, List<String>> texts = new HashMap<>();
  private final Set<String> worded = new TreeSet<>();
  private int rows;

  SheetColumns(Bytes bytes, SharedStrings strings, Reading reading, boolean asText) {
    super(bytes, strings);
    this.reading = reading;
    this.asText = asText;
    this.room = new SampleStore.Room(bytes.name());
  }

  @Override
  void cell(int row, int column, String value, boolean isText) {
    String name = names.get(column);
    if (row == 1 && !value.isEmpty()) {
      if (column > Limits.CHANNELS + 1) {
        throw Columns.tooMany(reading);
      }
      names.put(column, value);
    } else if (name != null && asText && !value.isEmpty()) {
      List<String> cells = texts.computeIfAbsent(name, key -> new ArrayList<>());
      cells.addAll(Collections.nCopies(skipped(row, cells.size()), ""));
      cells.add(value);
    } else if (name != null && !Double.isNaN(Numbers.parse(value))) {
      SampleStore cells = numbers.computeIfAbsent(column, key -> new SampleStore(room));
      for (int left = skipped(row, cells.length()); left > 0; left--) {
        cells.add(Double.NaN);
      }
      cells.add(Numbers.parse(value));
      rows = Math.max(rows, cells.length());
    } else if (name != null && !value.isBlank() && !value.startsWith("#")) {
      worded.add(name);
    }
  }

  /** The empty cells above this row cost nothing in the file, so the guard counts them here. */
  private int skipped(int row, int filled) {
    int count = Math.max(0, row - 2 - filled);
    if (count > 0) {
      reading.guard().count(reading.file(), 0, (double) count * Double.BYTES);
    }
    return count;
  }

  Map<String, List<String>> texts() {
    return texts;
  }

  /** The columns that hold something other than numbers and failed formulas. */
  Set<String> worded() {
    return worded;
  }

  List<Stored.Numeric> numbers() {
    List<Stored.Numeric> columns = new ArrayList<>();
    names.forEach(
        (column, name) -> {
          SampleStore cells = numbers.getOrDefault(column, new SampleStore(room));
          columns.add(
              new Stored.Numeric(name, rows, new Spliced().place(0, cells, 0, cells.length())));
        });
    return columns;
  }
}
