package dev.pleth.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.PlethException;
import dev.pleth.core.Progress;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class MainTest {
  private final StringWriter err = new StringWriter();

  private int runThrowing(RuntimeException failure) {
    return run(
        () -> {
          throw failure;
        });
  }

  private int run(Runnable failing) {
    CommandLine pleth = Main.commandLine();
    pleth.addSubcommand("fail", CommandSpec.wrapWithoutInspection(failing));
    return pleth.setErr(new PrintWriter(err)).execute("fail");
  }

  @Test
  void badInputGivesItsMessageAloneAndStatusTwo() {
    assertThat(runThrowing(new BadInputException("No such file."))).isEqualTo(2);
    assertThat(err.toString().strip()).isEqualTo("No such file.");
  }

  @Test
  void failedRunGivesItsMessageAloneAndStatusOne() {
    assertThat(runThrowing(new PlethException("The disk is full."))).isEqualTo(1);
    assertThat(err.toString().strip()).isEqualTo("The disk is full.");
  }

  @Test
  void fullHeapGivesAMessageAloneAndStatusOne() {
    assertThat(
            run(
                () -> {
                  throw new OutOfMemoryError();
                }))
        .isEqualTo(1);
    assertThat(err.toString()).startsWith("Java ran out of memory").hasLineCount(1);
  }

  @Test
  void misspeltCommandPointsToHelpWithStatusTwo() {
    assertThat(Main.commandLine().setErr(new PrintWriter(err)).execute("hepl")).isEqualTo(2);
    assertThat(err.toString()).contains("hepl", "pleth --help").doesNotContain("\tat ");
  }

  @Test
  void noticeClearsTheProgressBarBeforeItIsPrinted() {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    ProgressBar bar = new ProgressBar(new PrintStream(screen, true, UTF_8));
    try (Progress progress = Progress.start("Reading", 4)) {
      progress.advance(1);
      bar.show(progress);
      bar.notice(Notices.Level.WARNING, "Odd.");
    }
    assertThat(screen.toString(UTF_8))
        .matches("Reading \\[#{6}-{18}] 25%, \\d+ s\r +\rWarning: Odd\\.\\R");
  }
}
