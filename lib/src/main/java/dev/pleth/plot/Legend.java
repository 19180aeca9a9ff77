package dev.pleth.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A panel's heading: its title, and a legend that wraps above the data and so covers none. */
final class Legend {
  private static final int ROW = 17;
  private static final int SWATCH = 24;
  private static final int GAP = 14;

  private record Entry(Layer layer, Color colour, double x, int row) {}

  private final String title;
  private final double width;
  private final boolean onHeat;
  private final List<Entry> entries = new ArrayList<>();

  Legend(Panel panel, String title, double width) {
    this.title = title;
    this.width = width;
    this.onHeat = panel.heat().isPresent();
    List<Color> colours = Palette.of(panel);
    Set<String> seen = new HashSet<>(Set.of(""));
    List<Integer> listed = new ArrayList<>();
    double total = -GAP;
    for (int i = 0; i < colours.size(); i++) {
      Layer layer = panel.layers().get(i);
      boolean hasSwatch =
          layer instanceof Layer.Series
              || layer instanceof Layer.Shade
              || layer instanceof Layer.Ribbon;
      if (hasSwatch && seen.add(layer.label())) {
        listed.add(i);
        total += room(layer);
      }
    }
    boolean besideTitle =
        !title.isEmpty() && TextPainter.width(title, Theme.PANEL_TITLE) + 2 * GAP + total <= width;
    double x = besideTitle ? width - total : 0;
    int row = besideTitle || title.isEmpty() ? 0 : 1;
    for (int i : listed) {
      Layer layer = panel.layers().get(i);
      if (x > 0 && x + room(layer) - GAP > width + 1) {
        x = 0;
        row++;
      }
      entries.add(new Entry(layer, colours.get(i), x, row));
      x += room(layer);
    }
  }

  private static double room(Layer layer) {
    return SWATCH + TextPainter.width(layer.label(), Theme.TICK) + GAP;
  }

  int height() {
    int rows =
        entries.isEmpty() ? (title.isEmpty() ? 0 : 1) : entries.get(entries.size() - 1).row() + 1;
    return rows * ROW + 5;
  }

  void paint(Graphics2D g, double left, double top) {
    TextPainter.write(
        g,
        title,
        TextPainter.fitted(title, Theme.PANEL_TITLE, width),
        Theme.INK,
        left,
        top + ROW / 2.0,
        0);
    for (Entry entry : entries) {
      double x = left + entry.x();
      double y = top + (entry.row() + 0.5) * ROW;
      g.setColor(onHeat && entry.colour().equals(Color.WHITE) ? Theme.FAINT : entry.colour());
      if (entry.layer() instanceof Layer.Series series && series.style() != Style.BARS) {
        if (series.style().joinsPoints()) {
          g.setStroke(Charts.stroke(series.style(), 0));
          g.draw(new Line2D.Double(x, y, x + 19, y));
        }
        if (series.style().marksPoints()) {
          new Charts.Dot(series.style(), false).paint(g, x + 10, y, 0);
        }
      } else {
        g.fill(new Rectangle2D.Double(x + 2, y - 5, 16, 10));
      }
      TextPainter.write(g, entry.layer().label(), Theme.TICK, Theme.SOFT_INK, x + SWATCH, y, 0);
    }
  }
}
