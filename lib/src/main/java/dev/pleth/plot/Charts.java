package dev.pleth.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Annotation;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Turns a panel into an XChart chart. */
final class Charts {
  private static final Color CLEAR = new Color(0, 0, 0, 0);
  private static final int CROWD = 400;

  private Charts() {}

  /** Only the series, filling the chart, so that the panels of a figure can share their frames. */
  static XYChart bare(Panel panel, Scale x, Scale y, int width, int height) {
    XYChart chart = withSeries(panel, x, y, width, height);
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
    // XChart starts the dashes afresh at each point, so LayerPainter draws those lines.
    for (XYSeries series : chart.getSeriesMap().values()) {
      if (series.getLineStyle().getDashArray() != null) {
        series.setLineStyle(SeriesLines.NONE);
      }
    }
    return chart;
  }

  /** A chart that stands alone, with XChart's own title, axes and legend. */
  static XYChart whole(Panel panel, String title, int width, int height) {
    Scale x = Scale.horizontal(List.of(panel));
    Scale y = Scale.vertical(panel, x);
    XYChart chart = withSeries(panel, x, y, width, height);
    chart.setTitle(title);
    chart.setXAxisTitle(panel.x().label());
    chart.setYAxisTitle(panel.y().label());
    XYStyler styler = chart.getStyler();
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setPlotGridLinesColor(Theme.GRID);
    styler.setPlotBorderColor(Theme.FAINT);
    styler.setChartFontColor(Theme.INK);
    styler.setLegendPosition(Styler.LegendPosition.OutsideS);
    styler.setLegendLayout(Styler.LegendLayout.Horizontal);
    styler.setLegendBorderColor(CLEAR);
    styler.setXAxisDecimalPattern("0.###");
    if (chart.getSeriesMap().isEmpty()) {
      XYSeries corners =
          chart.addSeries(
              "frame", new double[] {x.min(), x.max()}, new double[] {y.min(), y.max()});
      corners.setLineStyle(SeriesLines.NONE);
      corners.setMarker(SeriesMarkers.NONE).setShowInLegend(false);
    }
    chart.addAnnotation(new OtherLayers(panel, x, y));
    return chart;
  }

  private static XYChart withSeries(Panel panel, Scale x, Scale y, int width, int height) {
    XYChart chart = new XYChart(width, height);
    XYStyler styler = chart.getStyler();
    styler.setChartTitleFont(Theme.TITLE);
    styler.setLegendFont(Theme.LABEL);
    styler.setAxisTitleFont(Theme.LABEL);
    styler.setAxisTickLabelsFont(Theme.TICK);
    styler.setLocale(Locale.ROOT);
    styler.setPlotContentSize(1.0);
    styler.setXAxisMin(x.min()).setXAxisMax(x.max()).setXAxisLogarithmic(x.log());
    styler.setYAxisMin(y.min()).setYAxisMax(y.max()).setYAxisLogarithmic(y.log());
    List<Color> colours = Palette.of(panel);
    for (int i = 0; i < colours.size(); i++) {
      if (panel.layers().get(i) instanceof Layer.Series series && series.style() != Style.BARS) {
        add(chart, series, LineDecimation.decimate(series, x, 2 * width), y, colours.get(i));
      }
    }
    return chart;
  }

  /** Each unbroken run is a series of its own, because XChart draws a false point for NaN. */
  private static void add(
      XYChart chart, Layer.Series series, double[][] points, Scale y, Color colour) {
    double[] xs = points[0];
    double[] ys = points[1];
    boolean joined = series.style().joinsPoints();
    List<int[]> runs = new ArrayList<>();
    IntStream.Builder run = IntStream.builder();
    for (int i = 0; i <= xs.length; i++) {
      if (i < xs.length && Double.isFinite(y.share(ys[i]))) {
        run.add(i);
      } else if (joined || i == xs.length) {
        runs.add(run.build().toArray());
        run = IntStream.builder();
      }
    }
    runs.removeIf(indices -> indices.length == 0);
    for (int r = 0; r < runs.size(); r++) {
      int[] indices = runs.get(r);
      boolean named =
          r == 0 && !series.label().isEmpty() && !chart.getSeriesMap().containsKey(series.label());
      XYSeries drawn =
          chart.addSeries(
              named ? series.label() : series.label() + " #" + chart.getSeriesMap().size(),
              Arrays.stream(indices).mapToDouble(i -> xs[i]).toArray(),
              Arrays.stream(indices).mapToDouble(i -> ys[i]).toArray());
      drawn.setShowInLegend(named);
      drawn.setLineColor(colour);
      drawn.setLineStyle(joined ? stroke(series.style(), xs.length) : SeriesLines.NONE);
      drawn.setMarkerColor(!joined && xs.length > CROWD ? Theme.translucent(colour, 0.35) : colour);
      boolean marked = series.style().marksPoints() || indices.length == 1;
      drawn.setMarker(
          marked
              ? new Dot(series.style(), xs.length > CROWD || !series.style().marksPoints())
              : SeriesMarkers.NONE);
    }
  }

  static BasicStroke stroke(Style style, int points) {
    return switch (style) {
      case REFERENCE -> Theme.dashed(1.3);
      case FAINT -> Theme.solid(1);
      default -> Theme.solid(points > 5000 ? 0.8 : 1.5);
    };
  }

  /** A marker whose size is its series' own; XChart has one size for a chart. */
  static final class Dot extends Marker {
    private final Style style;
    private final double radius;

    Dot(Style style, boolean small) {
      this.style = style;
      this.radius = small ? 1.7 : style == Style.CROSSES || style == Style.RINGS ? 4 : 2.9;
    }

    @Override
    public void paint(Graphics2D g, double x, double y, int chartMarkerSize) {
      Shape circle = new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
      g.setStroke(Theme.solid(1.5));
      if (style == Style.CROSSES) {
        g.draw(new Line2D.Double(x - radius, y - radius, x + radius, y + radius));
        g.draw(new Line2D.Double(x - radius, y + radius, x + radius, y - radius));
      } else if (style == Style.RINGS) {
        g.draw(circle);
      } else {
        g.fill(circle);
      }
    }
  }

  /** Draws on a stand-alone chart the layers that XChart has no series for. */
  private static final class OtherLayers extends Annotation {
    private final Panel panel;
    private final Scale x;
    private final Scale y;

    OtherLayers(Panel panel, Scale x, Scale y) {
      super(false);
      this.panel = panel;
      this.x = x;
      this.y = y;
    }

    @Override
    public void paint(Graphics2D g) {
      Rectangle2D area = new Rectangle2D.Double();
      area.setFrameFromDiagonal(
          getXAxisScreenValue(x.min()), getYAxisScreenValue(y.min()),
          getXAxisScreenValue(x.max()), getYAxisScreenValue(y.max()));
      Viewport view = new Viewport(area, x, y);
      LayerPainter.paintBelowSeries(g, panel, view);
      LayerPainter.paintNotes(g, panel, view);
    }
  }
}
