package dev.pleth.kernel.internal.engine;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;

/** The {@link Imports} of one session, which give way to a cell's own choice of library. */
final class SessionImports {
  private static final String MATH = "import static java.lang.Math.*;\n";

  /** StrictMath and Commons Math's FastMath have Math's names, which would become ambiguous. */
  private static final Pattern OTHER_MATH =
      Pattern.compile("import\\s+static\\s+[\\w.]*\\wMath\\.\\*\\s*;");

  private static final Pattern PACKAGE = Pattern.compile("import\\s+([\\w.]+)\\.\\*\\s*;");

  /** Names that many libraries use. Two packages that are imported whole can't both have one. */
  private static final List<String> COMMON = List.of("Complex", "Matrix", "Sequence");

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
    Matcher whole = PACKAGE.matcher(statement);
    if (whole.matches() && !Imports.packages().contains(whole.group(1))) {
      // An import by name wins over both packages, and is rejected if there is no such class.
      COMMON.forEach(name -> evaluator.declare("import " + whole.group(1) + "." + name + ";"));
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
