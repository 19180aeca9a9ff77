package dev.pleth.plot;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.knowm.xchart.XYChart;

/** Paints one panel in its rectangle: grid, data, ticks and axis labels. */
final class AxesPainter {
  private static final int SLANT_DEGREES = 35;

  private AxesPainter() {}

  /** The room needed left of the data. */
  static double leftMargin(Scale y) {
    return 32 + Math.max(24, widest(y.ticks(8)));
  }

  /** The room needed below data that is {@code width} wide. */
  static double bottomMargin(Scale x, double width, boolean labelled) {
    double slanted = widest(x.ticks(8)) * Math.sin(Math.toRadians(SLANT_DEGREES));
    return (slants(x, width) ? slanted + 22 : 24) + (labelled ? 18 : 0);
  }

  private static boolean slants(Scale x, double width) {
    return !x.categories().isEmpty() && widest(x.ticks(0)) + 6 > width / x.categories().size();
  }

  private static double widest(List<Scale.Tick> ticks) {
    return ticks.stream()
        .mapToDouble(tick -> TextPainter.width(tick.text(), Theme.TICK))
        .max()
        .orElse(0);
  }

  static void paint(Graphics2D g, Panel panel, Viewport view, double left, boolean labelX) {
    Rectangle2D area = view.area();
    paintTicks(g, view);
    LayerPainter.paintBelowSeries(g, panel, view);
    paintSeries(g, panel, view);
    LayerPainter.paintDashedSeries(g, panel, view);
    LayerPainter.paintRuleLabels(g, panel, view);
    LayerPainter.paintNotes(g, panel, view);
    g.setColor(Theme.FAINT);
    g.setStroke(Theme.solid(1));
    g.draw(new Line2D.Double(area.getMinX(), area.getMaxY(), area.getMaxX(), area.getMaxY()));
    g.draw(new Line2D.Double(area.getMinX(), area.getMinY(), area.getMinX(), area.getMaxY()));
    Font font = TextPainter.fitted(panel.y().label(), Theme.LABEL, area.getHeight() + 30);
    TextPainter.writeTurned(g, panel.y().label(), font, left + 15, area.getCenterY(), 0.5, 90);
    if (labelX) {
      double y = area.getMaxY() + bottomMargin(view.x(), area.getWidth(), true) - 12;
      TextPainter.write(
          g, panel.x().label(), Theme.LABEL, Theme.SOFT_INK, area.getCenterX(), y, 0.5);
    }
    panel.heat().ifPresent(heat -> HeatPainter.paintBar(g, heat, area));
  }

  private static void paintTicks(Graphics2D g, Viewport view) {
    Rectangle2D area = view.area();
    boolean slanted = slants(view.x(), area.getWidth());
    for (Scale.Tick tick : view.x().ticks((int) (area.getWidth() / 64))) {
      double x = view.pageX(tick.at());
      gridLine(g, new Line2D.Double(x, area.getMinY(), x, area.getMaxY()));
      if (slanted) {
        TextPainter.writeTurned(
            g, tick.text(), Theme.TICK, x + 3, area.getMaxY() + 9, 1, SLANT_DEGREES);
      } else {
        TextPainter.write(g, tick.text(), Theme.TICK, Theme.SOFT_INK, x, area.getMaxY() + 11, 0.5);
      }
    }
    for (Scale.Tick tick :
        view.y().ticks(Math.max(3, Math.min(8, (int) (area.getHeight() / 30))))) {
      double y = view.pageY(tick.at());
      gridLine(g, new Line2D.Double(area.getMinX(), y, area.getMaxX(), y));
      TextPainter.write(g, tick.text(), Theme.TICK, Theme.SOFT_INK, area.getMinX() - 6, y, 1);
    }
  }

  private static void gridLine(Graphics2D g, Line2D line) {
    g.setColor(Theme.GRID);
    g.setStroke(Theme.solid(1));
    g.draw(line);
  }

  private static void paintSeries(Graphics2D page, Panel panel, Viewport view) {
    Rectangle2D area = view.area();
    int width = (int) area.getWidth();
    int height = (int) area.getHeight();
    XYChart chart = Charts.bare(panel, view.x(), view.y(), width, height);
    if (!chart.getSeriesMap().isEmpty()) {
      Graphics2D g = (Graphics2D) page.create();
      g.clip(area);
      g.translate(area.getMinX(), area.getMinY());
      chart.paint(g, width, height);
      g.dispose();
    }
  }
}
