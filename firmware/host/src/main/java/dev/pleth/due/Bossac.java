package dev.pleth.due;

import dev.pleth.core.PlethException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The program that writes an image through the chip's bootloader. */
final class Bossac {
  /** The versions that the Arduino IDE installs for the Due and its kin, the Due's own first. */
  private static final List<String> IDE_VERSIONS =
      List.of("1.6.1-arduino", "1.7.0-arduino3", "1.7.0");

  /** Where the IDE keeps its packages on Linux, macOS and Windows, under the user's home. */
  private static final List<String> IDE_FOLDERS =
      List.of(".arduino15", "Library/Arduino15", "AppData/Local/Arduino15");

  private final String program;
  private final boolean isRecent;

  /** Checks that it runs. An empty name takes the Arduino IDE's, or else the one on the PATH. */
  Bossac(String name) {
    program =
        name.isBlank() ? ofIde(Path.of(System.getProperty("user.home"))).orElse("bossac") : name;
    isRecent = run(List.of(program, "--help")).output().contains("--usb-port");
  }

  /** The IDE's versions wait half a second after they open the port. Version 1.9.1 does not. */
  boolean waitsForReset() {
    return !isRecent;
  }

  static Optional<String> ofIde(Path home) {
    return IDE_VERSIONS.stream()
        .flatMap(
            version ->
                IDE_FOLDERS.stream()
                    .map(ide -> home.resolve(ide + "/packages/arduino/tools/bossac/" + version)))
        .flatMap(folder -> Stream.of(folder.resolve("bossac"), folder.resolve("bossac.exe")))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst();
  }

  /**
   * Writes and verifies the image, and sets the chip to boot from it. It asks for no reset, since
   * version 1.9.1 would reset before that setting is stored; opening the port resets the board.
   */
  void write(Path image, String port) {
    // Version 1.6.1 puts /dev/ before whatever name it is given.
    String name = port.replaceFirst("^/dev/", "");
    String notUsb = isRecent ? "--usb-port=0" : "--force_usb_port=false";
    Subprocesses.Outcome outcome =
        run(List.of(program, "--port=" + name, notUsb, "-e", "-w", "-v", "-b", image.toString()));
    if (!outcome.succeeded()) {
      throw new PlethException(
          "bossac failed, and the Due is left erased. Try again, or with --bossac and the"
              + " Arduino IDE's own bossac, or upload the sketch from: pleth due export\n"
              + outcome.output());
    }
  }

  private Subprocesses.Outcome run(List<String> command) {
    return Subprocesses.run(Path.of("").toAbsolutePath(), command)
        .orElseThrow(
            () ->
                new PlethException(
                    "Flashing needs bossac, and "
                        + program
                        + " can't be run. Install it (sudo apt install bossa-cli), or upload the"
                        + " sketch with the Arduino IDE: pleth due export"));
  }

  @Override
  public String toString() {
    return program;
  }
}
