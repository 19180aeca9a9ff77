package dev.pleth.plot;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.internal.ColumnFormat;
import dev.pleth.internal.FileNames;
import dev.pleth.internal.Require;
import dev.pleth.plot.internal.ClockAxis;
import dev.pleth.plot.internal.Colours;
import dev.pleth.plot.internal.Description;
import dev.pleth.plot.internal.Geometry;
import dev.pleth.plot.internal.Layer;
import dev.pleth.plot.internal.Marker;
import dev.pleth.plot.internal.Page;
import dev.pleth.plot.internal.PageFormat;
import dev.pleth.plot.internal.Panel;
import dev.pleth.plot.internal.PanelGrid;
import dev.pleth.plot.internal.Placement;
import dev.pleth.plot.internal.Ruler;
import dev.pleth.plot.internal.Series;
import dev.pleth.plot.internal.Sheet;
import dev.pleth.plot.internal.layout.Layout;
import dev.pleth.plot.internal.paint.Export;
import dev.pleth.plot.internal.paint.Png;
import dev.pleth.plot.internal.paint.WholeChart;
import java.awt.Color;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * An immutable picture of one or more panels. Every method returns a changed copy.
 *
 * <p>On a figure of several panels, a method that draws or sets an axis applies to each. Values
 * that are NaN or infinite are left out, and break a line. A pixel is a 96th of an inch.
 */
public final class Figure extends Sheet<Figure> implements Plottable {
  private final Page page;

  Figure(Page page) {
    super(page);
    this.page = page;
  }

  @Override
  protected Figure holding(Page next) {
    return new Figure(next);
  }

  /** Empty axes. Put units in the labels, as in "Time (s)". */
  public static Figure of(String title, String xLabel, String yLabel) {
    return new Figure(Page.of(Panel.of(title, xLabel, yLabel)));
  }

  /**
   * One column of a table against another. Numbers or times that rise along x give a line, and
   * others give dots. Words along x give bars, or dots where a word has several rows.
   */
  public static Figure of(Table table, String xColumn, String yColumn) {
    return new TablePlot(table, xColumn, yColumn).whole();
  }

  /** Two columns of a table, with a series for each value in {@code groupColumn}. */
  public static Figure of(Table table, String xColumn, String yColumn, String groupColumn) {
    return new TablePlot(table, xColumn, yColumn).by(groupColumn);
  }

  /** Two columns of a result's table, such as that of some measures. */
  public static Figure of(Tabular result, String xColumn, String yColumn) {
    return of(result.table(), xColumn, yColumn);
  }

  /** Two columns of a result's table, with a series for each value in {@code groupColumn}. */
  public static Figure of(Tabular result, String xColumn, String yColumn, String groupColumn) {
    return of(result.table(), xColumn, yColumn, groupColumn);
  }

  /**
   * Sets the theme, type and size of every figure that has none of its own, as in {@code
   * Figure.setDefault(f -> f.theme(Theme.DARK).fontPoints(10))}. The size is that of one panel, and
   * more rows make a figure taller. {@code f -> f} restores Pleth's own.
   */
  public static void setDefault(UnaryOperator<Figure> settings) {
    PageFormat.setStanding(settings.apply(of("", "", "")).page.format());
  }

  /** The given panels one above another. Those with the same x label and limits share that axis. */
  public static Figure stack(Plottable... parts) {
    return stack(List.of(parts));
  }

  /** Panels one above another. Those with the same x label and limits share that axis. */
  public static Figure stack(List<? extends Plottable> parts) {
    return Arranging.arrange(parts, 1, true);
  }

  /** The given panels in rows of {@code columns}, each with its own axes. */
  public static Figure grid(int columns, Plottable... parts) {
    return grid(columns, List.of(parts));
  }

  /** Panels in rows of {@code columns}, each with its own axes. */
  public static Figure grid(int columns, List<? extends Plottable> parts) {
    return Arranging.arrange(parts, columns, false);
  }

  /** One horizontal box for each group, with whiskers that reach at most 1.5 times its length. */
  public static Figure boxes(String title, String valueLabel, Map<String, double[]> groups) {
    return Drawing.boxes(title, valueLabel, groups);
  }

  /** A table of numbers as coloured cells; {@code values[row][column]}, the first row on top. */
  public static Figure heatMap(
      String title, String valueLabel, List<String> rows, List<String> columns, double[][] values) {
    return Drawing.heatMap(title, valueLabel, rows, columns, values);
  }

  /** Adds a line. An empty label keeps it out of the legend. */
  public Figure line(String label, double[] x, double[] y) {
    return series(label, x, y, Style.LINE);
  }

  /** Adds dots. */
  public Figure points(String label, double[] x, double[] y) {
    return series(label, x, y, Style.DOTS);
  }

  /** Adds points in any style. */
  public Figure series(String label, double[] x, double[] y, Style style) {
    return Drawing.series(this, label, x, y, style);
  }

  /** Adds a stem from zero to each point, as for the samples of an impulse response. */
  public Figure stems(String label, double[] x, double[] y) {
    sameLength(x.length, y.length);
    return with(label, Series.of(x.clone(), y.clone(), Series.Form.STEMS));
  }

  /** Adds a line that holds each value until the next x. */
  public Figure steps(String label, double[] x, double[] y) {
    sameLength(x.length, y.length);
    return with(label, Series.of(x.clone(), y.clone(), Series.Form.STEPS));
  }

  /**
   * Adds the counts of values in bins of a round width, near Freedman and Diaconis's. A second
   * histogram on the same axes takes the bins of the first, so that the two can be compared.
   */
  public Figure histogram(String label, double[] values) {
    return each(p -> p.plus(Layer.of(label, Distributions.histogram(values, p)))).unselected();
  }

  /** Adds the counts of values in this many equal bins, from the lowest value to the highest. */
  public Figure histogram(String label, double[] values, int bins) {
    return with(label, Distributions.histogram(values, bins));
  }

  /** Adds dots in a colour for each group, where {@code groups} names the group of each point. */
  public Figure pointsByGroup(List<String> groups, double[] x, double[] y) {
    return Drawing.pointsByGroup(this, groups, x, y);
  }

  /** Marks {@code Events}, or any result whose table has onset_s, duration_s and label. */
  public Figure events(Tabular events) {
    return Drawing.events(this, events);
  }

  /**
   * Marks events along x: a line for one with no duration, and a shaded stretch for any other. Up
   * to eight different labels get a colour each; more are written beside their events where there
   * is room.
   */
  public Figure events(List<String> labels, double[] onsets, double[] durations) {
    return Drawing.events(this, labels, onsets, durations);
  }

  /** Adds one bar for each name. Call it again with the same names for grouped bars. */
  public Figure bars(String label, List<String> names, double[] heights) {
    return series(label, Drawing.indices(names.size()), heights, Style.BARS)
        .each(p -> p.withX(p.x().withCategories(names)));
  }

  /** Fills between two curves, in the colour of the last series. */
  public Figure ribbon(String label, double[] x, double[] low, double[] high) {
    return Drawing.ribbon(this, label, x, low, high);
  }

  /**
   * Adds colour over rising x and y, each in even steps or even ratios; {@code z[i][j]} lies at
   * x[i], y[j].
   */
  public Figure heat(String label, double[] x, double[] y, double[][] z) {
    return Drawing.heat(this, label, x, y, z);
  }

  /** Shades a stretch of the x axis. */
  public Figure shade(String label, double fromX, double toX) {
    return with(label, new Geometry.Shade(fromX, toX));
  }

  /** Adds a dashed, labelled line at one height. */
  public Figure horizontal(String label, double y) {
    return with(label, new Geometry.Rule(y, false));
  }

  /** Adds a dashed, labelled line at one x. */
  public Figure vertical(String label, double x) {
    return with(label, new Geometry.Rule(x, true));
  }

  /** Writes {@code text} beside a point. */
  public Figure note(String text, double x, double y) {
    return with(text, new Geometry.Note(x, y));
  }

  /** Draws {@code other} on these axes: panel on panel, or its one panel on each of these. */
  public Figure overlay(Plottable other) {
    return Arranging.merge(this, other, Panel::overlay);
  }

  /** Draws {@code other} on these axes, against a second y axis on the right that is its own. */
  public Figure secondAxis(Plottable other) {
    return Arranging.secondAxis(this, other);
  }

  /** One panel as a figure of its own, counted from 0. */
  public Figure panel(int index) {
    return Arranging.panel(this, index);
  }

  /** The number of panels. */
  public int panelCount() {
    return page.panels().size();
  }

  /** The same figure under another title. */
  public Figure titled(String title) {
    if (panelCount() == 1) {
      return each(panel -> panel.withTitle(title));
    }
    return new Figure(page.withTitle(title));
  }

  /** The same figure with another label on its x axis. */
  public Figure xLabel(String label) {
    return each(panel -> panel.withX(panel.x().withLabel(label)));
  }

  /** The same figure with another label on its y axis. */
  public Figure yLabel(String label) {
    return each(panel -> panel.withY(panel.y().withLabel(label)));
  }

  /** Sets the x limits. NaN leaves one to the data. */
  public Figure xRange(double min, double max) {
    return each(panel -> panel.withX(panel.x().withRange(min, max)));
  }

  /** Sets the y limits. NaN leaves one to the data. */
  public Figure yRange(double min, double max) {
    return each(panel -> panel.withY(panel.y().withRange(min, max)));
  }

  /** The same figure with a logarithmic x axis. */
  public Figure logX() {
    return each(panel -> panel.withX(panel.x().logarithmic()));
  }

  /** The same figure with a logarithmic y axis. */
  public Figure logY() {
    return each(panel -> panel.withY(panel.y().logarithmic()));
  }

  /** Makes a unit as long on one axis as on the other. */
  public Figure equalAxes() {
    return each(Panel::squared);
  }

  /** Stamps the figure "simulated data" if {@code simulated}. A stamp can't be taken off. */
  public Figure simulated(boolean simulated) {
    return simulated ? new Figure(page.stamped()) : this;
  }

  /** The same figure at another size, in pixels. */
  public Figure sized(int width, int height) {
    return Arranging.sized(this, width, height);
  }

  /** The title, which may be empty. */
  public String title() {
    return page.heading();
  }

  /** The width in pixels. */
  public int width() {
    return (int) Math.round(Layout.of(page).width());
  }

  /** The height in pixels. */
  public int height() {
    return (int) Math.round(Layout.of(page).height());
  }

  /** Whether it shows simulated data, and is labelled so. */
  public boolean isSimulated() {
    return page.simulated();
  }

  /** What the figure shows, in words. */
  public String altText() {
    return Description.altText(page);
  }

  /** A hash of the data and labels, which doesn't depend on how they are drawn. */
  public String fingerprint() {
    return Description.fingerprint(page);
  }

  /** A new XChart chart of a one-panel figure, to restyle as you like. */
  public XYChart xchart() {
    if (panelCount() > 1) {
      throw new BadInputException(
          "An XChart chart has one panel, and this figure has "
              + panelCount()
              + ". Use panel(index).xchart().");
    }
    return WholeChart.of(
        page, title() + (isSimulated() ? " (simulated data)" : ""), width(), height());
  }

  /** A PNG for the screen, with two dots for each pixel. */
  public byte[] png() {
    Layout layout = Layout.of(page);
    layout.warn();
    return Png.forScreen(layout);
  }

  /** Saves under this name as PNG at 300 dots an inch, SVG or PDF, as the name ends. */
  public Figure save(String file) {
    return save(FileNames.path(file));
  }

  /** Saves as PNG at 300 dots an inch, SVG or PDF, as the file's name ends. */
  public Figure save(Path file) {
    return save(file, 300);
  }

  /** Saves under this name as PNG, SVG or PDF. {@code dpi} applies to PNG only. */
  public Figure save(String file, double dpi) {
    return save(FileNames.path(file), dpi);
  }

  /** Saves as PNG, SVG or PDF. {@code dpi} applies to PNG; set the size with {@link #inches}. */
  public Figure save(Path file, double dpi) {
    Export.save(page, file, dpi);
    return this;
  }

  @Override
  public Figure figure() {
    return this;
  }

  @Override
  public String toString() {
    return "Figure: " + altText();
  }

  Figure with(String label, Geometry geometry) {
    return new Figure(page.plus(Layer.of(label, geometry)));
  }

  Figure unselected() {
    return new Figure(page.selecting(""));
  }

  Figure each(UnaryOperator<Panel> change) {
    return new Figure(page.withEachPanel(change));
  }

  Figure withPanels(List<Panel> panels) {
    return new Figure(page.withPanels(panels));
  }

  Page page() {
    return page;
  }

  static void sameLength(int first, int second) {
    if (first != second) {
      throw new BadInputException(
          "Can't plot " + first + " values against " + second + ". Give as many of each.");
    }
  }

  /** Sets the size on paper, in inches. The saved file has exactly this size. */
  public Figure inches(double width, double height) {
    return Arranging.inches(this, width, height);
  }

  /** Sets the size on paper, in millimetres. A journal's column is about 89 wide. */
  public Figure millimetres(double width, double height) {
    return Arranging.millimetres(this, width, height);
  }

  /**
   * Sets the size of all the figure's type, which is otherwise 9 points. If the figure has no room
   * for that, all of it is set smaller, with a warning.
   */
  public Figure fontPoints(double points) {
    Require.between("The size of type in points", points, 3, 96);
    return Arranging.format(this, format -> format.withFontPoints(points));
  }

  /** Draws the figure in greys or on black. {@link Figure#setDefault} sets it for a notebook. */
  public Figure theme(Theme theme) {
    return Arranging.format(this, format -> format.withColours(theme.colours()));
  }

  /** Letters the panels (a), (b) and so on, along each row. */
  public Figure lettered() {
    return Arranging.regrid(this, grid -> grid.with(PanelGrid.Trait.LETTERED));
  }

  /** Gives panels with one x label the same limits, written only under the lowest of a column. */
  public Figure sharedX() {
    return Arranging.regrid(this, grid -> grid.with(PanelGrid.Trait.SHARED_X));
  }

  /** Gives panels with one y label the same limits, written only beside the first of a row. */
  public Figure sharedY() {
    return Arranging.regrid(this, grid -> grid.with(PanelGrid.Trait.SHARED_Y));
  }

  /**
   * Gives all the panels one legend, in which a label has one colour. It stands above them, or
   * below or to the right as {@link #legend} says.
   */
  public Figure sharedLegend() {
    return Arranging.regrid(this, grid -> grid.with(PanelGrid.Trait.SHARED_LEGEND));
  }

  /** Sets the relative widths of the columns, as in {@code widths(2, 1)}. */
  public Figure widths(double... shares) {
    List<Double> checked = Arranging.shares("column", shares, page.grid().columns());
    return Arranging.regrid(this, grid -> grid.withWidths(checked));
  }

  /** Sets the relative heights of the rows, as in {@code heights(3, 1)}. */
  public Figure heights(double... shares) {
    List<Double> checked = Arranging.shares("row", shares, page.rows());
    return Arranging.regrid(this, grid -> grid.withHeights(checked));
  }

  /** Sets how many columns each panel takes. In two columns, {@code spans(2, 1, 1)} is a T. */
  public Figure spans(int... columns) {
    return Arranging.spans(this, columns);
  }

  /** Moves the legend, or hides it. */
  public Figure legend(LegendPlace place) {
    return each(panel -> panel.withLegend(Placement.valueOf(place.name())));
  }

  /** Shows or hides the pale lines behind the data. */
  public Figure gridLines(boolean shown) {
    return each(panel -> panel.withGridLines(shown));
  }

  /** Puts the x ticks at these values. Where they would touch, only some are kept. */
  public Figure xTicks(double... values) {
    return Ticking.xAxis(this, axis -> axis.withTicks(Ticking.ticks(values)));
  }

  /** Puts the y ticks at these values. Where they would touch, only some are kept. */
  public Figure yTicks(double... values) {
    return Ticking.yAxis(this, axis -> axis.withTicks(Ticking.ticks(values)));
  }

  /** Writes the x ticks in a format such as "%.1f" or "%.0f s". */
  public Figure xFormat(String format) {
    return Ticking.xAxis(this, axis -> axis.withFormat(ColumnFormat.printf(format)));
  }

  /** Writes the y ticks in a format such as "%.2f" or "%.0f %%". */
  public Figure yFormat(String format) {
    return Ticking.yAxis(this, axis -> axis.withFormat(ColumnFormat.printf(format)));
  }

  /** Writes an x axis of seconds as hours, minutes and seconds. */
  public Figure clockAxis() {
    return Ticking.clock(this, new ClockAxis(ClockAxis.Kind.ELAPSED, 0));
  }

  /** Writes an x axis of seconds as the time of day, where 0 s is a time such as "22:30". */
  public Figure clockAxis(String start) {
    return Ticking.clockAxis(this, start);
  }

  /**
   * Writes an x axis of seconds as the time of day in UTC, with the date at midnight, where 0 s is
   * {@code start}. That is a file's own clock, as {@code Recording.start()} gives it.
   */
  public Figure clockAxis(Instant start) {
    return Ticking.clock(this, new ClockAxis(ClockAxis.Kind.DATED, start.toEpochMilli() / 1000.0));
  }

  /** Writes an x axis of hertz as radians a sample at {@code fs}. Limits are still in hertz. */
  public Figure radiansAxis(double fs) {
    return Ticking.ruled(this, new Ruler(true, Require.fs(fs)));
  }

  /** Writes an x axis of seconds as the sample's number at {@code fs}. Limits are still seconds. */
  public Figure samplesAxis(double fs) {
    return Ticking.ruled(this, new Ruler(false, Require.fs(fs)));
  }

  /** Makes the styling that follows apply to the series with this label. */
  public Figure select(String label) {
    return Styling.select(this, label);
  }

  /** Gives the series another label in the legend. An empty one keeps it out. */
  public Figure labelled(String label) {
    return Page.edit(
        Styling.change(this, layer -> layer.withLabel(label)),
        sheet -> sheet.selected().isEmpty() ? sheet : sheet.selecting(label));
  }

  /**
   * Colours the series: "#0072B2", say, or black, blue, brown, green, grey, orange, pink, purple,
   * red, sky, white or yellow.
   */
  public Figure colour(String colour) {
    Color parsed = Colours.parse(colour);
    return Styling.restyle(this, look -> look.withColour(parsed));
  }

  /** Sets the width of the series' line, in points. */
  public Figure lineWidth(double points) {
    Require.between("A line's width in points", points, 0.05, 50);
    return Styling.restyle(this, look -> look.withLinePoints(points));
  }

  /** Sets the pattern of the series' line. */
  public Figure dash(Dash dash) {
    return Styling.restyle(this, look -> look.withDash(dash.lengths()));
  }

  /** Puts this shape at each of the series' points. */
  public Figure marker(MarkerShape shape) {
    return Styling.restyle(
        this, look -> look.withMarker(Marker.valueOf(shape.name()), look.markerPoints()));
  }

  /** Puts this shape at each of the series' points, with its width in points. */
  public Figure marker(MarkerShape shape, double points) {
    Require.between("A marker's width in points", points, 0.1, 100);
    return Styling.restyle(this, look -> look.withMarker(Marker.valueOf(shape.name()), points));
  }

  /** Sets the series' opacity, from 0 for unseen to 1 for solid. */
  public Figure opacity(double share) {
    Require.between("An opacity", share, 0, 1);
    return Styling.restyle(this, look -> look.withOpacity(share));
  }

  /** Gives each point or bar of the series an error bar that reaches this far each way. */
  public Figure errorBars(double[] plusOrMinus) {
    return Styling.errorBars(this, plusOrMinus);
  }

  /** Gives each point or bar an error bar between two values, such as an interval's ends. */
  public Figure errorBars(double[] low, double[] high) {
    return Styling.errorBars(this, low, high);
  }

  /**
   * Sets the ends of a heat map's colour bar. Values beyond them take the end's colour, and a cell
   * still shows its true number. NaN leaves an end to the data.
   */
  public Figure colourRange(double min, double max) {
    return Styling.colourRange(this, min, max);
  }
}
