package dev.pleth.kernel.internal.coursework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import dev.pleth.core.BadInputException;
import dev.pleth.kernel.internal.notebook.Cell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssignmentTest {
  @TempDir Path folder;

  @Test
  void studentCopyHoldsNoSolutionHiddenTestSchemeOutputOrPicture() throws IOException {
    Map<String, Object> code =
        cell(
            "code",
            "a",
            "solution",
            "int f() {\n  // BEGIN SOLUTION\n  SECRET\n  // END SOLUTION\n}");
    code.put(
        "outputs", List.of(Map.of("output_type", "stream", "name", "stdout", "text", "SECRET")));
    Map<String, Object> written = cell("markdown", "c", "grade solution", "![](attachment:p.png)");
    written.put("attachments", Map.of("p.png", Map.of("image/png", "SECRET")));
    Assignment assignment =
        read(
            code,
            cell(
                "code", "b", "grade", "seen\n### BEGIN HIDDEN TESTS\nSECRET\n### END HIDDEN TESTS"),
            written,
            cell(
                "markdown",
                "d",
                "task",
                "Do\n=== BEGIN MARK SCHEME ===\nSECRET\n=== END MARK SCHEME ==="),
            cell("code", "e", "solution", "SECRET"));

    assignment.studentCopy().write(folder.resolve("copy.ipynb"));
    assertThat(folder.resolve("copy.ipynb")).content().doesNotContain("SECRET", "BEGIN");
    assertThat(assignment.studentCopy().cells())
        .extracting(Cell::source)
        .containsExactly(
            "int f() {\n  // YOUR CODE HERE\n  throw Expect.notAnswered();\n}",
            "seen",
            "YOUR ANSWER HERE",
            "Do",
            "// YOUR CODE HERE\nthrow Expect.notAnswered();");
    assertThat(assignment.solution().cells().get(1).source()).isEqualTo("seen\nSECRET");
  }

  @Test
  void stubLeavesTheStatementsAfterItReachable() {
    assertThat(new Regions("// BEGIN SOLUTION\nx = 1;\n// END SOLUTION\n\nreturn x;").blanked(true))
        .isEqualTo("// YOUR CODE HERE\nif (true) throw Expect.notAnswered();\n\nreturn x;");
  }

  @ParameterizedTest
  @CsvSource({
    "solution, // BEGIN SOLUTION, BEGIN SOLUTION has no end",
    "solution, x|// END SOLUTION, Line 2 has END SOLUTION with no beginning",
    "solution, // BEGIN SOLUTION|// BEGIN SOLUTION, before the last region's end",
    "grade, // BEGIN HIDDEN TESTS|// END SOLUTION, END SOLUTION with no beginning",
    "grade, // BEGIN HIDDEN TEST|x|// END HIDDEN TEST, nearly a marker",
    "locked, // BEGIN SOLUTION|// END SOLUTION, Set solution",
    "solution, // BEGIN HIDDEN TESTS|// END HIDDEN TESTS, Set grade",
  })
  void faultyMarkersAreRefusedByCell(String flags, String lines, String message) {
    assertThatThrownBy(
            () ->
                read(
                    cell("code", "a", "grade", ""),
                    cell("code", "b", flags, lines.replace('|', '\n'))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("cell 2 from the top (b)", message);
  }

  @Test
  void faultyMetadataIsRefused() {
    assertThatThrownBy(() -> read(cell("code", "a", "grade", ""), cell("code", "a", "locked", "")))
        .hasMessageContaining("same grade_id");
    assertThatThrownBy(() -> read(cell("code", "total", "grade", "")))
        .hasMessageContaining("a column of that name");
    assertThatThrownBy(() -> read(cell("code", "a b", "grade", "")))
        .hasMessageContaining("Give it a grade_id");
    assertThatThrownBy(() -> read(cell("markdown", "a", "solution", "")))
        .hasMessageContaining("both grade and solution");
    assertThatThrownBy(() -> read(cell("code", "a", "locked", "")))
        .hasMessageContaining("no cell with points");
    Map<String, Object> pointless = cell("code", "a", "", "");
    pointless.put("metadata", Map.of("nbgrader", Map.of("grade", true, "grade_id", "a")));
    assertThatThrownBy(() -> read(pointless)).hasMessageContaining("Give it points");
  }

  @Test
  void howeverCellsAreShuffledCopiedOrDroppedEachCheckRunsOnceAsTheInstructorWroteIt()
      throws IOException {
    Assignment assignment =
        read(
            cell("code", "given", "locked", "given"),
            cell("code", "a", "solution", "a"),
            cell("code", "a-check", "grade", "a-check"),
            cell("code", "b", "solution", "b"),
            cell("code", "b-check", "grade", "b-check"));
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      List<Cell> cells = new ArrayList<>();
      for (Cell cell : assignment.studentCopy().cells()) {
        boolean isAnswer = Grading.of(cell).isAnswer();
        cells.addAll(
            Collections.nCopies(
                isAnswer ? 1 : random.nextInt(3),
                cell.withSource(isAnswer ? "my " + Grading.idOf(cell) : "edited")));
      }
      Collections.shuffle(cells, random);
      Attempt attempt = new Attempt(assignment, assignment.source().withCells(cells));
      assertThat(attempt.steps())
          .extracting(step -> step.cell().source())
          .containsExactly("given", "my a", "a-check", "my b", "b-check");
    }
  }

  private Assignment read(Map<?, ?>... cells) throws IOException {
    String json = new Gson().toJson(Map.of("nbformat", 4, "cells", List.of(cells)));
    return Assignment.read(Files.writeString(folder.resolve("source.ipynb"), json));
  }

  private static Map<String, Object> cell(String type, String id, String flags, String source) {
    Map<String, Object> grading =
        new HashMap<>(Map.of("schema_version", 3, "grade_id", id, "points", 1));
    List.of("grade", "solution", "locked", "task").forEach(f -> grading.put(f, flags.contains(f)));
    return new HashMap<>(
        Map.of("cell_type", type, "source", source, "metadata", Map.of("nbgrader", grading)));
  }
}
