package dev.pleth.kernel.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.kernel.internal.engine.CodeAssist.Readiness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CodeAssistTest {
  @RegisterExtension static final Session SESSION = new Session();

  /** The bar marks the cursor. */
  private static CodeAssist.Completions complete(String cell) {
    return SESSION.engine.codeAssist().complete(cell.replace("|", ""), cell.indexOf('|'));
  }

  private static String document(String cell) {
    return SESSION
        .engine
        .codeAssist()
        .document(cell.replace("|", ""), cell.indexOf('|'))
        .orElse("");
  }

  @Test
  void completesOnAVariableOfACellThatHasNotRun() {
    String cell =
        "%who\nimport java.time.*;\nvar fresh = Signal.of(new double[9], 3);\nfresh.deme|\nint later;";
    assertThat(complete(cell).matches()).containsExactly("demean()");
    assertThat(complete(cell).start()).isEqualTo(cell.indexOf("deme"));
  }

  @Test
  void completesImportedTypesAndMagics() {
    assertThat(complete("Spectro|").matches()).contains("Spectrogram");
    assertThat(complete("%tim|").matches()).containsExactly("time", "timeit");
    assertThat(complete("%time Math.sq|").matches()).containsExactly("sqrt(");
  }

  @Test
  void showsPlethsOwnJavadocOnANameAndInsideACall() {
    assertThat(document("Progress.sta|rt"))
        .contains("start(String label, long total)", "Starts work of total steps");
    assertThat(document("Progress.start(\"a\", |)")).contains("Starts work of total steps");
    assertThat(document("Notices|")).contains("person at the keyboard");
    assertThat(document("disp|lay(1)")).contains("redraws it in place");
    assertThat(document("%who|")).contains("lists the variables");
  }

  @Test
  void typeListsItsMethodsAndAMethodIsFoundThroughItsType() {
    assertThat(document("RateTrack|")).contains("confident(double least): RateTrack");
    assertThat(document("RateTrack.confident|")).contains("Blanks each rate");
  }

  @Test
  void guessedMethodGetsTheNearestNamesAndTheWholeList() {
    SESSION.value("var wave = Signal.of(new double[9], 3);");
    assertThat(SESSION.failure("wave.fft()").text())
        .contains("Did you mean spectrum()?", "Signal has:", "bandPass");
    assertThat(SESSION.failure("wave.bandpass(1, 2)").text()).contains("Did you mean bandPass()");
    assertThat(SESSION.failure("\"text\".fft()").text()).doesNotContain("Did you mean", " has:");
  }

  @Test
  void overloadsKeepTheirOwnComments() {
    assertThat(document("dev.pleth.internal.Parallel.map(|"))
        .containsOnlyOnce("on all cores")
        .containsOnlyOnce("on at most threads threads");
  }

  @Test
  void variableShowsItsTypesComment() {
    SESSION.value("Progress work = null;");
    assertThat(document("work|")).contains("How far a long piece of work has come");
    assertThat(document("Math.hypot|")).contains("double Math.hypot(double");
    assertThat(document("nonsense|")).isEmpty();
  }

  @Test
  void knowsWhenToWaitForMore() {
    CodeAssist codeAssist = SESSION.engine.codeAssist();
    assertThat(codeAssist.readiness("int a = 1; a + 1")).isEqualTo(Readiness.COMPLETE);
    assertThat(codeAssist.readiness("int a = 1; if (a > 0) {")).isEqualTo(Readiness.INCOMPLETE);
  }
}
