package dev.pleth.kernel.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.function.Consumer;

/** Passes bytes on as text, holding back a character that is split between two writes. */
final class TextSink extends OutputStream {
  private final CharsetDecoder decoder =
      UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
  private final Consumer<String> reader;
  private ByteBuffer unfinished = ByteBuffer.allocate(0);

  private TextSink(Consumer<String> reader) {
    this.reader = reader;
  }

  static PrintStream to(Consumer<String> reader) {
    return new PrintStream(new TextSink(reader), true, UTF_8);
  }

  @Override
  public void write(int oneByte) {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    ByteBuffer input = ByteBuffer.allocate(unfinished.remaining() + length);
    input.put(unfinished).put(bytes, offset, length).flip();
    CharBuffer text = CharBuffer.allocate(input.remaining());
    decoder.decode(input, text, false);
    unfinished = input;
    if (text.position() > 0) {
      reader.accept(text.flip().toString());
    }
  }
}
