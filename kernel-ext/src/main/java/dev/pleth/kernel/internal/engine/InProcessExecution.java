package dev.pleth.kernel.internal.engine;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import jdk.jshell.Snippet;
import jdk.jshell.VarSnippet;
import jdk.jshell.execution.DirectExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.jspecify.annotations.Nullable;

/** Runs JShell's snippets in this process, and hands over their values as objects, not text. */
final class InProcessExecution extends DirectExecutionControl implements ExecutionControlProvider {
  /** What a snippet returned or threw. */
  record Outcome(@Nullable Object value, @Nullable Throwable thrown) {}

  private static final Outcome NOTHING = new Outcome(null, null);

  private final Instrumenter instrumenter;
  private final CellThread cellThread;

  /** For each variable, the class in which JShell keeps it as a static field. */
  private final Map<String, Class<?>> holders = new HashMap<>();

  private Outcome outcome = NOTHING;
  private @Nullable Class<?> lastRun;

  InProcessExecution(CellLoader loader, Instrumenter instrumenter, CellThread cellThread) {
    super(loader);
    this.instrumenter = instrumenter;
    this.cellThread = cellThread;
  }

  @Override
  protected String invoke(Method snippet) throws InvocationTargetException {
    lastRun = snippet.getDeclaringClass();
    try {
      outcome = new Outcome(cellThread.call(() -> snippet.invoke(null)), null);
      return "";
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      Throwable thrown = cause instanceof InvocationTargetException ? cause.getCause() : cause;
      outcome = new Outcome(null, thrown);
      throw new InvocationTargetException(thrown);
    }
  }

  /**
   * The outcome of {@code snippet}, which has just been evaluated. JShell would keep a bare
   * expression's value, and a redeclared variable's old one, for ever; both are let go here.
   */
  Outcome take(Snippet snippet) {
    Class<?> holder = lastRun;
    if (holder != null && snippet instanceof VarSnippet variable) {
      boolean temporary = snippet.subKind() == Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND;
      Class<?> obsolete = temporary ? holder : holders.put(variable.name(), holder);
      if (temporary
          || (obsolete != null
              && !obsolete.equals(holder)
              && !instrumenter.isCaptured(obsolete, variable.name()))) {
        clear(obsolete, variable.name());
      }
    }
    Outcome taken = outcome;
    outcome = NOTHING;
    lastRun = null;
    return taken;
  }

  private static void clear(@Nullable Class<?> holder, String variable) {
    for (Field field : holder == null ? new Field[0] : holder.getDeclaredFields()) {
      if (field.getName().equals(variable)
          && !field.getType().isPrimitive()
          && field.trySetAccessible()) {
        try {
          field.set(null, null);
        } catch (IllegalAccessException declaredFinal) {
          return;
        }
      }
    }
  }

  @Override
  public String name() {
    return "pleth";
  }

  @Override
  public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
    return this;
  }
}
