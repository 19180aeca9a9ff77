package dev.pleth.learn.internal;

import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The lists of texts and of weights in a network's file. Each starts with its length. */
public final class NetworkFields {
  private NetworkFields() {}

  /** All that is left of a file's body. */
  public static DataInputStream rest(ByteBuffer body) {
    byte[] bytes = new byte[body.remaining()];
    body.get(bytes);
    return new DataInputStream(new ByteArrayInputStream(bytes));
  }

  public static void writeTexts(DataOutput out, List<String> texts) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      out.writeUTF(text);
    }
  }

  public static List<String> readTexts(DataInput in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      texts.add(in.readUTF());
    }
    return List.copyOf(texts);
  }

  public static void writeWeights(DataOutput out, float[] weights) throws IOException {
    out.writeInt(weights.length);
    for (float weight : weights) {
      out.writeFloat(weight);
    }
  }

  public static float[] readWeights(DataInput in, int count) throws IOException {
    Fields.check(in.readInt() == count);
    float[] weights = new float[count];
    byte[] bytes = new byte[Math.multiplyExact(count, Float.BYTES)];
    in.readFully(bytes);
    ByteBuffer.wrap(bytes).asFloatBuffer().get(weights);
    float zeroIfFinite = 0;
    for (float weight : weights) {
      zeroIfFinite += 0 * weight;
    }
    Fields.check(zeroIfFinite == 0);
    return weights;
  }
}
