package dev.pleth.kernel.internal.engine;

import dev.pleth.core.Notices;
import dev.pleth.core.PlethException;
import dev.pleth.kernel.internal.display.ActiveFrontend;
import dev.pleth.kernel.internal.display.Failure;
import dev.pleth.kernel.internal.display.LatinDigits;
import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.display.Output;
import dev.pleth.kernel.internal.display.Rendering;
import dev.pleth.kernel.internal.magic.MagicHost;
import dev.pleth.kernel.internal.magic.Magics;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.function.Predicate;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.JShellException;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/**
 * A Java session that runs cells.
 *
 * <p>While open it takes over this process's standard output and error, so there is one at a time.
 * One thread uses it; any may call {@link #interrupt()}.
 */
public final class Engine implements AutoCloseable {
  /** What a cell's last value shows as, or why the cell stopped. */
  public record Result(List<MimeBundle> value, @Nullable Failure failure) {
    /** The result of a cell that was stopped before it began. */
    public static final Result INTERRUPTED =
        new Result(
            List.of(), new Failure(Failure.INTERRUPTED, "Interrupted.", List.of("Interrupted.")));
  }

  private final PrintStream processOut = System.out;
  private final PrintStream processErr = System.err;
  private final Tracebacks tracebacks = new Tracebacks();
  private final List<DeclarationSnippet> declared = new ArrayList<>();
  private final Magics magics = new Magics(new Host());
  private final Output output;
  private final CellThread cellThread;
  private final InProcessExecution execution;
  private final JShell shell;

  /** The statement or magic that is running. */
  private SourcePosition current = new SourcePosition("", "", 0);

  public Engine(Output output) {
    if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
      throw new PlethException("Notebooks need a full JDK, and this Java is a runtime only.");
    }
    this.output = output;
    LatinDigits.install();
    Instrumenter instrumenter = new Instrumenter();
    CellLoader loader = new CellLoader(instrumenter);
    cellThread = new CellThread(loader);
    execution = new InProcessExecution(loader, instrumenter, cellThread);
    shell =
        JShell.builder()
            .executionEngine(execution, Map.of())
            .compilerOptions("-proc:none", "-parameters")
            .build();
    // JShell compiles an import at a time, but takes the whole list as one in a single pass.
    Snippet imports = shell.eval(Imports.source()).get(0).snippet();
    if (shell.status(imports) != Snippet.Status.VALID) {
      Imports.source().lines().forEach(shell::eval);
    }
    ActiveFrontend.attach(output);
    System.setOut(TextSink.to(text -> output.print(Output.STDOUT, text)));
    System.setErr(TextSink.to(text -> output.print(Output.STDERR, text)));
  }

  /** Runs a cell. Errors refer to it by {@code name}, such as "cell 3". */
  public Result execute(String name, String cell) {
    Notices.forget();
    cellThread.resume();
    declared.clear();
    current = new SourcePosition(name, cell, 0);
    try {
      Object value = run(current, cell);
      noteUnresolved();
      return new Result(cellThread.call(() -> Rendering.of(value)), null);
    } catch (CellFailed e) {
      return new Result(List.of(), e.failure);
    } catch (Exception | StackOverflowError | OutOfMemoryError | LinkageError | InternalError e) {
      Throwable thrown =
          e instanceof ExecutionException ? Objects.requireNonNullElse(e.getCause(), e) : e;
      return new Result(List.of(), tracebacks.running(thrown, thrown, current));
    }
  }

  /** Stops the running cell, if there is one. */
  public void interrupt() {
    cellThread.stop();
  }

  /** Completion and documentation for this session. */
  public CodeAssist codeAssist() {
    return new CodeAssist(shell);
  }

  /** Says which variables are the notebook's parameters, so that errors can advise setting one. */
  public void setParameters(Set<String> names) {
    tracebacks.setParameters(names);
  }

  /** The type of each variable, by name, in the order of declaration. */
  public Map<String, String> variableTypes() {
    return variables(variable -> true, VarSnippet::typeName);
  }

  /** Each variable's value as Java would write it, by name, in the order of declaration. */
  public Map<String, String> variableValues() {
    return variables(variable -> shell.status(variable) == Snippet.Status.VALID, shell::varValue);
  }

  private Map<String, String> variables(
      Predicate<VarSnippet> wanted, Function<VarSnippet, String> property) {
    Map<String, String> found = new LinkedHashMap<>();
    shell
        .variables()
        .filter(variable -> !variable.name().startsWith("$"))
        .filter(wanted)
        .forEach(variable -> found.put(variable.name(), property.apply(variable)));
    return found;
  }

  private @Nullable Object run(SourcePosition start, String code) throws Exception {
    Object value = null;
    for (CellSegment part : CellSegment.split(code)) {
      String text = code.substring(part.start(), part.end());
      current = start.plus(part.start());
      value = part.isJava() ? runJava(current, text) : magics.run(part.magic(), text);
    }
    return value;
  }

  private @Nullable Object runJava(SourcePosition start, String code) {
    Object value = null;
    for (Statements.Span statement : Statements.split(code)) {
      current = start.plus(statement.start());
      value = runSnippet(current, code.substring(statement.start(), statement.end()));
    }
    return JavaText.mask(code).stripTrailing().endsWith(";") ? null : value;
  }

  private @Nullable Object runSnippet(SourcePosition place, String source) {
    Object value = null;
    for (SnippetEvent event : shell.eval(Statements.terminated(source))) {
      if (event.causeSnippet() != null) {
        continue;
      }
      Snippet snippet = event.snippet();
      tracebacks.remember(snippet, place);
      InProcessExecution.Outcome outcome = execution.take(snippet);
      JShellException exception = event.exception();
      if (event.status() == Snippet.Status.REJECTED) {
        throw new CellFailed(Tracebacks.compiling(shell.diagnostics(snippet).toList(), place));
      } else if (exception instanceof UnresolvedReferenceException unresolved) {
        throw new CellFailed(Tracebacks.compiling(unresolved(unresolved.getSnippet()), place));
      } else if (exception != null) {
        Throwable thrown = Objects.requireNonNullElse(outcome.thrown(), exception);
        throw new CellFailed(tracebacks.running(thrown, exception, place));
      } else if (snippet instanceof DeclarationSnippet declaration) {
        if (snippet.kind() == Snippet.Kind.VAR && !event.status().isDefined()) {
          throw new CellFailed(Tracebacks.compiling(unresolved(declaration), place));
        }
        declared.add(declaration);
      }
      value =
          switch (snippet.subKind()) {
            case TEMP_VAR_EXPRESSION_SUBKIND, VAR_VALUE_SUBKIND, OTHER_EXPRESSION_SUBKIND ->
                outcome.value();
            default -> null;
          };
    }
    return value;
  }

  // Left to the end of the cell, so that classes and methods may refer to each other.
  private void noteUnresolved() {
    for (DeclarationSnippet declaration : declared) {
      Snippet.Status status = shell.status(declaration);
      if (status.isActive() && status != Snippet.Status.VALID) {
        output.print(Output.STDERR, unresolved(declaration) + "\n");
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

  @Override
  public void close() {
    System.setOut(processOut);
    System.setErr(processErr);
    ActiveFrontend.attach(null);
    cellThread.close();
    shell.close();
  }

  private final class Host implements MagicHost {
    @Override
    public @Nullable Object evaluate(String code) throws Exception {
      SourcePosition magic = current;
      boolean inCell = magic.cell().startsWith(code, magic.offset());
      Object value =
          run(
              inCell ? magic : new SourcePosition("the code run by " + magic.label(), code, 0),
              code);
      current = magic;
      return value;
    }

    @Override
    public void addToClasspath(Path entry) {
      shell.addToClasspath(entry.toString());
    }

    @Override
    public JShell shell() {
      return shell;
    }

    @Override
    public <T> T interruptibly(Callable<T> work) throws ExecutionException {
      return cellThread.call(work);
    }

    @Override
    public long runningNanos() {
      return cellThread.runningNanos();
    }
  }
}
