package dev.pleth.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.io.internal.events.EventFile;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.testing.Needs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as labs and wearables saved them. Those under "made" are simulated. */
class FieldFilesTest extends Fixtures {
  private static Recording open(String file) {
    return Recordings.read(Needs.sample(file));
  }

  @ParameterizedTest
  @CsvSource({
    "siemens/Physio_20190101_120001_PULS.log, , PULS, 200, 30080",
    "siemens/sample_VB15A.puls, , PULS, 50, 165662",
    "siemens/sample_VE11C.puls, , PULS, 400, 3676",
    "made/brainflow.csv, 100, channel 2, 100, 9000",
    "made/labchart.mat, , Pulse, 100, 12000",
    "made/labchart-comments.txt, , Pulse, 100, 12000",
    "made/labchart-no-time.txt, , Pulse, 100, 12000",
    "made/bangle.csv, , PPG_r, 25, 2250",
    "made/muse-direct.csv, 64, PPG 2, 64, 3840",
    "made/status-word.csv, , ppg, 25, 1500",
    "made/status-no-finger.csv, , ppg, 25, 1500",
    "made/event-in-first-row.csv, , ppg, 25, 1500",
    "made/emotibit-raw.csv, , PI PPG infrared, 25, 2250",
    "made/emotibit_PG.csv, , PG, 25, 2250",
    "empatica/sample_e4_data.zip, , BVP, 64, 19200",
    "biopac/sample.acq, , Pulse, 500, 2522",
    "made/biopac.txt, , PPG - PPG100C, 200, 18000",
    "made/biopac-no-time.txt, , PPG - PPG100C, 200, 18000",
    "made/biopac.mat, , PPG100C, 200, 18000",
    "made/shimmer.csv, , Shimmer_0000_PPG_A13_CAL, 51.2, 6144",
    "shimmer/sdlog_sync_slave.csv.gz, , S_PPG_Int_Exp_A13_UNCAL, 512, 30709",
    "opensignals/bvp_2017_1_17.h5, , CH1 BVP, 1000, 27300",
    "vital/test_intellivue_demo2.vital, , PLETH, 125, 27264",
    "numpy/ppg.npy, 75, channel 1, 75, 24847",
    "made/eeglab.set, , PPG, 50, 9000",
    "made/eeglab.fdt, , PPG, 50, 9000",
    "made/brainvision.vhdr, , PPG, 50, 9000",
    "made/brainvision.eeg, , PPG, 50, 9000",
    "made/brainvision.vmrk, , PPG, 50, 9000",
    "made/empty-annotations.edf, , Pleth, 100, 12000",
    "made/odd-version-byte.edf, , Pleth, 100, 12000"
  })
  void findsThePulseWithItsNameRateAndLength(
      String file, Double given, String name, double fs, int length) {
    Signal ppg = (given == null ? open(file) : Recordings.read(Needs.sample(file), given)).ppg();
    assertThat(List.of(ppg.name(), ppg.fs(), ppg.length())).containsExactly(name, fs, length);
  }

  @ParameterizedTest
  @CsvSource({
    "siemens/sample_VB15A.puls, PULS_TRIGGER, 4574",
    "labchart/labchart_file.example.txt, INSPI, 38",
    "made/status-word.csv, calibrating, 1",
    "made/status-no-finger.csv, No finger, 1",
    "made/event-in-first-row.csv, start, 1",
    "biopac/physio-5.0.1-c.acq, Deep Breath 3, 1",
    "vital/test_intellivue_demo2.vital, Vent Setting 4, 2"
  })
  void markersAndWordsBecomeEvents(String file, String label, int count) {
    assertThat(open(file).annotations())
        .filteredOn(event -> event.label().equals(label))
        .hasSize(count);
  }

  @ParameterizedTest
  @CsvSource({
    "xdf/test-13-clock.xdf, OPTICS_RI_AMB, 64, 2290",
    "xdf/test-13-clock.xdf, PULSEOXI3, 1000.03, 35520",
    "xdf/test-13-clock.xdf, RESPBIT0, 1000.03, 35520",
    "biopac/physio-5.0.1-c.acq, EKG, 1000, 61893",
    "biopac/physio-5.0.1-c.acq, RESP, 3.90625, 241",
    "made/emotibit-raw.csv, AX, 25, 2250",
    "empatica/sample_e4_data.zip, ACC x, 32, 9600",
    "siemens/Physio_20190101_120001_PULS.log, RESP, 50, 7528"
  })
  void eachChannelHasItsOwnRate(String file, String channel, double fs, int length) {
    Signal signal = open(file).channel(channel);
    assertThat(signal.fs()).isEqualTo(fs);
    assertThat(signal.values()).hasSize(length).doesNotContain(Double.NaN);
  }

  @Test
  void compressedAcqHasTheVoltsOfAnEcg() {
    assertThat(open("biopac/physio-5.0.1-c.acq").channel("EKG").derivative().sd())
        .isBetween(0.1, 100.0);
  }

  @Test
  void labChartBlocksLieApartAndBreatheAtTheirOwnRates() {
    Signal ppg = open("made/labchart-two-blocks.txt").ppg();
    assertThat(ppg.gaps())
        .singleElement()
        .satisfies(gap -> assertThat(gap.durationSeconds()).isCloseTo(1317.43, within(0.01)));
    assertThat(ppg.first(60).spectrum().band(0.1, 0.6).interpolatedPeak().perMinute())
        .isCloseTo(12, within(0.5));
    assertThat(ppg.last(60).spectrum().band(0.1, 0.6).interpolatedPeak().perMinute())
        .isCloseTo(20, within(0.5));
  }

  @Test
  void packetCounterGivesWayToEpochTimes() {
    assertThat(open("made/brainflow.csv").channel(2).durationSeconds()).isCloseTo(90, within(1.0));
  }

  @Test
  void heartRateSeriesIsNotAWave() {
    assertThatThrownBy(open("made/heart-rate-series.csv")::ppg)
        .hasMessageContaining("a rate, not a wave");
  }

  @Test
  void twoPeopleAreRefusedUntilOneIsPicked() {
    Path file = Needs.sample("made/two-people-interleaved.csv");
    assertThatThrownBy(() -> Recordings.read(file, 25))
        .hasMessageContainingAll("\"subject\"", "--where subject=a");
    Signal second = Recordings.read(file, ReadOptions.defaults().where("subject", "b")).ppg();
    assertThat(second.values()).startsWith(4336, 4196, 4124);
    assertThat(second.fs()).isEqualTo(25);
  }

  @Test
  void cameraThatDropsFramesKeepsItsOwnStamps() {
    Signal ppg = open("made/camera-drops-frames.xdf").ppg();
    for (Signal part : List.of(ppg.first(60), ppg.last(60))) {
      assertThat(part.bridge(2).spectrum().band(0.1, 0.6).interpolatedPeak().perMinute())
          .isCloseTo(15, within(0.2));
    }
  }

  @Test
  void thirdVersionOfSiemensBeltHasFiveChannelsInTurn() {
    Recording log = open("siemens/logversion-3.resp");
    assertThat(log.channels())
        .hasSize(5)
        .allMatch(channel -> channel.fs() == 400 && channel.length() == 52_539);
    assertThat(log.respiration().values()).startsWith(2922, 2922, 2931).endsWith(2192);
    assertThat(log.channel(5).values()).containsOnly(163_840);
  }

  @Test
  void hypnogramGivesItsStagesAsEvents() {
    Path file = Needs.sample("made/hypnogram.edf");
    assertThat(EventFile.read(file))
        .hasSize(154)
        .startsWith(new Recording.Annotation(0, 30_630, "Sleep stage W"));
    assertThatThrownBy(() -> Recordings.read(file))
        .hasMessageContainingAll("154 events", "--events");
  }
}
