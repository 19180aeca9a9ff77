package dev.pleth.plot.internal.paint;

import dev.pleth.plot.internal.Ink;
import dev.pleth.plot.internal.Series;
import dev.pleth.plot.internal.layout.Viewport;
import java.awt.Graphics2D;

/** A format's way to paint the line and the markers of a series. */
@FunctionalInterface
interface SeriesPainter {
  void paint(Graphics2D page, Series series, Ink ink, Viewport view);
}
