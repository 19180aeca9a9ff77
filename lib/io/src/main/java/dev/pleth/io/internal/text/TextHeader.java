package dev.pleth.io.internal.text;

import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.timing.StatedRate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names and units of a table's columns, found among the lines above its first row. */
public final class TextHeader {
  private static final String UNIT =
      "[mun\u00b5\u03bck]?(?:s|sec|v|a|hz)|(?:milli|micro|nano)?seconds?|min|h|volts?|a\\.? ?u\\.?|n\\.?u\\.?"
          + "|adu|adc|lsb|counts?|bits?|raw|arb\\.?(?: units?)?|(?:no[ _])?units?|none|mmhg|[km]?ohms?|kpa|ticks|deg/s|b?pm|%|-|1|g"
          + "|m/s.?2?|\u00b0?c|degc|hh:mm:ss\\S*|y{2,4}\\S*(?: \\S+)?";
  private static final Pattern UNIT_CELL = Pattern.compile("(?i)|" + UNIT + "|[(\\[].*[)\\]]");
  private static final Pattern NAME_AND_UNIT =
      Pattern.compile("(?i)(.*\\S) ?(?:\\((" + UNIT + ")\\)|\\[([^\\]]*)\\]|/ ?(" + UNIT + "))");
  private static final Pattern JSON_LIST = Pattern.compile("\"(\\w+)\": ?\\[(\"[^\\[\\]]*\")\\]");
  private static final Pattern COMMENT_MARK = Pattern.compile("^(?:#+|%|//|!)\\s*(?=\\S)");
  private static final int ROWS_SEARCHED = 12;
  private static final int LONGEST_NAME = 200;

  private final List<String> names = new ArrayList<>();
  private final List<String> units = new ArrayList<>();

  private TextHeader(List<String> titles, List<String> unitRow) {
    for (int c = 0; c < Math.min(titles.size(), Limits.CHANNELS); c++) {
      String title = titles.get(c);
      title = Quoting.printable(title.substring(0, Math.min(title.length(), LONGEST_NAME))).strip();
      Matcher both = NAME_AND_UNIT.matcher(title);
      String unit = c < unitRow.size() ? unitRow.get(c).replaceAll("^[(\\[]|[)\\]]$", "") : "";
      if (unit.isEmpty() && both.matches()) {
        title = both.group(1);
        unit = both.group(both.group(2) != null ? 2 : both.group(3) != null ? 3 : 4);
      }
      names.add(title);
      units.add(Quoting.printable(unit));
    }
  }

  /** The names and units in these titles, such as "ppg [mV]". */
  public static TextHeader of(List<String> titles) {
    return new TextHeader(titles, List.of());
  }

  static TextHeader find(
      List<byte[]> preamble, Dialect dialect, List<Content> contents, String file) {
    int width = contents.size();
    while (width > 1 && contents.get(width - 1) == Content.EMPTY) {
      width--;
    }
    List<String> listed = listedInJson(preamble, width);
    if (!listed.isEmpty()) {
      return of(listed);
    }
    List<String> nearest = List.of();
    List<String> unitRow = List.of();
    // A comment, or a row with a number in it, serves only if there is nothing better.
    List<String> doubtful = List.of();
    for (int row = preamble.size() - 1;
        row >= Math.max(0, preamble.size() - ROWS_SEARCHED);
        row--) {
      byte[] line = preamble.get(row);
      List<String> titles = titles(line, dialect, width);
      nearest = row == preamble.size() - 1 ? titles : nearest;
      if (titles.size() < width || !isNames(titles, line)) {
        continue;
      }
      if (titles.stream().allMatch(t -> t.matches("RAW|CAL|UNCAL")) && !unitRow.isEmpty()) {
        continue; // Shimmer says between names and units whether each column is calibrated.
      }
      long likeUnits = titles.stream().filter(t -> UNIT_CELL.matcher(t).matches()).count();
      boolean underNames =
          row > 0 && titles(preamble.get(row - 1), dialect, width).size() == titles.size();
      boolean mostlyUnits = underNames && 2 * likeUnits > titles.size() && !titles.contains("");
      if (unitRow.isEmpty() && (likeUnits == titles.size() || mostlyUnits)) {
        unitRow = titles;
      } else if (line[0] != '#' && titles.stream().allMatch(t -> Double.isNaN(Numbers.parse(t)))) {
        return new TextHeader(titles, unitRow);
      } else if (doubtful.isEmpty() && titles.size() == width) {
        doubtful = titles;
      }
    }
    if (!doubtful.isEmpty()) {
      return new TextHeader(doubtful, unitRow);
    }
    if (unitRow.isEmpty()
        && nearest.size() > 1
        && !nearest.contains("")
        && nearest.size() < width) {
      return tooFewNames(nearest, width, dialect, preamble, file);
    }
    return of(unitRow);
  }

  private static TextHeader tooFewNames(
      List<String> names, int width, Dialect dialect, List<byte[]> preamble, String file) {
    byte[] line = preamble.get(preamble.size() - 1);
    if (!isNames(names, line) || names.stream().anyMatch(n -> n.matches(".*(\\d{2}| .* ).*"))) {
      return of(List.of());
    }
    // R leaves its column of row numbers without a name, and quotes every name that it writes.
    if (names.size() == width - 1 && line[0] == '"') {
      List<String> shifted = new ArrayList<>(names);
      shifted.add(0, "");
      return of(shifted);
    }
    if (dialect.separator() == ',' && width <= 2 * names.size()) {
      throw new BadInputException(
          file
              + " has "
              + names.size()
              + " column names but "
              + width
              + " cells in a row, as when commas are both the separator and the decimal mark."
              + " Save it with semicolons or decimal points, or name every column.");
    }
    return of(List.of());
  }

  private static List<String> titles(byte[] line, Dialect dialect, int width) {
    List<String> titles = new LineCells(dialect).split(line).texts();
    int first = dialect.first();
    if (titles.size() <= first) {
      return List.of();
    }
    if (dialect.prefixed()) {
      titles.set(0, "");
    }
    if (dialect.separator() == Dialect.SPACES) {
      titles.removeIf(title -> title.matches("#+|%|//"));
      for (int c = titles.size() - 1; c > first && titles.size() > width; c--) {
        if (titles.get(c).matches("[(\\[].*")) {
          titles.set(c - 1, titles.get(c - 1) + " " + titles.remove(c));
        }
      }
      if (titles.size() != width) {
        String text = COMMENT_MARK.matcher(Encodings.utf8(line)).replaceFirst("");
        titles = new ArrayList<>(List.of(text.strip().split(" {2,}|[\t,;]", -1)));
      }
    }
    for (int c = 0; c < titles.size(); c++) {
      String title =
          c == first ? COMMENT_MARK.matcher(titles.get(c)).replaceFirst("") : titles.get(c);
      titles.set(c, title.replaceFirst("^'(.*)'$", "$1"));
    }
    while (!titles.isEmpty() && titles.get(titles.size() - 1).isEmpty()) {
      titles.remove(titles.size() - 1);
    }
    return titles;
  }

  /** False for a ruler, a row of numbers, or a setting such as "Sampling rate,125". */
  private static boolean isNames(List<String> titles, byte[] line) {
    String text = Encodings.utf8(line);
    boolean setting =
        StatedRate.isName(titles.get(0).replaceFirst("[:=].*", "").strip())
            && StatedRate.in(List.of(text)).isPresent();
    return !setting && titles.stream().anyMatch(t -> t.chars().anyMatch(Character::isLetter));
  }

  /** Names from a JSON comment that lists the columns, and perhaps the sensor on each channel. */
  private static List<String> listedInJson(List<byte[]> preamble, int width) {
    List<String> columns = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    List<String> sensors = new ArrayList<>();
    for (byte[] line : preamble) {
      for (MatchResult list : JSON_LIST.matcher(Encodings.utf8(line)).results().toList()) {
        List<String> items = List.of(list.group(2).replace("\"", "").split(", ?", -1));
        switch (list.group(1)) {
          case "column", "columns", "fields", "names" -> columns.addAll(items);
          case "label", "labels" -> labels.addAll(items);
          case "sensor", "sensors" -> sensors.addAll(items);
          default -> {}
        }
      }
    }
    if (columns.size() != width) {
      return List.of();
    }
    for (int s = 0; s < Math.min(labels.size(), sensors.size()); s++) {
      int column = columns.indexOf(labels.get(s));
      if (column >= 0) {
        columns.set(column, labels.get(s) + " " + sensors.get(s));
      }
    }
    return columns;
  }

  int size() {
    return names.size();
  }

  /** A column's name, without its unit. */
  public String name(int column) {
    return column < names.size() ? names.get(column) : "";
  }

  /** A column's unit, or nothing. */
  public String unit(int column) {
    return column < units.size() ? units.get(column) : "";
  }
}
