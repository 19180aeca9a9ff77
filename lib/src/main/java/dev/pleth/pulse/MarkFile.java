package dev.pleth.pulse;

import dev.pleth.core.BadInputException;
import dev.pleth.io.TextTable;
import dev.pleth.signal.Marks;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A file of marks: delimited text with a column of seconds. */
final class MarkFile {
  private static final String COLUMN = "time_s";

  private MarkFile() {}

  static Marks read(Path file) {
    TextTable table = TextTable.read(file);
    List<String> columns = table.columns();
    Optional<String> named =
        Stream.of(COLUMN, "time", "seconds", "breath_s")
            .filter(name -> table.find(name).isPresent())
            .findFirst();
    boolean saysSamples =
        columns.size() == 1
            && columns.get(0).toLowerCase(Locale.ROOT).matches(".*(sample|index|ms\\b).*");
    if (named.isEmpty() && (columns.size() != 1 || saysSamples)) {
      throw new BadInputException(
          file
              + " has the columns "
              + columns
              + ". Give each breath's time in seconds, in a column called "
              + COLUMN
              + ".");
    }
    return Marks.at(table.numbers(named.orElse(columns.get(0))));
  }
}
