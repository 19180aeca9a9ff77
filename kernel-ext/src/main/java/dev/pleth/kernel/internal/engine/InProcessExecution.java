package dev.pleth.kernel.internal.engine;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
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

  private record Invocation(Class<?> holder, Outcome outcome) {}

  private record Preset(String variable, @Nullable Object value) {}

  private static final Outcome NOTHING = new Outcome(null, null);

  private final Instrumenter instrumenter;
  private final CellThread cellThread;

  /** For each variable, the class in which JShell keeps it as a static field. */
  private final Map<String, Class<?>> holders = new HashMap<>();

  private final Deque<Invocation> invocations = new ArrayDeque<>();
  private @Nullable Preset preset;

  /** Takes the class that JShell names when it asks for a variable, while {@link #move} runs. */
  private @Nullable Consumer<Class<?>> holderListener;

  InProcessExecution(CellLoader loader, Instrumenter instrumenter, CellThread cellThread) {
    super(loader);
    this.instrumenter = instrumenter;
    this.cellThread = cellThread;
  }

  @Override
  protected String invoke(Method snippet) throws InvocationTargetException {
    Class<?> holder = snippet.getDeclaringClass();
    Preset given = preset;
    preset = null;
    Outcome outcome = NOTHING;
    try {
      if (given == null) {
        outcome = new Outcome(cellThread.call(() -> snippet.invoke(null)), null);
      } else {
        write(holder, given.variable(), given.value());
      }
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      outcome =
          new Outcome(null, cause instanceof InvocationTargetException ? cause.getCause() : cause);
    } catch (IllegalArgumentException wrongClass) {
      outcome = new Outcome(null, wrongClass);
    }
    invocations.add(new Invocation(holder, outcome));
    if (outcome.thrown() != null) {
      throw new InvocationTargetException(outcome.thrown());
    }
    return "";
  }

  /** Has the next declaration take this value, in place of running its initialiser. */
  void preset(String variable, @Nullable Object value) {
    preset = new Preset(variable, value);
  }

  void cancelPreset() {
    preset = null;
  }

  void forgetOutcomes() {
    invocations.clear();
  }

  /**
   * The outcome of the next of an evaluation's events. JShell would keep a bare expression's value,
   * and a redeclared variable's old one, for ever; both are let go here.
   */
  Outcome take(SnippetEvent event) {
    boolean ran = event.value() != null || event.exception() != null;
    Invocation invocation = ran ? invocations.poll() : null;
    if (invocation == null) {
      return NOTHING;
    }
    if (event.snippet() instanceof VarSnippet variable) {
      hold(variable.name(), invocation.holder());
      if (variable.subKind() == Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND) {
        release(variable.name());
      }
    }
    return invocation.outcome();
  }

  @Override
  public String varValue(String className, String variable)
      throws RunException, EngineTerminationException, InternalException {
    if (holderListener == null) {
      return super.varValue(className, variable);
    }
    try {
      holderListener.accept(findClass(className));
      return "";
    } catch (ClassNotFoundException e) {
      throw new InternalException(e.toString());
    }
  }

  /**
   * Moves a variable's value into the class that JShell has compiled for it anew, and says whether
   * it fits there. JShell gives that class away only when it is asked for the value.
   */
  boolean move(JShell shell, VarSnippet variable) {
    List<Class<?>> found = new ArrayList<>();
    holderListener = found::add;
    try {
      shell.varValue(variable);
    } finally {
      holderListener = null;
    }
    Class<?> holder = found.get(0);
    try {
      write(holder, variable.name(), value(variable.name()));
    } catch (IllegalArgumentException wrongClass) {
      return false;
    }
    hold(variable.name(), holder);
    return true;
  }

  private void hold(String variable, Class<?> holder) {
    if (!holder.equals(holders.get(variable))) {
      release(variable);
    }
    holders.put(variable, holder);
  }

  /** The names of the variables that have a value. */
  Set<String> variables() {
    return Set.copyOf(holders.keySet());
  }

  /** The variable's value, or null if there is no such variable. */
  @Nullable Object value(String variable) {
    Class<?> holder = holders.get(variable);
    try {
      return holder == null ? null : field(holder, variable).get(null);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Something that sets this declaration of the variable, even after it has been declared again.
   */
  Consumer<@Nullable Object> setter(String variable) {
    Class<?> holder = Objects.requireNonNull(holders.get(variable), variable);
    return value -> write(holder, variable, value);
  }

  /** Forgets a variable, frees its value unless a closure uses it, and says whether it had one. */
  boolean release(String variable) {
    boolean hadValue = value(variable) != null;
    Class<?> holder = holders.remove(variable);
    if (holder != null
        && !field(holder, variable).getType().isPrimitive()
        && !instrumenter.isCaptured(holder, variable)) {
      write(holder, variable, null);
    }
    return hadValue;
  }

  private static void write(Class<?> holder, String variable, @Nullable Object value) {
    try {
      field(holder, variable).set(null, value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Field field(Class<?> holder, String variable) {
    try {
      Field field = holder.getDeclaredField(variable);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw new IllegalStateException(e);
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
