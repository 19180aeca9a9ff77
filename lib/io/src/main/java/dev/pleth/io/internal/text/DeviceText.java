package dev.pleth.io.internal.text;

import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Steps through the lines and cells of text whose layout a device's format knows. */
public final class DeviceText {
  private final Reading reading;
  private final String file;
  private final Lines lines;
  private LineCells cells;
  private long damaged;
  private String firstDamaged = "";

  /**
   * Starts before the first line, with cells divided by {@code separator}; a space is any blanks.
   */
  public DeviceText(Bytes bytes, char separator, Reading reading) {
    Bytes text = TextFormat.asUtf8(bytes, reading);
    this.reading = reading;
    this.file = bytes.name();
    this.lines = new Lines(text, Encodings.start(text));
    this.cells = new LineCells(new Dialect((byte) separator, false));
  }

  /**
   * Starts before the first line, with the separator that is the first group of {@code found} in
   * the head.
   */
  public static DeviceText separatedAs(Pattern found, Bytes bytes, Reading reading) {
    MatchResult first = found.matcher(head(bytes)).results().findFirst().orElseThrow();
    return new DeviceText(bytes, first.group(1).charAt(0), reading);
  }

  /** The start of a file as ASCII with no quotes, whatever its encoding, by which to know it. */
  public static String head(Bytes bytes) {
    char[] head = bytes.head().toCharArray();
    int kept = 0;
    for (char c : head) {
      head[kept] = c == '\u00a0' ? ' ' : c == '\r' ? '\n' : c;
      kept += head[kept] > 0 && head[kept] < 0x80 && c != '"' ? 1 : 0;
    }
    return new String(head, 0, kept);
  }

  /** Divides this line and those after it at another separator. */
  public void separateBy(char separator) {
    cells =
        new LineCells(new Dialect((byte) separator, false))
            .split(lines.bytes(), lines.start(), lines.end());
  }

  /** Moves to the next line, even a blank one, and returns whether there is one. */
  public boolean nextLine() {
    boolean found = lines.next();
    if (found) {
      cells.split(lines.bytes(), lines.start(), lines.end());
    }
    return found;
  }

  /** Moves to the next line that is not blank, and returns whether there is one. */
  public boolean next() {
    while (nextLine()) {
      if (count() > 0) {
        return true;
      }
    }
    return false;
  }

  /** The whole line. */
  public String line() {
    return Encodings.utf8(lines.bytes(), lines.start(), lines.end());
  }

  /** Whether the line has an ASCII character, which is quicker to ask than its text. */
  public boolean holds(char wanted) {
    for (int at = lines.start(); at < lines.end(); at++) {
      if (lines.bytes()[at] == wanted) {
        return true;
      }
    }
    return false;
  }

  /** The number of cells, without any empty ones at the end. */
  public int count() {
    return cells.filled();
  }

  /** The number of cells, empty or not. */
  public int cells() {
    return cells.count();
  }

  /** A cell's text, which is empty past the last cell. */
  public String text(int cell) {
    return cells.text(cell);
  }

  /** The text of the cells from one on. */
  public List<String> texts(int from) {
    return IntStream.range(from, Math.min(count(), from + Limits.CHANNELS + 1))
        .mapToObj(this::text)
        .toList();
  }

  /** Whether a cell is empty, or past the last. */
  public boolean isEmpty(int cell) {
    return cell >= cells.count() || cells.start(cell) == cells.end(cell);
  }

  /** Whether a cell starts with a character, which is quicker to ask than its text. */
  public boolean startsWith(int cell, char first) {
    return !isEmpty(cell) && lines.bytes()[cells.start(cell)] == first;
  }

  /** A cell's number, with a decimal point or comma, or NaN. */
  public double number(int cell) {
    return isEmpty(cell) ? Double.NaN : cells.number(cell, CellNumbers.UNGROUPED);
  }

  /** A cell's number or NaN, where anything but a number, a blank or "NaN" is damage. */
  public double sample(int cell) {
    double value = number(cell);
    if (Double.isNaN(value)
        && cells.content(cell) != Content.EMPTY
        && cells.content(cell) != Content.MISSING) {
      reject();
    }
    return value;
  }

  /** Whether the file stops in this line, which may then lack its last digits. */
  public boolean isUnfinished() {
    return lines.isUnfinished();
  }

  /** Counts this line as one that does not fit the format. */
  public void reject() {
    if (damaged++ == 0) {
      firstDamaged = "line " + lines.number() + ", " + Quoting.quoted(line());
    }
  }

  /** Warns of what did not fit, or refuses the file if that is over a fifth of its lines. */
  public void finish() {
    if (damaged > 10 && damaged > lines.number() / 5) {
      throw new BadInputException(
          "%s does not fit its format in %s places, the first being %s. Export it again."
              .formatted(file, damaged, firstDamaged));
    } else if (damaged > 0) {
      reading.warn(
          "What does not fit the format is left out, in %s %s, from %s."
              .formatted(damaged, damaged == 1 ? "place" : "places", firstDamaged));
    }
  }
}
