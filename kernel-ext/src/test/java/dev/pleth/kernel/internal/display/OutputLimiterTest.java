package dev.pleth.kernel.internal.display;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.kernel.internal.notebook.CellOutput;
import dev.pleth.kernel.internal.runner.Recorder;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutputLimiterTest {
  private final Recorder recorder = new Recorder();
  private final List<CellOutput> outputs = recorder.nextCell();
  private final OutputLimiter limiter = new OutputLimiter(recorder, OutputLimiter.Budget.FEEDBACK);

  private List<String> shown() {
    limiter.endCell();
    recorder.nextCell();
    return outputs.stream()
        .map(
            each ->
                each instanceof CellOutput.Printed printed
                    ? printed.text()
                    : ((CellOutput.Shown) each).bundle().plainText())
        .toList();
  }

  @Test
  void floodOfLinesKeepsItsStartAndEndAndCountsTheRest() {
    for (int i = 0; i < 100_000; i++) {
      limiter.print(Output.STDOUT, "" + i);
      limiter.print(Output.STDOUT, "\n");
    }
    List<String> shown = shown();
    assertThat(shown).hasSize(3);
    int first = (int) shown.get(0).lines().count();
    int last = (int) shown.get(2).lines().count();
    assertThat(shown.get(0))
        .startsWith("0\n1\n")
        .endsWith("\n" + (first - 1) + "\n")
        .hasSizeBetween(10_000, 10_200);
    assertThat(shown.get(2)).startsWith((100_000 - last) + "\n").endsWith("\n99999\n");
    assertThat(shown.get(1))
        .contains(String.format(Locale.ROOT, "Left out here: %,d lines.", 100_000 - first - last));
  }

  @Test
  void oneEndlessLineIsCutBetweenCharacters() {
    limiter.print(Output.STDOUT, "a" + "🫁".repeat(1_000_000) + "z");
    List<String> shown = shown();
    assertThat(shown.get(0)).endsWith("🫁").hasSizeLessThan(11_000);
    assertThat(shown.get(1)).contains("characters");
    assertThat(shown.get(2)).startsWith("🫁").endsWith("z").hasSizeLessThan(6_000);
  }

  @Test
  void floodOfDisplaysKeepsItsStartItsEndAndItsWarnings() {
    for (int i = 0; i < 1000; i++) {
      limiter.display(
          i == 500 ? MimeBundle.text("Odd").ofKind("warning") : MimeBundle.text("" + i), "id" + i);
    }
    limiter.update(MimeBundle.text("redrawn"), "id999");
    List<String> shown = shown();
    assertThat(shown)
        .hasSize(112)
        .startsWith("0")
        .containsSequence("Odd", "990")
        .endsWith("998", "redrawn");
    assertThat(shown.get(100)).contains("889 displays");
  }

  @Test
  void switchingStreamsCountsAsOutputs() {
    for (int i = 0; i < 1000; i++) {
      limiter.print(i % 2 == 0 ? Output.STDOUT : Output.STDERR, i + "\n");
    }
    assertThat(shown()).hasSize(111).endsWith("999\n");
  }

  @Test
  void lastRedrawArrivesAndTheNextCellHasANewBudget() {
    limiter.display(MimeBundle.text("start"), "id");
    limiter.print(Output.STDOUT, "x".repeat(99_999));
    IntStream.range(0, 1000).forEach(i -> limiter.update(MimeBundle.text("" + i), "id"));
    limiter.endCell();
    limiter.print(Output.STDERR, "next");
    assertThat(shown()).startsWith("999").endsWith("next");
  }

  @Test
  void limitCanBeLifted() {
    System.setProperty("pleth.limitOutput", "false");
    try {
      limiter.print(Output.STDOUT, "x".repeat(99_999));
    } finally {
      System.clearProperty("pleth.limitOutput");
    }
    assertThat(shown()).containsExactly("x".repeat(99_999));
  }
}
