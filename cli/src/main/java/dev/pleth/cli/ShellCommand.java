package dev.pleth.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pleth.internal.Version;
import dev.pleth.kernel.internal.display.CellFailure;
import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.engine.CodeAssist;
import dev.pleth.kernel.internal.engine.Engine;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code pleth shell}: cells in a terminal, with each figure saved as a PNG file. */
@Command(name = "shell", description = "Type Java at a prompt, with Pleth imported.")
final class ShellCommand implements Callable<Integer> {
  private static final String EXIT = "/exit";
  private static final String HELP =
      """
      Type Java; Pleth is imported already. For a start: read("mine.csv").ppg()
      ?Signal            what a type or a variable can do
      ?Signal.bandPass   what a method does
      %who               your variables
      /exit              leave""";

  private final PrintStream err = System.err;
  private final TerminalOutput output = new TerminalOutput(System.out, err, ShellCommand::describe);
  private int inputs;

  @Override
  public Integer call() throws IOException {
    if (!Terminal.isInteractive()) {
      try (Engine engine = new Engine(output)) {
        return readPipe(engine);
      }
    }
    err.println(
        "Pleth " + Version.current() + ". Tab completes, ?name explains, " + EXIT + " leaves.");
    try (Prompt prompt = new Prompt();
        Engine engine = new Engine(output)) {
      prompt.serve(engine);
      for (String input; (input = prompt.read()) != null && !input.strip().equals(EXIT); ) {
        execute(engine, input);
      }
    }
    return Main.OK;
  }

  private int readPipe(Engine engine) throws IOException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    StringBuilder input = new StringBuilder();
    boolean allRan = true;
    for (String line; (line = lines.readLine()) != null && !line.strip().equals(EXIT); ) {
      input.append(line);
      if (engine.codeAssist().readiness(input.toString()) == CodeAssist.Readiness.INCOMPLETE
          && !line.startsWith("?")) {
        input.append('\n');
      } else {
        allRan &= execute(engine, input.toString());
        input.setLength(0);
        StandardOutput.requireIntact();
      }
    }
    allRan &= execute(engine, input.toString());
    return allRan ? Main.OK : Main.FAILED;
  }

  private boolean execute(Engine engine, String input) {
    if (input.isBlank()) {
      return true;
    } else if (input.strip().matches("/help|/\\?|\\?|help")) {
      output.display(MimeBundle.text(HELP), null);
      return true;
    } else if (input.startsWith("?")) {
      String name = input.substring(1).strip();
      String found =
          engine
              .codeAssist()
              .document(name, name.length())
              .orElse("Nothing is known of " + name + ".");
      output.display(MimeBundle.text(found), null);
      return true;
    }
    Engine.Result result = engine.execute("input " + ++inputs, input);
    result.value().forEach(part -> output.display(part, null));
    CellFailure failure = result.failure();
    if (failure != null) {
      err.println(failure.text());
    }
    return failure == null;
  }

  private static String describe(MimeBundle bundle) {
    String png = bundle.data().get(MimeBundle.PNG);
    if (png == null) {
      return bundle.plainText();
    }
    try {
      Path file =
          Files.write(Files.createTempFile("pleth-", ".png"), Base64.getDecoder().decode(png));
      return bundle.plainText() + "\n" + file.toUri();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
