package dev.pleth.kernel.internal.engine;

import dev.pleth.kernel.internal.magic.Magics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.Documentation;
import jdk.jshell.SourceCodeAnalysis.Suggestion;
import org.jspecify.annotations.Nullable;

/** Help while typing: completion, documentation, and whether a cell is finished. */
public final class CodeAssist {
  /** Words that could replace the text from {@code start} to the cursor. */
  public record Completions(int start, List<String> matches) {}

  /** Whether a console should run what was typed or wait for more. */
  public enum Readiness {
    COMPLETE,
    INCOMPLETE,
    INVALID
  }

  private static final Pattern MAGIC_AT_END = Pattern.compile("(?:^|\\n)\\s*%%?(\\w*)\\z");
  private static final Set<String> SELDOM_WANTED =
      Set.of(
          "equals(", "getClass()", "hashCode()", "notify()", "notifyAll()", "toString()", "wait(");

  private final SourceCodeAnalysis analysis;

  CodeAssist(JShell shell) {
    analysis = shell.sourceCodeAnalysis();
  }

  public Completions complete(String cell, int cursor) {
    String typed = cell.substring(0, cursor);
    Matcher magic = MAGIC_AT_END.matcher(typed);
    if (magic.find()) {
      return new Completions(
          magic.start(1),
          Magics.names().stream().filter(n -> n.startsWith(magic.group(1))).toList());
    }
    Optional<Completions> files = FileCompletion.complete(typed);
    if (files.isPresent()) {
      return files.get();
    }
    for (String code : contexts(typed)) {
      int[] anchor = {0};
      List<String> matches =
          analysis.completionSuggestions(code, code.length(), anchor).stream()
              .sorted(
                  Comparator.comparing((Suggestion s) -> !s.matchesType())
                      .thenComparing(s -> SELDOM_WANTED.contains(s.continuation())))
              .map(Suggestion::continuation)
              .filter(match -> !match.startsWith("$"))
              .distinct()
              .toList();
      if (!matches.isEmpty()) {
        return new Completions(cursor - code.length() + anchor[0], matches);
      }
    }
    return new Completions(cursor, List.of());
  }

  /** Signatures and Javadoc for the name at the cursor, or else for the call around it. */
  public Optional<String> document(String cell, int cursor) {
    int end = cursor;
    while (end < cell.length() && Character.isJavaIdentifierPart(cell.charAt(end))) {
      end++;
    }
    String typed = cell.substring(0, end);
    Matcher magic = MAGIC_AT_END.matcher(typed);
    if (magic.find()) {
      return Magics.usage(magic.group(1));
    }
    List<String> questions = new ArrayList<>(List.of(typed + "(", typed));
    if (typed.endsWith(")")) {
      questions.add(typed.substring(0, typed.length() - 1));
    }
    questions.add(typed.substring(0, openCall(typed) + 1));
    for (String question : questions) {
      for (String code : contexts(question)) {
        List<Documentation> found = analysis.documentation(code, code.length(), true);
        if (!found.isEmpty()) {
          return Optional.of(
              found.stream().map(this::describe).collect(Collectors.joining("\n\n")));
        }
      }
    }
    // JShell knows an instance's methods only through a value, not as Type.method.
    return Members.overloads(typed.replaceFirst("(?s).*[^\\w.]", "")).stream()
        .map(signature -> describe(signature, null))
        .reduce((one, other) -> one + "\n\n" + other);
  }

  public Readiness readiness(String cell) {
    if (CellSegment.endsInComment(cell)) {
      return Readiness.INCOMPLETE;
    }
    List<CellSegment> parts = CellSegment.split(cell);
    if (parts.isEmpty()) {
      return Readiness.COMPLETE;
    }
    CellSegment last = parts.get(parts.size() - 1);
    if (!last.isJava()) {
      boolean wantsBody = cell.stripLeading().startsWith("%%") && !cell.matches("(?s).*\\n\\s*");
      return wantsBody ? Readiness.INCOMPLETE : Readiness.COMPLETE;
    }
    String code = cell.substring(last.start());
    List<Statements.Span> statements = Statements.split(code);
    int start = statements.isEmpty() ? 0 : statements.get(statements.size() - 1).start();
    return switch (analysis.analyzeCompletion(code.substring(start)).completeness()) {
      case DEFINITELY_INCOMPLETE, CONSIDERED_INCOMPLETE -> Readiness.INCOMPLETE;
      case UNKNOWN -> Readiness.INVALID;
      default -> Readiness.COMPLETE;
    };
  }

  /** Ends of {@code typed} to ask JShell about: with the cell's own variables, then without. */
  private static List<String> contexts(String typed) {
    List<CellSegment> parts = CellSegment.split(typed);
    if (parts.isEmpty()) {
      return List.of();
    }
    String code = typed.substring(parts.get(parts.size() - 1).start());
    List<Statements.Span> statements = Statements.split(code);
    if (statements.size() < 2) {
      return List.of(code);
    }
    StringBuilder block = new StringBuilder("{");
    for (Statements.Span earlier : statements.subList(0, statements.size() - 1)) {
      String statement = code.substring(earlier.start(), earlier.end());
      if (statement.endsWith(";") && !statement.startsWith("import ")) {
        block.append(statement);
      }
    }
    String last = code.substring(statements.get(statements.size() - 1).start());
    return List.of(block + last, last);
  }

  /** The index of the innermost parenthesis that is still open, or -1. */
  private static int openCall(String typed) {
    String masked = JavaText.mask(typed);
    int depth = 0;
    for (int i = masked.length() - 1; i >= 0; i--) {
      depth += masked.charAt(i) == '(' ? 1 : masked.charAt(i) == ')' ? -1 : 0;
      if (depth > 0) {
        return i;
      }
    }
    return -1;
  }

  private String describe(Documentation found) {
    String signature = found.signature();
    String text = describe(signature, found.javadoc());
    if (signature.contains("(")) {
      return text;
    }
    String type = signature.replaceFirst(".*:", "");
    List<String> constants =
        Members.type(type).map(Members::constants).orElseGet(() -> constants(type));
    String list = constants.isEmpty() ? "" : "Constants: " + String.join(", ", constants) + "\n\n";
    return (text + "\n\n" + (list + Members.signatures(type)).indent(4)).stripTrailing();
  }

  /** The constants of a cell's or a library's enum, which only JShell can see. */
  private List<String> constants(String type) {
    List<String> members = complete(type + ".", type.length() + 1).matches();
    return members.containsAll(List.of("values()", "valueOf("))
        ? members.stream()
            .filter(
                name ->
                    !name.contains("(")
                        && !name.equals("EnumDesc")
                        && !SourceVersion.isKeyword(name))
            .toList()
        : List.of();
  }

  private static String describe(String signature, @Nullable String javadoc) {
    return Optional.ofNullable(javadoc)
        .or(() -> Javadocs.find(signature))
        .map(comment -> signature + "\n" + Javadocs.plain(comment).indent(4).stripTrailing())
        .orElse(signature);
  }
}
