package dev.pleth.cli.python;

import dev.pleth.core.BadInputException;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** Python's keywords are the command's options, so the two can't drift apart. */
final class Keywords {
  private static final String VALUED =
      "fs|where|sheet|encoding|decimal|max-expansion|channel|respiration|trigger|events|of|method"
          + "|window|step|by|protocol|answers";

  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)Give it with --([a-z-]+), such as --\\1 (.*?)(, or in Java as .*)?\\.$");

  private static final Pattern OPTION =
      Pattern.compile(
          "(?<=^|[ '])--("
              + VALUED
              + "|epochs|causal|cohort|automatic-reference)\\b(?![-/]|\\.\\w)");

  private record Remedy(String elsewhere, String inPython) {}

  private static final List<Remedy> REMEDIES =
      List.of(
          new Remedy(", or with ReadOptions.withMaxExpansion in Java", ""),
          new Remedy(" or Protocol.STANDARD", ""),
          new Remedy(" or Protocol.PULSE", ""),
          new Remedy("--of pulse", "of=\"pulse\""),
          new Remedy("--of breathing", "of=\"breathing\""),
          new Remedy("--export", "pleth evaluate --export"),
          new Remedy("measure, analyse or Variability.of", "measure or analyse"),
          new Remedy("Use Estimators.resonator().withBandwidthHz(0.12), or another", "Use another"),
          new Remedy("Ecg.detect(recording.channel(2))", "channel=2"),
          new Remedy(
              "Name a file or a folder, or give a --list of them", "Name a file or a folder"),
          new Remedy(
              "Give it more, such as JAVA_OPTS",
              "Give it more before Python starts, such as JAVA_OPTS"));

  private Keywords() {}

  /** Sets the fields of {@code options}. */
  static <T> T parse(T options, List<String> arguments) {
    try {
      new CommandLine(options)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .parseArgs(arguments.toArray(String[]::new));
      return options;
    } catch (CommandLine.ParameterException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** A message for the command line, with its settings spelled as Python's keywords. */
  static String inPython(String message) {
    String spelled = EXAMPLE.matcher(message).replaceFirst(Keywords::example);
    for (Remedy remedy : REMEDIES) {
      spelled = spelled.replace(remedy.elsewhere, remedy.inPython);
    }
    return OPTION.matcher(spelled).replaceAll(option -> option.group(1).replace('-', '_') + "=");
  }

  private static String example(MatchResult match) {
    String name = match.group(1).replace('-', '_');
    String value = match.group(2).replaceFirst("^([\"'])(.*)\\1$", "$2");
    String[] pair = value.split("=", 2);
    String literal =
        name.equals("where") && pair.length == 2
            ? "{%s: %s}".formatted(quoted(pair[0]), quoted(pair[1]))
            : value.matches("[0-9.]+") ? value : quoted(value);
    return Matcher.quoteReplacement("Give it as in %s=%s.".formatted(name, literal));
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
