package dev.pleth.internal.io;

import dev.pleth.core.Notices;
import dev.pleth.core.Text;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.nio.file.Path;
import java.util.stream.DoubleStream;

/** Tells the user what a format could not hold of the recording that was written in it. */
public record WriteWarnings(Path file, String format) {
  /** The bulk of a signal is judged by at most about so many of its samples. */
  private static final int SAMPLES_EXAMINED = 1 << 16;

  /** The share of samples at either end of the range that may be outliers. */
  private static final double TAIL = 0.05;

  /** Fewer levels than this for the bulk of a signal are under 8 bits of resolution. */
  private static final int FEWEST_LEVELS = 256;

  /** Warns if the recording has annotations, for a format that is written without them. */
  public void annotationsDropped(Recording recording) {
    int count = recording.annotations().size();
    if (count > 0) {
      warn(
          (count == 1 ? "1 annotation is" : count + " annotations are")
              + " left out, as "
              + format
              + " is written without them. Write .edf to keep them.");
    }
  }

  /** Warns if a channel's name or unit had to be cut or respelled, other than micro as "u". */
  public void labelChanged(String wanted, String written) {
    if (!wanted.strip().replace('\u00b5', 'u').equals(written)) {
      warn(
          Quoting.quoted(wanted)
              + " is written as "
              + Quoting.quoted(written)
              + ", to fit "
              + format
              + ". Shorten or respell it, or write .csv.");
    }
  }

  /** Warns if rounding to multiples of {@code step} leaves the bulk of a signal few levels. */
  public void coarselyQuantised(Signal signal, double step) {
    int stride = signal.length() / SAMPLES_EXAMINED + 1;
    DoubleStream.Builder examined = DoubleStream.builder();
    for (long from = 0; from < signal.length(); from += Writers.BLOCK) {
      double[] block = Writers.block(signal, from);
      for (int i = 0; i < block.length; i += stride) {
        examined.add(block[i]);
      }
    }
    double[] values = examined.build().filter(Double::isFinite).toArray();
    double levels = (Stats.quantile(values, 1 - TAIL) - Stats.quantile(values, TAIL)) / step;
    // A marker channel is flat for most of its length, and loses nothing.
    if (levels > 0 && levels < FEWEST_LEVELS) {
      Writers.Range range = Writers.range(signal);
      warn(
          "Most of %s gets only %s of the 65,536 levels of %s, as it runs from %s to %s. Remove any outliers or rescale it, or write .csv."
              .formatted(
                  Quoting.quoted(signal.name()),
                  (long) Math.ceil(levels),
                  format,
                  Text.number(range.low()),
                  Text.number(range.high())));
    }
  }

  private void warn(String text) {
    Notices.warn(file + ": " + text);
  }
}
