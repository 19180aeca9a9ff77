package dev.pleth.plot;

import java.awt.geom.Rectangle2D;

/** Where a panel's data lies on the page. */
record Viewport(Rectangle2D area, Scale x, Scale y) {
  /** Far-off values are clamped, since Java2D draws huge coordinates wrongly. */
  private static final double REACH = 100;

  double pageX(double value) {
    return area.getMinX() + near(x.share(value)) * area.getWidth();
  }

  double pageY(double value) {
    return area.getMaxY() - near(y.share(value)) * area.getHeight();
  }

  private static double near(double share) {
    return Math.max(-REACH, Math.min(REACH, share));
  }
}
