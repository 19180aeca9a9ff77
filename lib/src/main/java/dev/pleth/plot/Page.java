package dev.pleth.plot;

import dev.pleth.internal.Cancellation;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A figure's panels and how they are laid out. A size of 0 follows the number of panels. */
record Page(
    String title,
    List<Panel> panels,
    int columns,
    boolean sharedX,
    boolean simulated,
    int askedWidth,
    int askedHeight) {
  private static final int TITLE_ROOM = 34;
  private static final int RIGHT_MARGIN = 20;

  Page withTitle(String next) {
    return new Page(next, panels, columns, sharedX, simulated, askedWidth, askedHeight);
  }

  Page withPanels(List<Panel> next) {
    return new Page(title, next, columns, sharedX, simulated, askedWidth, askedHeight);
  }

  Page withSize(int width, int height) {
    return new Page(title, panels, columns, sharedX, simulated, width, height);
  }

  Page stamped() {
    return new Page(title, panels, columns, sharedX, true, askedWidth, askedHeight);
  }

  int rows() {
    return (panels.size() + columns - 1) / columns;
  }

  /** A lone panel's title is the figure's. */
  String heading() {
    return title.isEmpty() && panels.size() == 1 ? panels.get(0).title() : title;
  }

  int width() {
    return askedWidth > 0 ? askedWidth : panels.size() == 1 && panels.get(0).square() ? 540 : 880;
  }

  int height() {
    if (askedHeight > 0) {
      return askedHeight;
    }
    int categories =
        panels.stream().mapToInt(panel -> panel.y().categories().size()).max().orElse(0);
    int row = rows() == 1 ? 290 : columns > 1 ? 230 : rows() == 2 ? 195 : 150;
    if (panels.stream().anyMatch(Panel::square)) {
      row = Math.min(470, width() / columns);
    }
    return TITLE_ROOM + 14 + rows() * (categories > 0 ? Math.max(150, 24 * categories + 90) : row);
  }

  void paint(Graphics2D g) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width(), height());
    double stampRoom = simulated ? 125 : 0;
    Font font = TextPainter.fitted(heading(), Theme.TITLE, width() - 20 - stampRoom);
    TextPainter.write(g, heading(), font, Theme.INK, 9, 18, 0);
    if (simulated) {
      TextPainter.write(
          g, "SIMULATED DATA", Theme.PANEL_TITLE, Theme.STAMP, width() - RIGHT_MARGIN, 18, 1);
    }
    paintPanels(g, heading().isEmpty() && !simulated ? 8 : TITLE_ROOM);
  }

  private void paintPanels(Graphics2D g, double top) {
    int count = panels.size();
    List<Scale> xs = panels.stream().map(panel -> Scale.horizontal(sharingX(panel))).toList();
    List<Scale> ys =
        IntStream.range(0, count).mapToObj(i -> Scale.vertical(panels.get(i), xs.get(i))).toList();
    double cell = (double) width() / columns;
    double left = ys.stream().mapToDouble(AxesPainter::leftMargin).max().orElseThrow();
    double right =
        panels.stream().anyMatch(panel -> panel.heat().isPresent())
            ? HeatPainter.BAR_ROOM
            : RIGHT_MARGIN;
    double dataWidth = Math.max(10, Math.floor(cell - left - right));
    List<Legend> legends =
        panels.stream()
            .map(
                panel ->
                    new Legend(
                        panel, count == 1 && title.isEmpty() ? "" : panel.title(), dataWidth))
            .toList();
    double[] above = new double[rows()];
    double[] below = new double[rows()];
    for (int i = 0; i < count; i++) {
      above[i / columns] = Math.max(above[i / columns], legends.get(i).height());
      below[i / columns] =
          Math.max(below[i / columns], AxesPainter.bottomMargin(xs.get(i), dataWidth, labelsX(i)));
    }
    double free = height() - top - 4 - Arrays.stream(above).sum() - Arrays.stream(below).sum();
    double dataHeight = Math.max(10, Math.floor(free / rows()));
    double rowTop = top;
    for (int i = 0; i < count; i++) {
      Cancellation.check();
      int row = i / columns;
      double cellLeft = (i % columns) * cell;
      Rectangle2D area =
          new Rectangle2D.Double(cellLeft + left, rowTop + above[row], dataWidth, dataHeight);
      Viewport view = new Viewport(area, xs.get(i), ys.get(i));
      legends.get(i).paint(g, area.getMinX(), rowTop);
      AxesPainter.paint(
          g, panels.get(i), panels.get(i).square() ? equalUnits(view) : view, cellLeft, labelsX(i));
      if (i % columns == columns - 1) {
        rowTop += above[row] + dataHeight + below[row];
      }
    }
  }

  /** The panels that share an x axis with {@code panel}, itself first. */
  private List<Panel> sharingX(Panel panel) {
    Stream<Panel> others = panels.stream().filter(other -> sharedX && other.x().equals(panel.x()));
    return Stream.concat(Stream.of(panel), others).toList();
  }

  private boolean labelsX(int index) {
    Axis axis = panels.get(index).x();
    boolean nextSaysIt =
        sharedX && index + 1 < panels.size() && panels.get(index + 1).x().equals(axis);
    return !axis.label().isEmpty() && !nextSaysIt;
  }

  private static Viewport equalUnits(Viewport view) {
    double perPixelX = (view.x().max() - view.x().min()) / view.area().getWidth();
    double perPixelY = (view.y().max() - view.y().min()) / view.area().getHeight();
    double perPixel = Math.max(perPixelX, perPixelY);
    return new Viewport(
        view.area(),
        view.x().widened(perPixel / perPixelX),
        view.y().widened(perPixel / perPixelY));
  }
}
