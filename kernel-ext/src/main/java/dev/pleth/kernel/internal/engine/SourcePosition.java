package dev.pleth.kernel.internal.engine;

import java.util.List;

/** A position in a cell, for pointing an error at it. */
record SourcePosition(String cellName, String cell, int offset) {
  SourcePosition {
    offset = Math.max(0, Math.min(offset, cell.length()));
  }

  SourcePosition plus(long characters) {
    return new SourcePosition(cellName, cell, offset + (int) Math.max(0, characters));
  }

  SourcePosition plusLines(int lines) {
    int at = offset;
    for (int line = 0; line < lines; line++) {
      at = JavaText.lineEnd(cell, at) + 1;
    }
    return new SourcePosition(cellName, cell, at);
  }

  /** Such as "cell 3, line 2". */
  String label() {
    return cellName + ", line " + (1 + cell.chars().limit(offset).filter(c -> c == '\n').count());
  }

  String lineText() {
    return cell.substring(lineStart(), JavaText.lineEnd(cell, offset)).stripTrailing();
  }

  /** The line, and under it a mark of {@code length} characters from here. */
  List<String> underlined(long length) {
    String margin = cell.substring(lineStart(), offset).replaceAll("[^\\t]", " ");
    long marks = Math.max(1, Math.min(length, JavaText.lineEnd(cell, offset) - offset));
    return List.of("    " + lineText(), "    " + margin + "^".repeat((int) marks));
  }

  private int lineStart() {
    return cell.lastIndexOf('\n', offset - 1) + 1;
  }
}
