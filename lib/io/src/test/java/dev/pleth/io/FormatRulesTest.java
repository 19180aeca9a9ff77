package dev.pleth.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.io.internal.Asides;
import dev.pleth.io.internal.events.EventFile;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.testing.Needs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated files for the rules of a format that the real samples don't bring out. */
class FormatRulesTest extends Fixtures {
  @TempDir Path folder;

  private static ByteBuffer vital(boolean packed) {
    ByteBuffer file =
        littleEndian(400)
            .put("VITA".getBytes(UTF_8))
            .putInt(3)
            .putShort((short) 27)
            .put(new byte[26])
            .put((byte) (packed ? 1 : 0));
    for (String name : List.of("PLETH", "EVENT", "ALARM")) {
      boolean wave = name.equals("PLETH");
      file.put((byte) 0)
          .putInt(49)
          .putShort((short) name.charAt(0))
          .put(new byte[] {(byte) (wave ? 1 : 5), 5})
          .putInt(5)
          .put(name.getBytes(UTF_8))
          .putInt(0);
      file.put(new byte[12]).putFloat(10).putDouble(2).putDouble(1);
    }
    file.put((byte) 1)
        .putInt(22)
        .putShort((short) 10)
        .putDouble(1.7e9)
        .putShort((short) 'P')
        .putInt(3);
    return file.putShort((short) 1).putShort(Short.MIN_VALUE).putShort((short) 2);
  }

  private static void string(ByteBuffer file, char track, char label) {
    file.put((byte) 1)
        .putInt(21)
        .putShort((short) 10)
        .putDouble(1.7e9)
        .putShort((short) track)
        .putInt(0)
        .putInt(1)
        .put((byte) label);
  }

  private static Recording read(ByteBuffer file) {
    return read(Arrays.copyOf(file.array(), file.position()), ReadOptions.defaults());
  }

  @Test
  void fillersAreGapsOnlyInAPackedVitalFile() {
    assertThat(read(vital(true)).channel(1).values()).containsExactly(3, Double.NaN, 5);
    assertThat(read(vital(false)).channel(1).values()).containsExactly(3, -65_535, 5);
  }

  @Test
  void resetInAVitalFileRemovesOnlyTheMarkersBeforeIt() {
    ByteBuffer file = vital(false);
    string(file, 'E', 'a');
    string(file, 'A', 'b');
    file.put((byte) 6).putInt(1).put((byte) 6);
    string(file, 'E', 'c');
    assertThat(read(file).annotations())
        .extracting(Recording.Annotation::label)
        .containsExactly("b", "c");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 8})
  void oldMacsMarkersAreReadWhetherOrNotTheirLengthCountsItsHeader(int header) {
    ByteBuffer file =
        ByteBuffer.allocate(600)
            .putInt(2, 35)
            .putInt(6, 322)
            .putShort(10, (short) 1)
            .putDouble(16, 10);
    file.putInt(322, 122).putInt(322 + 88, 2).putDouble(322 + 92, 1).position(444);
    IntStream.of(4, 0, 2, 2, 7, 8).forEach(field -> file.putShort((short) field));
    file.putInt(26 + header).putInt(2);
    IntStream.of(0, 150)
        .forEach(
            sample ->
                file.putInt(sample).putInt(0).putShort((short) 3).put("go\0".getBytes(UTF_8)));
    assertThat(read(file).annotations())
        .containsExactly(
            new Recording.Annotation(0, 0, "go"), new Recording.Annotation(1.5, 0, "go"));
    assertThat(warnings).isEmpty();
  }

  @Test
  void biopacTextHasItsStartAndCountsItsSamplesInWords() {
    Recording run =
        read(
            "a.acq\nGraph Created on: 2024-03-05 09:00:00.000\nRecording on: 2024-03-05 09:48:58.268\n5 msec/sample\n1 channels\nPPG\nmV\nsec,CH2,\n,40 samples,\n"
                + rows(40, i -> format("%.3f,%d,", i * 0.005, i % 7)));
    assertThat(run.start()).contains(Instant.parse("2024-03-05T09:48:58.268Z"));
    assertThat(run.channels().get(0).length()).isEqualTo(40);
    assertThat(warnings).isEmpty();
  }

  private static String wide(int columns, int rows, boolean named) {
    return (named
            ? IntStream.range(0, columns)
                .mapToObj(c -> "c" + c)
                .collect(Collectors.joining(",", "", "\n"))
            : "")
        + rows(
            rows,
            i ->
                IntStream.range(0, columns)
                    .mapToObj(c -> "1000.12" + (i * c + i) % 7)
                    .collect(Collectors.joining(",")));
  }

  @Test
  void wideTableIsReadUpToTheLimitOnChannelsAndPastItNamesTheLimit() {
    for (boolean named : new boolean[] {true, false}) {
      int rows = named ? 20 : 70;
      assertThat(read(wide(600, rows, named), 50).channels()).hasSize(600);
      assertThatThrownBy(() -> read(wide(5000, rows, named), 50))
          .hasMessageContaining("4096 columns, the limit on channels");
    }
  }

  @Test
  void edfTakesUnroundRatesAndLateChannelsAndKeepsTheirTimes() {
    Signal[] channels =
        DoubleStream.of(64.0052, 64.0049, 4.0003, 31.7)
            .mapToObj(fs -> Signal.generate(900, fs, t -> Math.sin(t + fs % 3)).startingAt(fs % 3))
            .toArray(Signal[]::new);
    Recordings.write(Recording.of("a", channels), folder.resolve("a.edf"));
    List<Signal> back = Recordings.read(folder.resolve("a.edf")).channels();
    for (int c = 0; c < channels.length; c++) {
      Signal found = back.get(c);
      double[] values = found.values();
      assertThat(Arrays.stream(values).filter(Double::isFinite).count() / found.fs())
          .isCloseTo(900, within(0.3));
      for (int i = 0; i < values.length; i++) {
        double error = Math.abs(values[i] - Math.sin(found.timeAt(i) + 4.0003 % 3));
        assertThat(error > 0.51 / found.fs()).isFalse();
      }
    }
  }

  @Test
  void brainVisionSegmentsLieApartByTheirDates() throws IOException {
    Files.writeString(
        folder.resolve("a.vhdr"),
        "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile=$b.eeg\nMarkerFile=old.vmrk\nDataFormat=ASCII\nNumberOfChannels=1\nSamplingInterval=500000\n[ASCII Infos]\nSkipLines=1\n[Channel Infos]\nCh1=a\\1b,,0.5\n");
    Files.writeString(folder.resolve("a.eeg"), "a\n2\n4,5\n6\n");
    Files.writeString(
        folder.resolve("a.vmrk"),
        "[Marker Infos]\nMk1=New Segment,,1,1,0,20240305100000000000\nMk2=Comment,go,3,2,0\nMk3=New Segment,,3,1,0,20240305100002000000\n");
    Recording run = Recordings.read(folder.resolve("a.vhdr"));
    assertThat(run.channel("a,b").values()).containsExactly(1, 2.25, Double.NaN, Double.NaN, 3);
    assertThat(run.annotations()).containsExactly(new Recording.Annotation(2, 1, "go"));
    assertThat(run.start()).contains(Instant.parse("2024-03-05T10:00:00Z"));
  }

  @Test
  void partsOfEeglabAndBrainVisionAreNoRecordingsOfTheirOwn() throws IOException {
    Map<String, byte[]> parts = new TreeMap<>();
    for (String name : List.of("brainvision.eeg", "brainvision.vhdr", "brainvision.vmrk")) {
      parts.put(name, Files.readAllBytes(Needs.sample("made/" + name)));
    }
    assertThat(read(zip(parts), ReadOptions.defaults()).annotations())
        .containsExactly(new Recording.Annotation(60, 0, "S  1"));
    assertThat(
            Stream.of("eeglab.set", "eeglab.fdt", "brainvision.vhdr", "brainvision.eeg")
                .map(name -> Asides.isAside(Needs.sample("made/" + name))))
        .containsExactly(false, true, false, true);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a; b", "\"a; b\"", "a|b"})
  void labelsThatHoldAnotherSeparatorDoNotDivideAList(String label) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("events.csv"),
            "onset,duration,label\n1,2,rest\n" + rows(3, i -> i + ",2," + label));
    assertThat(EventFile.read(file))
        .hasSize(4)
        .endsWith(new Recording.Annotation(2, 2, label.replace("\"", "")));
  }

  @Test
  void sensorThatOnlyRisesIsNoClock() {
    Recording run =
        read(
            "time_s,ppg,EDA,skin temp,steps\n"
                + rows(
                    99,
                    i ->
                        format(
                            "%.2f,%d,%.3f,%.2f,%d",
                            i / 50.0, i % 7, 0.3 + i / 1e3, 32 + i / 1e2, i / 5)));
    assertThat(run.channels())
        .extracting(Signal::name)
        .containsExactly("ppg", "EDA", "skin temp", "steps");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "onset,duration/0,60.5/\"1,300\",1|1300",
        "onset;duration/0;60,5/1.300;1|1300",
        "onset;duration/0;60,5/1,300;1|1.3",
        "onset,duration/0,60/1.300,1|1.3",
        "onset;duration/0;60/1.300;1|",
        "onset,duration/0,60/\"1,300\",1|"
      })
  void markInAListIsSettledByItsOtherNumbersOrRefused(String text, Double onset)
      throws IOException {
    Path file = Files.writeString(folder.resolve("events.csv"), text.replace('/', '\n'));
    if (onset == null) {
      assertThatThrownBy(() -> EventFile.read(file))
          .hasMessageContainingAll("Line 3", "may group thousands");
    } else {
      assertThat(EventFile.read(file).get(1).seconds()).isEqualTo(onset);
    }
  }

  @Test
  void markIsRefusedWhereOtherColumnsHaveBothKindsOfDecimal() {
    assertThatThrownBy(
            () ->
                read(
                    "time;acc;ppg\n"
                        + rows(50, i -> format("%.2f;0,%d;6.%03d", i / 50.0, i % 9, i % 7))))
        .hasMessageContaining("--decimal");
  }

  @Test
  void eventsOfANamesakeInAnotherFormatAreNotTaken() {
    Recording marked =
        Recording.of("a", Signal.generate(2, 50, Fixtures::wave))
            .withAnnotations(List.of(new Recording.Annotation(1, 0, "go")));
    Recordings.write(marked, folder.resolve("a.hea"));
    Recordings.write(marked, folder.resolve("a.edf"));
    assertThat(
            Stream.of("a.edf", "a.hea", "a.dat")
                .map(name -> Recordings.read(folder.resolve(name)).annotations()))
        .containsOnly(marked.annotations());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.csv", "a.edf"})
  void rampsAndReservedNamesComeBackAsChannels(String name) {
    Recordings.write(
        Recording.of(
            "a",
            Signal.generate(2, 50, t -> 50 * t).named("ramp"),
            Signal.generate(2, 50, t -> t).named("EDF Annotations")),
        folder.resolve(name));
    assertThat(Recordings.read(folder.resolve(name)).channels()).hasSize(2);
  }

  @Test
  void accentTypedOnAMacIsTheSamePerson() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("events.csv"), "subject,onset,label\nZo\u00e9,1,a\nZoe\u0301,2,b\n");
    assertThat(EventFile.read(file)).hasSize(2);
  }
}
