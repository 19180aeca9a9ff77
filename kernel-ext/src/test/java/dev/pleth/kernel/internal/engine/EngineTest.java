package dev.pleth.kernel.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.core.Notices;
import dev.pleth.core.Progress;
import dev.pleth.kernel.internal.display.ActiveFrontend;
import dev.pleth.kernel.internal.display.CellFailure;
import dev.pleth.kernel.internal.display.MimeBundle;
import io.github.classgraph.ClassGraph;
import io.github.classgraph.ClassInfo;
import io.github.classgraph.ScanResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class EngineTest {
  @RegisterExtension static final Session SESSION = new Session();

  @Test
  void lastExpressionShowsUnlessASemicolonEndsIt() {
    assertThat(SESSION.value("int a = 6;\na * 7 // the answer")).isEqualTo("42");
    assertThat(SESSION.value("a")).isEqualTo("6");
    assertThat(SESSION.value("a * 7;")).isEmpty();
    assertThat(SESSION.value("a = 8")).isEmpty();
    assertThat(SESSION.value("var b = 1")).isEmpty();
    assertThat(SESSION.value("new double[] {1, 2.5}")).isEqualTo("[1.0, 2.5]");
  }

  @Test
  void nullShowsAsNull() {
    assertThat(SESSION.value("String none = null;\nnone")).isEqualTo("null");
    assertThat(SESSION.value("Map.of().get(1)")).isEqualTo("null");
    assertThat(SESSION.value("Map.of().get(1);")).isEmpty();
    assertThat(SESSION.value("System.out.flush()")).isEmpty();
  }

  @Test
  void mathIsImportedAndGivesWayToTheCellsOwnNames() {
    assertThat(SESSION.value("cos(PI)")).isEqualTo("-1.0");
    assertThat(
            SESSION.value(
                "String max(double a, double b) { return \"mine\"; }\nint E = 7;\nmax(1, 2) + E"))
        .isEqualTo("mine7");
    assertThat(
            SESSION.value(
                "var kept = Signal.of(new double[4], 1);\nimport static org.apache.commons.math3.util.FastMath.*;\ncos(PI) + kept.length()"))
        .isEqualTo("3.0");
  }

  @Test
  void matricesAndComplexNumbersShowAsMathematics() {
    String matrix = "$$\\begin{bmatrix} 1 & 2 \\\\ 3 & 4 \\end{bmatrix}$$";
    assertThat(SESSION.parts("Matrix.of(\"1 2; 3 4\")").get(0).data())
        .containsEntry(MimeBundle.MARKDOWN, matrix)
        .containsEntry(MimeBundle.TEXT, "[1  2]\n[3  4]");
    String theirs =
        "new org.apache.commons.math3.linear.Array2DRowRealMatrix(new double[][] {{1, 2}, {3, 4}})";
    assertThat(SESSION.parts(theirs).get(0).data()).containsEntry(MimeBundle.MARKDOWN, matrix);
    assertThat(SESSION.value("new Complex(0.5, -2)")).isEqualTo("0.5 - 2j");
    assertThat(SESSION.value("new Complex[] {Complex.I, Complex.ONE}")).isEqualTo("[j]\n[1]");
    assertThat(SESSION.value("record Complex(int re) {}\nnew Complex(3).re()")).isEqualTo("3");
  }

  @Test
  void aPackageThatACellImportsWinsACommonName() {
    assertThat(
            SESSION.value("import javax.sound.midi.*;\nSequence.PPQ + Matrix.identity(2).rank()"))
        .isEqualTo("2.0");
  }

  @Test
  void noImportedNameIsAmbiguous() {
    List<String> packages = new ArrayList<>(Imports.packages());
    packages.add("java.lang");
    try (ScanResult scan =
        new ClassGraph()
            .enableSystemJarsAndModules()
            .acceptPackagesNonRecursive(packages.toArray(String[]::new))
            .scan()) {
      assertThat(
              scan.getAllClasses()
                  .filter(
                      c ->
                          c.isPublic()
                              && !c.isInnerClass()
                              && packages.contains(c.getPackageName())))
          .extracting(ClassInfo::getSimpleName)
          .contains("Signal", "List", "Table")
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void figureShowsWithNothingImportedAndStaysSmall() {
    MimeBundle figure = SESSION.parts("Signal.generate(480, 125, t -> Math.sin(7 * t))").get(0);
    assertThat(figure.data().get(MimeBundle.PNG)).startsWith("iVBOR").hasSizeLessThan(500_000);
    assertThat(figure.fact("fingerprint")).isNotEmpty();
    assertThat(figure.metadata().get(MimeBundle.PNG)).containsKeys("width", "height", "alt");
  }

  @Test
  void recordingShowsItsChannelsItsNotesAndAPreview(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("ring.csv");
    Files.write(
        file,
        Stream.concat(
                Stream.of("time,ppg"),
                IntStream.range(0, 500).mapToObj(i -> i / 50.0 + "," + Math.sin(i / 7.0)))
            .toList());
    String read = "read(\"" + file.toString().replace('\\', '/') + "\")";
    List<MimeBundle> parts = SESSION.parts(read);
    assertThat(parts).hasSize(2);
    assertThat(parts.get(0).data().get(MimeBundle.HTML)).contains("<table", "ppg", "<li>");
    assertThat(parts.get(0).plainText()).contains(SESSION.value(read + ".notes().get(0)"));
    assertThat(parts.get(1).data()).containsKey(MimeBundle.PNG);
  }

  @Test
  void rawChartShowsAsAPicture() {
    String chart =
        "org.knowm.xchart.QuickChart.getChart(\"Raw\", \"x\", \"y\", \"s\", new double[] {0, 1}, new double[] {1, %s})";
    MimeBundle one = SESSION.parts(chart.formatted(2)).get(0);
    assertThat(one.plainText()).isEqualTo("Figure: Raw");
    assertThat(one.fact("fingerprint"))
        .isNotEqualTo(SESSION.parts(chart.formatted(3)).get(0).fact("fingerprint"));
  }

  @Test
  void displayRedrawsInPlaceAndDoesNotEcho() {
    assertThat(
            SESSION.value(
                "var handle = display(\"first\");\nhandle.update(\"second\");\nmarkdown(\"*m*\")"))
        .isEmpty();
    assertThat(SESSION.shown()).extracting(MimeBundle::plainText).containsExactly("second", "*m*");
  }

  @Test
  void progressIsOneBarThatEmptiesAtTheEndAndWarningsShowOnceInEachCell() {
    Progress.Listener progress = Progress.listen(ActiveFrontend::progress);
    Notices.Listener notices = Notices.listen(ActiveFrontend::notice);
    try {
      SESSION.value(
          "try (var p = Progress.start(\"Work\", 8)) { for (int i = 0; i < 8; i++) { Thread.sleep(110); p.advance(1); } }");
      SESSION.value("Notices.warn(\"Odd\"); Notices.warn(\"Odd\");");
      SESSION.value("Notices.warn(\"Odd\");");
    } finally {
      Progress.listen(progress);
      Notices.listen(notices);
    }
    assertThat(SESSION.shown())
        .extracting(MimeBundle::plainText)
        .containsExactly("", "Warning: Odd", "Warning: Odd");
  }

  @Test
  void characterSplitBetweenWritesIsPrintedWhole() {
    SESSION.value(
        "for (byte each : \"µ🫁\".getBytes(\"UTF-8\")) { System.out.write(each); System.out.flush(); }");
    assertThat(SESSION.printed.toString()).isEqualTo("µ🫁");
  }

  @Test
  void percentSignInATextBlockACommentOrASumIsNoMagic() {
    assertThat(SESSION.value("/*\n%who\n*/ \"\"\"\n%time flies\n\"\"\""))
        .isEqualTo("%time flies\n");
    assertThat(SESSION.value("int n = 4; int time = 2;\n(11\n%time) + 11\n%n")).isEqualTo("4");
  }

  @Test
  void classesMayReferToEachOther() {
    String cell =
        "class Hen { Egg lay() { return new Egg(); } }\nclass Egg { Hen hatch() { return new Hen(); } }\n";
    assertThat(SESSION.value(cell + "new Hen().lay().hatch() != null")).isEqualTo("true");
    assertThat(SESSION.printed.toString()).isEmpty();
  }

  @Test
  void nameThatIsNeverDeclaredIsReported() {
    SESSION.value("int early() { return late(); }");
    assertThat(SESSION.printed.toString()).contains("early can't be used", "late()");
    assertThat(SESSION.failure("early()").message()).contains("late()");
    assertThat(SESSION.failure("Sgnal typo = null;").text()).contains("Sgnal");
  }

  @Test
  void compileErrorPointsIntoTheCell() {
    assertThat(SESSION.failure("int fine = 1;\n\n  int bad = fine + missing;").lines())
        .endsWith(
            "  at cell 2, line 3:",
            "      int bad = fine + missing;",
            "                       ^^^^^^^");
    assertThat(SESSION.failure("if (true) {").name()).isEqualTo("CompileError");
  }

  @Test
  void exceptionPointsIntoEachCellOnItsWay() {
    SESSION.value("// Divides.\nint ratio(int by) {\n  return 1 / by;\n}");
    assertThat(SESSION.failure("int zero = 0;\nvar r = 1 +\n  ratio(zero);").lines())
        .containsExactly(
            "java.lang.ArithmeticException: / by zero",
            "  at cell 1, line 3: return 1 / by;",
            "  at cell 2, line 3: ratio(zero);");
  }

  @Test
  void plethsOwnErrorHasNoStackTrace() {
    CellFailure failure = SESSION.failure("Signal.of(new double[9], -1)");
    assertThat(failure.lines())
        .containsExactly(failure.message(), "  at cell 2, line 1: Signal.of(new double[9], -1)");
    assertThat(failure.message()).doesNotContain("Exception");
  }

  @Test
  void errorWhileRenderingFailsOnlyThatCell() {
    assertThat(
            SESSION
                .failure(
                    "new Object() { public String toString() { throw new AssertionError(\"no\"); } }")
                .text())
        .contains("AssertionError: no");
    assertThat(
            SESSION
                .failure(
                    "(Plottable) () -> { throw new InternalError(new RuntimeException(\"Fontconfig head is null\")); }")
                .message())
        .contains("fonts-dejavu-core");
    assertThat(SESSION.failure("int deep(int n) { return deep(n + 1); }\ndeep(0)").lines())
        .hasSizeLessThan(30);
    assertThat(SESSION.value("1 + 1")).isEqualTo("2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "System.exit(3)",
        "Runtime.getRuntime().halt(3)",
        "IntStream.of(3).forEach(System::exit)"
      })
  void exitEndsOnlyTheCell(String cell) {
    assertThat(SESSION.failure(cell).message()).contains("status 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "while (true) { turns[0]++; }",
        "while (true) { try { turns[0]++; Thread.sleep(9999); } catch (Throwable t) {} }",
        "long fib(int n) { turns[0]++; return n < 2 ? n : fib(n - 1) + fib(n - 2); }\nfib(99)",
        "IntStream.range(0, 4).parallel().forEach(i -> { while (true) { turns[0]++; } })",
        "Thread.sleep(999_999)",
        "long[] turns = IntStream.iterate(0, i -> i).mapToLong(i -> turns[0]++).filter(n -> n < 0).toArray();",
        "%timeit Thread.sleep(999_999)"
      })
  void interruptReallyStopsTheCodeAndKeepsTheVariables(String cell) throws InterruptedException {
    SESSION.value("long[] turns = {0};");
    assertThat(interrupt(cell).name()).isEqualTo("Interrupted");
    Thread.sleep(100);
    assertThat(SESSION.value("long before = turns[0]; Thread.sleep(100); turns[0] - before"))
        .isEqualTo("0");
  }

  @Test
  void libraryCallThatIgnoresTheInterruptDoesNotHoldTheKernel() throws InterruptedException {
    SESSION.value("var gate = new java.util.concurrent.Semaphore(0);");
    assertThat(interrupt("gate.acquireUninterruptibly()").name()).isEqualTo("Interrupted");
    assertThat(SESSION.value("gate.release(); 1 + 1")).isEqualTo("2");
  }

  @Test
  void shownAndRedeclaredValuesAreLetGoButCapturedOnesAreKept() {
    SESSION.value(
        """
        List<java.lang.ref.WeakReference<Object>> watched = new ArrayList<>();
        byte[] watch() { var b = new byte[9]; watched.add(new java.lang.ref.WeakReference<>(b)); return b; }
        """);
    SESSION.value("watch()");
    SESSION.value("var big = watch();");
    SESSION.value("var big = watch();\nIntSupplier size = () -> big.length;");
    SESSION.value("var big = new byte[9];");
    assertThat(
            SESSION.value("System.gc(); watched.stream().limit(2).allMatch(w -> w.get() == null)"))
        .isEqualTo("true");
    assertThat(SESSION.value("size.getAsInt()")).isEqualTo("9");
  }

  private static CellFailure interrupt(String cell) throws InterruptedException {
    String announced =
        cell.startsWith("%")
            ? cell.replace("timeit", "timeit System.out.print(1);")
            : "System.out.print(1); " + cell;
    CompletableFuture<CellFailure> running =
        CompletableFuture.supplyAsync(
            () -> SESSION.failure(announced), job -> new Thread(job).start());
    while (SESSION.printed.length() == 0 && !running.isDone()) {
      Thread.sleep(10);
    }
    Thread.sleep(500);
    SESSION.engine.interrupt();
    return running.join();
  }
}
