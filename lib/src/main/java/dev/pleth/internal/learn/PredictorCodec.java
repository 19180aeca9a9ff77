package dev.pleth.internal.learn;

import dev.pleth.learn.Predictor;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Lets the model file reach the binary form of fitted predictors, whose classes are hidden in
 * {@code dev.pleth.learn}.
 */
public interface PredictorCodec {
  /** Writes a predictor that one of the built-in regressors fitted. */
  void write(Predictor predictor, DataOutput out) throws IOException;

  /**
   * Reads a predictor for rows of {@code width} features.
   *
   * @throws IOException if the bytes are not one
   */
  Predictor read(ByteBuffer in, int width) throws IOException;

  /** The one implementation. */
  static PredictorCodec get() {
    try {
      return Class.forName("dev.pleth.learn.PredictorFormat$Codec")
          .asSubclass(PredictorCodec.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The predictors' format is missing.", e);
    }
  }
}
