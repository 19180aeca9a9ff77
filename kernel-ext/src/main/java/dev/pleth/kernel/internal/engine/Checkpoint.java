package dev.pleth.kernel.internal.engine;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.MethodSnippet;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/**
 * Some of a session's declarations as they are now, to be put back after other code has run.
 *
 * <p>It covers methods, classes and variables, and the contents of arrays, collections and maps. It
 * doesn't look inside other mutable objects.
 */
public final class Checkpoint {
  private record Variable(
      VarSnippet snippet, @Nullable Object value, Consumer<@Nullable Object> setter) {}

  private final JShell shell;
  private final InProcessExecution execution;
  private final SnippetEvaluator evaluator;
  private final Runnable onRestore;
  private final List<MethodSnippet> methods;
  private final List<Variable> variables;
  private final IdentityHashMap<Object, Runnable> contents = new IdentityHashMap<>();

  Checkpoint(
      JShell shell,
      InProcessExecution execution,
      SnippetEvaluator evaluator,
      Set<String> names,
      Runnable onRestore) {
    this.shell = shell;
    this.execution = execution;
    this.evaluator = evaluator;
    this.onRestore = onRestore;
    methods = shell.methods().filter(each -> names.contains(each.name())).toList();
    Set<String> defined = execution.variables();
    variables =
        shell
            .variables()
            .filter(each -> names.contains(each.name()) && defined.contains(each.name()))
            .map(
                each ->
                    new Variable(each, execution.value(each.name()), execution.setter(each.name())))
            .toList();
    variables.forEach(variable -> saveContents(variable.value()));
  }

  /** Undoes redeclarations, new overloads, assignments and changes to contents. */
  public void restore() {
    restoreDeclarations();
    for (Variable variable : variables) {
      variable.setter().accept(variable.value());
      // JShell may have moved the variable to another class meanwhile.
      if (!Objects.equals(execution.value(variable.snippet().name()), variable.value())) {
        redeclare(variable.snippet(), variable.value());
      }
    }
    contents.values().forEach(Runnable::run);
  }

  /** Undoes only redeclarations and new overloads. */
  public void restoreDeclarations() {
    onRestore.run();
    Set<String> methodNames = methods.stream().map(MethodSnippet::name).collect(Collectors.toSet());
    List<MethodSnippet> added =
        shell
            .methods()
            .filter(each -> methodNames.contains(each.name()) && !methods.contains(each))
            .toList();
    methods.stream()
        .filter(each -> !shell.status(each).isActive())
        .forEach(each -> evaluator.declare(each.source()));
    added.forEach(evaluator::drop);
    for (Variable variable : variables) {
      VarSnippet snippet = variable.snippet();
      if (!shell.status(snippet).isActive() || !execution.variables().contains(snippet.name())) {
        // A lambda may still use the first declaration.
        variable.setter().accept(variable.value());
        redeclare(snippet, variable.value());
      }
    }
  }

  private void redeclare(VarSnippet snippet, @Nullable Object value) {
    try {
      evaluator.define(snippet.typeName(), snippet.name(), value);
    } catch (CellFailed classHasChangedOrHasNoName) {
      evaluator.declare(snippet.source());
    }
  }

  @SuppressWarnings("unchecked") // Each container gets back only what it held.
  private void saveContents(@Nullable Object value) {
    if (value == null || contents.containsKey(value)) {
      return;
    } else if (value.getClass().isArray()) {
      int length = Array.getLength(value);
      Object copy = Array.newInstance(value.getClass().getComponentType(), length);
      System.arraycopy(value, 0, copy, 0, length);
      contents.put(value, () -> System.arraycopy(copy, 0, value, 0, length));
      if (value instanceof Object[] elements) {
        Stream.of(elements).forEach(this::saveContents);
      }
    } else if (value instanceof Collection<?>) {
      Collection<Object> collection = (Collection<Object>) value;
      List<Object> copy = new ArrayList<>(collection);
      contents.put(value, () -> restoreElements(collection, copy));
      copy.forEach(this::saveContents);
    } else if (value instanceof Map<?, ?>) {
      Map<Object, Object> map = (Map<Object, Object>) value;
      Map<Object, Object> copy = new LinkedHashMap<>(map);
      contents.put(
          value,
          () -> {
            if (!copy.equals(map)) {
              ifModifiable(
                  () -> {
                    map.clear();
                    map.putAll(copy);
                  });
            }
          });
      copy.values().forEach(this::saveContents);
    }
  }

  private static void restoreElements(Collection<Object> collection, List<Object> saved) {
    ifModifiable(
        () -> {
          if (new ArrayList<>(collection).equals(saved)) {
            return;
          } else if (collection instanceof List<Object> list && list.size() == saved.size()) {
            Collections.copy(list, saved);
          } else {
            collection.clear();
            collection.addAll(saved);
          }
        });
  }

  private static void ifModifiable(Runnable change) {
    try {
      change.run();
    } catch (UnsupportedOperationException | ConcurrentModificationException view) {
      // A view changes with the collection behind it, which is restored if it has a name.
    }
  }
}
