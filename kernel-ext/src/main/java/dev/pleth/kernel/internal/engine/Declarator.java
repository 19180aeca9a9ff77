package dev.pleth.kernel.internal.engine;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import dev.pleth.kernel.internal.engine.Statements.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One variable of a declaration. Positions count from the start of the statement.
 *
 * @param initialiser an empty span at the statement's start if there is none
 * @param closures the lambdas and anonymous classes in the initialiser, whose code may run later
 * @param isClosure whether the whole initialiser is one of those
 */
record Declarator(
    String type, String name, Span initialiser, List<Span> closures, boolean isClosure) {
  private static final String OPENING = "class C { void m() {";

  /** JShell takes these, and a local variable can't have them. */
  private static final Pattern MODIFIER =
      Pattern.compile("\\G\\s*(public|protected|private|static|final|transient|volatile)\\b");

  /** The variables that a statement declares, or none if it is not a well-formed declaration. */
  static List<Declarator> parse(String statement) {
    String local =
        MODIFIER.matcher(statement).replaceAll(word -> " ".repeat(word.group().length()));
    SyntaxTree syntax = SyntaxTree.parse(OPENING + local + "\n}}");
    if (syntax.hasErrors()) {
      return List.of();
    }
    ClassTree wrapper = (ClassTree) syntax.unit().getTypeDecls().get(0);
    List<Declarator> declarators = new ArrayList<>();
    for (StatementTree each :
        ((MethodTree) wrapper.getMembers().get(0)).getBody().getStatements()) {
      if (!(each instanceof VariableTree variable)) {
        return List.of();
      }
      declarators.add(of(variable, syntax));
    }
    return declarators;
  }

  private static Declarator of(VariableTree variable, SyntaxTree syntax) {
    ExpressionTree value = variable.getInitializer();
    List<Span> closures = new ArrayList<>();
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        if (tree instanceof LambdaExpressionTree || tree instanceof ClassTree) {
          closures.add(span(tree, syntax));
          return null;
        }
        return super.scan(tree, null);
      }
    }.scan(value, null);
    return new Declarator(
        Objects.toString(variable.getType(), "var"),
        variable.getName().toString(),
        value == null ? new Span(0, 0) : span(value, syntax),
        closures,
        value instanceof LambdaExpressionTree
            || (value instanceof NewClassTree made && made.getClassBody() != null));
  }

  private static Span span(Tree tree, SyntaxTree syntax) {
    return new Span(syntax.start(tree) - OPENING.length(), syntax.end(tree) - OPENING.length());
  }
}
