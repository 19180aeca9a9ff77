package dev.pleth.io;

/**
 * The fastest way through text: rows of nothing but bare numbers, in one pass over their bytes. It
 * stops before any other line, and near the end of the bytes at hand.
 */
final class NumberRows {
  private final byte separator;
  private final byte[] decimalMarks;
  private final SampleStore[] stores;
  private final double[] row;
  private final Numbers numbers = new Numbers();

  NumberRows(byte separator, byte[] decimalMarks, SampleStore[] stores) {
    this.separator = separator;
    this.decimalMarks = decimalMarks;
    this.stores = stores;
    this.row = new double[stores.length];
  }

  /** Stores such rows as follow the present line, and moves {@code lines} past them. */
  void read(Lines lines) {
    byte[] bytes = lines.bytes();
    int limit = lines.endOfWholeLines();
    int at = lines.nextStart();
    int count = 0;
    while (at < limit) {
      int next = parse(bytes, at, limit);
      if (next < 0) {
        break;
      }
      for (int c = 0; c < row.length; c++) {
        stores[c].add(row[c]);
      }
      at = next;
      count++;
    }
    lines.skip(count, at);
  }

  /**
   * Fills the row, and returns where the next line starts, or -1. The line feed before {@code
   * limit} ends every loop.
   */
  private int parse(byte[] bytes, int from, int limit) {
    int at = from;
    for (int c = 0; c < row.length; c++) {
      if (c > 0 && bytes[at++] != separator) {
        return -1;
      }
      while (bytes[at] == ' ') {
        at++;
      }
      int start = at;
      boolean negative = bytes[at] == '-';
      at += negative ? 1 : 0;
      int first = at;
      long mantissa = 0;
      int digit = bytes[at] - '0';
      for (; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
        mantissa = mantissa * 10 + digit;
      }
      int whole = at - first;
      int decimals = 0;
      if (bytes[at] == decimalMarks[c]) {
        int point = at;
        for (digit = bytes[++at] - '0'; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
          mantissa = mantissa * 10 + digit;
        }
        decimals = at - point - 1;
      }
      if (whole > 0 && whole + decimals <= Numbers.EXACT_DIGITS && (bytes[at] | 0x20) != 'e') {
        double size = Numbers.exact(mantissa, decimals);
        row[c] = negative ? -size : size;
      } else {
        row[c] = numbers.scan(bytes, start, limit, decimalMarks[c]);
        at = numbers.end();
        if (Double.isNaN(row[c])) {
          return -1;
        }
      }
    }
    at += bytes[at] == '\r' ? 1 : 0;
    return bytes[at] == '\n' ? at + 1 : -1;
  }
}
