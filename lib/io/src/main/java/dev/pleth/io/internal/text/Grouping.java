package dev.pleth.io.internal.text;

import dev.pleth.internal.MissingSettingException;
import dev.pleth.io.internal.Reading;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides, column by column, whether the mark in "1,234" or "1.234" groups thousands. */
final class Grouping {
  private static final String MARKS = ".,";
  private static final Pattern EITHER = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern PLAIN = Pattern.compile("-?\\d[\\d.,]*");
  private static final Pattern HUNDREDS = Pattern.compile("-?\\d{3}");

  /** What one column shows about one mark. */
  private static final class Evidence {
    private boolean decimal;
    private boolean groups;
    private boolean unclear;
    private boolean unclearAboveHundred;
  }

  private Grouping() {}

  /** For each column, the mark that groups thousands in it, or {@link Numbers#UNGROUPED}. */
  static byte[] marks(TextLayout layout, Reading reading) {
    int columns = layout.columns();
    Evidence[][] evidence = new Evidence[columns][];
    boolean[] hundreds = new boolean[columns];
    boolean[] decimalSomewhere = new boolean[MARKS.length()];
    for (int c = 0; c < columns; c++) {
      evidence[c] = new Evidence[] {new Evidence(), new Evidence()};
    }
    LineCells cells = new LineCells(layout.dialect());
    List<byte[]> rows = layout.rows();
    for (byte[] row : rows) {
      cells.split(row);
      for (int c = 0; c < Math.min(columns, cells.count()); c++) {
        if (!Double.isNaN(cells.number(c, CellNumbers.UNGROUPED))) {
          String text = cells.text(c);
          hundreds[c] |= text.length() <= 4 && HUNDREDS.matcher(text).matches();
          for (int m = 0; m < MARKS.length(); m++) {
            weigh(text, m, evidence[c][m]);
            decimalSomewhere[m] |= evidence[c][m].decimal;
          }
        }
      }
    }
    byte[] marks = new byte[columns];
    for (int m = 0; m < MARKS.length(); m++) {
      char mark = MARKS.charAt(m);
      byte separator = layout.dialect().separator();
      String stated = reading.settings().decimalMark();
      if (stated.indexOf(mark) >= 0) {
        continue;
      }
      boolean groupsSomewhere = decimalSomewhere[1 - m] || separator == mark || !stated.isEmpty();
      boolean unclear = false;
      for (int c = 0; c < columns; c++) {
        Evidence seen = evidence[c][m];
        seen.groups |= seen.unclear && hundreds[c] && !seen.unclearAboveHundred && !seen.decimal;
        groupsSomewhere |= seen.groups;
      }
      for (int c = 0; c < columns; c++) {
        Evidence seen = evidence[c][m];
        boolean undecided = seen.unclear && (!decimalSomewhere[m] || !stated.isEmpty());
        unclear |=
            seen.unclear
                && !seen.decimal
                && !seen.groups
                && decimalSomewhere[0]
                && decimalSomewhere[1];
        if (!seen.decimal && (seen.groups || (undecided && groupsSomewhere))) {
          marks[c] = (byte) mark;
        } else {
          unclear |= undecided;
        }
      }
      if (unclear && stated.isEmpty() && (mark == ',' || separator == ';')) {
        throw new MissingSettingException(
            "In %s, a number such as 1%s234 may be a little over one or over a thousand, so the decimal mark is unknown."
                .formatted(reading.file(), mark),
            "decimal",
            "comma",
            "read(file, ReadOptions.defaults().withDecimal(\"comma\"))");
      }
    }
    return marks;
  }

  /** The marks that are certainly decimal in some of a list's cells. */
  static String decimalMarks(Stream<String> cells) {
    Evidence[] seen = {new Evidence(), new Evidence()};
    cells
        .filter(cell -> PLAIN.matcher(cell).matches())
        .forEach(cell -> IntStream.range(0, seen.length).forEach(m -> weigh(cell, m, seen[m])));
    return (seen[0].decimal ? "." : "") + (seen[1].decimal ? "," : "");
  }

  /** Whether a number's one mark could be of either kind. */
  static boolean isEither(String number) {
    return EITHER.matcher(number).matches();
  }

  private static void weigh(String number, int mark, Evidence seen) {
    int first = number.indexOf(MARKS.charAt(mark));
    if (first < 0) {
      return;
    }
    if (number.lastIndexOf(MARKS.charAt(mark)) > first
        || number.indexOf(MARKS.charAt(1 - mark)) > first) {
      seen.groups = true;
    } else if (!seen.decimal && EITHER.matcher(number).matches()) {
      seen.unclear = true;
      seen.unclearAboveHundred |= first - (number.startsWith("-") ? 1 : 0) == 3;
    } else {
      seen.decimal = true;
    }
  }
}
