package dev.pleth.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Paints the layers that are not XChart series. */
final class LayerPainter {
  private LayerPainter() {}

  static void paintBelowSeries(Graphics2D page, Panel panel, Viewport view) {
    Graphics2D g = (Graphics2D) page.create();
    g.clip(view.area());
    List<Color> colours = Palette.of(panel);
    List<Layer> bars =
        panel.layers().stream()
            .filter(l -> l instanceof Layer.Series s && s.style() == Style.BARS)
            .toList();
    for (int i = 0; i < colours.size(); i++) {
      Layer layer = panel.layers().get(i);
      g.setColor(colours.get(i));
      if (layer instanceof Layer.Heat heat) {
        HeatPainter.paint(g, heat, view);
      } else if (layer instanceof Layer.Shade shade) {
        g.fill(
            box(
                view.pageX(shade.from()),
                view.area().getMinY(),
                view.pageX(shade.to()),
                view.area().getMaxY()));
      } else if (layer instanceof Layer.Rule rule) {
        paintRule(g, rule, view);
      } else if (layer instanceof Layer.Ribbon ribbon) {
        paintRibbon(g, ribbon, view);
      } else if (layer instanceof Layer.Box box) {
        paintBox(g, box, view);
      } else if (layer instanceof Layer.Series series && bars.contains(layer)) {
        paintBars(g, series, bars.indexOf(layer), bars.size(), view);
      }
    }
    g.dispose();
  }

  /** Each line is drawn as one path, so that its dashes show however close its points are. */
  static void paintDashedSeries(Graphics2D page, Panel panel, Viewport view) {
    Graphics2D g = (Graphics2D) page.create();
    g.clip(view.area());
    g.setStroke(Charts.stroke(Style.REFERENCE, 0));
    List<Color> colours = Palette.of(panel);
    for (int i = 0; i < colours.size(); i++) {
      if (panel.layers().get(i) instanceof Layer.Series series
          && series.style() == Style.REFERENCE) {
        g.setColor(colours.get(i));
        g.draw(
            path(
                LineDecimation.decimate(series, view.x(), 2 * (int) view.area().getWidth()), view));
      }
    }
    g.dispose();
  }

  private static Path2D path(double[][] points, Viewport view) {
    Path2D path = new Path2D.Double();
    boolean joined = false;
    for (int i = 0; i < points[0].length; i++) {
      double x = view.pageX(points[0][i]);
      double y = view.pageY(points[1][i]);
      boolean there = Double.isFinite(x + y);
      if (there && joined) {
        path.lineTo(x, y);
      } else if (there) {
        path.moveTo(x, y);
      }
      joined = there;
    }
    return path;
  }

  static void paintNotes(Graphics2D g, Panel panel, Viewport view) {
    Rectangle2D area = view.area();
    for (Layer layer : panel.layers()) {
      if (layer instanceof Layer.Note note) {
        double x = view.pageX(note.atX());
        double y = view.pageY(note.atY());
        if (x >= area.getMinX()
            && x <= area.getMaxX()
            && y >= area.getMinY()
            && y <= area.getMaxY()) {
          boolean fitsRight = x + 6 + TextPainter.width(note.label(), Theme.TICK) < area.getMaxX();
          double above = Math.max(area.getMinY() + 7, y - 8);
          TextPainter.write(
              g,
              note.label(),
              Theme.TICK,
              Theme.INK,
              fitsRight ? x + 6 : x - 6,
              above,
              fitsRight ? 0 : 1);
        }
      }
    }
  }

  private static void paintRule(Graphics2D g, Layer.Rule rule, Viewport view) {
    Rectangle2D area = view.area();
    double at = rule.vertical() ? view.pageX(rule.at()) : view.pageY(rule.at());
    if (Double.isNaN(at)) {
      return;
    }
    g.setStroke(Theme.dashed(1));
    if (rule.vertical()) {
      g.draw(new Line2D.Double(at, area.getMinY(), at, area.getMaxY()));
    } else {
      g.draw(new Line2D.Double(area.getMinX(), at, area.getMaxX(), at));
    }
  }

  /** A rule's label is written on it, over the data, with a pale backing. */
  static void paintRuleLabels(Graphics2D g, Panel panel, Viewport view) {
    Rectangle2D area = view.area();
    int verticals = 0;
    for (Layer layer : panel.layers()) {
      if (layer instanceof Layer.Rule rule && !rule.label().isEmpty()) {
        double share = (rule.vertical() ? view.x() : view.y()).share(rule.at());
        if (!(share >= 0 && share <= 1)) {
          continue;
        }
        double width = TextPainter.width(rule.label(), Theme.TICK);
        double right = area.getMaxX() - width - 4;
        double x = rule.vertical() ? Math.min(view.pageX(rule.at()) + 4, right) : right;
        double y =
            rule.vertical()
                ? area.getMinY() + 9 + 14 * (verticals++ % 3)
                : Math.max(area.getMinY() + 7, view.pageY(rule.at()) - 8);
        g.setColor(Theme.translucent(Color.WHITE, 0.8));
        g.fill(new Rectangle2D.Double(x - 2, y - 6.5, width + 4, 13));
        TextPainter.write(g, rule.label(), Theme.TICK, Theme.INK, x, y, 0);
      }
    }
  }

  private static void paintRibbon(Graphics2D g, Layer.Ribbon ribbon, Viewport view) {
    double[] x = ribbon.x();
    int start = 0;
    for (int end = 0; end <= x.length; end++) {
      if (end < x.length && Double.isFinite(x[end] + ribbon.low()[end] + ribbon.high()[end])) {
        continue;
      }
      if (end > start) {
        Path2D outline = new Path2D.Double();
        outline.moveTo(view.pageX(x[start]), view.pageY(ribbon.low()[start]));
        for (int i = start; i < end; i++) {
          outline.lineTo(view.pageX(x[i]), view.pageY(ribbon.high()[i]));
        }
        for (int i = end - 1; i >= start; i--) {
          outline.lineTo(view.pageX(x[i]), view.pageY(ribbon.low()[i]));
        }
        g.fill(outline);
      }
      start = end + 1;
    }
  }

  private static void paintBars(
      Graphics2D g, Layer.Series bars, int place, int groups, Viewport view) {
    double[] x = bars.x();
    double spacing =
        IntStream.range(1, x.length).mapToDouble(i -> Math.abs(x[i] - x[i - 1])).min().orElse(1);
    double width = 0.8 * spacing / groups;
    double base = view.y().log() ? view.y().min() : 0;
    for (int i = 0; i < x.length; i++) {
      if (Double.isFinite(x[i] + bars.y()[i])) {
        double left = x[i] - 0.4 * spacing + place * width;
        g.fill(
            box(
                view.pageX(left),
                view.pageY(base),
                view.pageX(left + width),
                view.pageY(bars.y()[i])));
      }
    }
  }

  private static void paintBox(Graphics2D g, Layer.Box box, Viewport view) {
    double[] x = Arrays.stream(box.x()).map(view::pageX).toArray();
    double middle = view.pageY(box.row());
    double half = Math.min(12, Math.abs(view.pageY(box.row() + 0.3) - middle));
    Color colour = g.getColor();
    Rectangle2D quartiles = box(x[1], middle - half, x[3], middle + half);
    g.setColor(Theme.translucent(colour, 0.25));
    g.fill(quartiles);
    g.setColor(Theme.translucent(colour, 0.7));
    int lastPixel = Integer.MIN_VALUE;
    for (int i = 5; i < x.length; i++) {
      if ((int) x[i] != lastPixel) {
        g.fill(new Ellipse2D.Double(x[i] - 1.6, middle - 1.6, 3.2, 3.2));
      }
      lastPixel = (int) x[i];
    }
    g.setColor(colour);
    g.setStroke(Theme.solid(1.2));
    g.draw(quartiles);
    g.draw(new Line2D.Double(x[0], middle, x[1], middle));
    g.draw(new Line2D.Double(x[3], middle, x[4], middle));
    g.setColor(Theme.series(1));
    g.setStroke(Theme.solid(2));
    g.draw(new Line2D.Double(x[2], middle - half, x[2], middle + half));
  }

  static Rectangle2D box(double x1, double y1, double x2, double y2) {
    Rectangle2D box = new Rectangle2D.Double();
    box.setFrameFromDiagonal(x1, y1, x2, y2);
    return box;
  }
}
