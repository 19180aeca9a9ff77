package dev.pleth.plot.internal.paint;

import dev.pleth.plot.internal.Ink;
import dev.pleth.plot.internal.LineDecimation;
import dev.pleth.plot.internal.Marker;
import dev.pleth.plot.internal.Series;
import dev.pleth.plot.internal.layout.Viewport;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Keeps a drawing small: a line is one path, and a marker is stored once and then copied. */
abstract class VectorPainter implements SeriesPainter {
  /** A drawing can be enlarged, so its lines keep the detail of a print at 600 dots an inch. */
  private static final double DOTS_PER_PIXEL = 6.25;

  /** Places are rounded to a sixteenth of such a dot, which leaves few digits to store. */
  static final int STEPS_PER_PIXEL = 100;

  /** Strokes a path of straight lines. */
  abstract void stroke(Graphics2D g, Path2D line);

  /** Copies what {@code mark} paints, within {@code reach} of the origin, to each place. */
  abstract void stamp(Graphics2D g, Consumer<Graphics2D> mark, double reach, List<Point2D> places);

  @Override
  public final void paint(Graphics2D page, Series series, Ink ink, Viewport view) {
    int columns = (int) (DOTS_PER_PIXEL * view.area().getWidth());
    double[][] points = Charts.points(series, view.x(), columns);
    double[] x = new double[points[0].length];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      boolean there = Double.isFinite(view.y().share(points[1][i]));
      x[i] = rounded(view.pageX(points[0][i]));
      y[i] = there && !Double.isNaN(x[i]) ? rounded(view.pageY(points[1][i])) : Double.NaN;
    }
    Graphics2D g = (Graphics2D) page.create();
    g.clip(view.area());
    boolean marked = ink.marker() != Marker.NONE;
    if (series.form().isJoined()) {
      Path2D line = LineDecimation.simplified(x, y, 0.5 / DOTS_PER_PIXEL);
      if (line.getCurrentPoint() != null) {
        g.setColor(ink.colour());
        g.setStroke(pen(ink));
        stroke(g, line);
      }
    }
    double radius = marked ? ink.radius() : Charts.LONE_RADIUS * ink.radius();
    double reach = Math.ceil(2 * radius);
    List<Point2D> places = new ArrayList<>();
    for (int i = 0; i < x.length; i++) {
      boolean wanted = marked || (series.form().isJoined() && isLone(y, i));
      if (wanted && view.area().intersects(x[i] - reach, y[i] - reach, 2 * reach, 2 * reach)) {
        places.add(new Point2D.Double(x[i], y[i]));
      }
    }
    if (!places.isEmpty()) {
      Consumer<Graphics2D> mark =
          original -> {
            original.setColor(ink.colour());
            Charts.mark(original, marked ? ink.marker() : Marker.CIRCLE, 0, 0, radius);
          };
      stamp(g, mark, reach, places);
    }
    g.dispose();
  }

  /** In a picture, the round ends of an opaque line's segments make its corners round. */
  private static BasicStroke pen(Ink ink) {
    BasicStroke pen = ink.stroke();
    return pen.getEndCap() == BasicStroke.CAP_ROUND && ink.colour().getAlpha() == 255
        ? new BasicStroke(pen.getLineWidth(), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND)
        : pen;
  }

  private static boolean isLone(double[] y, int i) {
    return (i == 0 || Double.isNaN(y[i - 1])) && (i == y.length - 1 || Double.isNaN(y[i + 1]));
  }

  private static double rounded(double pixels) {
    return Math.rint(pixels * STEPS_PER_PIXEL) / STEPS_PER_PIXEL;
  }
}
