package dev.pleth.due;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;

class ProtocolFrameTest {
  private static List<ProtocolFrame> parse(byte[]... pieces) {
    ProtocolFrame.Parser parser = new ProtocolFrame.Parser();
    List<ProtocolFrame> frames = new ArrayList<>();
    for (byte[] piece : pieces) {
      for (byte next : piece) {
        ProtocolFrame frame = parser.accept(next);
        if (frame != null) {
          frames.add(frame);
        }
      }
    }
    return frames;
  }

  @Example
  void helloIsTheManualsExample() {
    assertThat(
            HexFormat.ofDelimiter(" ").formatHex(new ProtocolFrame(1, 1, 1, new byte[0]).encode()))
        .isEqualTo("00 04 01 01 01 05 0f e3 21 81 00");
  }

  @Property(seed = "1", tries = 300)
  void frameIsFoundAfterAnyGarbage(
      @ForAll @Size(max = 600) byte[] garbage, @ForAll @Size(max = 241) byte[] payload) {
    List<ProtocolFrame> frames = parse(garbage, new ProtocolFrame(1, 3, 65_535, payload).encode());
    assertThat(frames).hasSize(1);
    assertThat(frames.get(0).payload()).isEqualTo(payload);
    assertThat(frames.get(0).sequence()).isEqualTo(65_535);
  }

  @Property(seed = "2", tries = 20)
  void noFlippedBitGetsThrough(@ForAll @Size(max = 241) byte[] payload) {
    byte[] wire = new ProtocolFrame(1, 3, 7, payload).encode();
    for (int bit = 0; bit < 8 * wire.length; bit++) {
      byte[] flipped = wire.clone();
      flipped[bit / 8] ^= (byte) (1 << bit % 8);
      assertThat(parse(flipped)).isEmpty();
    }
  }
}
