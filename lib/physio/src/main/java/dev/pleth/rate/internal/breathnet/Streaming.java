package dev.pleth.rate.internal.breathnet;

import dev.pleth.rate.internal.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The causal form on a stream, in constant memory. The network keeps no state: each answer is
 * worked out afresh from its receptive field, which takes a few milliseconds. It is not
 * thread-safe.
 */
public final class Streaming {
  private final Inference inference;
  private final double fs;
  private final InputFrames inputs = new InputFrames();
  private final FrontEnd frontEnd;
  private long samples;
  private long dropped;
  private long next = Timing.FIRST_ANSWERED_FRAME;

  private Streaming(Inference inference, double fs) {
    this.inference = inference;
    this.fs = fs;
    this.frontEnd = new FrontEnd(fs, inputs);
  }

  /** Takes a sample, and gives a frame if its windows end with that sample. */
  private Optional<Frame> push(double sample) {
    frontEnd.push(sample);
    if (++samples < Math.floor(Timing.frameEndSeconds(next) * fs + 1e-6)) {
      return Optional.empty();
    }
    int end = (int) (++next - dropped);
    Frame frame = inference.frames(inputs.slice(0, end), end - 1, end).get(0);
    if (end > inference.model().network().receptiveFrames()) {
      inputs.dropFirst(1);
      dropped++;
    }
    return Optional.of(frame);
  }

  /** Takes a sample of each wavelength, and gives their joint verdict if a frame ends there. */
  public static Function<double[], Optional<Verdict>> of(
      Inference inference, double fs, int wavelengths, double windowSeconds) {
    List<Streaming> streams =
        Stream.generate(() -> new Streaming(inference, fs)).limit(wavelengths).toList();
    return samples -> {
      List<Frame> frames = new ArrayList<>();
      for (int c = 0; c < samples.length; c++) {
        streams.get(c).push(samples[c]).ifPresent(frames::add);
      }
      return frames.isEmpty()
          ? Optional.empty()
          : Optional.of(Frame.mixture(frames, 0).verdict(windowSeconds));
    };
  }
}
