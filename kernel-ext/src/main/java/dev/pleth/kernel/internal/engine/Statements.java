package dev.pleth.kernel.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts Java into the top-level statements and declarations that JShell takes one at a time.
 *
 * <p>JShell can do this, but asking sets it indexing every class in the JDK and on the class path,
 * which takes a core for the seconds in which a notebook starts.
 */
final class Statements {
  /** From a statement's first token to the end of its last. */
  record Span(int start, int end) {}

  private static final Pattern TOKEN = Pattern.compile("[\\p{javaJavaIdentifierPart}]+|->|\"+|\\S");
  private static final Set<String> CONTINUES = Set.of("else", "catch", "finally");

  /** After one of these, a brace closes part of an expression and not the statement. */
  private static final Set<String> IN_EXPRESSION = Set.of("=", "->", "new", "throw", "assert");

  private Statements() {}

  static List<Span> split(String code) {
    String masked = JavaText.mask(code);
    List<Span> tokens = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(masked); token.find(); ) {
      tokens.add(new Span(token.start(), token.end()));
    }
    List<String> words = tokens.stream().map(at -> masked.substring(at.start, at.end)).toList();
    List<Span> statements = new ArrayList<>();
    for (int first = 0; first < words.size(); ) {
      int last = lastToken(words, first);
      if (last > first || !words.get(first).equals(";")) {
        statements.add(new Span(tokens.get(first).start, tokens.get(last).end));
      }
      first = last + 1;
    }
    return statements;
  }

  /** The statement with the semicolon that a cell's last one may leave out. */
  static String terminated(String statement) {
    return split(statement + " next").size() > 1 ? statement : statement + ";";
  }

  private static int lastToken(List<String> words, int first) {
    int depth = 0;
    int openDoLoops = 0;
    boolean inExpression = false;
    for (int i = first; i < words.size() - 1; i++) {
      String word = words.get(i);
      depth += JavaText.openBrackets(word);
      if (depth > 0) {
        continue;
      }
      openDoLoops += word.equals("do") ? 1 : 0;
      inExpression |= IN_EXPRESSION.contains(word);
      String next = words.get(i + 1);
      if (word.equals(";") || (word.equals("}") && !inExpression && !next.equals("."))) {
        inExpression = false;
        if (openDoLoops > 0 && next.equals("while")) {
          openDoLoops--;
        } else if (!CONTINUES.contains(next)) {
          return i;
        }
      }
    }
    return words.size() - 1;
  }
}
