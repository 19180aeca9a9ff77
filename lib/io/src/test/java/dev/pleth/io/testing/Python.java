package dev.pleth.io.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.testing.Needs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs a script that checks Pleth's files with other libraries, and writes theirs. */
public final class Python {
  private Python() {}

  /** Runs a script, named from the top of the source, and fails with what it printed. */
  public static void run(String script, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(Needs.program("python3").toString(), Needs.root().resolve(script).toString()));
    Arrays.stream(arguments).forEach(argument -> command.add(argument.toString()));
    Process python = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(python.getInputStream().readAllBytes(), UTF_8);
    Needs.that(
        !output.contains("ModuleNotFoundError"),
        "install the packages that docs/files.md lists for python3");
    assertThat(python.waitFor()).as(output).isZero();
  }

  /** The big-endian doubles that a script left in a file. */
  public static double[] numbers(Path file) throws IOException {
    DoubleBuffer stored = ByteBuffer.wrap(Files.readAllBytes(file)).asDoubleBuffer();
    double[] numbers = new double[stored.remaining()];
    stored.get(numbers);
    return numbers;
  }
}
