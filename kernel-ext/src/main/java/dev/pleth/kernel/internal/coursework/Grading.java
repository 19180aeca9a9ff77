package dev.pleth.kernel.internal.coursework;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.pleth.core.BadInputException;
import dev.pleth.kernel.internal.notebook.Cell;
import java.math.BigDecimal;

/** What a cell is for, from nbgrader's metadata. */
record Grading(Role role, String id, BigDecimal points) {
  enum Role {
    /** The student may change it, and it earns nothing. */
    FREE,
    /** Given text or code, which marking takes from the source. */
    LOCKED,
    /** Code to fill in, which checks then try. */
    ANSWER,
    /** Earns its points by running with no error. */
    CHECK,
    /** An answer that the instructor marks. */
    WRITTEN,
    /** Describes work done elsewhere, which the instructor marks. */
    TASK
  }

  private static final int SCHEMA_VERSION = 3;

  /** Reads a cell of a source, and refuses what nbgrader would. */
  static Grading of(Cell cell) {
    JsonObject json = json(cell);
    Role role = role(json);
    if (role == Role.FREE) {
      return new Grading(role, "", BigDecimal.ZERO);
    }
    if (json.get("schema_version") instanceof JsonPrimitive version
        && version.isNumber()
        && version.getAsDouble() > SCHEMA_VERSION) {
      throw new BadInputException(
          "Its schema_version is %s, and Pleth reads up to %s.".formatted(version, SCHEMA_VERSION));
    }
    String id = idOf(cell);
    if (!id.matches("[a-zA-Z0-9_-]+")) {
      throw new BadInputException("Give it a grade_id of letters, digits, - and _.");
    } else if (!cell.isCode() && (role == Role.ANSWER || role == Role.CHECK)) {
      throw new BadInputException("Set both grade and solution for a written answer.");
    } else if (role == Role.LOCKED || role == Role.ANSWER) {
      return new Grading(role, id, BigDecimal.ZERO);
    } else if (json.get("points") instanceof JsonPrimitive points
        && points.isNumber()
        && points.getAsDouble() >= 0) {
      return new Grading(role, id, points.getAsBigDecimal());
    }
    throw new BadInputException("Give it points: a number, 0 or more.");
  }

  /** The grade_id of any cell, however damaged, or the empty string. */
  static String idOf(Cell cell) {
    return json(cell).get("grade_id") instanceof JsonPrimitive id ? id.getAsString() : "";
  }

  boolean isAnswer() {
    return role == Role.ANSWER || role == Role.WRITTEN;
  }

  boolean isInstructors() {
    return role == Role.LOCKED || role == Role.CHECK || role == Role.TASK;
  }

  boolean hasPoints() {
    return role == Role.CHECK || role == Role.WRITTEN || role == Role.TASK;
  }

  private static Role role(JsonObject json) {
    if (isSet(json, "task")) {
      return Role.TASK;
    } else if (isSet(json, "solution")) {
      return isSet(json, "grade") ? Role.WRITTEN : Role.ANSWER;
    } else if (isSet(json, "grade")) {
      return Role.CHECK;
    }
    return isSet(json, "locked") ? Role.LOCKED : Role.FREE;
  }

  private static boolean isSet(JsonObject json, String name) {
    return json.get(name) instanceof JsonPrimitive flag && flag.getAsBoolean();
  }

  private static JsonObject json(Cell cell) {
    return cell.metadata().get("nbgrader") instanceof JsonObject json ? json : new JsonObject();
  }
}
