package dev.pleth.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pleth.core.BadInputException;
import dev.pleth.signal.Signal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostileFilesTest extends Fixtures {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text, ISO_8859_1);
  }

  @Test
  void format212WithAnOddCountAndNoFillerIsReadWhole() throws IOException {
    file("odd.dat", "\u0001\u00f0\u00fe\u00ff\u0007");
    for (String length : List.of(" 3", "")) {
      Path header = file("odd.hea", "odd 1 100" + length + "\nodd.dat 212 1 12 0 0 0 0 PLETH\n");
      assertThat(Recordings.read(header).ppg().values()).containsExactly(1, -2, 2047);
    }
  }

  @Test
  void shortDataFileIsNamedWithTheBytesExpectedAndFound() throws IOException {
    file("cut.dat", "x".repeat(100));
    Path header = file("cut.hea", "cut 1 100 2000000000\ncut.dat 16\n");
    assertThatThrownBy(() -> Recordings.read(header))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("cut.dat", "4000000000 bytes expected", "100 found");
  }

  @Test
  void headerCannotNameAFileOutsideItsFolder() throws IOException {
    Path outside = file("outside.dat", "xxxx");
    Files.createDirectory(folder.resolve("in"));
    for (String text :
        List.of(
            "r 1 100 2\n../outside.dat 16\n",
            "r 1 100 2\n..\\outside.dat 16\n",
            "r 1 100 2\n" + outside + " 16\n",
            "r/1 1 100 2\n../outside 2\n")) {
      Path header = file("in/r.hea", text);
      assertThatThrownBy(() -> Recordings.read(header)).hasMessageContaining("outside its folder");
    }
  }

  @Test
  void recordThatIsItsOwnSegmentIsRefused() throws IOException {
    Path header = file("loop.hea", "loop/1 1 100 2\nloop 2\n");
    assertThatThrownBy(() -> Recordings.read(header)).hasMessageContaining("segments of its own");
  }

  @Test
  void fileReplacedAfterOpeningIsNotReadAsTheOldOne() throws IOException {
    Path samples = file("r.dat", "aabbcc");
    Signal ppg = Recordings.read(file("r.hea", "r 1 100 3\nr.dat 16\n")).ppg();
    assertThat(
            file("r.dat", "ddeeff")
                .toFile()
                .setLastModified(samples.toFile().lastModified() - 5000))
        .isTrue();
    assertThatThrownBy(ppg::values).hasMessageContaining("changed since");
  }

  @Test
  void expansionLimitCanBeRaised() {
    byte[] flat = gzip("1000.000000000\n".repeat(3_000_000).getBytes(UTF_8));
    ReadOptions options = ReadOptions.defaults().withFs(100);
    assertThatThrownBy(() -> read(flat, options)).hasMessageContaining("--max-expansion");
    assertThat(read(flat, options.withMaxExpansion(2000)).ppg().length()).isEqualTo(3_000_000);
  }

  @Test
  void workbookCannotPullInAnotherFile() throws IOException {
    Map<String, byte[]> parts = workbookParts("ppg\n1\n2\n");
    String entity =
        "<!DOCTYPE sst [<!ENTITY x SYSTEM '" + file("other.txt", "private").toUri() + "'>]>";
    parts.put("xl/sharedStrings.xml", (entity + "<sst><si><t>&x;</t></si></sst>").getBytes(UTF_8));
    assertThatThrownBy(() -> read(zip(parts), ReadOptions.defaults().withFs(100)))
        .hasMessageContaining("damaged");
  }

  @Test
  void otherFormatsAreRefusedByName() {
    assertThatThrownBy(() -> read("%PDF-1.7\n1 0 obj")).hasMessageContaining("PDF");
    assertThatThrownBy(() -> read("")).hasMessageContaining("is empty");
    assertThatThrownBy(() -> read(zip(Map.of("a.pdf", new byte[9])), ReadOptions.defaults()))
        .hasMessageContaining("zip archive");
    assertThatThrownBy(() -> Recordings.read(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> Recordings.read(folder.resolve("none.csv")))
        .hasMessageContaining("no file");
  }

  @Test
  void bombsEndlessLinesAndDeepNestingAreRefusedInASmallHeap() throws Exception {
    Map<Path, String> causes = new LinkedHashMap<>();
    byte[] member = gzip(new byte[16 << 20]);
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    IntStream.range(0, 600).forEach(i -> bomb.writeBytes(member));
    causes.put(Files.write(folder.resolve("bomb.gz"), bomb.toByteArray()), "decompression bomb");
    causes.put(
        Files.write(folder.resolve("onion.gz"), gzip(gzip(gzip(new byte[9])))),
        "nested too deeply");
    causes.put(file("endless.csv", "1,".repeat(10_000_000)), "MB long");
    causes.put(file("long.csv", "7".repeat(7_000_000)), "no rows of numbers");
    causes.put(file("commas.csv", "1" + ",".repeat(7_000_000)), "fewer than two rows");
    causes.put(file("many.hea", "many 999999999 100 5\nmany.dat 16\n"), "announces");
    Map<String, byte[]> parts = workbookParts("1");
    parts.put("xl/2.xml", "<a>".repeat(100_000).getBytes(UTF_8));
    causes.put(Files.write(folder.resolve("deep.xlsx"), zip(parts)), "nests deeper");
    parts.put("xl/2.xml", ("<a>" + " ".repeat(60 << 20)).getBytes(UTF_8));
    causes.put(Files.write(folder.resolve("bomb.xlsx"), zip(parts)), "decompression bomb");
    parts.put("xl/2.xml", "<row r='1'><c r='ZZZZZZ1'><v>1</v></c></row>".getBytes(UTF_8));
    causes.put(Files.write(folder.resolve("wide.xlsx"), zip(parts)), "out of place");
    ByteBuffer cells = littleEndian(128 + 48 * 5000).position(124).putInt(0x4d490100);
    while (cells.hasRemaining()) {
      IntStream.of(14, cells.remaining() - 8, 6, 8, 1, 0, 5, 8, 1, 1, 1, 0).forEach(cells::putInt);
    }
    causes.put(Files.write(folder.resolve("deep.mat"), cells.array()), "nests deeper");
    ByteBuffer claim = littleEndian(40).putInt(0).putInt(40_000).putInt(40_000).putInt(0).putInt(2);
    causes.put(Files.write(folder.resolve("claim.mat"), claim.array()), "shorter than its header");
    byte[] zeros = new byte[60 << 20];
    for (String inside : List.of("a.csv", "a.npy")) {
      causes.put(
          Files.write(folder.resolve(inside + ".zip"), zip(Map.of(inside, zeros))),
          "decompression bomb");
    }
    causes.put(
        Files.write(
            folder.resolve("onion.zip"), zip(Map.of("b.zip", zip(Map.of("c.csv", new byte[9]))))),
        "inside an archive");
    causes.put(
        file("claim.npy", "\u0093NUMPY\1\0\50\0" + "{'descr':'<f8','shape':(2000000000,)}   "),
        "shorter than its header");
    causes.put(file("deep.xdf", "XDF:\1\u00f6\2\0\1\0\0\0" + "<a>".repeat(80)), "nests deeper");
    causes.put(
        file("claim.vital", "VITA\3\0\0\0\0\0" + "\0\10\0\0\0\1\0\1\1\u00ff\u00ff\u00ff\u007f"),
        "runs past");
    ByteBuffer acq =
        ByteBuffer.wrap(DeviceFixtures.acq(false))
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(1944 + 88, 2_000_000_000);
    causes.put(Files.write(folder.resolve("claim.acq"), acq.array()), "shorter than its header");
    causes.put(file("endless.puls", "1 2 40 280 1 " + "7".repeat(20_000_000)), "among its samples");
    causes.put(
        file("endless.txt", "Interval=\t1 s\nChannelTitle=\tA\n" + "1\t".repeat(10_000_000)),
        "MB long");
    ByteBuffer empties = littleEndian(128 + 48 + 8 * 400_000).position(124).putInt(0x4d490100);
    IntStream.of(14, empties.remaining() - 8, 6, 8, 1, 0, 5, 8, 400_000, 1, 1, 0)
        .forEach(empties::putInt);
    causes.put(Files.write(folder.resolve("cells.set"), empties.array()), "cells and fields");
    file("claim.eeg", "xxxx");
    String header = "[Common Infos]\nSamplingInterval=100\nNumberOfChannels=";
    causes.put(file("claim.vhdr", header + "2\nDataPoints=2000000000"), "shorter than its header");
    causes.put(file("wide.vhdr", header + "999999999"), "limit on channels");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-Xmx256m", "-cp", System.getProperty("java.class.path"), getClass().getName()));
    causes.keySet().forEach(path -> command.add(path.toString()));
    Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> lines = new String(java.getInputStream().readAllBytes(), UTF_8).lines().toList();
    System.out.println(String.join("\n", lines));
    assertThat(lines)
        .zipSatisfy(causes.values(), (line, cause) -> assertThat(line).contains(cause));
  }

  /** Prints why each file is refused, and after how long. */
  public static void main(String[] files) {
    for (String file : files) {
      long start = System.nanoTime();
      try {
        System.out.println(Recordings.read(file, 100).name() + " was read");
      } catch (BadInputException e) {
        System.out.println((System.nanoTime() - start) / 1_000_000 + " ms: " + e.getMessage());
      }
    }
  }
}
