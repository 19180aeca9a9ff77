package dev.pleth.kernel.internal.notebook;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A cell of a notebook. What Pleth has no use for is kept as it was read. */
public final class Cell {
  static final String CODE = "code";
  static final String MARKDOWN = "markdown";

  final JsonObject json;

  /** The outputs of this run, which have forms for a report that the JSON leaves out. */
  private @Nullable List<CellOutput> fresh;

  Cell(JsonObject json) {
    this.json = json;
  }

  static Cell of(String type, String source, List<String> tags) {
    Map<String, Object> metadata = tags.isEmpty() ? Map.of() : Map.of("tags", tags);
    Cell cell =
        new Cell(
            Json.of(Map.of("cell_type", type, "metadata", metadata, "source", Json.lines(source)))
                .getAsJsonObject());
    cell.clearOutputs();
    return cell;
  }

  /** A code cell with no outputs. */
  public static Cell code(String source, List<String> tags) {
    return of(CODE, source, tags);
  }

  public static Cell markdown(String source) {
    return of(MARKDOWN, source, List.of());
  }

  /** The cell's name in nbformat 4.5, or the empty string. */
  public String id() {
    return Json.text(json, "id");
  }

  /** A copy of the metadata. */
  public JsonObject metadata() {
    return Json.object(json, "metadata").deepCopy();
  }

  public Cell withMetadata(JsonObject metadata) {
    Cell copy = new Cell(json.deepCopy());
    copy.json.add("metadata", metadata);
    return copy;
  }

  /** A copy with other text, and only those pasted pictures that the text still shows. */
  public Cell withSource(String source) {
    Cell copy = new Cell(json.deepCopy());
    copy.json.addProperty("source", source);
    Json.object(copy.json, "attachments")
        .keySet()
        .removeIf(name -> !source.replace("%20", " ").contains("attachment:" + name));
    return copy;
  }

  public Cell withoutOutputs() {
    Cell copy = new Cell(json.deepCopy());
    copy.clearOutputs();
    return copy;
  }

  public Cell withOutputs(int executionCount, List<CellOutput> outputs) {
    Cell copy = new Cell(json.deepCopy());
    copy.setOutputs(executionCount, outputs);
    return copy;
  }

  public boolean isCode() {
    return Json.text(json, "cell_type").equals(CODE);
  }

  public boolean isMarkdown() {
    return Json.text(json, "cell_type").equals(MARKDOWN);
  }

  public String source() {
    return Json.text(json, "source");
  }

  public boolean hasTag(String tag) {
    return tags().contains(tag);
  }

  public List<String> tags() {
    return Json.list(Json.object(json, "metadata"), "tags").stream().map(Json::plain).toList();
  }

  /** The caption that the author gave this cell's figure, or the empty string. */
  public String caption() {
    return Json.text(Json.object(json, "metadata"), "caption");
  }

  /** The pictures pasted into a Markdown cell, as data URIs by name. */
  public Map<String, String> attachments() {
    Map<String, String> uris = new TreeMap<>();
    JsonObject attachments = Json.object(json, "attachments");
    for (String name : attachments.keySet()) {
      JsonObject forms = Json.object(attachments, name);
      forms
          .keySet()
          .forEach(type -> uris.put(name, "data:" + type + ";base64," + Json.text(forms, type)));
    }
    return uris;
  }

  public List<CellOutput> outputs() {
    if (fresh != null) {
      return fresh;
    }
    return Json.list(json, "outputs").stream()
        .filter(JsonObject.class::isInstance)
        .map(output -> CellOutput.read(output.getAsJsonObject()))
        .toList();
  }

  public void clearOutputs() {
    fresh = null;
    if (isCode()) {
      json.add("execution_count", JsonNull.INSTANCE);
      json.add("outputs", new JsonArray());
      // nbconvert keeps its time stamps here.
      Json.object(json, "metadata").remove("execution");
    }
  }

  public void setOutputs(int executionCount, List<CellOutput> outputs) {
    fresh = List.copyOf(outputs);
    json.addProperty("execution_count", executionCount);
    json.add("outputs", Json.of(outputs.stream().map(each -> each.json(executionCount)).toList()));
  }
}
