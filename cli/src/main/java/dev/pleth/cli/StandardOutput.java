package dev.pleth.cli;

import dev.pleth.core.PlethException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;

/**
 * Standard output that throws when a write fails. Java's own only sets a flag, so work would go on
 * into a closed pipe, and a full disk would pass for success.
 */
final class StandardOutput extends OutputStream {
  private static volatile boolean failed;

  private final PrintStream target;

  private StandardOutput(PrintStream target) {
    this.target = target;
  }

  /** Puts it in place of {@link System#out}, with the same encoding. */
  static void install() {
    // Java 19 renamed the property.
    String encoding =
        System.getProperty("stdout.encoding", System.getProperty("sun.stdout.encoding"));
    Charset charset =
        encoding != null && Charset.isSupported(encoding)
            ? Charset.forName(encoding)
            : Charset.defaultCharset();
    System.setOut(new PrintStream(new StandardOutput(System.out), true, charset));
  }

  /** Throws if any write has failed, even one whose exception a cell caught. */
  static void requireIntact() {
    if (failed) {
      throw new PlethException(
          "Can't write to standard output: the pipe is closed or the disk is full. The output is incomplete.");
    }
  }

  @Override
  public void write(int oneByte) {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    target.write(bytes, offset, length);
    if (target.checkError()) {
      failed = true;
    }
    requireIntact();
  }
}
