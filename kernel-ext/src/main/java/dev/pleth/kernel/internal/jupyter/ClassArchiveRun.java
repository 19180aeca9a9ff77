package dev.pleth.kernel.internal.jupyter;

import dev.pleth.kernel.internal.engine.Engine;
import dev.pleth.kernel.internal.engine.WarmUp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.zeromq.SocketType;

/** Does what a kernel does in its first seconds, so that Java can archive the classes used. */
public final class ClassArchiveRun {
  private static final String CONNECTION =
      """
      {"transport": "tcp", "ip": "127.0.0.1", "iopub_port": "*", "shell_port": "*",
       "signature_scheme": "hmac-sha256", "key": "%s"}
      """;

  private ClassArchiveRun() {}

  public static void main(String[] args) throws IOException {
    System.setProperty("java.awt.headless", "true");
    Path file =
        Files.writeString(
            Files.createTempFile("pleth", ".json"), CONNECTION.formatted(UUID.randomUUID()));
    WireProtocol wire = new WireProtocol(file);
    Files.delete(file);
    wire.send(wire.bind(SocketType.ROUTER, "shell"), Message.NONE, "status", Map.of());
    WarmUp.figures();
    Engine engine = new Engine(new IopubChannel(wire));
    engine.execute(
        "",
        "var wave = Signal.of(IntStream.range(0, 999).mapToDouble(i -> Math.sin(i / 9.0)).toArray(), 25);");
    engine.execute("", "for (var each : List.of(wave, wave.spectrum())) { display(each); }");
    engine.execute("", "record Pair(int a, String b) {}\nwave.table()");
    System.exit(0);
  }
}
