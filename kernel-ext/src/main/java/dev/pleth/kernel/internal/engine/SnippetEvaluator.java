package dev.pleth.kernel.internal.engine;

import dev.pleth.kernel.internal.display.Failure;
import dev.pleth.kernel.internal.display.MimeBundle;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.JShellException;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.TypeDeclSnippet;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/** Gives JShell one statement at a time, and turns its events into a value or a failure. */
final class SnippetEvaluator {
  private final JShell shell;
  private final InProcessExecution execution;
  private final Tracebacks tracebacks;
  private final List<DeclarationSnippet> declared = new ArrayList<>();

  /** The variables that JShell has set to null, because their class was compiled again. */
  private final Set<String> reset = new LinkedHashSet<>();

  SnippetEvaluator(JShell shell, InProcessExecution execution, Tracebacks tracebacks) {
    this.shell = shell;
    this.execution = execution;
    this.tracebacks = tracebacks;
  }

  void startCell() {
    declared.clear();
    reset.clear();
  }

  /** What the present cell has declared. */
  List<DeclarationSnippet> declared() {
    return declared.stream().filter(each -> !each.name().startsWith("$")).toList();
  }

  /** Runs a statement, and returns its value if it is an expression. */
  @Nullable Object evaluate(SnippetSource source) {
    Object value = null;
    execution.forgetOutcomes();
    List<SnippetEvent> events = shell.eval(source.text());
    try {
      for (SnippetEvent event : events) {
        if (event.causeSnippet() == null) {
          value = valueOf(event, events, source);
        }
      }
    } finally {
      keepValues(events);
    }
    return value;
  }

  /**
   * Evaluates a declaration that the user did not write, and keeps the variables that it upsets.
   */
  Snippet declare(String source) {
    execution.forgetOutcomes();
    List<SnippetEvent> events = shell.eval(source);
    events.stream().filter(event -> event.causeSnippet() == null).forEach(execution::take);
    keepValues(events);
    return events.get(0).snippet();
  }

  /**
   * Makes a class's name unusable. It is not dropped, since Java 25's JShell takes every later
   * {@code var} for an Object while any class is dropped or rejected.
   */
  void retireType(String name) {
    declare("class " + name + " extends $NeverDeclared {}");
  }

  /** Drops a snippet if it is still in force, and keeps the variables that this upsets. */
  void drop(Snippet snippet) {
    if (shell.status(snippet).isActive()) {
      keepValues(shell.drop(snippet));
    }
  }

  /** Declares a variable that has {@code value}, and runs no code that could fail or be stopped. */
  void define(String type, String name, @Nullable Object value) {
    define(type, name, "(" + type + ") new Object()", value);
  }

  /** The same, with an initialiser that is never run, from which {@code var} can take its type. */
  void define(String type, String name, String initialiser, @Nullable Object value) {
    execution.preset(name, value);
    try {
      String source = type + " " + name + " = " + initialiser + ";";
      evaluate(
          SnippetSource.of(new SourcePosition("the declaration of " + name, source, 0), source));
    } finally {
      execution.cancelPreset();
    }
  }

  /** What the cell has left unusable. It waits for the cell's end, as a later line may mend it. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (DeclarationSnippet declaration : declared()) {
      Snippet.Status status = shell.status(declaration);
      if (status.isActive() && status != Snippet.Status.VALID) {
        warnings.add(unresolved(declaration));
      }
    }
    reset.forEach(
        name ->
            warnings.add(
                name
                    + " has lost its value, as its class was compiled again. Run the cell that declares it again."));
    return warnings;
  }

  private @Nullable Object valueOf(
      SnippetEvent event, List<SnippetEvent> events, SnippetSource source) {
    Snippet snippet = event.snippet();
    SourcePosition start = source.start();
    tracebacks.remember(snippet, start);
    InProcessExecution.Outcome outcome = execution.take(event);
    JShellException exception = event.exception();
    if (event.status() == Snippet.Status.REJECTED) {
      Failure failure = Tracebacks.compiling(shell.diagnostics(snippet).toList(), source);
      restoreOverwritten(events, snippet);
      if (snippet instanceof TypeDeclSnippet type
          && shell.types().noneMatch(each -> each.name().equals(type.name()))) {
        retireType(type.name());
      }
      throw new CellFailed(failure);
    } else if (exception instanceof UnresolvedReferenceException unresolved) {
      throw new CellFailed(Tracebacks.compiling(unresolved(unresolved.getSnippet()), start));
    } else if (exception != null) {
      Throwable thrown = Objects.requireNonNullElse(outcome.thrown(), exception);
      throw new CellFailed(tracebacks.running(thrown, exception, start));
    } else if (snippet instanceof DeclarationSnippet declaration) {
      if (snippet.kind() == Snippet.Kind.VAR && !event.status().isDefined()) {
        throw new CellFailed(Tracebacks.compiling(unresolved(declaration), start));
      }
      declared.add(declaration);
      reset.remove(declaration.name());
    }
    return switch (snippet.subKind()) {
      case TEMP_VAR_EXPRESSION_SUBKIND, VAR_VALUE_SUBKIND, OTHER_EXPRESSION_SUBKIND ->
          Objects.requireNonNullElse(outcome.value(), MimeBundle.text("null"));
      default -> null;
    };
  }

  /**
   * JShell compiles a variable again, and loses its value, after a wildcard import, or when a name
   * in the initialiser of a {@code var} is declared again. Only an instance of a class that was
   * itself replaced has to be lost.
   */
  private void keepValues(List<SnippetEvent> events) {
    Set<String> replacedTypes =
        events.stream()
            .filter(
                event -> event.isSignatureChange() && event.snippet() instanceof TypeDeclSnippet)
            .map(event -> ((TypeDeclSnippet) event.snippet()).name())
            .collect(Collectors.toSet());
    for (SnippetEvent event : events) {
      if (event.causeSnippet() != null
          && event.snippet() instanceof VarSnippet variable
          && isCurrent(variable)) {
        boolean stale =
            Stream.of(variable.typeName().split("\\P{javaJavaIdentifierPart}+"))
                .anyMatch(replacedTypes::contains);
        if ((stale || !keepValue(variable)) && execution.release(variable.name())) {
          reset.add(variable.name());
        }
      }
    }
  }

  private boolean isCurrent(VarSnippet variable) {
    return !variable.name().startsWith("$")
        && execution.variables().contains(variable.name())
        && shell
            .variables()
            .noneMatch(other -> other.name().equals(variable.name()) && !other.equals(variable))
        && shell.status(variable) != Snippet.Status.OVERWRITTEN;
  }

  private boolean keepValue(VarSnippet variable) {
    if (shell.status(variable) == Snippet.Status.VALID) {
      return execution.move(shell, variable);
    }
    try {
      // Its initialiser no longer compiles, which is no reason to lose what that gave.
      define(variable.typeName(), variable.name(), execution.value(variable.name()));
      return true;
    } catch (CellFailed typeHasNoName) {
      return false;
    }
  }

  /** JShell discards a method or a class even for a new version that doesn't compile. */
  private void restoreOverwritten(List<SnippetEvent> events, Snippet rejected) {
    for (SnippetEvent event : events) {
      if (event.status() == Snippet.Status.OVERWRITTEN
          && rejected.equals(event.causeSnippet())
          && event.snippet().kind() != Snippet.Kind.VAR) {
        tracebacks.alias(declare(event.snippet().source()), event.snippet());
      }
    }
  }

  private String unresolved(DeclarationSnippet declaration) {
    List<String> missing = shell.unresolvedDependencies(declaration).toList();
    return missing.isEmpty()
        ? declaration.name() + " no longer compiles, as something that it uses has changed."
        : "%s can't be used until this is declared: %s."
            .formatted(declaration.name(), String.join(", ", missing));
  }
}
