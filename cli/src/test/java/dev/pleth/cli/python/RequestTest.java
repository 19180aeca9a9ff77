package dev.pleth.cli.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.pulse.Beats;
import dev.pleth.rate.Estimators;
import dev.pleth.signal.Signal;
import dev.pleth.simulate.Simulator;
import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Java's side of the Python package, whose own tests are in python/tests. */
class RequestTest {
  private static final Signal PPG = Simulator.seeded(1).fs(25).seconds(60).ppg();

  private final Request request = new Request("");

  private static Call.Event end(Call call, Function<Signal, double[]> function)
      throws InterruptedException {
    while (true) {
      Call.Event event = call.next(600_000);
      if (event.value() instanceof Question question) {
        question.answer(function.apply(question.signal()));
      } else if (!event.kind().matches("info|warning|progress")) {
        return event;
      }
    }
  }

  private Call.Event onArray(String function, String... arguments) throws InterruptedException {
    request
        .samples("array", PPG.length(), true)
        .add("", "", "NUMBER", new String[0])
        .asDoubleBuffer()
        .put(PPG.values());
    return end(request.start(function, arguments, null), null);
  }

  private static double[] column(Call.Event result, String name) {
    return ((Frame) result.value())
        .columns().stream()
            .filter(each -> each.name().equals(name))
            .findAny()
            .orElseThrow()
            .cells();
  }

  @Test
  void anArrayGivesTheLibrarysRatesToThreeDecimals() throws InterruptedException {
    Call.Event result = onArray("estimate", "--fs=25", "array");
    assertThat(column(result, "rate_bpm"))
        .containsExactly(Estimators.preferred().track(PPG).perMinute(), within(0.0005));
    assertThat(((Frame) result.value()).simulated()).isTrue();
  }

  @Test
  void anArrayGivesTheLibrarysBeats() throws InterruptedException {
    assertThat(column(onArray("beats", "--fs=25", "array"), "peak_s"))
        .isEqualTo(Beats.detect(PPG).peaks().seconds());
  }

  @Test
  void aMissingSettingIsSpelledAsAKeyword() throws InterruptedException {
    Call.Event refusal = onArray("analyse", "array");
    assertThat(refusal.kind()).isEqualTo("refused");
    assertThat(refusal.value().toString()).endsWith("Give it as in fs=100.");
  }

  @Test
  void aFunctionOfTheWholeRecordIsScored() throws InterruptedException {
    String method = "--method=" + request.function("seven", true);
    Call.Event scores =
        end(
            request.start("evaluate", new String[] {method, "simulated"}, null),
            ppg -> ppg.map(x -> 7).values());
    Object evaluation = ((Frame) scores.value()).source();
    Call.Event windows =
        end(Results.start("table", evaluation, new String[] {"window"}, null), null);
    assertThat(Arrays.stream(column(windows, "rate_bpm")).distinct()).containsExactly(7.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Give it with --where, such as --where id=a b.|Give it as in where={\"id\": \"a b\"}.",
        "Give it with --decimal, such as --decimal comma.|Give it as in decimal=\"comma\".",
        "Raise it with --max-expansion.|Raise it with max_expansion=.",
        "There is no file a--fs.csv or --fs.csv.|There is no file a--fs.csv or --fs.csv."
      })
  void optionsBecomeKeywordsAndNamesStayAsTheyAre(String message, String inPython) {
    assertThat(Keywords.inPython(message)).isEqualTo(inPython);
  }
}
