package dev.pleth.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Gives each layer of a panel its colour. Layers with one label share one colour. */
final class Palette {
  private Palette() {}

  static List<Color> of(Panel panel) {
    List<Color> colours = new ArrayList<>();
    Map<String, Color> byLabel = new HashMap<>();
    boolean onHeat = panel.heat().isPresent();
    int series = onHeat ? 1 : 0;
    int shades = 0;
    Color last = Theme.series(0);
    for (Layer layer : panel.layers()) {
      Color colour = Theme.SOFT_INK;
      if (layer instanceof Layer.Series line) {
        colour =
            switch (line.style()) {
              case REFERENCE -> onHeat ? Color.WHITE : Theme.INK;
              case FAINT -> Theme.FAINT;
              default -> Theme.series(series++);
            };
        last = colour;
      } else if (layer instanceof Layer.Ribbon) {
        colour = Theme.translucent(last, 0.2);
      } else if (layer instanceof Layer.Shade) {
        if (!byLabel.containsKey(layer.label())) {
          byLabel.put(layer.label(), Theme.shade(shades++));
        }
        colour = Objects.requireNonNull(byLabel.get(layer.label()));
      } else if (layer instanceof Layer.Box) {
        colour = Theme.series(0);
      }
      colours.add(colour);
    }
    return colours;
  }
}
