package dev.pleth.kernel.internal.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.pleth.core.BadInputException;
import dev.pleth.internal.AtomicFile;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A notebook in nbformat 4, read from an .ipynb file or from a script. */
public final class Notebook {
  public static final String KERNEL_NAME = "pleth";
  public static final String KERNEL_TITLE = "Java (Pleth)";
  public static final Map<String, String> LANGUAGE_INFO =
      Map.of(
          "name", "java",
          "mimetype", "text/x-java",
          "file_extension", ".jsh",
          "codemirror_mode", "java",
          "pygments_lexer", "java");

  private static final int FORMAT = 4;
  private static final int FORMAT_MINOR = 5;

  private final JsonObject metadata;
  final List<Cell> cells;

  private Notebook(JsonObject metadata, List<Cell> cells) {
    this.metadata = metadata;
    this.cells = new ArrayList<>(cells);
  }

  /** Whether a file is read as a script: any whose name doesn't end in .ipynb. */
  public static boolean isScript(Path file) {
    return !file.toString().toLowerCase(Locale.ROOT).endsWith(".ipynb");
  }

  public static Notebook read(Path file) {
    String text = text(file);
    if (isScript(file)) {
      return new Notebook(new JsonObject(), Script.cells(text));
    }
    JsonObject root = parse(file, text);
    JsonObject metadata = Json.object(root, "metadata");
    String language = Json.text(Json.object(metadata, "kernelspec"), "language");
    if (!language.isEmpty() && !language.equalsIgnoreCase("java")) {
      throw new BadInputException(file + " is a " + language + " notebook. Pleth runs Java ones.");
    }
    return new Notebook(
        metadata,
        Json.list(root, "cells").stream().map(cell -> new Cell(cell.getAsJsonObject())).toList());
  }

  public List<Cell> cells() {
    return List.copyOf(cells);
  }

  /** Puts {@code others} in place of this notebook's cells. */
  public void setCells(List<Cell> others) {
    cells.clear();
    cells.addAll(others);
  }

  /** A notebook for the same kernel, with other cells. */
  public Notebook withCells(List<Cell> others) {
    return new Notebook(metadata.deepCopy(), others);
  }

  /** Writes nbformat 4.5. The same cells and outputs give the same bytes. */
  public void write(Path file) {
    if (!metadata.has("kernelspec")) {
      metadata.add(
          "kernelspec",
          Json.of(Map.of("name", KERNEL_NAME, "display_name", KERNEL_TITLE, "language", "java")));
    }
    metadata.add("language_info", Json.of(LANGUAGE_INFO));
    Set<String> ids = new HashSet<>();
    for (Cell cell : cells) {
      String id = Json.text(cell.json, "id");
      for (int salt = 0; id.isEmpty() || !ids.add(id); salt++) {
        id = "%08x".formatted(cell.source().hashCode() + salt);
      }
      cell.json.addProperty("id", id);
      cell.json.add("metadata", Json.object(cell.json, "metadata"));
      cell.json.add("source", Json.of(Json.lines(cell.source())));
    }
    Map<String, Object> root =
        Map.of(
            "cells", cells.stream().map(cell -> cell.json).toList(),
            "metadata", metadata,
            "nbformat", FORMAT,
            "nbformat_minor", FORMAT_MINOR);
    AtomicFile.write(file, out -> out.write(Json.write(Json.of(root)).getBytes(UTF_8)));
  }

  private static String text(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException("There is no file " + file + ". Check its name and folder.");
    }
    try {
      return Files.readString(file).replaceFirst("^\uFEFF", "").replace("\r\n", "\n");
    } catch (CharacterCodingException e) {
      throw new BadInputException(file + " is not UTF-8 text. Save it again as UTF-8.", e);
    } catch (IOException e) {
      throw new BadInputException("Can't read " + file + ". Check its permissions.", e);
    }
  }

  private static JsonObject parse(Path file, String text) {
    JsonElement parsed;
    try {
      parsed = JsonParser.parseString(text);
    } catch (JsonParseException e) {
      throw new BadInputException(
          file + " is not valid JSON, so it may be cut short or hold a merge conflict. Restore it.",
          e);
    }
    if (parsed instanceof JsonObject root
        && Json.text(root, "nbformat").equals("" + FORMAT)
        && root.get("cells") instanceof JsonArray cells
        && cells.asList().stream().allMatch(JsonElement::isJsonObject)) {
      return root;
    }
    throw new BadInputException(
        file + " is not a notebook in format 4. Open it in Jupyter and save it again.");
  }
}
