package dev.pleth.plot.internal.paint;

import dev.pleth.plot.internal.Ink;
import dev.pleth.plot.internal.LineDecimation;
import dev.pleth.plot.internal.Marker;
import dev.pleth.plot.internal.PageFormat;
import dev.pleth.plot.internal.Scale;
import dev.pleth.plot.internal.Series;
import dev.pleth.plot.internal.layout.Viewport;
import dev.pleth.plot.internal.text.Fonts;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Hands lines and markers to XChart. */
final class Charts {
  static final Color CLEAR = new Color(0, 0, 0, 0);

  /** A point between two gaps has no line to show it, so it gets this share of a marker. */
  static final double LONE_RADIUS = 0.6;

  private Charts() {}

  /**
   * Paints one series as a chart with no frame, so that the panels of a figure can share theirs. A
   * long line keeps its extremes in {@code detail} columns a pixel.
   */
  static void paint(Graphics2D page, Series series, Ink ink, Viewport view, double detail) {
    Rectangle2D area = view.area();
    int width = (int) area.getWidth();
    int height = (int) area.getHeight();
    double[][] points = points(series, view.x(), (int) (detail * width));
    XYChart chart = empty(view.x(), view.y(), width, height);
    XYStyler styler = chart.getStyler();
    styler.setChartBackgroundColor(CLEAR);
    styler.setPlotBackgroundColor(CLEAR);
    styler.setChartPadding(0);
    styler.setPlotMargin(0);
    styler.setChartTitleVisible(false);
    styler.setLegendVisible(false);
    styler.setAxisTitlesVisible(false);
    styler.setAxisTicksVisible(false);
    styler.setPlotGridLinesVisible(false);
    styler.setPlotBorderVisible(false);
    add(chart, "", series, points, view, ink);
    Graphics2D g = (Graphics2D) page.create();
    g.clip(area);
    // XChart strokes each segment alone, which restarts dashes and darkens translucent joins.
    if (series.form().isJoined() && (!ink.dash().isEmpty() || ink.colour().getAlpha() < 255)) {
      chart.getSeriesMap().values().forEach(run -> run.setLineStyle(SeriesLines.NONE));
      g.setColor(ink.colour());
      g.setStroke(ink.stroke());
      g.draw(path(points, view));
    }
    if (!chart.getSeriesMap().isEmpty()) {
      g.translate(area.getMinX(), area.getMinY());
      chart.paint(g, width, height);
    }
    g.dispose();
  }

  static XYChart empty(Scale x, Scale y, int width, int height) {
    XYChart chart = new XYChart(width, height);
    XYStyler styler = chart.getStyler();
    Font font = Fonts.OWN.deriveFont((float) PageFormat.USUAL_EM);
    styler.setChartTitleFont(font.deriveFont(Font.BOLD, 15f));
    styler.setLegendFont(font);
    styler.setAxisTitleFont(font);
    styler.setAxisTickLabelsFont(font);
    styler.setLocale(Locale.ROOT);
    styler.setPlotContentSize(1.0);
    styler.setXAxisMin(x.min()).setXAxisMax(x.max()).setXAxisLogarithmic(x.log());
    styler.setYAxisMin(y.min()).setYAxisMax(y.max()).setYAxisLogarithmic(y.log());
    return chart;
  }

  /** The points to draw. A step holds its value until the next x, and the last for one more. */
  static double[][] points(Series series, Scale x, int columns) {
    int count = series.x().length;
    if (series.form() != Series.Form.STEPS || count == 0) {
      return LineDecimation.decimate(series, x, columns);
    }
    double[] xs = new double[2 * count];
    double[] ys = new double[2 * count];
    for (int i = 0; i < xs.length; i++) {
      xs[i] =
          (i + 1) / 2 < count ? series.x()[(i + 1) / 2] : series.x()[count - 1] + series.spacing();
      ys[i] = series.y()[i / 2];
    }
    return LineDecimation.decimate(Series.of(xs, ys, Series.Form.LINE), x, columns);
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

  /** Each unbroken run is a series of its own, because XChart draws a false point for NaN. */
  static List<XYSeries> add(
      XYChart chart, String label, Series series, double[][] points, Viewport view, Ink ink) {
    double[] xs = points[0];
    double[] ys = points[1];
    boolean joined = series.form().isJoined();
    List<int[]> runs = new ArrayList<>();
    IntStream.Builder run = IntStream.builder();
    for (int i = 0; i <= xs.length; i++) {
      if (i < xs.length && Double.isFinite(view.y().share(ys[i]))) {
        run.add(i);
      } else if (joined || i == xs.length) {
        runs.add(run.build().toArray());
        run = IntStream.builder();
      }
    }
    runs.removeIf(indices -> indices.length == 0);
    List<XYSeries> added = new ArrayList<>();
    for (int[] indices : runs) {
      boolean named = !label.isEmpty() && !chart.getSeriesMap().containsKey(label);
      XYSeries drawn =
          chart.addSeries(
              named ? label : label + " #" + chart.getSeriesMap().size(),
              Arrays.stream(indices).mapToDouble(i -> xs[i]).toArray(),
              Arrays.stream(indices).mapToDouble(i -> ys[i]).toArray());
      drawn.setShowInLegend(named);
      drawn.setLineColor(ink.colour());
      drawn.setLineStyle(joined ? ink.stroke() : SeriesLines.NONE);
      drawn.setMarkerColor(ink.colour());
      if (ink.marker() != Marker.NONE) {
        drawn.setMarker(new SizedMarker(ink.marker(), ink.radius()));
      } else {
        boolean lone = joined && indices.length == 1;
        drawn.setMarker(
            lone ? new SizedMarker(Marker.CIRCLE, LONE_RADIUS * ink.radius()) : SeriesMarkers.NONE);
      }
      added.add(drawn);
    }
    return added;
  }

  static void mark(Graphics2D g, Marker marker, double x, double y, double radius) {
    if (marker.isFilled()) {
      g.fill(marker.at(x, y, radius));
    } else if (marker != Marker.NONE) {
      g.setStroke(Ink.solid(Math.min(1.5, 0.4 * radius)));
      g.draw(marker.at(x, y, radius));
    }
  }

  /** A marker whose size is its series' own; XChart has one size for a chart. */
  private static final class SizedMarker extends org.knowm.xchart.style.markers.Marker {
    private final Marker shape;
    private final double radius;

    SizedMarker(Marker shape, double radius) {
      this.shape = shape;
      this.radius = radius;
    }

    @Override
    public void paint(Graphics2D g, double x, double y, int chartMarkerSize) {
      mark(g, shape, x, y, radius);
    }
  }
}
