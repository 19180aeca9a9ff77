package dev.pleth.io.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.Text;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.signal.Signal;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Refuses a signal that a format would ruin, and tells the user of a name that it respells. */
public record WriteLosses(Path file, String format) {
  /** The bulk of a signal is judged by at most about so many of its samples. */
  private static final int SAMPLES_EXAMINED = 1 << 13;

  /** The share of samples at either end of the range that may be outliers. */
  private static final double TAIL = 0.05;

  /** Fewer levels than this for the bulk of a signal are under 8 bits of resolution. */
  private static final int FEWEST_LEVELS = 256;

  /** Warns if a channel's name or unit had to be cut or respelled, other than micro as "u". */
  public void labelChanged(String wanted, String written) {
    if (!wanted.strip().replace('\u00b5', 'u').equals(written)) {
      Notices.warn(
          file
              + ": "
              + Quoting.quoted(wanted)
              + " is written as "
              + Quoting.quoted(written)
              + ", to fit "
              + format
              + ". Shorten or respell it, or write .csv.");
    }
  }

  /** Refuses a signal whose bulk would get few levels, given the format's step at a value. */
  public void requireResolution(Signal signal, DoubleUnaryOperator stepAt) {
    int stride = signal.length() / SAMPLES_EXAMINED + 1;
    DoubleStream.Builder examined = DoubleStream.builder();
    for (long from = 0; from < signal.length(); from += Writers.BLOCK) {
      double[] block = Writers.block(signal, from);
      for (int i = 0; i < block.length; i += stride) {
        examined.add(block[i]);
      }
    }
    double[] values = examined.build().filter(Double::isFinite).toArray();
    double levels =
        (Stats.quantile(values, 1 - TAIL) - Stats.quantile(values, TAIL))
            / stepAt.applyAsDouble(Stats.median(values));
    // A marker channel is flat for most of its length, and loses nothing.
    if (levels > 0 && levels < FEWEST_LEVELS) {
      Writers.Range range = Writers.range(signal);
      throw new BadInputException(
          "%3$s would leave most of %1$s only %2$s levels, as it runs from %4$s to %5$s. Write .csv, which keeps every digit, or remove any outliers and rescale it."
              .formatted(
                  Quoting.quoted(signal.name()),
                  (long) Math.ceil(levels),
                  format,
                  Text.number(range.low()),
                  Text.number(range.high())));
    }
  }
}
