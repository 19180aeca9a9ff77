package dev.pleth.plot;

import dev.pleth.core.Text;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;

/** Paints a heat layer and its colour bar. */
final class HeatPainter {
  static final int BAR_ROOM = 74;

  private HeatPainter() {}

  static void paint(Graphics2D g, Layer.Heat heat, Viewport view) {
    Scale colours = colourScale(heat);
    int rows = heat.rows().length;
    if (heat.numbered()) {
      paintCells(g, heat, colours, view);
      return;
    }
    BufferedImage image =
        new BufferedImage(heat.columns().length, rows, BufferedImage.TYPE_INT_ARGB);
    for (int i = 0; i < heat.columns().length; i++) {
      for (int j = 0; j < rows; j++) {
        double value = heat.z()[i][j];
        image.setRGB(i, rows - 1 - j, Double.isNaN(value) ? 0 : Theme.heat(colours.share(value)));
      }
    }
    stretch(
        g,
        image,
        LayerPainter.box(
            view.pageX(heat.x()[0]),
            view.pageY(heat.y()[0]),
            view.pageX(heat.x()[1]),
            view.pageY(heat.y()[1])));
  }

  private static void paintCells(Graphics2D g, Layer.Heat heat, Scale colours, Viewport view) {
    for (int i = 0; i < heat.columns().length; i++) {
      for (int j = 0; j < heat.rows().length; j++) {
        double value = heat.z()[i][j];
        if (Double.isFinite(value)) {
          double share = colours.share(value);
          Rectangle2D cell =
              LayerPainter.box(
                  view.pageX(i - 0.49),
                  view.pageY(j - 0.48),
                  view.pageX(i + 0.49),
                  view.pageY(j + 0.48));
          g.setColor(new Color(Theme.heat(share)));
          g.fill(cell);
          String text = Text.fixed(value, Math.abs(value) < 10 ? 2 : Math.abs(value) < 100 ? 1 : 0);
          TextPainter.write(
              g,
              text,
              TextPainter.fitted(text, Theme.TICK, cell.getWidth() - 4),
              share > 0.65 ? Theme.INK : Color.WHITE,
              cell.getCenterX(),
              cell.getCenterY(),
              0.5);
        }
      }
    }
  }

  static void paintBar(Graphics2D g, Layer.Heat heat, Rectangle2D area) {
    BufferedImage ramp = new BufferedImage(1, 128, BufferedImage.TYPE_INT_ARGB);
    for (int row = 0; row < ramp.getHeight(); row++) {
      ramp.setRGB(0, row, Theme.heat(1 - row / (ramp.getHeight() - 1.0)));
    }
    double left = area.getMaxX() + 10;
    stretch(g, ramp, new Rectangle2D.Double(left, area.getMinY(), 10, area.getHeight()));
    Scale colours = colourScale(heat);
    for (Scale.Tick tick : colours.ticks((int) (area.getHeight() / 35))) {
      double y = area.getMaxY() - colours.share(tick.at()) * area.getHeight();
      TextPainter.write(g, tick.text(), Theme.TICK, Theme.SOFT_INK, left + 14, y, 0);
    }
    Font font = TextPainter.fitted(heat.label(), Theme.LABEL, area.getHeight() + 20);
    TextPainter.writeTurned(g, heat.label(), font, left + 54, area.getCenterY(), 0.5, 90);
  }

  private static void stretch(Graphics2D g, BufferedImage image, Rectangle2D onto) {
    AffineTransform place = AffineTransform.getTranslateInstance(onto.getMinX(), onto.getMinY());
    place.scale(onto.getWidth() / image.getWidth(), onto.getHeight() / image.getHeight());
    g.drawImage(image, place, null);
  }

  private static Scale colourScale(Layer.Heat heat) {
    var range =
        Arrays.stream(heat.z())
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    boolean spread = range.getMax() - low > 1e-12 * Math.abs(low);
    return new Scale(
        low, spread ? range.getMax() : low + Math.max(1, Math.abs(low)), false, List.of());
  }
}
