package dev.pleth.train.internal;

import static dev.pleth.train.internal.Example.FS;

import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.pulse.Beats;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Signal;
import java.util.Arrays;
import java.util.Optional;

/**
 * A stretch of a real example whose beats are clean enough to be taken apart.
 *
 * @param x its samples, the right way up
 * @param onsets where each beat starts, in whole samples
 * @param upstrokes where each rises fastest, in fractional samples
 */
record Excerpt(Example source, int firstSecond, double[] x, double[] onsets, double[] upstrokes) {
  static final int SECONDS = 200;

  private static final double MOST_UNEVEN_SHARE = 0.06;

  /** One at a random place, unless the beats there are unclear or uneven. */
  static Optional<Excerpt> of(Example source, Draws draws) {
    if (source.durationSeconds() < SECONDS || Double.isNaN(source.beatsPerMinute())) {
      return Optional.empty();
    }
    int first = draws.integer(0, (int) source.durationSeconds() - SECONDS + 1);
    double[] part = source.between((int) (first * FS), (int) ((first + SECONDS) * FS));
    Signal upright = Beats.upright(Signal.of(part, FS));
    Beats beats = Beats.detect(upright.asGiven());
    double[] onsets =
        Arrays.stream(beats.onsets().seconds())
            .map(seconds -> Math.rint(seconds * FS))
            .filter(place -> place > 2 && place < part.length - 4)
            .toArray();
    double[] upstrokes = Stats.affine(beats.upstrokes().seconds(), 0, FS);
    return Optional.of(new Excerpt(source, first, upright.values(), onsets, upstrokes))
        .filter(Excerpt::isClean);
  }

  private boolean isClean() {
    if (Gaps.count(x) > 0 || onsets.length < SECONDS / 2) {
      return false;
    }
    double[] intervals = Stats.differences(onsets);
    double usual = Stats.median(intervals);
    long uneven = Arrays.stream(intervals).filter(i -> Math.abs(i / usual - 1) > 0.3).count();
    return uneven < MOST_UNEVEN_SHARE * intervals.length;
  }

  /** The first rater's marks, from the excerpt's start. */
  Marks breaths() {
    return source.breaths().get(0).shifted(-firstSecond);
  }

  boolean isReferenced(double place) {
    return source.referenced()[firstSecond + (int) (place / FS)];
  }
}
