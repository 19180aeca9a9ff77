package dev.pleth.rate.internal.breathnet;

import dev.pleth.learn.internal.Fields;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The sizes of a {@link Network}, as a model file gives them.
 *
 * @param width the trunk's channels
 * @param causalDilations one for each of the trunk's first blocks, which never look ahead
 * @param dilations one for each of its other blocks
 * @param exchanges the rounds in which candidate rates pass messages
 * @param pauseWidth the pause head's channels, or 0 if the trunk itself tells of pauses
 */
public record Layers(
    int stemWidth,
    int width,
    List<Integer> causalDilations,
    List<Integer> dilations,
    int headWidth,
    int exchanges,
    int pauseWidth,
    RateGrid rates) {
  private static final int WIDEST = 256;
  private static final int MOST_BLOCKS = 16;
  private static final int MOST_DILATION = 64;

  /** A version 1 file gives only the trunk's width. */
  static Layers readVersion1(DataInput in) throws IOException {
    return new Layers(
        16,
        size(in, WIDEST),
        List.of(1, 2),
        List.of(1, 2, 4, 8, 16),
        16,
        2,
        0,
        new RateGrid(3.5, 70, 64));
  }

  static Layers read(DataInput in) throws IOException {
    Layers layers =
        new Layers(
            size(in, WIDEST),
            size(in, WIDEST),
            dilations(in),
            dilations(in),
            size(in, WIDEST),
            size(in, MOST_BLOCKS),
            in.readUnsignedByte(),
            new RateGrid(in.readDouble(), in.readDouble(), size(in, WIDEST)));
    RateGrid rates = layers.rates;
    Fields.check(
        rates.count() > 1
            && rates.slowest() > 0
            && rates.fastest() > rates.slowest()
            && rates.fastest() <= 30 * Timing.STEP_FS);
    return layers;
  }

  private static int size(DataInput in, int most) throws IOException {
    int size = in.readInt();
    Fields.check(size >= 1 && size <= most);
    return size;
  }

  private static List<Integer> dilations(DataInput in) throws IOException {
    List<Integer> dilations = new ArrayList<>();
    for (int left = size(in, MOST_BLOCKS); left > 0; left--) {
      dilations.add(size(in, MOST_DILATION));
    }
    return List.copyOf(dilations);
  }

  void writeTo(DataOutput out) throws IOException {
    out.writeInt(stemWidth);
    out.writeInt(width);
    for (List<Integer> blocks : List.of(causalDilations, dilations)) {
      out.writeInt(blocks.size());
      for (int dilation : blocks) {
        out.writeInt(dilation);
      }
    }
    out.writeInt(headWidth);
    out.writeInt(exchanges);
    out.writeByte(pauseWidth);
    out.writeDouble(rates.slowest());
    out.writeDouble(rates.fastest());
    out.writeInt(rates.count());
  }
}
