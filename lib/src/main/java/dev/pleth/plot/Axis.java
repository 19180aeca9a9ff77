package dev.pleth.plot;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import java.util.List;

/** An axis as the user asked for it. A NaN limit follows the data. */
record Axis(String label, double min, double max, boolean log, List<String> categories) {
  static Axis labelled(String label) {
    return new Axis(label, Double.NaN, Double.NaN, false, List.of());
  }

  Axis withLabel(String text) {
    return new Axis(text, min, max, log, categories);
  }

  Axis withRange(double from, double to) {
    if (from >= to || Double.isInfinite(from) || Double.isInfinite(to)) {
      throw new BadInputException(
          "An axis can't run from "
              + Text.number(from)
              + " to "
              + Text.number(to)
              + ". Give finite limits, the lower one first.");
    }
    return new Axis(label, from, to, log, categories);
  }

  Axis logarithmic() {
    return new Axis(label, min, max, true, categories);
  }

  Axis withCategories(List<String> names) {
    return new Axis(label, -0.5, names.size() - 0.5, false, List.copyOf(names));
  }
}
