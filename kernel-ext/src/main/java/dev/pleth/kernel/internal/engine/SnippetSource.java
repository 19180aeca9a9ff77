package dev.pleth.kernel.internal.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Code for JShell, made from a cell's statement, with a source map back into the cell. */
final class SnippetSource {
  private final SourcePosition statementStart;
  private final String statement;
  private final StringBuilder text = new StringBuilder();

  /** For each character of the text, its offset in the statement. */
  private final List<Integer> origins = new ArrayList<>();

  /** Where the first copied character came from. Lines in a stack trace count from there. */
  private int firstCopied = -1;

  /** Empty code, to be built from parts of {@code statement}. */
  SnippetSource(SourcePosition statementStart, String statement) {
    this.statementStart = statementStart;
    this.statement = statement;
  }

  /** The statement as it was written. */
  static SnippetSource of(SourcePosition statementStart, String statement) {
    return new SnippetSource(statementStart, statement).copy(0, statement.length());
  }

  /** Appends code that the user did not write. Errors in it point to the statement's start. */
  SnippetSource append(String code) {
    text.append(code);
    origins.addAll(Collections.nCopies(code.length(), 0));
    return this;
  }

  /** Appends a stretch of the statement. */
  SnippetSource copy(int from, int to) {
    firstCopied = firstCopied < 0 ? from : firstCopied;
    text.append(statement, from, to);
    IntStream.range(from, to).forEach(origins::add);
    return this;
  }

  /** Appends a stretch of the statement, with {@code prefix} before each use of {@code name}. */
  SnippetSource copyRenaming(int from, int to, String name, String prefix) {
    Matcher use =
        Pattern.compile(
                "(?<![\\p{javaJavaIdentifierPart}.])"
                    + Pattern.quote(name)
                    + "(?!\\p{javaJavaIdentifierPart})")
            .matcher(JavaText.mask(statement))
            .region(from, to);
    int at = from;
    while (use.find()) {
      copy(at, use.start());
      text.append(prefix);
      origins.addAll(Collections.nCopies(prefix.length(), use.start()));
      at = use.start();
    }
    return copy(at, to);
  }

  String text() {
    return text.toString();
  }

  /** The position that line 1 of the code stands for. */
  SourcePosition start() {
    return statementStart.plus(firstCopied);
  }

  /** The position that an offset in the code stands for. */
  SourcePosition at(long offset) {
    return statementStart.plus(
        offset < origins.size() ? origins.get((int) Math.max(0, offset)) : statement.length());
  }
}
