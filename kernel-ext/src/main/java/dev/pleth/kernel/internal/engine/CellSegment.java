package dev.pleth.kernel.internal.engine;

import dev.pleth.kernel.internal.magic.Magics;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A segment of a cell: Java, or the argument of a magic.
 *
 * @param magic the magic's name, or the empty string for Java
 */
record CellSegment(String magic, int start, int end) {
  private static final Pattern MAGIC = Pattern.compile("[ \\t]*(%%?)([a-zA-Z]\\w*)");

  boolean isJava() {
    return magic.isEmpty();
  }

  /** A line is a magic only outside brackets, comments and text blocks. */
  static List<CellSegment> split(String cell) {
    List<CellSegment> parts = new ArrayList<>();
    String masked = JavaText.mask(cell);
    int javaStart = 0;
    for (int line = 0; line < cell.length(); line = JavaText.lineEnd(cell, line) + 1) {
      int lineEnd = JavaText.lineEnd(cell, line);
      Matcher magic = MAGIC.matcher(masked).region(line, lineEnd);
      if (!magic.lookingAt() || !mayFollow(masked.substring(javaStart, line), magic.group(2))) {
        continue;
      }
      parts.add(new CellSegment("", javaStart, line));
      javaStart = magic.group(1).length() == 2 ? cell.length() : lineEnd;
      parts.add(new CellSegment(magic.group(2), magic.end(), javaStart));
      if (javaStart == cell.length()) {
        break;
      }
      // A magic's argument is not Java: lib/*.jar opens no comment.
      masked = masked.substring(0, javaStart) + JavaText.mask(cell.substring(javaStart));
    }
    parts.add(new CellSegment("", javaStart, cell.length()));
    String code = masked;
    parts.removeIf(part -> part.isJava() && code.substring(part.start, part.end).isBlank());
    return parts;
  }

  /** Whether the cell ends inside a block comment. */
  static boolean endsInComment(String cell) {
    int from =
        split(cell).stream()
            .filter(part -> !part.isJava())
            .mapToInt(CellSegment::end)
            .max()
            .orElse(0);
    String java = cell.substring(from);
    return JavaText.commentsAndLiterals(java).stream()
        .map(span -> java.substring(span.start(), span.end()))
        .anyMatch(text -> text.startsWith("/*") && text.indexOf("*/", 2) < 0);
  }

  // After an unfinished expression, "%n" is a remainder.
  private static boolean mayFollow(String java, String name) {
    String before = java.strip();
    boolean finished = before.isEmpty() || before.endsWith(";") || before.endsWith("}");
    return JavaText.openBrackets(before) <= 0 && (finished || Magics.names().contains(name));
  }
}
