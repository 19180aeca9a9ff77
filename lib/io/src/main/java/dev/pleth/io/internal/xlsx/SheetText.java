package dev.pleth.io.internal.xlsx;

import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.DecompressionGuard;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Scratch;
import java.nio.charset.StandardCharsets;

/** Writes a sheet's cells as tab-separated text, each in its own row and column. */
final class SheetText extends SheetCells {
  private final DecompressionGuard guard;
  private final StringBuilder pending = new StringBuilder();
  private final Scratch text;
  private int lastRow = 1;
  private int lastColumn = 1;

  SheetText(Bytes bytes, SharedStrings strings, DecompressionGuard guard) {
    super(bytes, strings);
    this.guard = guard;
    this.text = new Scratch(bytes.name());
  }

  @Override
  void cell(int row, int column, String value, boolean isText) {
    pending
        .append("\n".repeat(row - lastRow))
        .append("\t".repeat(Math.max(0, column - (row > lastRow ? 1 : lastColumn))))
        .append(isText ? Quoting.printable(value) : value);
    lastRow = row;
    lastColumn = column;
    if (pending.length() > 1 << 16) {
      flush();
    }
  }

  Bytes finish() {
    pending.append('\n');
    flush();
    return text;
  }

  private void flush() {
    byte[] utf8 = pending.toString().getBytes(StandardCharsets.UTF_8);
    guard.count(text.name(), 0, utf8.length);
    text.append(utf8, utf8.length);
    pending.setLength(0);
  }
}
