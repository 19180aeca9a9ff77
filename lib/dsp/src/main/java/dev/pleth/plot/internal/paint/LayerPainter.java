package dev.pleth.plot.internal.paint;

import dev.pleth.plot.internal.Colours;
import dev.pleth.plot.internal.Geometry;
import dev.pleth.plot.internal.Ink;
import dev.pleth.plot.internal.Layer;
import dev.pleth.plot.internal.Marker;
import dev.pleth.plot.internal.Plot;
import dev.pleth.plot.internal.Series;
import dev.pleth.plot.internal.layout.Viewport;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Paints a panel's layers. Lines and markers lie on top of the rest. */
final class LayerPainter {
  private final List<Layer> layers;
  private final List<Ink> inks;
  private final Function<Layer, Viewport> views;
  private final Colours theme;

  /** The layers of bars, which share the room at each x. */
  private final List<Integer> bars;

  LayerPainter(Plot plot, List<Ink> inks, Function<Layer, Viewport> views, Colours theme) {
    this.layers = plot.panel().layers();
    this.inks = inks;
    this.views = views;
    this.theme = theme;
    bars =
        IntStream.range(0, layers.size())
            .filter(
                i -> layers.get(i).geometry() instanceof Series s && s.form() == Series.Form.BARS)
            .boxed()
            .toList();
  }

  void paintAll(Graphics2D page, SeriesPainter lines) {
    paintBeneath(page);
    for (int i = 0; i < layers.size(); i++) {
      if (layers.get(i).geometry() instanceof Series series && !series.form().isFilled()) {
        lines.paint(page, series, inks.get(i), views.apply(layers.get(i)));
      }
    }
  }

  void paintBeneath(Graphics2D page) {
    for (int i = 0; i < layers.size(); i++) {
      Geometry geometry = layers.get(i).geometry();
      Viewport view = views.apply(layers.get(i));
      Ink ink = inks.get(i);
      Graphics2D g = (Graphics2D) page.create();
      g.clip(view.area());
      g.setColor(ink.colour());
      g.setStroke(ink.stroke());
      if (geometry instanceof Geometry.Heat heat) {
        HeatPainter.paint(g, heat, view, theme);
      } else if (geometry instanceof Geometry.Shade shade) {
        g.fill(view.box(shade.from(), view.y().min(), shade.to(), view.y().max()));
      } else if (geometry instanceof Geometry.Events events) {
        paintEvents(g, events, ink, view);
      } else if (geometry instanceof Geometry.Rule rule) {
        paintRule(g, rule.at(), rule.vertical(), view);
      } else if (geometry instanceof Geometry.Ribbon ribbon) {
        paintRibbon(g, ribbon, view);
      } else if (geometry instanceof Geometry.Box box) {
        paintBox(g, box, ink, view);
      } else if (geometry instanceof Series series) {
        paintUprights(g, series, i, view);
      }
      g.dispose();
    }
  }

  private static void paintEvents(Graphics2D g, Geometry.Events events, Ink ink, Viewport view) {
    for (int i = 0; i < events.from().length; i++) {
      Rectangle2D box = view.box(events.from()[i], view.y().min(), events.to()[i], view.y().max());
      boolean instant = box.getWidth() < ink.width();
      g.setColor(instant ? Colours.translucent(ink.colour(), 1) : ink.colour());
      if (instant && view.x().shows(events.from()[i])) {
        paintRule(g, events.from()[i], true, view);
      } else if (!instant) {
        g.fill(box);
      }
    }
  }

  private static void paintRule(Graphics2D g, double value, boolean vertical, Viewport view) {
    Rectangle2D area = view.area();
    double at = vertical ? view.pageX(value) : view.pageY(value);
    if (vertical) {
      line(g, at, area.getMinY(), at, area.getMaxY());
    } else {
      line(g, area.getMinX(), at, area.getMaxX(), at);
    }
  }

  private static void paintRibbon(Graphics2D g, Geometry.Ribbon ribbon, Viewport view) {
    double[] x = ribbon.x();
    int start = 0;
    for (int end = 0; end <= x.length; end++) {
      if (end < x.length
          && Double.isFinite(x[end] + ribbon.low()[end] + ribbon.high()[end])
          && Double.isFinite(
              view.pageX(x[end])
                  + view.pageY(ribbon.low()[end])
                  + view.pageY(ribbon.high()[end]))) {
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

  /** The bars, stems and error bars of a series. */
  private void paintUprights(Graphics2D g, Series series, int index, Viewport view) {
    Series.Form form = series.form();
    double[][] errors = series.errors();
    if (errors == null && !form.isFilled() && form != Series.Form.STEMS) {
      return;
    }
    Ink ink = inks.get(index);
    double spacing = series.spacing();
    double width = form == Series.Form.BARS ? 0.8 * spacing / bars.size() : spacing;
    double shift =
        form == Series.Form.BARS ? (bars.indexOf(index) + 0.5) * width - 0.4 * spacing : 0;
    double base = view.y().log() ? view.y().min() : 0;
    g.setStroke(Ink.solid(0.8 * ink.width()));
    if (form == Series.Form.STEMS) {
      g.setColor(theme.ink());
      double zero = view.pageY(base);
      line(g, view.pageX(view.x().min()), zero, view.pageX(view.x().max()), zero);
    }
    for (int i = 0; i < series.x().length; i++) {
      double x = series.x()[i] + shift;
      double y = series.y()[i];
      if (!Double.isFinite(x + y)) {
        continue;
      }
      g.setColor(ink.colour());
      Rectangle2D bar = view.box(x - width / 2, base, x + width / 2, y);
      if (form.isFilled() && Double.isFinite(bar.getWidth() + bar.getHeight())) {
        double gap = form == Series.Form.BINS ? Math.min(0.6, bar.getWidth() / 10) : 0;
        g.fill(
            new Rectangle2D.Double(
                bar.getX() + gap / 2, bar.getY(), bar.getWidth() - gap, bar.getHeight()));
      } else if (form == Series.Form.STEMS) {
        line(g, view.pageX(x), view.pageY(base), view.pageX(x), view.pageY(y));
      }
      if (errors != null) {
        g.setColor(form.isFilled() ? theme.ink() : ink.colour());
        double low = view.y().log() ? Math.max(errors[0][i], Double.MIN_NORMAL) : errors[0][i];
        paintError(g, view.pageX(x), view.pageY(low), view.pageY(errors[1][i]), 2 * ink.width());
      }
    }
  }

  private static void paintError(Graphics2D g, double x, double low, double high, double cap) {
    line(g, x, low, x, high);
    line(g, x - cap, low, x + cap, low);
    line(g, x - cap, high, x + cap, high);
  }

  private void paintBox(Graphics2D g, Geometry.Box box, Ink ink, Viewport view) {
    double[] x =
        Arrays.stream(box.x())
            .map(v -> view.pageX(view.x().log() ? Math.max(v, Double.MIN_NORMAL) : v))
            .toArray();
    double middle = view.pageY(box.row());
    double half = Math.min(12, Math.abs(view.pageY(box.row() + 0.3) - middle));
    Color colour = ink.colour();
    Rectangle2D quartiles = new Rectangle2D.Double(x[1], middle - half, x[3] - x[1], 2 * half);
    g.setColor(Colours.translucent(colour, 0.25));
    g.fill(quartiles);
    g.setColor(Colours.translucent(colour, 0.7));
    int lastPixel = Integer.MIN_VALUE;
    for (int i = 5; i < x.length; i++) {
      if ((int) x[i] != lastPixel) {
        g.fill(Marker.CIRCLE.at(x[i], middle, 0.55 * ink.radius()));
      }
      lastPixel = (int) x[i];
    }
    g.setColor(colour);
    g.draw(quartiles);
    line(g, x[0], middle, x[1], middle);
    line(g, x[3], middle, x[4], middle);
    g.setColor(theme.isGrey() ? theme.ink() : theme.series().get(1));
    g.setStroke(Ink.solid(1.6 * ink.width()));
    line(g, x[2], middle - half, x[2], middle + half);
  }

  private static void line(Graphics2D g, double x1, double y1, double x2, double y2) {
    if (Double.isFinite(x1 + y1 + x2 + y2)) {
      g.draw(new Line2D.Double(x1, y1, x2, y2));
    }
  }
}
