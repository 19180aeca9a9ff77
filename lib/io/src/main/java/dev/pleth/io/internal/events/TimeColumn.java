package dev.pleth.io.internal.events;

import dev.pleth.core.BadInputException;
import dev.pleth.io.TextTable;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.text.TextGrid;
import dev.pleth.io.internal.timing.TimeUnit;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A column of times in a table of events or marks.
 *
 * @param title its name in the header
 * @param subject the words of that name without the unit
 * @param unitSeconds the length of the unit that the name gives, or else 1
 */
public record TimeColumn(String title, String subject, double unitSeconds) {
  private static final Pattern LAST_WORD = Pattern.compile("(?:^| )(?:in )?(\\w+)$");
  private static final Pattern THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2},\\d{3}");

  /** The column with this name, as in "Onset (ms)". */
  public static TimeColumn of(String title) {
    String words = TimeUnit.words(title);
    Matcher last = LAST_WORD.matcher(words);
    double unitSeconds = last.find() ? TimeUnit.secondsIn(last.group(1)) : Double.NaN;
    // A column of days tells sessions apart, and times nothing in one.
    return unitSeconds <= 3600
        ? new TimeColumn(title, words.substring(0, last.start()), unitSeconds)
        : new TimeColumn(title, words, 1);
  }

  /** The first column whose subject matches the earliest of these patterns. */
  public static Optional<TimeColumn> find(TextTable table, String... subjects) {
    return Stream.of(subjects)
        .flatMap(
            subject ->
                table.columns().stream()
                    .filter(title -> !title.isBlank())
                    .map(TimeColumn::of)
                    .filter(column -> column.subject.matches(subject)))
        .findFirst();
  }

  /** Its times in seconds. A blank or "n/a" is NaN if {@code optional}, and else is refused. */
  public double[] seconds(TextTable table, Path file, boolean optional) {
    List<String> cells = table.column(title);
    // A comma may group thousands among whole numbers, or in a unit that needs no decimals.
    boolean mayGroup =
        (unitSeconds < 1 || cells.stream().anyMatch(cell -> cell.matches("\\d{3}")))
            && cells.stream()
                .allMatch(cell -> !cell.contains(",") || THOUSANDS.matcher(cell).matches());
    for (int row = 0; row < cells.size(); row++) {
      String cell = cells.get(row);

      boolean unclear = mayGroup && cell.contains(",");
      if (unclear
          || !(Double.isFinite(TextGrid.numberIn(cell).orElse(Double.NaN))
              || (optional && cell.matches("(?i)|n/?a|nan|none|null|-")))) {
        throw new BadInputException(
            "Line %s of %s has %s in column %s, %s"
                .formatted(
                    table.line(row),
                    file,
                    cell.isEmpty() ? "nothing" : Quoting.quoted(cell),
                    Quoting.quoted(title),
                    unclear
                        ? "where the comma may group thousands or mark decimals. Write it without grouping, or with a decimal point."
                        : "where a time belongs. Give it in seconds from the start, or delete the line."));
      }
    }
    return Arrays.stream(table.numbers(title)).map(count -> count / (1 / unitSeconds)).toArray();
  }
}
