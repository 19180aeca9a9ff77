package dev.pleth.kernel.internal.engine;

import java.util.List;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;

/** The {@link Imports} of one session, which give way to a cell's own choice of maths library. */
final class SessionImports {
  private static final String MATH = "import static java.lang.Math.*;\n";

  /** StrictMath and Commons Math's FastMath have Math's names, which would become ambiguous. */
  private static final Pattern OTHER_MATH =
      Pattern.compile("import\\s+static\\s+[\\w.]*\\wMath\\.\\*\\s*;");

  private final JShell shell;
  private final SnippetEvaluator evaluator;
  private List<Snippet> snippets;

  SessionImports(JShell shell, SnippetEvaluator evaluator) {
    this.evaluator = evaluator;
    this.shell = shell;
    snippets = add(Imports.source());
  }

  /** Withdraws any import that would clash with {@code statement}. */
  void makeWayFor(String statement) {
    if (OTHER_MATH.matcher(statement).matches()) {
      List<Snippet> old = snippets;
      snippets = add(Imports.source().replace(MATH, ""));
      old.forEach(evaluator::drop);
    }
  }

  private List<Snippet> add(String source) {
    // JShell compiles an import at a time, but takes the whole list as one in a single pass.
    Snippet all = evaluator.declare(source);
    return shell.status(all) == Snippet.Status.VALID
        ? List.of(all)
        : source.lines().map(evaluator::declare).toList();
  }
}
