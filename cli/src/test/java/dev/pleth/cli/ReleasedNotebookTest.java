package dev.pleth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.testing.Needs;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The notebook here was stored by release 0.1.0, from simulated data. Never store it again. */
class ReleasedNotebookTest {
  @Test
  void storedNotebookOpensRunsAndGivesItsStoredOutputs(@TempDir Path folder) throws Exception {
    Path notebook =
        Files.copy(
            Needs.root().resolve("cli/src/test/resources/released/study.ipynb"),
            folder.resolve("study.ipynb"));
    Process pleth =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                notebook.toString(),
                "--check")
            .redirectErrorStream(true)
            .start();
    String said = new String(pleth.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(pleth.waitFor()).as(said).isZero();
    assertThat(said).contains("study.ipynb match");
  }
}
