package dev.pleth.plot;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.FileNames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.knowm.xchart.XYChart;

/**
 * An immutable picture of one or more panels. Every method returns a changed copy.
 *
 * <p>On a figure of several panels, a method that draws or sets an axis applies to each. Values
 * that are NaN or infinite are left out, and break a line. Sizes are in pixels at 96 an inch.
 */
public final class Figure implements Plottable {
  private final Page page;

  private Figure(Page page) {
    this.page = page;
  }

  /** Empty axes. Put units in the labels, as in "Time (s)". */
  public static Figure of(String title, String xLabel, String yLabel) {
    Panel panel = new Panel(title, Axis.labelled(xLabel), Axis.labelled(yLabel), List.of(), false);
    return new Figure(new Page("", List.of(panel), 1, false, false, 0, 0));
  }

  /** The given panels one above another. Those with the same x label and limits share that axis. */
  public static Figure stack(Plottable... parts) {
    return stack(List.of(parts));
  }

  /** Panels one above another. Those with the same x label and limits share that axis. */
  public static Figure stack(List<? extends Plottable> parts) {
    return arrange(parts, 1, true);
  }

  /** The given panels in rows of {@code columns}, each with its own axes. */
  public static Figure grid(int columns, Plottable... parts) {
    return grid(columns, List.of(parts));
  }

  /** Panels in rows of {@code columns}, each with its own axes. */
  public static Figure grid(int columns, List<? extends Plottable> parts) {
    return arrange(parts, columns, false);
  }

  private static Figure arrange(List<? extends Plottable> parts, int columns, boolean sharedX) {
    if (parts.isEmpty() || columns < 1) {
      throw new BadInputException("A figure needs at least one panel and one column.");
    }
    List<Page> pages = parts.stream().map(part -> part.figure().page).toList();
    List<Panel> panels = pages.stream().flatMap(part -> part.panels().stream()).toList();
    return new Figure(
        new Page("", panels, columns, sharedX, pages.stream().anyMatch(Page::simulated), 0, 0));
  }

  /** One horizontal box for each group, with whiskers that reach at most 1.5 times its length. */
  public static Figure boxes(String title, String valueLabel, Map<String, double[]> groups) {
    List<String> names = new ArrayList<>(groups.keySet());
    Collections.reverse(names);
    Figure figure = of(title, valueLabel, "").each(p -> p.withY(p.y().withCategories(names)));
    for (Map.Entry<String, double[]> group : groups.entrySet()) {
      double[] values = Arrays.stream(group.getValue()).filter(Double::isFinite).sorted().toArray();
      if (values.length > 0) {
        figure = figure.with(new Layer.Box("", names.indexOf(group.getKey()), boxOf(values)));
      }
    }
    return figure;
  }

  private static double[] boxOf(double[] sorted) {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    double lower = percentile.evaluate(sorted, 25);
    double upper = percentile.evaluate(sorted, 75);
    DoublePredicate near =
        v -> v >= lower - 1.5 * (upper - lower) && v <= upper + 1.5 * (upper - lower);
    double[] inside = Arrays.stream(sorted).filter(near).toArray();
    DoubleStream box =
        DoubleStream.of(
            inside[0], lower, percentile.evaluate(sorted, 50), upper, inside[inside.length - 1]);
    return DoubleStream.concat(box, Arrays.stream(sorted).filter(near.negate())).toArray();
  }

  /** A table of numbers as coloured cells; {@code values[row][column]}, the first row on top. */
  public static Figure heatMap(
      String title, String valueLabel, List<String> rows, List<String> columns, double[][] values) {
    sameLength(rows.size(), values.length);
    double[][] z = new double[columns.size()][rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      sameLength(columns.size(), values[row].length);
      for (int column = 0; column < columns.size(); column++) {
        z[column][rows.size() - 1 - row] = values[row][column];
      }
    }
    List<String> upwards = new ArrayList<>(rows);
    Collections.reverse(upwards);
    return of(title, "", "")
        .with(new Layer.Heat(valueLabel, indices(columns.size()), indices(rows.size()), z, true))
        .each(p -> p.withX(p.x().withCategories(columns)).withY(p.y().withCategories(upwards)));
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
    sameLength(x.length, y.length);
    return with(new Layer.Series(label, x.clone(), y.clone(), style));
  }

  /** Adds one bar for each name. Call it again with the same names for grouped bars. */
  public Figure bars(String label, List<String> names, double[] heights) {
    return series(label, indices(names.size()), heights, Style.BARS)
        .each(p -> p.withX(p.x().withCategories(names)));
  }

  /** Fills between two curves, in the colour of the last series. */
  public Figure ribbon(String label, double[] x, double[] low, double[] high) {
    sameLength(x.length, low.length);
    sameLength(x.length, high.length);
    return with(new Layer.Ribbon(label, x.clone(), low.clone(), high.clone()));
  }

  /** Adds colour over evenly spaced, rising x and y; {@code z[i][j]} lies at x[i], y[j]. */
  public Figure heat(String label, double[] x, double[] y, double[][] z) {
    sameLength(x.length, z.length);
    Arrays.stream(z).forEach(column -> sameLength(y.length, column.length));
    if (x.length == 0 || y.length == 0) {
      return this;
    }
    double[][] copy = Arrays.stream(z).map(double[]::clone).toArray(double[][]::new);
    return with(new Layer.Heat(label, x.clone(), y.clone(), copy, false));
  }

  /** Shades a stretch of the x axis. */
  public Figure shade(String label, double fromX, double toX) {
    return with(new Layer.Shade(label, fromX, toX));
  }

  /** Adds a dashed, labelled line at one height. */
  public Figure horizontal(String label, double y) {
    return with(new Layer.Rule(label, y, false));
  }

  /** Adds a dashed, labelled line at one x. */
  public Figure vertical(String label, double x) {
    return with(new Layer.Rule(label, x, true));
  }

  /** Writes {@code text} beside a point. */
  public Figure note(String text, double x, double y) {
    return with(new Layer.Note(text, x, y));
  }

  /** Draws {@code other} on these axes: panel on panel, or its one panel on each of these. */
  public Figure overlay(Plottable other) {
    Page top = other.figure().page;
    int count = top.panels().size();
    if (count != 1 && count != page.panels().size()) {
      throw new BadInputException(
          "Can't lay "
              + count
              + " panels over "
              + page.panels().size()
              + ". Pick one with panel(index).");
    }
    List<Panel> merged =
        IntStream.range(0, page.panels().size())
            .mapToObj(i -> page.panels().get(i).overlay(top.panels().get(i % count)))
            .toList();
    return withPanels(merged).simulated(top.simulated());
  }

  /** One panel as a figure of its own, counted from 0. */
  public Figure panel(int index) {
    if (index < 0 || index >= panelCount()) {
      throw new BadInputException(
          "There is no panel " + index + ". Give 0 to " + (panelCount() - 1) + ".");
    }
    return new Figure(
        new Page("", List.of(page.panels().get(index)), 1, false, page.simulated(), 0, 0));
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
    return each(panel -> new Panel(panel.title(), panel.x(), panel.y(), panel.layers(), true));
  }

  /** Stamps the figure "simulated data" if {@code simulated}. A stamp can't be taken off. */
  public Figure simulated(boolean simulated) {
    return simulated ? new Figure(page.stamped()) : this;
  }

  /** The same figure at another size, in pixels. */
  public Figure sized(int width, int height) {
    if (width < 120 || height < 120 || width > 20_000 || height > 20_000) {
      throw new BadInputException(
          "A figure can't be " + width + " by " + height + " pixels. Give 120 to 20000 for each.");
    }
    return new Figure(page.withSize(width, height));
  }

  /** The title, which may be empty. */
  public String title() {
    return page.heading();
  }

  /** The width in pixels. */
  public int width() {
    return page.width();
  }

  /** The height in pixels. */
  public int height() {
    return page.height();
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
    return Charts.whole(
        page.panels().get(0),
        title() + (isSimulated() ? " (simulated data)" : ""),
        width(),
        height());
  }

  /** A PNG for the screen, with two dots for each pixel. */
  public byte[] png() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      Export.png(page, 2 * Export.SCREEN_DPI, true, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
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

  /** Saves as PNG, SVG or PDF. {@code dpi} applies to PNG; set the size with {@link #sized}. */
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

  private Figure with(Layer layer) {
    return each(panel -> panel.plus(layer));
  }

  private Figure each(UnaryOperator<Panel> change) {
    return withPanels(page.panels().stream().map(change).toList());
  }

  private Figure withPanels(List<Panel> panels) {
    return new Figure(page.withPanels(panels));
  }

  private static double[] indices(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  private static void sameLength(int first, int second) {
    if (first != second) {
      throw new BadInputException(
          "Can't plot " + first + " values against " + second + ". Give as many of each.");
    }
  }
}
