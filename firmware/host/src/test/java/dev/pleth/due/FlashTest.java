package dev.pleth.due;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pleth.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The real bossac, against a model of the bootloader and of the USB bridge's erase and reset. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FlashTest {
  @TempDir Path folder;
  private Process model;

  private String startModel() throws IOException {
    Needs.program("bossac");
    Rig.needsEmulator();
    String script = Firmware.folder().resolve("test/bootloader.py").toString();
    model = new ProcessBuilder(Rig.python(), script).redirectErrorStream(true).start();
    return model.inputReader(UTF_8).readLine();
  }

  private Path program(String path, String script) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + script + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }

  @AfterEach
  void stop() {
    if (model != null) {
      model.destroyForcibly();
    }
  }

  @Test
  void flashedImageBootsAndAnswers() throws IOException {
    String port = startModel();
    Firmware.flash(port, "bossac");
    try (Due due = Due.connect(port)) {
      assertThat(due.spectrum(Rig.block()).agreesWithHost()).isTrue();
    }
  }

  /** It shows that the model has the fault which the opening at 115200 baud avoids. */
  @Test
  void portLeftAt1200BaudIsErasedAgainUnderBossac() throws Exception {
    String port = startModel();
    Subprocesses.run(folder, List.of("stty", "-F", port, "1200"));
    assertThat(model.inputReader(UTF_8).readLine()).isEqualTo("erased");
    Subprocesses.run(folder, List.of("bossac", "--port=" + port, "--usb-port=0", "--info"));
    assertThat(model.inputReader(UTF_8).readLine()).isEqualTo("erased");
  }

  /** It shows that the model has the fault which holding the port open avoids. */
  @Test
  void bossacAloneTalksToAChipThatIsStillInReset() throws Exception {
    String port = startModel();
    SerialTransport.eraseDue(port);
    assertThat(model.inputReader(UTF_8).readLine()).isEqualTo("erased");
    SerialTransport.open(port).close();
    assertThat(model.inputReader(UTF_8).readLine()).isEqualTo("erased");
    assertThatThrownBy(() -> new Bossac("bossac").write(Firmware.image(), port))
        .hasMessageContaining("No device found");
  }

  @Test
  void oldBossacGetsItsOwnOptionAndNoDevAndNoReset() throws IOException {
    Path log = folder.resolve("log");
    Path old = program("bossac", "echo \"$*\" >'" + log + "'");
    new Bossac(old.toString()).write(Path.of("image.bin"), "/dev/serial/by-id/due");
    assertThat(log)
        .hasContent("--port=serial/by-id/due --force_usb_port=false -e -w -v -b image.bin");
  }

  @Test
  void idesBossacForTheDueIsPreferred() throws IOException {
    assertThat(Bossac.ofIde(folder)).isEmpty();
    String tools = "Library/Arduino15/packages/arduino/tools/bossac/";
    program(tools + "1.7.0-arduino3/bossac", "");
    Path own = program(tools + "1.6.1-arduino/bossac", "");
    assertThat(Bossac.ofIde(folder)).contains(own.toString());
  }

  @Test
  void missingBossacIsFoundBeforeThePortIsTouched() {
    String absent = folder.resolve("absent").toString();
    assertThatThrownBy(() -> Firmware.flash(absent, absent)).hasMessageContaining("bossa-cli");
    assertThatThrownBy(() -> Firmware.flash("simulator", "")).hasMessageContaining("no flashing");
  }
}
