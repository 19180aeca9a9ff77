package dev.pleth.kernel.internal.coursework;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Marks as lines of CSV. */
final class MarkSheet {
  private static final List<String> BEFORE = List.of("student", "file");
  private static final List<String> AFTER =
      List.of("total", "unmarked", "maximum", "status", "note");

  private MarkSheet() {}

  /** Whether the sheet has a column of this name, whatever the questions. */
  static boolean hasColumn(String name) {
    return BEFORE.contains(name) || AFTER.contains(name);
  }

  static String header(Assignment assignment) {
    List<String> fields = new ArrayList<>(BEFORE);
    assignment.scored().forEach(grading -> fields.add(grading.id()));
    fields.addAll(AFTER);
    return line(fields);
  }

  static String row(Submission submission, Mark mark) {
    List<String> fields = new ArrayList<>(List.of(submission.student(), submission.name()));
    for (Mark.Item item : mark.items()) {
      BigDecimal earned = item.earned();
      fields.add(earned == null ? "" : Mark.text(earned));
    }
    fields.add(Mark.text(mark.total()));
    fields.add(Mark.text(mark.unmarked()));
    fields.add(Mark.text(mark.maximum()));
    fields.add(mark.status().label());
    fields.add(mark.note());
    return line(fields);
  }

  private static String line(List<String> fields) {
    return fields.stream().map(MarkSheet::field).collect(Collectors.joining(",", "", "\n"));
  }

  /** A spreadsheet would run text that starts as a formula does, so that gets an apostrophe. */
  private static String field(String text) {
    String safe = text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
    return safe.matches("(?s).*[,;\"\\t\\r\\n].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
