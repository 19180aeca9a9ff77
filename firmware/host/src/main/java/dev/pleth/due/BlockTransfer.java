package dev.pleth.due;

import dev.pleth.core.BadInputException;
import dev.pleth.core.PlethException;
import dev.pleth.core.Progress;
import dev.pleth.core.Text;
import dev.pleth.internal.dsp.Fft;
import dev.pleth.rate.Resonator;
import dev.pleth.signal.Signal;
import java.nio.ByteBuffer;

/** The requests that take a block to the firmware and bring its results back. */
final class BlockTransfer {
  private static final int HELLO = 1;
  private static final int BEGIN = 2;
  private static final int SAMPLES = 3;
  private static final int RUN = 4;
  private static final int HEIGHTS = 5;
  private static final int OUTPUT = 6;

  private static final int OK = 0;
  private static final int OUT_OF_ORDER = 5;
  private static final int BAD_SETTINGS = 7;

  private static final int HELLO_REPLY_BYTES = 9;
  private static final int BEGIN_BYTES = 44;
  private static final int RUN_REPLY_BYTES = 28;
  private static final int SKETCH = 2;
  private static final int MOST_RESTARTS = 5;
  private static final double TOP_HZ = 2;

  /** About twice what the core should take, so that a slow build isn't taken for a dead one. */
  private static final long CYCLES_PER_TERM = 40;

  private static final long CYCLES_PER_MILLISECOND = 84_000;

  /** What the firmware computed. The output is empty unless it was asked for. */
  record Result(
      double[] heights, double binHz, double perMinute, double seconds, double[] output) {}

  /** The firmware has lost the block, as it does on a reset. */
  private static final class BlockLost extends RuntimeException {}

  private final ReliableLink link;
  private final String version;
  private final int maxSamples;
  private final int maxBins;
  private final int samplesPerFrame;

  /** Repeats the hello request, for as long as a board takes to come out of reset. */
  BlockTransfer(ReliableLink link) {
    this.link = link;
    ByteBuffer hello = call(HELLO, ProtocolFrame.buffer(0), HELLO_REPLY_BYTES, 0);
    version = hello.get() + "." + hello.get() + (hello.get() == SKETCH ? " sketch" : " bare-metal");
    maxSamples = hello.getChar();
    maxBins = hello.getChar();
    int payloadBytes =
        Math.min(ProtocolFrame.MAX_PAYLOAD, hello.getChar() - ProtocolFrame.OVERHEAD);
    if (payloadBytes < BEGIN_BYTES) {
      throw misfit("too small a receive buffer");
    }
    samplesPerFrame = payloadBytes / Short.BYTES - 1;
  }

  String version() {
    return version;
  }

  int maxSamples() {
    return maxSamples;
  }

  /** Throws a {@link BadInputException} unless the block is whole and the chip can hold it. */
  void requireFit(Signal block, Resonator method) {
    if (block.length() > maxSamples) {
      throw new BadInputException(
          ("The block has %s samples, and the Due holds %s, which is %s s at %s Hz."
                  + " Send a shorter block, or resample it.")
              .formatted(
                  block.length(),
                  maxSamples,
                  Text.number(maxSamples / block.fs()),
                  Text.number(block.fs())));
    }
    if (block.length() < 2 || !block.gaps().isEmpty()) {
      throw new BadInputException(
          "The Due needs two samples or more, with none missing. Take another stretch, or fill"
              + " short gaps with bridge(0.25).");
    }
    if (bins(block, method) > maxBins) {
      throw new BadInputException(
          "The spectrum would have %s bins, and the Due holds %s. Send a shorter block."
              .formatted(bins(block, method), maxBins));
    }
  }

  Result run(Signal block, Resonator method, boolean withOutput) {
    short[] samples = quantize(block);
    for (int restarts = 0; ; restarts++) {
      try (Progress progress = Progress.start("Due", samples.length * (withOutput ? 2L : 1L))) {
        send(samples, block.fs(), method, progress);
        return fetch(block, method, withOutput, progress);
      } catch (BlockLost e) {
        if (restarts == MOST_RESTARTS) {
          throw new PlethException(
              "The Due keeps resetting before a block is done. Check its cable and power.", e);
        }
      }
    }
  }

  /** Spreads the samples over all 16 bits. The method removes any offset and scale. */
  private static short[] quantize(Signal block) {
    double[] x = block.values();
    double middle = block.min() / 2 + block.max() / 2;
    double reach = block.max() / 2 - block.min() / 2;
    short[] samples = new short[x.length];
    for (int i = 0; reach > 0 && i < x.length; i++) {
      double share = Math.max(-1, Math.min(1, (x[i] - middle) / reach));
      samples[i] = (short) Math.round(share * Short.MAX_VALUE);
    }
    return samples;
  }

  private static int bins(Signal block, Resonator method) {
    int points = Fft.nextPowerOfTwo(block.length());
    double top = Math.max(TOP_HZ, method.search().highHz()) / (block.fs() / points);
    return (int) Math.min(points / 2.0, top + 1e-9) + 1;
  }

  private void send(short[] samples, double fs, Resonator method, Progress progress) {
    ByteBuffer begin = ProtocolFrame.buffer(BEGIN_BYTES).putInt(samples.length).putDouble(fs);
    begin.putDouble(method.centreHz()).putDouble(method.radius(fs));
    begin.putDouble(method.search().lowHz()).putDouble(method.search().highHz());
    call(BEGIN, begin, 0, 0);
    for (int from = 0; from < samples.length; from += samplesPerFrame) {
      int count = Math.min(samplesPerFrame, samples.length - from);
      ByteBuffer part = ProtocolFrame.buffer(Short.BYTES * (1 + count)).putChar((char) from);
      part.asShortBuffer().put(samples, from, count);
      call(SAMPLES, part, 0, 0);
      progress.advance(count);
    }
  }

  private Result fetch(Signal block, Resonator method, boolean withOutput, Progress progress) {
    long workMillis =
        CYCLES_PER_TERM * block.length() * bins(block, method) / CYCLES_PER_MILLISECOND;
    ByteBuffer summary = call(RUN, ProtocolFrame.buffer(0), RUN_REPLY_BYTES, workMillis);
    int points = summary.getInt();
    double[] heights = new double[summary.getChar()];
    summary.getChar(); // The peak's bin, which the rate already gives.
    double perMinute = summary.getDouble();
    double seconds = Integer.toUnsignedLong(summary.getInt()) / 1e6;
    double outputStep = summary.getDouble();
    for (int k = 0; k < heights.length; ) {
      ByteBuffer part = read(HEIGHTS, k, heights.length, Float.BYTES);
      while (part.hasRemaining()) {
        heights[k++] = part.getFloat();
      }
    }
    double[] output = new double[withOutput ? block.length() : 0];
    for (int i = 0; i < output.length; ) {
      ByteBuffer part = read(OUTPUT, i, output.length, Short.BYTES);
      progress.advance(part.remaining() / Short.BYTES);
      while (part.hasRemaining()) {
        output[i++] = outputStep * part.getShort();
      }
    }
    return new Result(heights, block.fs() / points, perMinute, seconds, output);
  }

  /** As many values from {@code from} on as one reply holds. */
  private ByteBuffer read(int type, int from, int length, int bytesEach) {
    int count = Math.min((ProtocolFrame.MAX_PAYLOAD - 1) / bytesEach, length - from);
    ByteBuffer range = ProtocolFrame.buffer(4).putChar((char) from).putChar((char) count);
    return call(type, range, count * bytesEach, 0);
  }

  private ByteBuffer call(int type, ByteBuffer request, int replyBytes, long workMillis) {
    byte[] payload = new byte[request.capacity()];
    request.get(0, payload);
    ByteBuffer reply = link.call(type, payload, workMillis);
    int status = reply.get();
    if (status == OUT_OF_ORDER && type != HELLO) {
      throw new BlockLost();
    }
    if (status == BAD_SETTINGS) {
      throw new BadInputException(
          "The Due can't use these settings. Give a sampling rate from 1 Hz to 1 MHz, a centre up"
              + " to a quarter of it, and a radius up to 0.99999.");
    }
    if (status != OK || reply.remaining() < replyBytes) {
      throw misfit("status " + status + " and " + reply.remaining() + " bytes");
    }
    return reply.limit(1 + replyBytes);
  }

  private static PlethException misfit(String answer) {
    return new PlethException(
        "The firmware doesn't fit this Pleth: it answered with "
            + answer
            + ". Replace it with: pleth due flash");
  }
}
