package dev.pleth.io.internal.wav;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.Text;
import dev.pleth.internal.AtomicFile;
import dev.pleth.internal.SimulatedStamp;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Calibrated;
import dev.pleth.io.internal.Interleaved;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.NumberType;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.WritableFormat;
import dev.pleth.io.internal.WriteLosses;
import dev.pleth.io.internal.Writers;
import dev.pleth.signal.Recording;
import dev.pleth.signal.SampleSource;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * Reads uncompressed WAV, with integer samples scaled to between -1 and 1, and writes it as 32-bit
 * floats.
 */
public final class WavFormat implements WritableFormat {
  static final int PCM = 1;
  static final int FLOAT = 3;
  private static final int EXTENSIBLE = 0xfffe;
  private static final int MOST_CHUNKS = 1000;
  private static final int MOST_INFO_BYTES = 1 << 12;

  /** A little under the 0x7FFFF000 of sox, which rounds that down to whole frames. */
  private static final long STREAMED_SIZE = 0x7fff0000L;

  @Override
  public String name() {
    return "WAV";
  }

  @Override
  public Match match(Bytes bytes, Reading reading) {
    return Match.SIGNATURE.when(bytes.has(0, "RIFF") && bytes.has(8, "WAVE"));
  }

  @Override
  public void read(Bytes bytes, Reading reading) {
    ByteBuffer format = null;
    String name = "";
    long at = 12;
    for (int chunk = 0; chunk < MOST_CHUNKS; chunk++) {
      String id = new String(bytes.read(at, 4), StandardCharsets.ISO_8859_1);
      int stated = bytes.buffer(at + 4, 4, ByteOrder.LITTLE_ENDIAN).getInt();
      long size = Integer.toUnsignedLong(stated);
      at += 8;
      if (id.equals("fmt ") && size >= 16) {
        format = bytes.buffer(at, (int) Math.min(size, 40), ByteOrder.LITTLE_ENDIAN);
      } else if (id.equals("LIST")) {
        String info =
            new String(
                bytes.read(at, (int) Math.min(size, MOST_INFO_BYTES)), StandardCharsets.ISO_8859_1);
        name = SimulatedStamp.on(name, SimulatedStamp.isOn(info));
      } else if (id.equals("data") && format != null) {
        // A recorder that streams can't know the size, and writes 0 or about 2 or 4 GB.
        long rest = bytes.size() - at;
        boolean streamed = size == 0 || stated == -1 || (size >= STREAMED_SIZE && size > rest);
        if (streamed) {
          reading.note("The header gives no true length, so the samples are read to the end.");
        }
        addChannels(bytes, format, at, streamed ? rest : size, name, reading);
        reading.compareRateWithHeader();
        return;
      }
      at += size + size % 2;
    }
    throw bytes.damaged("it has no samples");
  }

  @Override
  public String extension() {
    return "wav";
  }

  @Override
  public void write(Recording recording, Path file) {
    Writers.aligned(recording, name());
    WavWriter writer = new WavWriter(recording.channels(), true);
    double loudest =
        recording.channels().stream()
            .map(Writers::range)
            .mapToDouble(range -> Math.max(-range.low(), range.high()))
            .max()
            .orElse(0);
    if (loudest > Float.MAX_VALUE) {
      throw new BadInputException(
          "A sample of %s is too large for WAV's 32-bit floats. Use normalize(), or write .csv."
              .formatted(Text.number(loudest)));
    }
    WriteLosses losses = new WriteLosses(file, name());
    recording
        .channels()
        .forEach(signal -> losses.requireResolution(signal, value -> Math.ulp((float) value)));
    AtomicFile.write(file, writer::write);
    if (loudest > 1) {
      Notices.info(
          file
              + " keeps the samples as they are, and a player clips those beyond 1. For listening, write demean().normalize().");
    }
  }

  private static void addChannels(
      Bytes bytes, ByteBuffer format, long start, long size, String name, Reading reading) {
    bytes.require(start, size);
    int channels = format.getChar(2);
    int frameBytes = format.getChar(12);
    if (channels == 0 || channels > Limits.CHANNELS || frameBytes % channels != 0) {
      throw bytes.damaged("its count of channels does not fit its frames");
    }
    boolean extended = format.getChar(0) == EXTENSIBLE && format.capacity() >= 26;
    int coding = format.getChar(extended ? 24 : 0);
    NumberType type = type(bytes, coding, frameBytes / channels);
    int length = Limits.samples(bytes.name(), (double) Math.floorDiv(size, frameBytes));
    double fullScale = Math.scalb(1.0, type.width() * Byte.SIZE - 1);
    for (int c = 0; c < channels; c++) {
      long first = start + (long) c * type.width();
      SampleSource stored =
          new Interleaved(bytes, type, ByteOrder.LITTLE_ENDIAN, first, frameBytes, 1);
      SampleSource scaled =
          coding == FLOAT
              ? stored
              : new Calibrated(stored, type.width() == 1 ? fullScale : 0, fullScale, Double.NaN);
      reading.add(c + 1, name, "", scaled, length, format.getInt(4));
    }
  }

  private static NumberType type(Bytes bytes, int coding, int width) {
    NumberType[] integers = {
      NumberType.UINT8, NumberType.INT16, NumberType.INT24, NumberType.INT32
    };
    if (coding == PCM && width >= 1 && width <= integers.length) {
      return integers[width - 1];
    }
    if (coding == FLOAT && (width == Float.BYTES || width == Double.BYTES)) {
      return width == Float.BYTES ? NumberType.FLOAT32 : NumberType.FLOAT64;
    }
    throw new BadInputException(
        bytes.name() + " is WAV in coding " + coding + ", which is not read. Save it as PCM.");
  }
}
