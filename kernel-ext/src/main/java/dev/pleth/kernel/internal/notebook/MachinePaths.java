package dev.pleth.kernel.internal.notebook;

import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewrites this machine's folders in text, so that stored outputs are the same anywhere. */
public final class MachinePaths implements UnaryOperator<String> {
  private static final String START = "(?<![\\w./\\\\~-])";
  private static final String END = "(?![\\w-]|\\.\\w)";

  /** The deepest folder comes first, since one may hold another. */
  private final Map<String, String> names =
      new TreeMap<>(
          Comparator.comparingInt(String::length)
              .reversed()
              .thenComparing(Comparator.naturalOrder()));

  public MachinePaths() {
    name(System.getProperty("user.home"), "~");
    name(System.getProperty("pleth.home"), "$PLETH_HOME");
    name(System.getProperty("user.dir"), ".");
    name(System.getenv("PLETH_SAMPLES"), "$PLETH_SAMPLES");
    name(System.getenv("PLETH_DATA"), "$PLETH_DATA");
  }

  @Override
  public String apply(String text) {
    String result = text;
    for (Map.Entry<String, String> folder : names.entrySet()) {
      if (result.contains(folder.getKey())) {
        String path = START + Pattern.quote(folder.getKey());
        if (folder.getValue().equals(".")) {
          result = result.replaceAll(path + Pattern.quote(File.separator), "");
        }
        result = result.replaceAll(path + END, Matcher.quoteReplacement(folder.getValue()));
      }
    }
    return result;
  }

  private void name(@Nullable String folder, String name) {
    if (folder != null && !folder.isEmpty()) {
      Path path = Path.of(folder).toAbsolutePath().normalize();
      if (path.getNameCount() > 0) {
        names.put(path.toString(), name);
      }
    }
  }
}
