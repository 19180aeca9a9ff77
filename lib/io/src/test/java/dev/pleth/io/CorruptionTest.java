package dev.pleth.io;

import static dev.pleth.testing.Corruptions.corrupted;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.testing.Corruptions;
import dev.pleth.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Damaged files end in a result or in our own error. Set -Dpleth.corruptions for a longer run. */
class CorruptionTest extends Fixtures {
  private static final int CORRUPTIONS = Corruptions.COUNT;
  private static final int MOST_SAMPLES_READ = 20_000;

  @TempDir Path folder;

  private static void readAll(Path file, boolean withRate) {
    Recording recording = withRate ? Recordings.read(file, 50) : Recordings.read(file);
    for (Signal channel : recording.channels()) {
      int count = Math.min(channel.length(), MOST_SAMPLES_READ);
      assertThat(channel.slice(0, count).values()).hasSize(count);
      assertThat(channel.slice(channel.length() - count, channel.length()).values()).hasSize(count);
    }
    assertThat(recording.table().rowCount()).isPositive();
  }

  private interface Attempt {
    void run(Random random) throws IOException;
  }

  private DynamicTest survives(String name, Attempt attempt) {
    return dynamicTest(
        name,
        () ->
            Assertions.assertTimeoutPreemptively(
                Duration.ofMillis(60_000 + 50L * CORRUPTIONS),
                () -> {
                  int refused = 0;
                  for (int seed = 0; seed < CORRUPTIONS; seed++) {
                    try {
                      attempt.run(new Random(seed * 0x9e3779b97f4a7c15L));
                    } catch (BadInputException ours) {
                      refused++;
                    } catch (RuntimeException | Error other) {
                      throw new AssertionError(name + " fails on seed " + seed, other);
                    }
                    warnings.clear();
                  }
                  assertThat(refused).as("damage that was noticed").isPositive();
                }));
  }

  private void open(String name, boolean withRate) {
    Path file = folder.resolve(name);
    if (name.endsWith(".atr")) {
      Recordings.readAnnotations(file);
    } else if (name.equals("list.csv")) {
      TextTable table = TextTable.read(file);
      table.numbers(table.columns().get(0));
    } else {
      readAll(file, withRate);
    }
  }

  private DynamicTest damaging(String name, String opened) throws IOException {
    byte[] sound = Files.readAllBytes(folder.resolve(name));
    open(opened, false);
    return survives(
        name,
        random -> {
          Path file = Files.write(folder.resolve(name), corrupted(sound, random));
          try {
            open(opened, random.nextInt(4) == 0);
          } finally {
            Files.write(file, sound);
          }
        });
  }

  @TestFactory
  List<DynamicTest> textAndWhatPlethWrites() throws IOException {
    String timed =
        "# Sampling rate: 50 Hz\ntime,ppg,note\ns,mV,\n"
            + rows(40, i -> format("%.2f,%.1f,\"a\"", i / 50.0, wave(i)));
    Map<String, String> texts =
        Map.of(
            "timed.csv",
            timed,
            "dated.csv",
            "when;IR\n"
                + rows(
                    40,
                    i ->
                        format(
                            "2024-01-12 10:00:%02d,%d;1.%03d,5", i / 20, i / 2 % 10, i * 7 % 13)),
            "serial.txt",
            rows(40, i -> format("10:00:00.%03d -> red:%d, ir=%.0f", i / 3 * 60, i % 5, wave(i))),
            "rr.csv",
            "time,rr\n"
                + rows(40, i -> format("%.3f,%d", 0.8 * i + i % 2 * 0.05, 750 + i % 2 * 100)),
            "polar.hrm",
            "[Params]\nDate=20200101\nStartTime=08:50:31.0\nInterval=238\n[HRData]\n"
                + rows(40, i -> "8" + i % 7 + "0"),
            "IBI.csv",
            "1495437325.000000, IBI\n" + rows(40, i -> format("%.3f,0.8", 9 + 0.8 * i + i / 9)),
            "kubios.csv",
            "Kubios HRV\n,Time,RR interval\n,(s),(s)\n"
                + rows(40, i -> format(",%.1f,0.8", 1 + 0.8 * i)),
            "list.csv",
            "fs;file\n" + rows(6, i -> i + ",5;\"a b.csv\""));
    List<DynamicTest> tests = new ArrayList<>();
    for (String name : texts.keySet()) {
      Files.writeString(folder.resolve(name), texts.get(name));
      tests.add(damaging(name, name));
    }
    Files.write(folder.resolve("text.gz"), gzip(timed.getBytes(UTF_8)));
    Files.write(folder.resolve("book.xlsx"), zip(workbookParts(timed)));
    Recordings.write(
        Recordings.read(folder.resolve("timed.csv")).ppg().resample(12),
        folder.resolve("plus.edf").toString());
    String edf = Files.readString(folder.resolve("plus.edf"), ISO_8859_1);
    Files.writeString(folder.resolve("broken.edf"), edf.replace("EDF+C", "EDF+D"), ISO_8859_1);
    for (String name : List.of("text.gz", "book.xlsx", "plus.edf", "broken.edf")) {
      tests.add(damaging(name, name));
    }
    tests.add(
        survives(
            "workbook XML",
            random -> {
              Map<String, byte[]> parts =
                  workbookParts("t,ppg\n" + rows(5, i -> i / 50.0 + "," + i % 3));
              String part = List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
              parts.put(part, corrupted(parts.get(part), random));
              readAll(Files.write(folder.resolve("parts.xlsx"), zip(parts)), false);
            }));
    return tests;
  }

  @TestFactory
  List<DynamicTest> whatOtherLibrariesWrite() throws Exception {
    Peers.write(folder);
    List<DynamicTest> tests = new ArrayList<>();
    for (String name :
        List.of("level4.mat", "nested.mat", "packed.mat", "i16.wav", "flac516.dat")) {
      tests.add(damaging(name, name));
    }
    return tests;
  }

  /** A checksum leaves no excuse: whatever opens must hold the sound file's samples. */
  @TestFactory
  List<DynamicTest> damageUnderAChecksumIsRefusedOrChangesNoSample() throws IOException {
    String timed = "time,ppg\n" + rows(400, i -> format("%.2f,%.1f", i / 50.0, wave(i)));
    Files.write(folder.resolve("text.gz"), gzip(timed.getBytes(UTF_8)));
    Files.write(folder.resolve("book.xlsx"), zip(workbookParts(timed)));
    return List.of(
        neverMisread("text.gz", "text.gz", 0), neverMisread("book.xlsx", "book.xlsx", 0));
  }

  @TestFactory
  List<DynamicTest> damageUnderOtherLibrariesChecksumsIsRefusedOrChangesNoSample()
      throws Exception {
    Peers.write(folder);
    // MAT's checksums start after its header and first tag, and FLAC's after its stream info.
    return List.of(
        neverMisread("packed.mat", "packed.mat", 136),
        neverMisread("flac516.dat", "flac516.hea", 42));
  }

  private DynamicTest neverMisread(String name, String opened, int firstCovered)
      throws IOException {
    byte[] sound = Files.readAllBytes(folder.resolve(name));
    List<double[]> expected = samples(opened);
    return survives(
        name,
        random -> {
          byte[] damaged = sound.clone();
          damaged[random.nextInt(firstCovered, sound.length)] ^= (byte) (1 << random.nextInt(8));
          Files.write(folder.resolve(name), damaged);
          assertThat(samples(opened)).containsExactlyElementsOf(expected);
        });
  }

  /**
   * A stated length leaves none either: a file that is cut short is never read as a shorter one
   * without a warning.
   */
  @TestFactory
  List<DynamicTest> fileCutShortOfItsStatedLengthIsRefusedOrGivesItsStartWithAWarning()
      throws Exception {
    Peers.write(folder);
    Signal signal = Signal.generate(20, 50, Fixtures::wave);
    Recordings.write(signal, folder.resolve("own.edf"));
    Recordings.write(signal, folder.resolve("own.hea"));
    List<DynamicTest> tests = new ArrayList<>();
    for (String name : List.of("own.edf", "own.dat", "i16.wav", "flac516.dat")) {
      byte[] sound = Files.readAllBytes(folder.resolve(name));
      List<double[]> expected = samples(name);
      tests.add(
          survives(
              name,
              random -> {
                Files.write(
                    folder.resolve(name), Arrays.copyOf(sound, random.nextInt(sound.length)));
                Notices.forget();
                List<double[]> found = samples(name);
                for (int c = 0; c < expected.size(); c++) {
                  assertThat(expected.get(c)).startsWith(found.get(c));
                  assertThat(
                          found.get(c).length == expected.get(c).length
                              || warnings.toString().contains("cut short"))
                      .isTrue();
                }
              }));
    }
    return tests;
  }

  private List<double[]> samples(String name) {
    return Recordings.read(folder.resolve(name)).channels().stream().map(Signal::values).toList();
  }

  @TestFactory
  List<DynamicTest> labsAndWearables() throws Exception {
    Peers.writeDevices(folder);
    Map<String, byte[]> files = new TreeMap<>(DeviceFixtures.all());
    for (String name :
        List.of(
            "made/labchart-comments.txt",
            "made/biopac.txt",
            "made/emotibit-raw.csv",
            "made/muse-direct.csv",
            "siemens/Physio_20190101_120001_PULS.log")) {
      files.put(
          Path.of(name).getFileName().toString(),
          Arrays.copyOf(Files.readAllBytes(Needs.sample(name)), 1500));
    }
    List<DynamicTest> tests = new ArrayList<>();
    for (String name : files.keySet()) {
      Files.write(folder.resolve(name), files.get(name));
      tests.add(damaging(name, name));
    }
    for (String name :
        List.of(
            "timed.npy",
            "fields.npy",
            "packed.npz",
            "labchart.mat",
            "biopac.mat",
            "plux.h5",
            "structs.mat")) {
      tests.add(damaging(name, name));
    }
    return tests;
  }

  @TestFactory
  List<DynamicTest> physioNetRecords() throws IOException {
    for (String source : List.of("wfdb", "wfdb/multi-segment/041s", "atm")) {
      try (Stream<Path> files = Files.list(Needs.sample(source))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Files.write(folder.resolve(file.getFileName()), Files.readAllBytes(file));
        }
      }
    }
    return List.of(
        damaging("binformats.hea", "binformats.hea"),
        damaging("041s.hea", "041s.hea"),
        damaging("041s01.hea", "041s.hea"),
        damaging("100s.atr", "100s.atr"),
        damaging("121m.info", "121m.mat"));
  }
}
