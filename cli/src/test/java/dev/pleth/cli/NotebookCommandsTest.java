package dev.pleth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.kernel.internal.notebook.Notebook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands as a user runs them, each in a process of its own. */
class NotebookCommandsTest {
  private static final String STUDY =
      """
      // %% [markdown]
      // # A study
      // The rate is $60 f$.
      // %% tags=["parameters"]
      String file = "";
      int seed = 1;
      // %%
      Notices.warn("Simulated data stands in.");
      Provenance.read(Path.of(file));
      Provenance.seeded("noise", seed);
      Provenance.cite("A paper, 2020.");
      try (var p = Progress.start("Work", 1)) { Thread.sleep(450); p.advance(1); }
      System.out.println(Path.of("beside.txt").toAbsolutePath());
      new String(new java.io.FileInputStream("beside.txt").readAllBytes()) + Files.readString(Path.of(file))
          + Files.isDirectory(Path.of(System.getenv("PLETH_DATA"))) + Boolean.getBoolean("pleth.realData")
      // %%
      Signal.generate(4, 25, t -> Math.sin(seed * t)).figure().titled("A wave")
      """;

  @TempDir Path folder;

  private record Ran(int status, String out, String err) {}

  @Test
  void notebookRunsInItsFolderWhileTypedPathsKeepTheirMeaningAndARepeatIsTheSame()
      throws Exception {
    Path study = notebook("my work/study.ipynb", STUDY);
    Files.writeString(folder.resolve("my work/beside.txt"), "beside ");
    Files.writeString(folder.resolve("typed.txt"), "abc");
    Files.createDirectory(folder.resolve("data"));

    Ran ran =
        pleth(
            "",
            "run",
            "my work/study.ipynb",
            "-p",
            "file=typed.txt",
            "-p",
            "seed=3",
            "--real-data",
            "--out",
            "my work/study.ipynb",
            "--out",
            "out/r.html");
    assertThat(ran.status).as(ran.err).isZero();
    assertThat(ran.out).isEmpty();
    assertThat(ran.err.lines())
        .containsExactly(
            "Warning: Simulated data stands in.",
            "Wrote " + Path.of("my work/study.ipynb") + ".",
            "Wrote " + Path.of("out/r.html") + ".");
    String stored = Files.readString(study);
    assertThat(stored)
        .contains("beside abctruetrue", "injected-parameters", "\"beside.txt\\n\"")
        .doesNotContain(folder.getFileName().toString(), "<progress");
    String report = Files.readString(folder.resolve("out/r.html"));
    assertThat(report.substring(0, report.indexOf("</main>")))
        .containsSubsequence(
            "<title>A study",
            "class=\"banner simulated\"",
            "<h1",
            "class=\"maths\"",
            "alt=\"",
            "Figure 1.</b> A wave")
        // The SHA-256 of "abc" is the first example in FIPS 180.
        .containsSubsequence(
            "<footer>",
            "seed = 3",
            "noise: 3",
            "ba7816bf8f01cfea414140de5dae2223",
            "A paper, 2020.")
        .doesNotContainPattern("src=\"(?!data:)");

    Ran again =
        pleth("", "run", "my work/study.ipynb", "--real-data", "--check", "--out", "again.ipynb");
    assertThat(again.status).as(again.err).isZero();
    assertThat(folder.resolve("again.ipynb")).hasContent(stored);
  }

  @Test
  void missingSettingIsSpelledAsAParameterOnlyWhereTheNotebookHasOne() throws Exception {
    Files.writeString(folder.resolve("bare.txt"), "1\n3\n2\n");
    notebook(
        "with.ipynb", "// %% tags=[\"parameters\"]\ndouble fs = 0;\n// %%\nread(\"bare.txt\")");
    notebook("without.ipynb", "double fs = 0;\nread(\"bare.txt\")");
    assertThat(pleth("", "run", "with.ipynb").err).contains("-p fs=100").doesNotContain("--fs");
    assertThat(pleth("", "run", "without.ipynb").err)
        .contains("read(file, 100)")
        .doesNotContain("fs=100");
  }

  @Test
  void figuresThatCarryTheirOwnNumbersGetNoSecondOnes() throws Exception {
    notebook(
        "n.ipynb",
        "Figure.of(\"Plain\", \"x\", \"y\")\n// %%\nFigure.of(\"Figure 7: own\", \"x\", \"y\")");
    assertThat(pleth("", "run", "n.ipynb").status).isZero();
    assertThat(Files.readString(folder.resolve("n.html")))
        .contains("<figcaption>Plain<", "<figcaption>Figure 7: own<");
  }

  @Test
  void reportCaptionsTablesAndRecordsDefaultsCitationsAndTheNotebooksChecksum() throws Exception {
    Path file =
        notebook(
            "n.ipynb",
            """
            int earlier = 5;
            // %% tags=["parameters"]
            double window = 32;
            String who = "p1";
            // %% caption="Rates of a \\"made-up\\" pulse"
            cite("A handbook, 2021.");
            Estimators.resonator().track(Simulator.seeded(1).ppg()).summary()
            // %% caption="Counts of $n < 3$"
            Table.create("Counts", IntColumn.create("n", 1, 2))
            // %%
            Figure.of("", "Dose", "Effect").line("a", new double[] {0, 1}, new double[] {0, 1})
            """);
    Ran ran = pleth("", "run", "n.ipynb", "-p", "who=p2", "--out", "n.html", "--out", "n.ipynb");
    assertThat(ran.status).as(ran.err).isZero();
    String report = Files.readString(folder.resolve("n.html"));
    byte[] sum = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
    assertThat(report)
        .contains("<b>Table 1.</b> Rates of a &quot;made-up&quot; pulse (simulated)</caption>")
        .containsPattern("<b>Table 2.</b> Counts of <span class=\"maths\">[^<]*n &lt; 3")
        .containsPattern("<b>Figure 1.</b> [^<]*Effect[^<]*Dose");
    assertThat(report.substring(report.indexOf("<footer>")))
        .containsSubsequence(
            HexFormat.of().formatHex(sum), "window = 32.0", "who = p2", "A handbook, 2021.")
        .doesNotContain("earlier");
  }

  @Test
  void checkNamesTheCellsThatChangedAndPassesOverTimings() throws Exception {
    notebook(
        "n.ipynb",
        "// %% tags=[\"timing\"]\nSystem.nanoTime()\n// %%\n%time 1\n// %%\nUUID.randomUUID()");
    assertThat(pleth("", "run", "n.ipynb", "--out", "n.ipynb").status).isZero();
    Ran checked = pleth("", "run", "n.ipynb", "--check", "--real-data");
    assertThat(checked.status).isEqualTo(1);
    assertThat(checked.err).startsWith("Cell 3 differs.").containsOnlyOnce("differs");
    assertThat(checked.err).contains("pleth run n.ipynb --real-data --out n.ipynb");
    assertThat(folder.resolve("n.html")).doesNotExist();
  }

  @Test
  void failingCellGivesItsNumberAndLeavesTheNotebookAlone() throws Exception {
    Path file =
        notebook(
            "n.ipynb",
            "1\n// %%\nInteger.parseInt(\"x\")\n// %%\nFiles.createFile(Path.of(\"ran\"))");
    String before = Files.readString(file);
    Ran ran = pleth("", "run", "n.ipynb", "--out", "n.ipynb", "--out", "n.html");
    assertThat(ran.status).isEqualTo(1);
    assertThat(ran.err)
        .contains("Cell 2 of n.ipynb failed", "NumberFormatException", "cell 2, line 1");
    assertThat(file).hasContent(before);
    assertThat(folder.resolve("ran")).doesNotExist();
    assertThat(folder.resolve("n.html")).content().contains("This report is unfinished");
  }

  @Test
  void failedRunKeepsAGoodReportAndNamesFilesAsTheyWereTyped() throws Exception {
    notebook("work/n.ipynb", "// %% tags=[\"parameters\"]\nString file = \"\";\n// %%\nread(file)");
    Path report = Files.writeString(folder.resolve("work/n.html"), "good");
    Ran ran = pleth("", "run", "work/n.ipynb", "-p", "file=absent.csv");
    assertThat(ran.status).isEqualTo(1);
    assertThat(report).hasContent("good");
    assertThat(folder.resolve("work/n.unfinished.html"))
        .content()
        .contains("This report is unfinished");
    assertThat(ran.err).contains("n.unfinished.html", "absent.csv").doesNotContain("../absent.csv");
    Files.writeString(folder.resolve("work/cut.ipynb"), "{");
    assertThat(pleth("", "run", "work/cut.ipynb").err)
        .startsWith(Path.of("work/cut.ipynb") + " is not");
  }

  @Test
  void editsSavedDuringARunAreKept() throws Exception {
    Path file = notebook("n.ipynb", "Files.writeString(Path.of(\"n.ipynb\"), \"edited\");\n6 * 7");
    Ran ran = pleth("", "run", "n.ipynb", "--out", "n.ipynb");
    assertThat(ran.status).isEqualTo(1);
    assertThat(ran.err).contains("n.ipynb was changed during the run");
    assertThat(file).hasContent("edited");
    assertThat(folder.resolve("n.run.ipynb")).content().contains("\"42\"");
  }

  @Test
  void longCommandsRefuseABadOutputPathBeforeTheyStart() throws Exception {
    notebook("n.ipynb", "Files.createFile(Path.of(\"ran\"))");
    for (List<String> command :
        List.of(
            List.of("run", "n.ipynb", "--out", "n.ipynb/r.html"),
            List.of("run", "n.ipynb", "--out", "x".repeat(300) + ".html"),
            List.of("train", "gpr", "simulated", "--out", "n.ipynb/m.model"),
            List.of("install-kernel", "--prefix", "n.ipynb"))) {
      Ran ran = pleth("", command.toArray(String[]::new));
      assertThat(ran.status).as(ran.err).isEqualTo(2);
      assertThat(ran.err).startsWith("Can't write " + Path.of(command.get(command.size() - 1)));
    }
    assertThat(folder).isDirectoryNotContaining("glob:**/{ran,.pleth-*}");
  }

  @Test
  void scriptPrintsAndMistakesInUsageGiveStatusTwo() throws Exception {
    Files.writeString(folder.resolve("s.jsh"), "System.out.println(n * 2);\r\n/exit\r\n");
    assertThat(pleth("", "run", "s.jsh", "-p", "n=21").out.strip()).isEqualTo("42");
    Files.writeString(folder.resolve("q.jsh"), "double hz = 1; System.out.println(hz);");
    assertThat(pleth("", "run", "q.jsh", "-p", "hz=5").status).isEqualTo(2);
    assertThat(pleth("", "run", "s.jsh", "--out", "s.docx").status).isEqualTo(2);
    assertThat(pleth("", "run", "absent.ipynb").status).isEqualTo(2);
  }

  @Test
  void scriptPrintsAnErrorThatIsPartOfItsStory() throws Exception {
    Files.writeString(
        folder.resolve("s.jsh"), "// %% tags=[\"raises-exception\"]\n1 / 0\n// %%\n6 * 7");
    Ran ran = pleth("", "run", "s.jsh");
    assertThat(ran.status).as(ran.err).isZero();
    assertThat(ran.out).containsSubsequence("/ by zero", "42");
  }

  @Test
  void shellReadsStatementsOverSeveralLinesAndGoesOnAfterAnError() throws Exception {
    assertThat(pleth("/help\n", "shell").out).contains("/exit");
    Ran ran = pleth("int twice(int n) {\n  return 2 * n;\n}\noops\ntwice(4)\n", "shell");
    assertThat(ran.out.strip()).isEqualTo("8");
    assertThat(ran.err).contains("oops");
    assertThat(ran.status).isEqualTo(1);
  }

  private Path notebook(String name, String script) throws IOException {
    Notebook.read(Files.writeString(folder.resolve("draft.jsh"), script))
        .write(folder.resolve(name));
    return folder.resolve(name);
  }

  private Ran pleth(String input, String... arguments) throws Exception {
    List<String> command =
        JavaProcess.command(Main.class, List.of("-Dsun.misc.unsafe.memory.access=allow"));
    command.addAll(List.of(arguments));
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectInput(Files.writeString(folder.resolve("stdin"), input).toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("PLETH_DATA", "data");
    return new Ran(builder.start().waitFor(), Files.readString(out), Files.readString(err));
  }
}
