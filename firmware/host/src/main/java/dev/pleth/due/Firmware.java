package dev.pleth.due;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.PlethException;
import dev.pleth.internal.AtomicFile;
import dev.pleth.internal.Cancellation;
import dev.pleth.internal.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The Due's firmware: its source, its image and its cost.
 *
 * <p>The source travels in this jar. The image is {@code firmware/pleth-due.bin} under Pleth's home
 * (the system property {@code pleth.home}) if that exists, and is otherwise built from the source.
 */
public final class Firmware {
  static final List<String> FILES =
      List.of(
          "Makefile",
          "PlethDue/PlethDue.ino",
          "PlethDue/pleth_adc.c",
          "PlethDue/pleth_adc.h",
          "PlethDue/pleth_capture.c",
          "PlethDue/pleth_capture.h",
          "PlethDue/pleth_cascade.c",
          "PlethDue/pleth_cascade.h",
          "PlethDue/pleth_device.c",
          "PlethDue/pleth_device.h",
          "PlethDue/pleth_frame.c",
          "PlethDue/pleth_frame.h",
          "PlethDue/pleth_resonator.c",
          "PlethDue/pleth_resonator.h",
          "PlethDue/pleth_spectrum.c",
          "PlethDue/pleth_spectrum.h",
          "bare/main.c",
          "bare/sam3x.c",
          "bare/sam3x.h",
          "bare/sam3x8e.ld",
          "bare/sections.ld",
          "bare/startup.c",
          "emulator/due_emulator.py",
          "emulator/due_sampler.py",
          "test/bootloader.py",
          "test/count.c",
          "test/fuzz.c",
          "test/mps2.ld",
          "test/requests.h",
          "test/sketch.cpp");

  private static final String IMAGE = "pleth-due.bin";
  private static final String TOOLCHAIN = "make gcc-arm-none-eabi libnewlib-arm-none-eabi";

  /** Twice the 492 ms for which the USB bridge erases and resets the chip. */
  private static final long ERASE_MILLIS = 1000;

  private static @Nullable Path unpacked;

  /**
   * What a 30 s block at 125 Hz takes, counted on qemu's Cortex-M3.
   *
   * @param computeInstructions from the samples to the rate
   * @param exchangeInstructions the same, with receiving the samples and sending the spectrum
   * @param reportInstructions the report's DFT for half the spectrum, extrapolated from 15 bins
   * @param ramBytes variables and the deepest stack, whatever the block's length
   * @param flashBytes the bare-metal image
   */
  public record Cost(
      long computeInstructions,
      long exchangeInstructions,
      long reportInstructions,
      long ramBytes,
      long flashBytes) {}

  private Firmware() {}

  /**
   * Writes the source into {@code folder}, and returns the sketch that the Arduino IDE opens.
   *
   * @throws BadInputException if that would overwrite a file that differs
   */
  public static Path export(Path folder) {
    try {
      for (String name : FILES) {
        Path file = folder.resolve(name);
        if (Files.exists(file) && !Arrays.equals(Files.readAllBytes(file), source(name))) {
          throw new BadInputException(
              file + " exists and differs from Pleth's. Name another folder, or move it away.");
        }
      }
      for (String name : FILES) {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        AtomicFile.write(file, out -> out.write(source(name)));
      }
    } catch (IOException e) {
      throw new PlethException(
          "Can't write the firmware into " + folder + ". Name a folder that you may write to.", e);
    }
    return folder.resolve("PlethDue/PlethDue.ino");
  }

  /** The bare-metal image. One that had to be built lasts as long as this process. */
  public static Path image() {
    String home = System.getProperty("pleth.home");
    if (home != null && Files.isRegularFile(Path.of(home, "firmware", IMAGE))) {
      return Path.of(home, "firmware", IMAGE).toAbsolutePath();
    }
    make("image", "Building the Due's image", TOOLCHAIN + " python3-unicorn");
    return folder().resolve("build").resolve(IMAGE);
  }

  /** Builds the core and counts its instructions, which needs the ARM compiler and qemu. */
  public static Cost cost() {
    String counts = make("count", "Counting instructions", TOOLCHAIN + " qemu-system-arm");
    return new Cost(
        count(counts, "compute_instructions"),
        count(counts, "exchange_instructions"),
        count(counts, "report_dft_instructions"),
        count(counts, "static_bytes") + count(counts, "stack_bytes"),
        count(counts, "flash_bytes"));
  }

  /**
   * Erases the Due on {@code port}, writes the image with bossac, and checks that it answers.
   *
   * @param port a programming port, or empty for the one Due that is plugged in
   * @param bossac that program's name or path, or empty for the Arduino IDE's if it is installed,
   *     and else the one on the PATH
   */
  public static void flash(String port, String bossac) {
    if (Due.isStandIn(port)) {
      throw new BadInputException(
          "The " + port + " needs no flashing. Name a board's port, or none.");
    }
    // Everything that could be missing is found before the board is erased.
    String chosen = port.isBlank() ? DuePorts.scan().onlyDue() : port;
    Bossac writer = new Bossac(bossac);
    Path image = image();

    OpenPorts.release(chosen);
    Notices.info("Flashing " + chosen + " with " + writer + "...");
    SerialTransport.eraseDue(chosen);
    awaitErase();
    // Linux keeps a closed port's rate, so the next opening erases again. It must not be bossac's.
    try (SerialTransport held = SerialTransport.openShared(chosen)) {
      // While it stays open DTR stays high, so bossac's own opening does not reset the chip.
      if (writer.waitsForReset() || SerialTransport.isWindows()) {
        held.close();
      }
      awaitErase();
      writer.write(image, chosen);
    }
    try (Due due = Due.connect(chosen)) {
      Notices.info("Flashed: " + due + ".");
    }
  }

  private static void awaitErase() {
    try {
      Thread.sleep(ERASE_MILLIS);
    } catch (InterruptedException e) {
      throw Cancellation.after(e);
    }
  }

  private static long count(String counts, String name) {
    Matcher line = Pattern.compile(name + " (\\d+)").matcher(counts);
    if (!line.find()) {
      throw new PlethException("The instruction count gave no " + name + ":\n" + counts);
    }
    return Long.parseLong(line.group(1));
  }

  /** Makes a target in the unpacked source, and returns what was printed. */
  static synchronized String make(String target, String purpose, String packages) {
    Subprocesses.Outcome outcome =
        Subprocesses.run(folder(), List.of("make", "-s", target))
            .orElse(new Subprocesses.Outcome(false, "make: not found"));
    if (!outcome.succeeded()) {
      throw new PlethException(
          "%s failed. On Debian or Ubuntu, its tools come with: sudo apt install %s%n%s"
              .formatted(purpose, packages, outcome.output()));
    }
    return outcome.output();
  }

  /** A private copy of the source, which is removed when this process ends. */
  static synchronized Path folder() {
    if (unpacked == null || !Files.isDirectory(unpacked)) {
      try {
        Path folder = Files.createTempDirectory("pleth-due-");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(folder)));
        export(folder);
        unpacked = folder;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return unpacked;
  }

  private static void remove(Path folder) {
    if (!Folders.deleteTree(folder)) {
      Notices.warn("Can't remove the temporary folder " + folder + ".");
    }
  }

  private static byte[] source(String name) throws IOException {
    try (InputStream in = Firmware.class.getResourceAsStream("firmware/" + name)) {
      return Objects.requireNonNull(in, name).readAllBytes();
    }
  }
}
