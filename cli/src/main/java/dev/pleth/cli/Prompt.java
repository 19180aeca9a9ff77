package dev.pleth.cli;

import dev.pleth.internal.Folders;
import dev.pleth.kernel.internal.engine.CodeAssist;
import dev.pleth.kernel.internal.engine.Engine;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jline.reader.Candidate;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal.Signal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** The shell's line editor: history, completion, input over several lines, and Ctrl-C. */
final class Prompt implements AutoCloseable {
  private final org.jline.terminal.Terminal terminal;
  private @Nullable LineReader reader;

  Prompt() throws IOException {
    terminal = TerminalBuilder.builder().dumb(true).build();
  }

  void serve(Engine engine) {
    terminal.handle(Signal.INT, signal -> engine.interrupt());
    CodeAssist codeAssist = engine.codeAssist();
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser((line, cursor, context) -> parse(codeAssist, line, cursor, context))
            .completer(
                (editor, typed, candidates) -> {
                  for (String match : codeAssist.complete(typed.line(), typed.cursor()).matches()) {
                    candidates.add(new Candidate(match, match, null, null, null, null, false));
                  }
                })
            .variable(LineReader.HISTORY_FILE, Folders.cache().resolve("shell-history"))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "  ...> ")
            // Otherwise "!" would recall history, and backslashes would vanish.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .build();
  }

  /** The next whole input, which is empty after Ctrl-C and null after Ctrl-D. */
  @Nullable String read() {
    try {
      return Objects.requireNonNull(reader).readLine("pleth> ");
    } catch (UserInterruptException e) {
      return "";
    } catch (EndOfFileException e) {
      return null;
    }
  }

  private static ParsedLine parse(
      CodeAssist codeAssist, String line, int cursor, Parser.ParseContext context) {
    if (context == Parser.ParseContext.ACCEPT_LINE
        && !line.matches("\\?.*|/exit\\s*")
        && codeAssist.readiness(line) == CodeAssist.Readiness.INCOMPLETE) {
      throw new EOFError(-1, -1, "unfinished");
    }
    int start =
        context == Parser.ParseContext.COMPLETE
            ? codeAssist.complete(line, cursor).start()
            : cursor;
    return new Typed(line, cursor, line.substring(start, cursor));
  }

  @Override
  public void close() throws IOException {
    terminal.close();
  }

  /** A line whose one word, for completion, is the part of a name before the cursor. */
  private record Typed(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
