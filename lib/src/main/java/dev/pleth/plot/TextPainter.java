package dev.pleth.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.font.FontRenderContext;

/** Places text. Widths are measured apart from any device, so every format has one layout. */
final class TextPainter {
  private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);

  private TextPainter() {}

  static double width(String text, Font font) {
    return font.getStringBounds(text, MEASURE).getWidth();
  }

  /** Draws {@code text} centred on {@code y}; {@code anchor} is 0 for left and 1 for right. */
  static void write(
      Graphics2D g, String text, Font font, Color ink, double x, double y, double anchor) {
    if (text.isEmpty()) {
      return;
    }
    g.setColor(ink);
    float left = (float) (x - anchor * width(text, font));
    float baseline = (float) (y + 0.35 * font.getSize2D());
    // Outlines need no font on the reader's machine, and rasterise alike on every JDK.
    Shape outline =
        font.deriveFont(Font.PLAIN).createGlyphVector(MEASURE, text).getOutline(left, baseline);
    g.fill(outline);
    if (font.isBold()) {
      g.setStroke(new BasicStroke(0.45f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      g.draw(outline);
    }
  }

  /** The same, turned anticlockwise by {@code degrees} about its anchor. */
  static void writeTurned(
      Graphics2D g, String text, Font font, double x, double y, double anchor, double degrees) {
    Graphics2D turned = (Graphics2D) g.create();
    turned.rotate(-Math.toRadians(degrees), x, y);
    write(turned, text, font, Theme.SOFT_INK, x, y, anchor);
    turned.dispose();
  }

  /** {@code font}, made smaller if {@code text} would be wider than {@code room}. */
  static Font fitted(String text, Font font, double room) {
    double needed = width(text, font);
    return needed <= room
        ? font
        : font.deriveFont((float) Math.max(6, font.getSize2D() * room / needed));
  }
}
