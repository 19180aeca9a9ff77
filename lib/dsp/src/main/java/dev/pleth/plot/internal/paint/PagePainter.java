package dev.pleth.plot.internal.paint;

import dev.pleth.internal.Cancellation;
import dev.pleth.plot.internal.Colours;
import dev.pleth.plot.internal.Geometry;
import dev.pleth.plot.internal.Ink;
import dev.pleth.plot.internal.Series;
import dev.pleth.plot.internal.Ticks.Tick;
import dev.pleth.plot.internal.layout.DiagramLayout;
import dev.pleth.plot.internal.layout.Layout;
import dev.pleth.plot.internal.layout.Legend;
import dev.pleth.plot.internal.layout.PanelLayout;
import dev.pleth.plot.internal.layout.Viewport;
import dev.pleth.plot.internal.text.Label;
import dev.pleth.plot.internal.text.TextRun;
import dev.pleth.plot.internal.text.Type;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Paints a page's frames, data and legends. Each format writes the text in its own way. */
final class PagePainter {
  private static final double TICK_EMS = 0.3;

  private final Graphics2D g;
  private final Layout layout;
  private final Colours theme;

  PagePainter(Graphics2D g, Layout layout) {
    this.g = g;
    this.layout = layout;
    this.theme = layout.theme();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  /** Paints all but the text. */
  void paintShapes(SeriesPainter lines) {
    g.setColor(theme.paper());
    g.fill(new Rectangle2D.Double(-1, -1, layout.width() + 2, layout.height() + 2));
    for (PanelLayout panel : layout.panels()) {
      Cancellation.check();
      DiagramLayout diagram = panel.diagram();
      if (diagram != null) {
        DiagramPainter.paint(g, diagram, layout);
      } else {
        paintPanel(panel, lines);
      }
    }
    g.setColor(Colours.translucent(theme.paper(), 0.82));
    layout.backings().forEach(g::fill);
    layout.swatches().forEach(this::paintSwatch);
  }

  /** Draws the wanted runs of text as outlines, which rasterise alike on every JDK. */
  void paintOutlines(Predicate<TextRun> wanted) {
    for (Label label : layout.labels()) {
      double em = label.type().em();
      double x = 0;
      for (TextRun run : TextRun.of(label.text())) {
        if (wanted.test(run)) {
          Shape outline = label.placement().createTransformedShape(run.outline(x, em));
          g.setColor(label.ink());
          g.fill(outline);
          if (label.type().bold()) {
            float width = (float) (Type.BOLD_STROKE * em);
            g.setStroke(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
            g.draw(outline);
          }
        }
        x += run.width() * em;
      }
    }
  }

  private void paintPanel(PanelLayout panel, SeriesPainter lines) {
    Viewport view = panel.view();
    Rectangle2D area = view.area();
    if (panel.plot().panel().frame().gridLines() && panel.colourBar() == null) {
      pen(theme.grid());
      panel
          .xTicks()
          .forEach(tick -> vertical(view.pageX(tick.at()), area.getMinY(), area.getMaxY()));
      panel
          .yTicks()
          .forEach(tick -> horizontal(area.getMinX(), area.getMaxX(), view.pageY(tick.at())));
    }
    new LayerPainter(panel.plot(), panel.inks(), panel::viewOf, theme).paintAll(g, lines);
    pen(layout.isForPrint() ? theme.softInk() : theme.faint());
    double tickLength = TICK_EMS * layout.em();
    horizontal(area.getMinX(), area.getMaxX(), area.getMaxY());
    panel
        .xTicks()
        .forEach(
            tick -> vertical(view.pageX(tick.at()), area.getMaxY(), area.getMaxY() + tickLength));
    paintSide(view, panel.yTicks(), area.getMinX(), -tickLength);
    PanelLayout.Side right = panel.right();
    if (right != null) {
      paintSide(right.view(), right.ticks(), area.getMaxX(), tickLength);
    }
    PanelLayout.Side bar = panel.colourBar();
    if (bar != null) {
      HeatPainter.paintBar(g, bar.view().area(), theme);
      paintSide(bar.view(), bar.ticks(), bar.view().area().getMaxX(), tickLength);
    }
  }

  private void paintSide(Viewport view, List<Tick> ticks, double x, double tickLength) {
    vertical(x, view.area().getMinY(), view.area().getMaxY());
    ticks.forEach(tick -> horizontal(x, x + tickLength, view.pageY(tick.at())));
  }

  private void paintSwatch(Legend.Swatch swatch) {
    Rectangle2D box = swatch.box();
    Ink ink = swatch.ink();
    // A white line on a heat map would not show on the paper.
    g.setColor(ink.colour().equals(theme.paper()) ? theme.faint() : ink.colour());
    g.setStroke(ink.stroke());
    if (swatch.geometry() instanceof Series series && !series.form().isFilled()) {
      if (series.form().isJoined()) {
        horizontal(box.getMinX(), box.getMaxX(), box.getCenterY());
      }
      double radius = Math.min(box.getHeight() / 2.8, Math.max(ink.radius(), box.getHeight() / 6));
      Charts.mark(g, ink.marker(), box.getCenterX(), box.getCenterY(), radius);
    } else if (swatch.geometry() instanceof Geometry.Events events
        && Arrays.equals(events.from(), events.to())) {
      g.setColor(Colours.translucent(ink.colour(), 1));
      vertical(box.getCenterX(), box.getMinY() + 1, box.getMaxY() - 1);
    } else {
      double inset = box.getHeight() / 6;
      g.fill(
          new Rectangle2D.Double(
              box.getX() + inset, box.getY() + inset, box.getWidth() - inset, 4 * inset));
    }
  }

  private void pen(Color colour) {
    g.setColor(colour);
    g.setStroke(Ink.solid(layout.weight()));
  }

  private void horizontal(double from, double to, double y) {
    g.draw(new Line2D.Double(from, y, to, y));
  }

  private void vertical(double x, double from, double to) {
    g.draw(new Line2D.Double(x, from, x, to));
  }
}
