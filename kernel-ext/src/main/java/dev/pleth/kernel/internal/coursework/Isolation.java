package dev.pleth.kernel.internal.coursework;

import dev.pleth.kernel.internal.coursework.Assignment.Part;
import dev.pleth.kernel.internal.coursework.Attempt.Step;
import dev.pleth.kernel.internal.engine.Checkpoint;
import dev.pleth.kernel.internal.engine.Engine;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what else a student tried from changing what the checks see.
 *
 * <p>The student's own cells do run, since they may declare helpers for an answer. But whatever
 * they do to the names of the source and of the answers is undone before the next other cell.
 */
final class Isolation {
  private final Engine engine;

  /** The names that the source's cells and the answers have declared. */
  private final Set<String> names = new HashSet<>();

  /** Those of them that locked cells have declared. */
  private final Set<String> given = new HashSet<>();

  private @Nullable Checkpoint beforeOwnCells;
  private @Nullable Checkpoint beforeAnswer;

  Isolation(Engine engine) {
    this.engine = engine;
  }

  void before(Step step) {
    if (step.isOwn()) {
      beforeOwnCells = beforeOwnCells == null ? engine.checkpoint(names) : beforeOwnCells;
      return;
    } else if (beforeOwnCells != null) {
      beforeOwnCells.restore();
      beforeOwnCells = null;
    }
    Part part = step.part();
    if (part != null && part.grading().isAnswer()) {
      // An answer may be asked to change what is given, as its solution would show.
      Set<String> untouched = new HashSet<>(given);
      Pattern.compile("\\P{javaJavaIdentifierPart}+")
          .splitAsStream(part.solved().source())
          .forEach(untouched::remove);
      beforeAnswer = engine.checkpoint(untouched);
    }
  }

  void after(Step step) {
    Part part = step.part();
    // Where the stub is left as it was, the real answer may be in a new cell under it.
    boolean isStub =
        part != null && part.grading().isAnswer() && Regions.hasStub(step.cell().source());
    if (!step.isOwn() && !isStub) {
      names.addAll(engine.lastDeclared());
    }
    if (part != null && part.grading().role() == Grading.Role.LOCKED) {
      given.addAll(engine.lastDeclared());
    }
    if (beforeAnswer != null) {
      beforeAnswer.restoreDeclarations();
      beforeAnswer = null;
    }
  }
}
