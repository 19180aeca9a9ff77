package dev.pleth.kernel.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pleth.core.BadInputException;
import dev.pleth.kernel.internal.display.ReportForms;
import dev.pleth.kernel.internal.display.ReportForms.Medium;
import dev.pleth.kernel.internal.notebook.Notebook;
import dev.pleth.kernel.internal.notebook.NotebookParameters;
import dev.pleth.kernel.internal.runner.Recorder;
import dev.pleth.kernel.internal.runner.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The text of a paper. That it compiles and prints is tested through the command. */
class PaperTest {
  private static final String SCRIPT =
      """
      // %% [markdown]
      // # Breaths & beats
      // As [@lee] found, @fig:wave and @tbl:rates show that $x_1 < 2$ in **100 %** of `a_b`.
      //
      // - one
      // - *two*
      //
      // | A | B |
      // |---|--:|
      // | c | 4 |
      // %% tags=["hide-input", "tbl:rates"]
      Table.create("R&D", StringColumn.create("who", "<b>_1"), DoubleColumn.create("hf_ms2", 12.5))
      // %% tags=["fig:wave"] caption="A wave, 50 % high."
      System.out.println("#1");
      Signal.generate(4, 25, Math::sin).figure()
      """;

  @TempDir Path folder;
  private Path source;

  @BeforeEach
  void writeTheSources() throws IOException {
    source = Files.writeString(folder.resolve("study.jsh"), SCRIPT);
    Files.writeString(
        folder.resolve("study.bib"),
        """
        @article{lee, author = {Lee, Chan}, title = {Beats}, journal = {J Pulse}, year = 1999}
        @book{unused, title = {Never cited}, year = 1900}
        """);
  }

  @AfterEach
  void wantNoForms() {
    ReportForms.setWanted(Set.of());
  }

  private String written(Notebook notebook, String name) throws IOException {
    Report.write(notebook, source, Map.of(), folder.resolve(name));
    return Files.readString(folder.resolve(name));
  }

  @Test
  void latexAndHtmlResolveTheSameReferencesAndKeepTextAsText() throws IOException {
    ReportForms.setWanted(Set.of(Medium.TEX, Medium.HTML));
    Notebook notebook = Notebook.read(source);
    assertThat(Runner.run(notebook, new NotebookParameters(List.of(), folder), new Recorder()))
        .isEmpty();
    assertThat(written(notebook, "paper.tex"))
        .contains("Breaths \\& beats", "\\cite{lee}", "Figure~\\ref{fig:wave}", "$x_1 < 2$")
        .contains("\\label{tbl:rates}", "\\label{fig:wave}", "R\\&D", "\\emph{two}", "\\#1")
        .doesNotContain("Table.create");
    assertThat(folder.resolve("paper-figures/figure-1.pdf")).isNotEmptyFile();
    assertThat(folder.resolve("paper.bib")).content().contains("J Pulse").doesNotContain("Never");
    assertThat(written(notebook, "paper.html"))
        .contains("Chan Lee", "&lt;b&gt;_1", "A wave, 50")
        .doesNotContain("Never cited", "@fig:wave", "<b>_1");
  }

  @Test
  void referenceToNoCellIsRefusedBeforeTheRun() throws IOException {
    Files.writeString(source, SCRIPT.replace("@fig:wave", "@fig:none"));
    assertThatThrownBy(() -> Report.check(Notebook.read(source), source, Medium.TEX))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("fig:none");
  }
}
