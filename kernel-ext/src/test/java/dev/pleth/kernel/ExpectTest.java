package dev.pleth.kernel;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pleth.core.BadInputException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ExpectTest {
  @Test
  void aKnownMistakeGetsItsOwnHintAndAnyOtherTheGeneralOne() {
    Expect.Mistake hertz = Expect.mistake(0.25, "Hertz.");
    assertThatThrownBy(() -> Expect.near("rate", 0.251, 15, 0.01, "General.", hertz))
        .hasMessage("rate is 0.251, not 15.\nHint: Hertz.");
    assertThatThrownBy(() -> Expect.near("rate", 3, 15, 0.01, "General.", hertz))
        .hasMessage("rate is 3, not 15.\nHint: General.");
  }

  @Test
  void notANumberAndInfinityMatchOnlyThemselves() {
    double infinity = Double.POSITIVE_INFINITY;
    assertThatThrownBy(() -> Expect.near("x", Double.NaN, 1, infinity, ""))
        .hasMessage("x is NaN, not 1.");
    assertThatThrownBy(() -> Expect.near("x", 1, Double.NaN, infinity, ""))
        .hasMessage("x is 1, not NaN.");
    assertThatCode(() -> Expect.near("x", Double.NaN, Double.NaN, 0, ""))
        .doesNotThrowAnyException();
    assertThatCode(() -> Expect.near("x", infinity, infinity, 0, "")).doesNotThrowAnyException();
    assertThatThrownBy(() -> Expect.near("x", 1, 1, -1, "")).isInstanceOf(BadInputException.class);
  }

  @Test
  void numbersThatWouldPrintAlikeAreGivenInFull() {
    assertThatThrownBy(() -> Expect.near("x", 1.00000001, 1, 0, ""))
        .hasMessage("x is 1.00000001, not 1.0.");
    assertThatThrownBy(() -> Expect.near("x", 0, 1 << 26, 0, ""))
        .hasMessage("x is 0, not 67108864.");
  }

  @Test
  void anArrayIsFaultedByItsLengthAsAWholeOrIfLongByItsFirstWrongElement() {
    double[] expected = {1, 2};
    Expect.Mistake cut = Expect.mistake(new double[] {1}, "One short.");
    assertThatThrownBy(() -> Expect.near("y", new double[] {1}, expected, 0, "General.", cut))
        .hasMessage("y has a length of 1, not 2.\nHint: One short.");
    assertThatThrownBy(() -> Expect.near("y", new double[] {1, 3}, expected, 0, "General.", cut))
        .hasMessage("y is {1, 3}, not {1, 2}.\nHint: General.");
    assertThatThrownBy(() -> Expect.near("y", Arrays.copyOf(expected, 9), new double[9], 1, ""))
        .hasMessage("Element 1 of y is 2, not 0.");
    assertThatThrownBy(() -> Expect.near("y", null, expected, 0, "")).hasMessageContaining("null");
  }
}
