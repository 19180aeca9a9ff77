package dev.pleth.io;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Reads decimal numbers from bytes, correctly rounded and in any locale. For one thread. */
final class Numbers {
  /** No mark is known to group thousands, so a lone point or comma is the decimal mark. */
  static final byte UNGROUPED = 0;

  /** A double holds a whole number of this many digits exactly. */
  static final int EXACT_DIGITS = 15;

  private static final int LONGEST = 400;
  static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };
  private static final Pattern WRAPPING = Pattern.compile("^[='\"\\[\\h]+|['\"\\]\\h]+$");
  private static final Pattern ACCOUNTANTS_MINUS =
      Pattern.compile("^\\((\\d[\\d.,]*)\\)$|^(\\d[\\d.,]*)-$");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9]\\d{0,2}([.,'\u2019 ])(?:\\d{2,3}\\1){0,6}\\d{3}(?:(?!\\1)[.,]\\d+)?");

  private int end;

  /** Where the last {@link #scan} stopped. */
  int end() {
    return end;
  }

  /** The plain number that starts at {@code from}, or NaN if none does. */
  double scan(byte[] bytes, int from, int to, byte decimalMark) {
    int at = from;
    boolean negative = at < to && bytes[at] == '-';
    if (negative || (at < to && bytes[at] == '+')) {
      at++;
    }
    int first = at;
    int point = -1;
    long mantissa = 0;
    for (; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        mantissa = mantissa * 10 + digit;
      } else if (bytes[at] == decimalMark && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int digits = at - first - (point < 0 ? 0 : 1);
    end = at < to && (bytes[at] | 0x20) == 'e' ? afterExponent(bytes, at, to) : at;
    if (digits == 0) {
      return Double.NaN;
    }
    if (digits > EXACT_DIGITS || end > at) {
      return inFull(bytes, from, point);
    }
    // Both operands are exact, so the quotient is correctly rounded.
    double size = point < 0 ? (double) mantissa : (double) mantissa / POWERS[at - point - 1];
    return negative ? -size : size;
  }

  private static int afterExponent(byte[] bytes, int letter, int to) {
    int first = letter + 1;
    if (first < to && (bytes[first] == '-' || bytes[first] == '+')) {
      first++;
    }
    int at = first;
    while (at < to && isDigit(bytes[at])) {
      at++;
    }
    return at > first ? at : letter;
  }

  private double inFull(byte[] bytes, int from, int point) {
    if (end - from > LONGEST) {
      return Double.NaN;
    }
    double value;
    if (point < 0 || bytes[point] == '.') {
      value = JavaDoubleParser.parseDouble(bytes, from, end - from);
    } else {
      byte[] copy = Arrays.copyOfRange(bytes, from, end);
      copy[point - from] = '.';
      value = JavaDoubleParser.parseDouble(copy);
    }
    return Double.isInfinite(value) ? Double.NaN : value;
  }

  /** A whole cell as a person or a spreadsheet may write a number, or NaN if it is not one. */
  double cell(byte[] bytes, int from, int to, byte groupingMark) {
    double value = scan(bytes, from, to, groupingMark == '.' ? (byte) ',' : (byte) '.');
    if (end < to - 1 && groupingMark == UNGROUPED && bytes[end] == ',') {
      value = scan(bytes, from, to, (byte) ',');
    }
    if (end == to) {
      return value;
    }
    if (to - from > 64 || (bytes[from] >= 'A' && bytes[from] != '[')) {
      return Double.NaN;
    }
    String text = Normalizer.normalize(Cells.decode(bytes, from, to), Normalizer.Form.NFKC);
    text = text.replace('\u2212', '-').replace('\u2013', '-');
    text = ACCOUNTANTS_MINUS.matcher(text).replaceFirst("-$1$2");
    text = WRAPPING.matcher(text).replaceAll("");
    var grouped = GROUPED.matcher(text);
    if (grouped.matches()) {
      String mark = grouped.group(1);
      boolean couldBeDecimal = text.matches("[-+]?\\d+[.,]\\d+") && mark.charAt(0) != groupingMark;
      text = couldBeDecimal ? text : text.replace(mark, "");
    }
    return parse(text.replace(',', '.'));
  }

  /** The whole of {@code text} as a plain number with a decimal point, or NaN. */
  static double parse(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.US_ASCII);
    Numbers numbers = new Numbers();
    double value = numbers.scan(bytes, 0, bytes.length, (byte) '.');
    return numbers.end == bytes.length ? value : Double.NaN;
  }

  static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }
}
