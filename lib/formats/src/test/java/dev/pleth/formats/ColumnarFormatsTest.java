package dev.pleth.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.io.ReadOptions;
import dev.pleth.io.Recordings;
import dev.pleth.io.TextTable;
import dev.pleth.io.testing.Damage;
import dev.pleth.io.testing.Python;
import dev.pleth.io.testing.RandomRecordings;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.testing.Corruptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Files go to pyarrow, openpyxl and pandas, and come back. */
class ColumnarFormatsTest {
  @TempDir static Path folder;
  private static Notices.Listener before;

  @BeforeAll
  static void peersReadWhatPlethWritesAndWriteTheirOwn() throws Exception {
    before = Notices.listen((level, message) -> {});
    for (String extension : List.of(".parquet", ".xlsx")) {
      Recordings.write(RandomRecordings.known().seconds(0, 4), folder.resolve("known" + extension));
      Recordings.write(RandomRecordings.table(), folder.resolve("table" + extension));
    }
    Recordings.write(RandomRecordings.known().channel(1), folder.resolve("long.parquet"));
    Recordings.write(RandomRecordings.known(), folder.resolve("sub-1_physio.tsv.gz"));
    Python.run("lib/formats/src/test/python/exchange_tables.py", folder);
  }

  @AfterAll
  static void restoreNotices() {
    Notices.listen(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.parquet", "a.xlsx", "sub-01_recording-a_physio.tsv.gz"})
  void randomRecordingsComeBackTheSame(String name, @TempDir Path own) {
    for (int seed = 0; seed < Integer.getInteger("pleth.roundTrips", 40); seed++) {
      Recordings.write(RandomRecordings.seeded(seed), own.resolve(name));
      RandomRecordings.assertSame(
          Recordings.read(own.resolve(name)), RandomRecordings.seeded(seed));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "snappy",
        "none",
        "gzip",
        "zstd",
        "lz4",
        "v2",
        "delta",
        "split",
        "int96",
        "whole-decimals"
      })
  void everyCodecEncodingAndTypeHasPyarrowsValues(String kind) throws IOException {
    Recording run = Recordings.read(folder.resolve(kind + ".parquet"));
    assertThat(run.channels()).hasSize(9).allMatch(channel -> channel.fs() == 50);
    assertThat(
            run.channels().stream()
                .flatMapToDouble(channel -> Arrays.stream(channel.values()))
                .toArray())
        .containsExactly(Python.numbers(folder.resolve("expected.f64")), within(1e-12));
    assertThat(run.channel("ppg").unit()).isEqualTo("mV");
    assertThat(run.start()).contains(Instant.parse("2024-03-05T10:00:00Z"));
    assertThat(run.annotations())
        .extracting(Recording.Annotation::label)
        .containsExactly("rest", "r\u00e9sting");
  }

  @Test
  void datesAsTextAreTheClockAndRowsCanBePicked() {
    Path file = folder.resolve("people.parquet");
    assertThatThrownBy(() -> Recordings.read(file)).hasMessageContaining("--where subject=a");
    Signal second =
        Recordings.read(file, ReadOptions.defaults().where("subject", "b")).channel("ppg");
    assertThat(List.of(second.fs(), second.length())).containsExactly(50.0, 100);
  }

  @Test
  void tableCutByPyarrowKeepsItsTimesAndOneThinnedGetsItsNewRate() {
    Signal cut = Recordings.read(folder.resolve("cut.parquet")).channel("PPG");
    assertThat(List.of(cut.startSeconds(), cut.fs(), cut.length(), cut.get(0)))
        .containsExactly(2.0, 125.0, 500, 250 / 3.0);
    Signal thinned = Recordings.read(folder.resolve("thinned.parquet")).channel("PPG");
    assertThat(List.of(thinned.fs(), thinned.isSimulated())).containsExactly(62.5, true);
  }

  @Test
  void workbookSavedAgainWithANewColumnKeepsAllThatItHad() {
    Recording again = Recordings.read(folder.resolve("again.xlsx"));
    assertThat(again.channels())
        .extracting(Signal::name)
        .containsExactly("PPG", "skin \u00b5", "mine");
    assertThat(again.annotations()).isEqualTo(RandomRecordings.known().annotations());
    assertThat(again.channel("skin \u00b5").startSeconds()).isEqualTo(2);
    assertThat(Recordings.read(folder.resolve("typed.xlsx")).channel("PPG").get(6)).isEqualTo(2000);
    assertThat(TextTable.read(folder.resolve("table.xlsx")).column("who"))
        .startsWith("=1+1", "007");
  }

  @Test
  void whatASheetCannotHoldIsRefusedAndNothingIsWritten() {
    Path file = folder.resolve("big.xlsx");
    assertThatThrownBy(() -> Recordings.write(Signal.of(new double[1 << 20], 100), file))
        .hasMessageContaining("1048575 rows");
    assertThatThrownBy(
            () ->
                Recordings.write(Table.create(StringColumn.create("a", "x".repeat(40_000))), file))
        .hasMessageContaining("32767 characters");
    assertThat(file).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "bomb, decompression bomb",
    "wide, limit on channels",
    "brotli, BROTLI",
    "lists, a row for each sample",
    "deep, nests deeper",
    "newer, newer Pleth"
  })
  void whatIsPastALimitIsRefusedByItsCause(String name, String cause) {
    assertThatThrownBy(() -> Recordings.read(folder.resolve(name + ".parquet"), 50))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void footerThatClaimsEndlessListsOrNestingIsRefused() throws IOException {
    for (String footer :
        List.of(
            "\u0015\2\u0019\u00fc\u00ff\u00ff\u00ff\u002f",
            "\u0015\2" + "\u00cc".repeat(200_000))) {
      byte[] size =
          ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(footer.length()).array();
      Path file =
          Files.writeString(
              folder.resolve("claim.parquet"),
              "PAR1" + footer + new String(size, ISO_8859_1) + "PAR1",
              ISO_8859_1);
      assertThatThrownBy(() -> Recordings.read(file))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("corrupt");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "known.parquet",
        "small-plain.parquet",
        "small-delta.parquet",
        "small-zstd.parquet"
      })
  void damageEndsInAResultOrInOurOwnError(String name) throws IOException {
    assertThat(Damage.refusals(folder.resolve(name), folder.resolve(name))).isPositive();
  }

  @Test
  void damageToAWorkbooksDescriptionOrSheetsEndsInAResultOrInOurOwnError() throws IOException {
    Path file = folder.resolve("damaged.xlsx");
    Recordings.write(RandomRecordings.known().seconds(2, 2.5), file);
    int refused = 0;
    byte[] sound = Files.readAllBytes(file);
    for (int seed = 0; seed < Corruptions.COUNT / 4; seed++) {
      Files.write(file, sound);
      try (FileSystem zip = FileSystems.newFileSystem(file)) {
        Path part = zip.getPath("xl/worksheets/sheet" + (1 + seed % 3) + ".xml");
        Random random = new Random(seed * 0x9e3779b97f4a7c15L);
        // Damage to the values alone leaves sound XML, and so reaches the reader.
        Files.writeString(
            part,
            Pattern.compile("(?<=<v>)[^<]*")
                .matcher(Files.readString(part))
                .replaceAll(
                    value ->
                        random.nextInt(12) > 0
                            ? value.group()
                            : List.of("-1", "0", "1e308", "", "3").get(random.nextInt(5))));
      }
      try {
        Recordings.read(file).channels().forEach(channel -> channel.slice(0, 1).values());
      } catch (BadInputException ours) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void bitFlippedInAPageIsCaughtByItsChecksum() throws IOException {
    byte[] bytes = Files.readAllBytes(folder.resolve("long.parquet"));
    bytes[bytes.length * 3 / 4] ^= 1;
    Path file = Files.write(folder.resolve("flipped.parquet"), bytes);
    assertThatThrownBy(() -> Recordings.read(file).channel("PPG").values())
        .hasMessageContaining("checksum");
  }
}
