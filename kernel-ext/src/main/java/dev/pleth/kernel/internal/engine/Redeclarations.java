package dev.pleth.kernel.internal.engine;

import dev.pleth.kernel.internal.display.Failure;
import dev.pleth.kernel.internal.engine.Statements.Span;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.TypeDeclSnippet;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements so that declaring a name again can't cost what the name held.
 *
 * <p>JShell discards the old variable before it runs the new one's initialiser. So the value is
 * first computed into a temporary variable, while the old one is still in scope, and the name is
 * declared only once that has worked. A class is likewise compiled under a temporary name first,
 * since replacing it sets every variable of that class to null.
 */
final class Redeclarations {
  private static final Pattern TEMPORARY_PREFIX = Pattern.compile("\\$new\\d+_");
  private static final String NAME = "(\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+)";

  /** A name that may be being declared. It spares most statements a second parse. */
  private static final Pattern DECLARED_NAME =
      Pattern.compile("(?<=[\\s>\\],])" + NAME + "[\\s\\[\\]]*+(?=[=,;])");

  private static final Pattern TYPE_DECLARATION =
      Pattern.compile(
          "(?:@\\w+(?:\\([^)]*\\))?\\s+|[a-z-]+\\s+)*?@?(?:class|interface|enum|record)\\s+"
              + NAME);

  private final JShell shell;
  private final InProcessExecution execution;
  private final SnippetEvaluator evaluator;
  private Set<String> frozenTypes = Set.of();
  private int temporaries;

  Redeclarations(JShell shell, InProcessExecution execution, SnippetEvaluator evaluator) {
    this.shell = shell;
    this.execution = execution;
    this.evaluator = evaluator;
  }

  /** From now on, a new declaration of one of these classes is skipped. */
  void freezeTypes(Set<String> names) {
    frozenTypes = Set.copyOf(names);
  }

  /** Runs any statement, and returns its value if it is an expression. */
  @Nullable Object run(SourcePosition start, String statement) {
    String masked = JavaText.mask(statement);
    Matcher type = TYPE_DECLARATION.matcher(masked);
    if (type.lookingAt()) {
      String name = type.group(1);
      if (shell.types().anyMatch(each -> each.name().equals(name))) {
        if (frozenTypes.contains(name)) {
          return null;
        }
        requireCompiles(start, statement, name);
      }
    } else if (DECLARED_NAME
        .matcher(masked)
        .results()
        .anyMatch(name -> variable(name.group(1)).isPresent())) {
      List<Declarator> declarators = Declarator.parse(statement);
      if (declarators.stream().anyMatch(each -> variable(each.name()).isPresent())) {
        declarators.forEach(each -> declare(start, statement, each));
        return null;
      }
    }
    return evaluator.evaluate(SnippetSource.of(start, statement));
  }

  private void declare(SourcePosition start, String statement, Declarator declarator) {
    String prefix = nextPrefix();
    String temporary = prefix + declarator.name();
    boolean lendsItsType = false;
    try {
      initialise(start, statement, declarator, prefix);
      Object value = execution.value(temporary);
      String type =
          declarator.type().equals("var")
              ? variable(temporary).orElseThrow().typeName()
              : declarator.type();
      String initialiser =
          statement.substring(declarator.initialiser().start(), declarator.initialiser().end());
      boolean usesOldValue =
          List.of(JavaText.mask(initialiser).split("\\P{javaJavaIdentifierPart}+"))
              .contains(declarator.name());
      // Only var can name an intersection, an anonymous class or a class that is not public.
      if (type.contains("&") && !usesOldValue && declarator.closures().isEmpty()) {
        evaluator.define("var", declarator.name(), initialiser, value);
      } else if (type.contains("<anonymous")
          || !tryDefine(withFirstBounds(type), declarator.name(), value)) {
        lendsItsType = true;
        evaluator.define("var", declarator.name(), temporary, value);
      }
    } catch (CellFailed e) {
      throw new CellFailed(withRealNames(e.failure));
    } finally {
      if (!lendsItsType) {
        variable(temporary).ifPresent(evaluator::drop);
      }
      execution.release(temporary);
    }
  }

  private boolean tryDefine(String type, String name, @Nullable Object value) {
    try {
      evaluator.define(type, name, value);
      return true;
    } catch (CellFailed typeIsNotAccessible) {
      return false;
    }
  }

  private String nextPrefix() {
    return "$new" + ++temporaries + "_";
  }

  /**
   * Computes the new value. Inside a closure the name means the new variable, so that a lambda can
   * call itself; that variable starts with the old value, for closures that run at once.
   */
  private void initialise(
      SourcePosition start, String statement, Declarator declarator, String prefix) {
    String name = declarator.name();
    String target = declarator.type() + " " + prefix + name;
    Span value = declarator.initialiser();
    SnippetSource source = new SnippetSource(start, statement);
    if (value.start() == value.end()) {
      evaluator.evaluate(source.append(target + ";"));
      return;
    }
    boolean seeded = !declarator.isClosure() && closuresUseSameType(statement, declarator);
    if (seeded) {
      evaluator.define(declarator.type(), prefix + name, execution.value(name));
      boolean bareArray = statement.charAt(value.start()) == '{';
      source.append(prefix + name + (bareArray ? " = new " + declarator.type() : " = "));
    } else {
      source.append(target + " = ");
    }
    int at = value.start();
    if (seeded || (declarator.isClosure() && !declarator.type().equals("var"))) {
      for (Span closure : declarator.closures()) {
        source.copy(at, closure.start()).copyRenaming(closure.start(), closure.end(), name, prefix);
        at = closure.end();
      }
    }
    evaluator.evaluate(source.copy(at, value.end()).append(";"));
  }

  private boolean closuresUseSameType(String statement, Declarator declarator) {
    return variable(declarator.name())
            .filter(old -> simple(old.typeName()).equals(simple(declarator.type())))
            .isPresent()
        && declarator.closures().stream()
            .anyMatch(
                closure ->
                    statement
                        .substring(closure.start(), closure.end())
                        .contains(declarator.name()));
  }

  /** An error that names the temporary class may be due to the renaming, so it doesn't count. */
  private void requireCompiles(SourcePosition start, String statement, String name) {
    SnippetSource source =
        new SnippetSource(start, statement).copyRenaming(0, statement.length(), name, nextPrefix());
    Snippet trial = shell.eval(source.text()).get(0).snippet();
    List<Diag> errors =
        shell.status(trial) == Snippet.Status.REJECTED
            ? shell.diagnostics(trial).filter(Diag::isError).toList()
            : List.of();
    if (trial instanceof TypeDeclSnippet type) {
      evaluator.retireType(type.name());
    }
    if (errors.stream()
        .anyMatch(error -> !mayBeDueToRenaming(error.getMessage(Locale.ROOT), name))) {
      throw new CellFailed(withRealNames(Tracebacks.compiling(errors, source)));
    }
  }

  private static boolean mayBeDueToRenaming(String message, String name) {
    Matcher renamed =
        Pattern.compile(TEMPORARY_PREFIX.pattern() + Pattern.quote(name)).matcher(message);
    return renamed.find() && renamed.replaceAll("").contains(name);
  }

  private Optional<VarSnippet> variable(String name) {
    return shell.variables().filter(each -> each.name().equals(name)).findFirst();
  }

  /** A type with each intersection in it reduced to its first bound. */
  private static String withFirstBounds(String type) {
    int start = type.indexOf('&');
    if (start < 0) {
      return type;
    }
    int end = start;
    for (int depth = 0;
        end < type.length() && (depth > 0 || ",>[".indexOf(type.charAt(end)) < 0);
        end++) {
      depth += type.charAt(end) == '<' ? 1 : type.charAt(end) == '>' ? -1 : 0;
    }
    return withFirstBounds(type.substring(0, start) + type.substring(end));
  }

  private static String simple(String type) {
    return type.replaceAll("\\b[a-z]\\w*\\.|\\s", "");
  }

  private static Failure withRealNames(Failure failure) {
    return new Failure(
        failure.name(),
        TEMPORARY_PREFIX.matcher(failure.message()).replaceAll(""),
        failure.lines().stream()
            .map(line -> TEMPORARY_PREFIX.matcher(line).replaceAll(""))
            .toList());
  }
}
