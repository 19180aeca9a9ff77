package dev.pleth.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pleth.plot.internal.Page;
import dev.pleth.plot.internal.Panel;
import dev.pleth.plot.internal.Series;
import dev.pleth.testing.SciPy;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingTest {
  private static final Signal WAVE = Signal.generate(10, 50, Math::sin);

  private static Recording with(String names) {
    return Recording.of(
        "r", Arrays.stream(names.split("/")).map(WAVE::named).toArray(Signal[]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "red/green/IR/Pleth, Pleth",
    "RED/Green/infra-red, infra-red",
    "R/G/B, G",
    "red/ambient/accX, red",
    "PPG_RED/PPG_IR/PPG_GREEN, PPG_IR",
    "ppgQuality/PPG_filtered/ppg, ppg",
    "irValue/redValue, irValue",
    "II/Photoplethysmogram/RESP, Photoplethysmogram",
    "ECG/finger/SpO2/temp, finger"
  })
  void pulseChannelIsFoundByItsName(String names, String expected) {
    assertThat(with(names).ppg().name()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"PPG/BVP", "ppg1/ppg2", "a/b", "IR left/IR right/red"})
  void tieListsTheCandidatesAndHowToPick(String names) {
    assertThatThrownBy(with(names)::ppg).hasMessageContainingAll("1 \"", "2 \"", "--channel 1");
  }

  @Test
  void flatChannelGivesWayWhateverItsName() {
    assertThat(
            Recording.of("r", WAVE.named("R"), WAVE.times(0).map(Math::abs).named("G"))
                .ppg()
                .name())
        .isEqualTo("R");
    assertThat(Recording.of("r", WAVE.named("R"), WAVE.times(0).named("PPG")).ppg().name())
        .isEqualTo("R");
  }

  @Test
  void channelAnswersToAnySpellingAndToItsColumnNumber() {
    Recording recording =
        Recording.of(
            "r", Map.of(2, WAVE.named("PLETH"), 3, WAVE.named("Resp belt"), 4, WAVE.named("")));
    assertThat(recording.channel("ppg")).isSameAs(recording.channel("2")).isSameAs(recording.ppg());
    assertThat(recording.channel("RESP_BELT"))
        .isSameAs(recording.channel("belt"))
        .isSameAs(recording.respiration());
    assertThat(recording.channel(4).name()).isEqualTo("channel 4");
    assertThatThrownBy(() -> recording.channel(1)).hasMessageContaining("no signal in column 1");
    assertThatThrownBy(() -> recording.channel("ecg")).hasMessageContaining("2 \"PLETH\"");
  }

  @Test
  void slicingReadsNothingAndAPreviewReadsOnlyTheStart() {
    int[] furthest = {0};
    Signal week =
        Signal.lazy(
            (from, into, at, count) -> furthest[0] = Math.max(furthest[0], from + count),
            302_400_000,
            500);
    Recording recording = Recording.of("week", week.named("PPG"));
    assertThat(recording.seconds(86_400, 86_460).channel(1).startSeconds()).isEqualTo(86_400);
    assertThat(furthest[0]).isZero();
    assertThat(recording.figure().title())
        .isEqualTo("week: 1 channel, 604800 s. Only the first 30 s are shown");
    assertThat(furthest[0]).isEqualTo(15_000);
  }

  @Test
  void aWeeksRolesAreSettledFromUnderAnHourOfIt() {
    long[] read = {0};
    Signal week =
        Signal.lazy(
            (from, into, at, count) -> {
              read[0] += count;
              for (int i = 0; i < count; i++) {
                into[at + i] = Math.sin((from + i) / 80.0);
              }
            },
            302_400_000,
            500);
    assertThat(Recording.of("week", week.named("PPG")).ppg().name()).isEqualTo("PPG");
    assertThat(read[0]).isLessThan(3600 * 500);
  }

  private static Signal tones(String name, double fs) {
    return Signal.generate(20, fs, t -> 3 + t + Math.sin(2 * t) + Math.sin(60 * t)).named(name);
  }

  @Test
  void eachChannelGetsWhatSciPyWouldGiveIt() {
    Recording both =
        Recording.of("both", SciPy.input().named("A"), SciPy.input().times(2).named("B"));
    SciPy.agrees("high.zeroPhase", both.highPass(0.5).channel("A"));
    SciPy.agrees("stop.zeroPhase", both.bandStop(1, 1.5).channel("B").times(0.5));
    SciPy.agrees("notch.zeroPhase", both.notch(2.4).average().dividedBy(1.5));
    Signal alone = SciPy.input().lowPass(9).bandPass(1, 5).resample(20).detrend().demean().zScore();
    assertThat(
            both.lowPass(9)
                .bandPass(1, 5)
                .resample(20)
                .detrend()
                .demean()
                .zScore()
                .first(2)
                .channel(1)
                .values())
        .containsExactly(alone.first(2).values());
    assertThat(both.only("B").channel(2).name()).isEqualTo("B");
  }

  @Test
  void triggersAndSlowChannelsSurviveAFilter() {
    Signal trigger = Signal.generate(20, 200, t -> t % 4 < 0.1 ? 5 : 0).named("Trigger");
    Recording mixed =
        Recording.of("mixed", tones("C3", 200), tones("Flow", 25), tones("SpO2", 1), trigger);
    Recording filtered = mixed.bandPass(1, 40);
    assertThat(filtered.channel("Flow").values())
        .containsExactly(tones("", 25).highPass(1).values());
    assertThat(filtered.channel("SpO2")).isSameAs(mixed.channel("SpO2"));
    assertThat(filtered.channel("Trigger")).isSameAs(trigger);
    assertThat(filtered.notes())
        .hasSize(2)
        .anyMatch(note -> note.startsWith("SpO2 is sampled too"));
    assertThat(mixed.spectra(4).altText()).contains("C3").doesNotContain("Trigger");
    assertThatThrownBy(() -> mixed.bandPass(1, 150)).hasMessageContaining("half the sampling rate");
    assertThatThrownBy(() -> mixed.lowPass(150)).hasMessageContaining("half the sampling rate");
  }

  @Test
  void thePreviewDrawsEachOfSixteenChannels() {
    Signal[] all = new Signal[16];
    Arrays.setAll(all, i -> tones("E" + i, 50).times(i));
    Panel panel = Page.of(Recording.of("cap", all).figure()).panels().get(0);
    assertThat(panel.y().categories()).hasSize(16).endsWith("E0");
    assertThat(panel.layers()).filteredOn(layer -> layer.geometry() instanceof Series).hasSize(16);
  }
}
