package dev.pleth.io.internal.mat;

import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The real matrices and the character arrays of a MAT file. Each is read when it is asked for. */
public record MatContents(List<MatArray> arrays, Map<String, Supplier<String>> texts) {
  /** No variables yet. */
  public static MatContents empty() {
    return new MatContents(new ArrayList<>(), new LinkedHashMap<>());
  }

  /** Adds a matrix of UTF-16 code units as text. */
  void addText(MatArray codes) {
    texts.put(
        codes.name(),
        () -> {
          StringBuilder characters = new StringBuilder();
          for (double code : codes.values()) {
            characters.append((char) code);
          }
          return lines(characters.toString(), codes.rows());
        });
  }

  /** MATLAB stores characters column by column, and pads the shorter rows with spaces. */
  static String lines(String characters, int rows) {
    if (rows < 2) {
      return characters;
    }
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < Math.min(rows, characters.length()); row++) {
      StringBuilder line = new StringBuilder();
      for (long i = row; i < characters.length(); i += rows) {
        line.append(characters.charAt((int) i));
      }
      lines.add(line.toString().stripTrailing());
    }
    return String.join("\n", lines);
  }

  /** The matrix with this name. */
  public Optional<MatArray> array(String name) {
    return arrays.stream().filter(array -> array.name().equals(name)).findFirst();
  }

  /** The numbers of a small matrix of settings, which has none if it is absent or is large. */
  public double[] settings(String name) {
    return array(name)
        .filter(array -> array.size() <= Limits.ANNOTATIONS)
        .map(MatArray::values)
        .orElse(new double[0]);
  }

  /** The rows of a character array, or the texts in a cell array. */
  public List<String> rows(String name) {
    Supplier<String> text = texts.get(name);
    return text != null
        ? Arrays.stream(text.get().split("\n", -1)).map(Quoting::label).toList()
        : texts.entrySet().stream()
            .filter(cell -> cell.getKey().startsWith(name + "/"))
            .map(cell -> Quoting.label(cell.getValue().get()))
            .toList();
  }

  /**
   * The fields of each structure in the array {@code name}, with a lone number as its digits.
   * Fields that hold more are left out.
   */
  public List<Map<String, String>> structures(String name, String... fields) {
    Pattern path =
        Pattern.compile(
            Pattern.quote(name) + "/(?:(\\d{1,9})/)?(" + String.join("|", fields) + ")");
    SortedMap<Integer, Map<String, String>> found = new TreeMap<>();
    BiConsumer<String, Supplier<String>> keep =
        (variable, value) -> {
          Matcher field = path.matcher(variable);
          if (field.matches()) {
            found
                .computeIfAbsent(
                    field.group(1) == null ? 1 : Integer.parseInt(field.group(1)),
                    place -> new HashMap<>())
                .put(field.group(2), value.get());
          }
        };
    texts.forEach(keep);
    for (MatArray array : arrays) {
      if (array.size() <= 1) {
        keep.accept(array.name(), () -> array.size() == 0 ? "" : Numbers.exact(array.values()[0]));
      }
    }
    return List.copyOf(found.values());
  }

  /** One of those rows, counted from 0, or nothing if there is no such row. */
  public static String row(List<String> rows, double index) {
    return index >= 0 && index < rows.size() ? rows.get((int) index) : "";
  }
}
