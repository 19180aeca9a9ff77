package dev.pleth.io.internal.timing;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.io.internal.Reading;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Intervals as a file lists them, from which the beats' times follow. */
public final class IntervalList {
  /** A month of a fast heart. */
  private static final int MOST = 5_000_000;

  private static final double MOST_SECONDS = 200 * 86_400;

  /** A clock that runs ahead of the intervals by less than this has only been rounded. */
  private static final double LEAST_GAP_SECONDS = 0.15;

  private final DoubleStream.Builder seconds = DoubleStream.builder();
  private final DoubleStream.Builder ends = DoubleStream.builder();
  private final Reading reading;
  private int count;

  public IntervalList(Reading reading) {
    this.reading = reading;
  }

  /**
   * Adds an interval.
   *
   * @param length NaN or 0 if it is unknown, and negative if that time passed with no beat seen
   * @param end when the file's clock says that it ended, or NaN
   */
  public void add(double length, double end) {
    if (++count > MOST) {
      throw new BadInputException(
          reading.file() + " has over " + MOST + " intervals. Save it in parts.");
    }
    seconds.add(length);
    ends.add(end);
  }

  /** Gives the reading its beats, from 0 s unless the file's clock {@code isOwn} and says else. */
  public void finish(boolean isOwn) {
    double[] lengths = seconds.build().toArray();
    double[] clock = ends.build().toArray();
    double slack = slack(lengths, clock);
    DoubleStream.Builder beats = DoubleStream.builder();
    List<Span> observed = new ArrayList<>();
    double now = isOwn && count > 0 && clock[0] > lengths[0] ? clock[0] - lengths[0] : 0;
    double runStart = Double.NaN;
    double runEnd = Double.NaN;
    for (int i = 0; i < lengths.length; i++) {
      double length = Double.isNaN(lengths[i]) ? 0 : Math.abs(lengths[i]);
      double lost = i == 0 ? 0 : clock[i] - clock[i - 1] - length;
      now += lost > slack ? lost : 0;
      if (!(lengths[i] > 0)) {
        // Any time will do for a blank, so long as no difference is taken across it.
        now += Math.max(length, LEAST_GAP_SECONDS);
        continue;
      }
      if (now != runEnd) {
        if (!Double.isNaN(runStart)) {
          observed.add(new Span(runStart, runEnd));
        }
        runStart = now;
        beats.add(now);
      }
      now += length;
      runEnd = now;
      beats.add(now);
    }
    if (Double.isNaN(runStart) || !(now < MOST_SECONDS)) {
      throw new BadInputException(
          reading.file()
              + (Double.isNaN(runStart)
                  ? " lists no intervals."
                  : " has intervals that span over 200 days.")
              + " Check that it is the right file.");
    }
    observed.add(new Span(runStart, runEnd));
    if (observed.size() > 1) {
      reading.note(
          "The beats have " + (observed.size() - 1) + (observed.size() == 2 ? " gap." : " gaps."));
    }
    reading.beats(Marks.at(beats.build().toArray()).within(observed));
  }

  /** A phone stamps intervals as they reach it, in bursts, so its clock strays further. */
  private static double slack(double[] lengths, double[] clock) {
    double[] strays = new double[Math.max(0, lengths.length - 1)];
    for (int i = 0; i < strays.length; i++) {
      strays[i] = Math.abs(clock[i + 1] - clock[i] - lengths[i + 1]);
    }
    double usual = Stats.quantile(Gaps.present(strays), 0.4);
    return usual < LEAST_GAP_SECONDS / 10 ? LEAST_GAP_SECONDS : 2 + 2 * usual;
  }
}
