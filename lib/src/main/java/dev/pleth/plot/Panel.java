package dev.pleth.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One pair of axes and what is drawn on them. */
record Panel(String title, Axis x, Axis y, List<Layer> layers, boolean square) {
  Panel withTitle(String text) {
    return new Panel(text, x, y, layers, square);
  }

  Panel withX(Axis axis) {
    return new Panel(title, axis, y, layers, square);
  }

  Panel withY(Axis axis) {
    return new Panel(title, x, axis, layers, square);
  }

  Panel withLayers(List<Layer> all) {
    return new Panel(title, x, y, List.copyOf(all), square);
  }

  Panel plus(Layer layer) {
    return withLayers(Stream.concat(layers.stream(), Stream.of(layer)).toList());
  }

  /** Adds the layers of {@code other}. A series with no label takes its panel's title. */
  Panel overlay(Panel other) {
    List<Layer> all = new ArrayList<>(labelledLayers());
    all.addAll(other.labelledLayers());
    return withLayers(all);
  }

  private List<Layer> labelledLayers() {
    List<Layer> labelled = new ArrayList<>(layers);
    for (int i = 0; i < labelled.size(); i++) {
      if (labelled.get(i) instanceof Layer.Series series) {
        if (series.label().isEmpty()) {
          labelled.set(i, new Layer.Series(title, series.x(), series.y(), series.style()));
        }
        break;
      }
    }
    return labelled;
  }

  Optional<Layer.Heat> heat() {
    return layers.stream()
        .filter(Layer.Heat.class::isInstance)
        .map(Layer.Heat.class::cast)
        .findFirst();
  }
}
