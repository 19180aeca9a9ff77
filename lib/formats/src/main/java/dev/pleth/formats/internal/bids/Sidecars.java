package dev.pleth.formats.internal.bids;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.Folder;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.text.TextFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * BIDS's inheritance principle: a file is described by each sidecar, in its folder or above it in
 * the dataset, whose name has only entities that its own has. The nearest has the last word.
 */
final class Sidecars {
  /** From a data type's folder, through a session's and a subject's, to the dataset's. */
  private static final int MOST_FOLDERS = 4;

  private Sidecars() {}

  /** The entities of a name, such as "sub-01" and "task-rest", with its suffix last. */
  static List<String> entities(String name) {
    return List.of(name.replaceFirst("\\.(?:json|tsv)(?:\\.gz)?$", "").split("_", -1));
  }

  /** The files that apply to {@code name} and end in {@code ending}, with the nearest last. */
  static List<Bytes> applying(String name, String ending, Folder folder) {
    List<String> own = entities(name);
    List<Bytes> found = new ArrayList<>();
    for (Folder level : levels(folder)) {
      level.names().stream()
          .filter(other -> ("_" + other).endsWith("_" + ending))
          .filter(other -> own.containsAll(entities(other).subList(0, entities(other).size() - 1)))
          .sorted(Comparator.comparingInt(other -> -entities(other).size()))
          .forEach(other -> level.open(other).ifPresent(bytes -> found.add(0, bytes)));
    }
    return found;
  }

  /** The folder and those above it, as far as the dataset's top or a folder that holds subjects. */
  private static List<Folder> levels(Folder folder) {
    List<Folder> levels = new ArrayList<>();
    Optional<Folder> level = Optional.of(folder);
    while (level.isPresent() && levels.size() < MOST_FOLDERS) {
      levels.add(level.get());
      if (level.get().names().stream()
          .anyMatch(
              name ->
                  name.equals("dataset_description.json") || name.matches("sub-[A-Za-z0-9+]+"))) {
        return levels;
      }
      level = level.get().parent();
    }
    // Outside a dataset, nothing above the file's own folder is about it.
    return List.of(folder);
  }

  /** The keys of all the sidecars together. */
  static JsonObject merged(List<Bytes> sidecars, Reading reading) {
    JsonObject merged = new JsonObject();
    for (Bytes sidecar : sidecars) {
      if (sidecar.size() > Limits.HEADER_BYTES / 8) {
        throw sidecar.damaged("a sidecar can't be over 1 MB");
      }
      Bytes text = TextFormat.asUtf8(sidecar, reading);
      try {
        JsonParser.parseString(Encodings.utf8(text.head(Limits.HEADER_BYTES)))
            .getAsJsonObject()
            .asMap()
            .forEach(merged::add);
      } catch (JsonParseException | IllegalStateException e) {
        throw sidecar.damaged("it is not a JSON object, or it nests too deeply");
      }
    }
    return merged;
  }

  /** A key's value as text, which is empty if it is absent or is not a plain value. */
  static String text(@Nullable JsonElement object, String key) {
    JsonElement value =
        object != null && object.isJsonObject() ? object.getAsJsonObject().get(key) : null;
    return value != null && value.isJsonPrimitive() ? value.getAsString().strip() : "";
  }

  /** The names of a file's columns, or a refusal. */
  static List<String> columns(JsonObject sidecar, String file) {
    List<String> names = texts(sidecar, "Columns");
    if (names.isEmpty() || names.size() > Limits.CHANNELS) {
      throw new BadInputException(
          "No sidecar of " + file + " lists its Columns. Add them to its .json file.");
    }
    return names;
  }

  /** A key's list of texts, which is empty if it is absent or is not a list. */
  static List<String> texts(@Nullable JsonElement object, String key) {
    return object instanceof JsonObject keys && keys.get(key) instanceof JsonArray list
        ? list.asList().stream()
            .map(item -> item.isJsonPrimitive() ? item.getAsString() : "")
            .toList()
        : List.of();
  }
}
