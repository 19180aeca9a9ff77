package dev.pleth.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;

/** The one look: Okabe and Ito's colours, which are safe for colour-blind readers, and one font. */
final class Theme {
  static final Color INK = new Color(0x1F2933);
  static final Color SOFT_INK = new Color(0x52606D);
  static final Color FAINT = new Color(0xAAB4BE);
  static final Color GRID = new Color(0xE8ECF0);
  static final Color STAMP = new Color(0xB34700);
  static final Font TICK = Fonts.load().deriveFont(11f);
  static final Font LABEL = TICK.deriveFont(12f);
  static final Font PANEL_TITLE = TICK.deriveFont(Font.BOLD, 12.5f);
  static final Font TITLE = TICK.deriveFont(Font.BOLD, 15f);

  private static final int[] SERIES = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x332288, 0x7A7A00, 0x882255,
    0x555555
  };
  private static final int[] SHADES = {0x56B4E9, 0xE69F00, 0x009E73, 0xCC79A7};

  /** Dark blue through teal to yellow, rising evenly in lightness. */
  private static final int[] HEAT = {0x14143C, 0x33397F, 0x2A6C8E, 0x259B87, 0x6BC85E, 0xF7E63B};

  private Theme() {}

  static Color series(int index) {
    return new Color(SERIES[index % SERIES.length]);
  }

  static Color shade(int index) {
    return translucent(new Color(SHADES[index % SHADES.length]), 0.16);
  }

  static Color translucent(Color colour, double opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
  }

  /** The opaque ARGB colour for a share from 0 to 1. */
  static int heat(double share) {
    double position = Math.max(0, Math.min(1, share)) * (HEAT.length - 1);
    int below = Math.min((int) position, HEAT.length - 2);
    int argb = 0xFF000000;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = (HEAT[below] >> shift) & 0xFF;
      int to = (HEAT[below + 1] >> shift) & 0xFF;
      argb |= (int) Math.round(from + (position - below) * (to - from)) << shift;
    }
    return argb;
  }

  static BasicStroke solid(double width) {
    return new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL);
  }

  static BasicStroke dashed(double width) {
    return new BasicStroke(
        (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {5, 3}, 0);
  }
}
