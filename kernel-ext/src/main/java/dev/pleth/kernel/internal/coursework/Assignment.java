package dev.pleth.kernel.internal.coursework;

import com.google.gson.JsonObject;
import dev.pleth.core.BadInputException;
import dev.pleth.internal.Version;
import dev.pleth.kernel.internal.coursework.Grading.Role;
import dev.pleth.kernel.internal.coursework.Regions.Kind;
import dev.pleth.kernel.internal.notebook.Cell;
import dev.pleth.kernel.internal.notebook.Notebook;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** An instructor's notebook, from which come the student's copy, the solution and the checks. */
public final class Assignment {
  /** One cell of the source, in each of its forms. */
  record Part(Grading grading, Cell source, Regions regions) {
    Cell solved() {
      return source.withSource(regions.whole());
    }

    Cell blank() {
      JsonObject metadata = source.metadata();
      if (grading.role() != Role.FREE) {
        metadata.addProperty("deletable", false);
        metadata.addProperty("editable", grading.isAnswer());
      }
      String text =
          grading.isAnswer() && !regions.has(Kind.SOLUTION)
              ? Regions.stub(source.isCode(), true)
              : regions.blanked(source.isCode());
      return source.withMetadata(metadata).withSource(text).withoutOutputs();
    }
  }

  /** The folder beside a source whose files its cells may read. */
  static final String DATA = "data";

  private final Path file;
  private final Notebook notebook;
  private final List<Part> parts = new ArrayList<>();

  private Assignment(Path file, Notebook notebook) {
    this.file = file;
    this.notebook = notebook;
    Set<String> ids = new HashSet<>();
    for (Cell cell : notebook.cells()) {
      try {
        parts.add(part(cell, ids));
      } catch (BadInputException e) {
        String id = Grading.idOf(cell);
        throw new BadInputException(
            "%s, cell %s from the top%s: %s"
                .formatted(
                    file, parts.size() + 1, id.isEmpty() ? "" : " (" + id + ")", e.getMessage()),
            e);
      }
    }
    if (scored().isEmpty()) {
      throw new BadInputException(
          file + " has no cell with points. Give its checks nbgrader's metadata.");
    }
  }

  /** Reads a source, and refuses one whose markers or metadata are at fault. */
  public static Assignment read(Path file) {
    return new Assignment(file, Notebook.read(file));
  }

  public Path file() {
    return file;
  }

  /** The file's name without its ending. */
  public String name() {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.ipynb$", "");
  }

  /** With no solution, hidden test, mark scheme or output. */
  public Notebook studentCopy() {
    return isHandout() ? form(part -> part.source().withoutOutputs()) : form(Part::blank);
  }

  /** Whether this is a student's copy already, as those in the students' archive are. */
  boolean isHandout() {
    List<Part> answers = parts.stream().filter(p -> p.grading().role() == Role.ANSWER).toList();
    return answers.stream().anyMatch(part -> Regions.hasStub(part.source().source()))
        && answers.stream().noneMatch(part -> part.regions().has(Kind.SOLUTION));
  }

  /** With everything but the markers. */
  public Notebook solution() {
    if (isHandout()) {
      throw new BadInputException(
          "%s is a student's copy, with no solutions. Give the source. Those of Pleth's own assignments are in pleth-%s-teachers.zip."
              .formatted(file, Version.current()));
    }
    return form(Part::solved);
  }

  /** This assignment as a student can check it. A check that is wholly hidden stays. */
  Assignment withVisibleChecks() {
    return new Assignment(
        file,
        form(
            part ->
                part.grading().role() == Role.CHECK
                        && !part.blank().source().replaceAll("//.*", "").isBlank()
                    ? part.blank()
                    : part.source()));
  }

  Notebook source() {
    return notebook;
  }

  List<Part> parts() {
    return parts;
  }

  /** The cells that carry points, in order. */
  List<Grading> scored() {
    return parts.stream().map(Part::grading).filter(Grading::hasPoints).toList();
  }

  private Notebook form(Function<Part, Cell> cell) {
    return notebook.withCells(parts.stream().map(cell).toList());
  }

  private static Part part(Cell cell, Set<String> ids) {
    Grading grading = Grading.of(cell);
    Regions regions = new Regions(cell.source());
    if (grading.role() != Role.FREE && !ids.add(grading.id())) {
      throw new BadInputException("An earlier cell has the same grade_id. Rename one of them.");
    } else if (grading.hasPoints() && MarkSheet.hasColumn(grading.id())) {
      throw new BadInputException(
          "The marks have a column of that name. Give it another grade_id.");
    } else if (regions.has(Kind.SOLUTION) && !grading.isAnswer()) {
      throw new BadInputException("It has a solution. Set solution in its nbgrader metadata.");
    } else if (regions.has(Kind.HIDDEN_TESTS) && grading.role() != Role.CHECK) {
      throw new BadInputException(
          "It has hidden tests. Set grade, and not solution, in its nbgrader metadata.");
    }
    return new Part(grading, cell, regions);
  }
}
