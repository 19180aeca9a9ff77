package dev.pleth.io;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The cells of one line at a time, trimmed and unquoted, as ranges of its bytes. */
final class Cells {
  /** What a cell holds. */
  enum Content {
    EMPTY,
    /** A word for a missing number, such as NaN or #N/A. */
    MISSING,
    NUMBER,
    STAMP,
    TEXT;

    boolean isValue() {
      return this == NUMBER || this == STAMP;
    }
  }

  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)[-+]?(nan|inf|infinity|ovf)|na|n/a|n\\.a\\.|<na>|nat|null|nil|none|missing|\\\\N"
              + "|[-?.\u2013\u2014]|--|#(n/a|nv|yok|[\\p{L}/0]+[!?])");
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final int LONGEST_PREFIX = 40;
  private static final int LONGEST_QUOTE = 60;

  private final Dialect dialect;
  private final Numbers numbers = new Numbers();
  private final Stamps stamps = new Stamps();
  private byte[] line = new byte[0];
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int count;

  Cells(Dialect dialect) {
    this.dialect = dialect;
  }

  Cells split(byte[] bytes) {
    return split(bytes, 0, bytes.length);
  }

  Cells split(byte[] bytes, int from, int to) {
    line = bytes;
    count = 0;
    int at = from;
    if (dialect.prefixed()) {
      at = Math.max(from, afterPrefix(bytes, from, to));
      int stampEnd = at;
      while (stampEnd > from && "-> ".indexOf(bytes[stampEnd - 1]) >= 0) {
        stampEnd--;
      }
      add(from, stampEnd);
    }
    if (dialect.separator() == Dialect.LABELS) {
      splitLabelled(at, to);
    } else {
      splitSeparated(at, to);
    }
    return this;
  }

  private void splitSeparated(int from, int to) {
    byte separator = dialect.separator();
    boolean spaced = separator == Dialect.SPACES;
    int at = from;
    while (at <= to) {
      while (at < to && isBlank(line[at]) && (spaced || line[at] != separator)) {
        at++;
      }
      if (spaced && at == to) {
        return;
      }
      int closing = at < to && line[at] == '"' ? closingQuote(at + 1, to) : -1;
      int end = Math.max(at, closing);
      while (end < to && line[end] != separator && !(spaced && line[end] == '\t')) {
        end++;
      }
      int last = end - 1;
      while (closing >= 0 && isBlank(line[last])) {
        last--;
      }
      boolean quoted = closing >= 0 && last == closing;
      add(quoted ? at + 1 : at, quoted ? closing : end);
      at = end + 1;
    }
  }

  private int closingQuote(int from, int to) {
    int at = from;
    while (at < to) {
      if (line[at] == '"' && (at + 1 == to || line[at + 1] != '"')) {
        return at;
      }
      at += line[at] == '"' ? 2 : 1;
    }
    return -1;
  }

  private void splitLabelled(int from, int to) {
    int at = from;
    while (at < to) {
      byte b = line[at++];
      if ((b == ':' || b == '=' || b == '[') && labelStart(at - 1, from) >= 0) {
        while (at < to && isBlank(line[at])) {
          at++;
        }
        if (!Double.isNaN(numbers.scan(line, at, to, (byte) '.'))) {
          add(at, numbers.end());
          at = numbers.end();
        }
      }
    }
  }

  /**
   * Where the word before {@code mark} starts, or -1 if there is none that starts with a letter.
   */
  private int labelStart(int mark, int from) {
    int at = mark;
    while (at > from && (line[at - 1] == '"' || line[at - 1] == ' ')) {
      at--;
    }
    int end = at;
    while (at > from && (Character.isLetterOrDigit(line[at - 1]) || line[at - 1] == '_')) {
      at--;
    }
    return at < end && Character.isLetter(line[at]) ? at : -1;
  }

  /** The words before a labelled cell, in the line that starts at {@code lineStart}. */
  String label(int cell, int lineStart) {
    int from = cell == 0 ? lineStart : ends[cell - 1];
    int to = starts[cell];
    while (to > from && ":=[\" \t".indexOf(line[to - 1]) >= 0) {
      to--;
    }
    int at = to;
    while (at > from
        && (Character.isLetterOrDigit(line[at - 1]) || " _".indexOf(line[at - 1]) >= 0)) {
      at--;
    }
    return new String(line, at, to - at, StandardCharsets.US_ASCII).strip();
  }

  private void add(int from, int to) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
    }
    int start = from;
    int end = to;
    while (start < end && isBlank(line[start])) {
      start++;
    }
    while (end > start && isBlank(line[end - 1])) {
      end--;
    }
    starts[count] = start;
    ends[count++] = end;
  }

  private static boolean isBlank(byte b) {
    return b >= 0 && b <= ' ';
  }

  /** Where a line goes on after "12:00:00.123 -> " or "[12:00:00.123] ", or -1 without one. */
  static int afterPrefix(byte[] line, int from, int to) {
    boolean timed = false;
    for (int at = from; at < Math.min(to, from + LONGEST_PREFIX); at++) {
      byte b = line[at];
      if (timed && (b == '>' || (b == ']' && at + 1 < to && ",;\t'".indexOf(line[at + 1]) < 0))) {
        return at + 1;
      } else if (b == ',' || b == ';' || b == '\t') {
        return -1;
      }
      timed |= b == ':' && at > from && Numbers.isDigit(line[at - 1]);
    }
    return -1;
  }

  int count() {
    return count;
  }

  /** The count without any empty cells at the end. */
  int filled() {
    int filled = count;
    while (filled > 0 && starts[filled - 1] == ends[filled - 1]) {
      filled--;
    }
    return filled;
  }

  int start(int cell) {
    return starts[cell];
  }

  int end(int cell) {
    return ends[cell];
  }

  double number(int cell, byte groupingMark) {
    return numbers.cell(line, starts[cell], ends[cell], groupingMark);
  }

  double stamp(int cell) {
    return stamps.cell(line, starts[cell], ends[cell]);
  }

  Content content(int cell) {
    if (cell >= count || starts[cell] == ends[cell]) {
      return Content.EMPTY;
    } else if (!Double.isNaN(stamp(cell))) {
      return Content.STAMP;
    } else if (!Double.isNaN(number(cell, Numbers.UNGROUPED))) {
      return Content.NUMBER;
    }
    return MISSING.matcher(text(cell)).matches() ? Content.MISSING : Content.TEXT;
  }

  /** A cell's text, which is empty past the last cell. */
  String text(int cell) {
    return cell >= count ? "" : decode(line, starts[cell], ends[cell]).replace("\"\"", "\"");
  }

  List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (int cell = 0; cell < count; cell++) {
      texts.add(text(cell));
    }
    return texts;
  }

  /** UTF-8 where the bytes are valid as that, and otherwise the Western Windows code page. */
  static String decode(byte[] bytes, int from, int to) {
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, from, to - from))
          .toString()
          .replace("\ufeff", "");
    } catch (CharacterCodingException e) {
      return new String(bytes, from, to - from, WINDOWS);
    }
  }

  /** Text from a file as a message quotes it: short, and with nothing that steers a terminal. */
  static String quoted(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + printable(shown) + '"';
  }

  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]+", " ");
  }
}
