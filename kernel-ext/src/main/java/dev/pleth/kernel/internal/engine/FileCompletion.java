package dev.pleth.kernel.internal.engine;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.FileNames;
import dev.pleth.kernel.internal.engine.CodeAssist.Completions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Completes file names inside a string literal, and in the argument of a magic that takes them. */
final class FileCompletion {
  private static final Pattern MAGIC_ARGUMENT =
      Pattern.compile("(?:^|\\n)[ \\t]*%(?:load|jars)[ \\t](?:[^\\n\"]*[ \\t])?([^\\s\"]*)\\z");
  private static final Pattern OPEN_STRING = Pattern.compile("\"((?:[^\"\\\\\\n]|\\\\.)*+)");
  private static final int MOST_MATCHES = 500;

  private FileCompletion() {}

  /** The matches for the last part of a path, or nothing if {@code typed} doesn't end in one. */
  static Optional<Completions> complete(String typed) {
    Matcher magic = MAGIC_ARGUMENT.matcher(typed);
    if (magic.find()) {
      return Optional.of(matches(magic.group(1), typed.length()));
    }
    return JavaText.commentsAndLiterals(typed).stream()
        .filter(span -> span.end() == typed.length())
        .map(span -> OPEN_STRING.matcher(typed.substring(span.start())))
        .filter(Matcher::matches)
        .findFirst()
        .map(literal -> matches(literal.group(1), typed.length()));
  }

  private static Completions matches(String path, int cursor) {
    int nameStart = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1;
    String prefix = path.substring(nameStart);
    List<String> names;
    try (Stream<Path> entries =
        Files.list(FileNames.path(path.substring(0, nameStart).replace("\\\\", "\\")))) {
      names =
          entries
              .filter(entry -> isWanted(String.valueOf(entry.getFileName()), prefix))
              .sorted()
              .limit(MOST_MATCHES)
              .map(
                  entry ->
                      escaped(String.valueOf(entry.getFileName()))
                          + (Files.isDirectory(entry) ? "/" : ""))
              .toList();
    } catch (IOException | UncheckedIOException | BadInputException noSuchFolder) {
      names = List.of();
    }
    return new Completions(cursor - prefix.length(), names);
  }

  /** Hidden files show only once their dot is typed. */
  private static boolean isWanted(String name, String prefix) {
    return name.startsWith(prefix) && (!name.startsWith(".") || !prefix.isEmpty());
  }

  private static String escaped(String name) {
    return name.replace("\\", "\\\\").replace("\"", "\\\"");
  }
}
