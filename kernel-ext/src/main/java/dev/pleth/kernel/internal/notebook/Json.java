package dev.pleth.kernel.internal.notebook;

import com.google.gson.FormattingStyle;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** JSON as nbformat lays it out, so that Jupyter and Pleth can take turns at a file. */
final class Json {
  private static final Gson GSON =
      new GsonBuilder()
          .setFormattingStyle(FormattingStyle.PRETTY.withIndent(" "))
          .disableHtmlEscaping()
          .serializeNulls()
          .create();

  private Json() {}

  static String write(JsonElement json) {
    return GSON.toJson(sorted(json)) + "\n";
  }

  static JsonElement of(Object value) {
    return GSON.toJsonTree(value);
  }

  /** The object under {@code name}, or an empty one. */
  static JsonObject object(JsonObject parent, String name) {
    return parent.get(name) instanceof JsonObject child ? child : new JsonObject();
  }

  static List<JsonElement> list(JsonObject parent, String name) {
    return parent.get(name) instanceof JsonArray items ? items.asList() : List.of();
  }

  /** Text that is stored whole or as a list of lines. It is empty if absent. */
  static String text(JsonObject parent, String name) {
    JsonElement value = parent.get(name);
    if (value instanceof JsonArray lines) {
      return lines.asList().stream().map(Json::plain).collect(Collectors.joining());
    }
    return value == null || value.isJsonNull() ? "" : plain(value);
  }

  static List<String> lines(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split("(?<=\n)"));
  }

  static String plain(JsonElement value) {
    return value.isJsonPrimitive() ? value.getAsString() : value.toString();
  }

  private static JsonElement sorted(JsonElement json) {
    if (json instanceof JsonObject object) {
      JsonObject copy = new JsonObject();
      new TreeMap<>(object.asMap()).forEach((name, value) -> copy.add(name, sorted(value)));
      return copy;
    } else if (json instanceof JsonArray array) {
      JsonArray copy = new JsonArray();
      array.forEach(item -> copy.add(sorted(item)));
      return copy;
    }
    return json;
  }
}
