package dev.pleth.io.internal.timing;

import dev.pleth.core.Text;
import dev.pleth.internal.Cancellation;
import dev.pleth.io.internal.Calibrated;
import dev.pleth.io.internal.Cursor;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.signal.SampleSource;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When each row of a table was sampled, and the even grid that its channels are put on.
 *
 * <p>Stamps that lie on a straight line, give or take rounding and jitter, leave the samples as
 * they are. Stamps that come in bursts say when packets arrived, and are smoothed by {@link
 * Packets}. Any others are believed, and the samples are interpolated between them.
 *
 * @param seconds each row's time from the first, or null if the rows are the grid
 */
record Clock(
    double fs,
    int length,
    int rows,
    @Nullable SampleSource seconds,
    String description,
    List<String> warnings) {
  /** The step between stamps is measured at so many places along the column. */
  private static final int PROBES = 101;

  /** The usual step is the mean of at most so many. */
  private static final int STEPS_EXAMINED = 1 << 16;

  private static final int BLOCK = 1 << 12;

  private static final String IN_BURSTS = "stamped in bursts, ";

  /** Stamps that can't time the rows. The message goes on from "The times in column 1". */
  static class Unusable extends RuntimeException {
    Unusable(String problem) {
      super(problem);
    }
  }

  /** Stamps that start again, as those of a new block or of another person do. */
  static final class Restart extends Unusable {
    Restart(String problem) {
      super(problem);
    }
  }

  static Clock even(int rows, double fs) {
    return new Clock(fs, rows, rows, null, Text.number(fs) + " Hz", List.of());
  }

  /** Rows at a known rate, with a gap wherever their counter skips. */
  static Clock counted(SampleSource counter, int rows, double fs) {
    Cursor counts = new Cursor(counter, rows);
    SampleStore seconds = Timeline.store();
    double lost = 0;
    int byOne = 0;
    for (int i = 0; i < rows; i++) {
      double step = i == 0 ? 1 : counts.get(i) - counts.get(i - 1);
      byOne += step == 1 ? 1 : 0;
      // A garbled count is not followed by the next one.
      if (step >= 2 && step < 600 * fs && i + 1 < rows && counts.get(i + 1) - counts.get(i) == 1) {
        lost += Math.rint(step) - 1;
      }
      seconds.add((i + lost) / fs);
    }
    if (lost == 0 || byOne < 0.9 * rows || lost > 100.0 * rows) {
      return even(rows, fs);
    }
    String warning = "The counter skips " + (long) lost + " samples, which are taken as lost.";
    return gridded(seconds, fs, "", new ArrayList<>(List.of(warning)));
  }

  /** The clock of {@code stamps}, each unit of which lasts {@code unitSeconds}. */
  static Clock fit(SampleSource stamps, int rows, double unitSeconds) {
    Line line = Line.through(stamps, rows);
    if (line.isSteady()) {
      return even(rows, line.hz(unitSeconds));
    }
    List<String> warnings = new ArrayList<>();
    SampleStore seconds = Timeline.cleaned(stamps, rows, unitSeconds, warnings);
    line = Line.through(seconds, rows);
    if (line.isSteady()) {
      return new Clock(line.hz(1), rows, rows, null, Text.number(line.hz(1)) + " Hz", warnings);
    }
    Packets packets = new Packets(seconds);
    if (!packets.areBursts()) {
      return believed(seconds, warnings);
    }
    SampleStore smoothed = packets.smoothed();
    line = Line.through(smoothed, rows);
    if (line.spread() < Math.max(0.04, 2 * line.step()) && packets.stretches() == 1) {
      double fs = line.hz(1);
      return new Clock(fs, rows, rows, null, IN_BURSTS + Text.number(fs) + " Hz", warnings);
    }
    double fs = simplest(1 / usualStep(smoothed), 1e-3);
    return gridded(smoothed, fs, IN_BURSTS + "resampled to ", warnings);
  }

  /** The clock of seconds that are each sample's own, however uneven. */
  static Clock believed(SampleStore seconds, List<String> warnings) {
    return gridded(seconds, simplest(1 / usualStep(seconds), 2e-4), "resampled to ", warnings);
  }

  static Clock gridded(SampleStore seconds, double fs, String how, List<String> warnings) {
    int rows = seconds.length();
    Cursor times = new Cursor(seconds, rows);
    int bridged = 0;
    int gaps = 0;
    double gapSeconds = 0;
    int longestAt = 1;
    double longest = 0;
    for (int i = 1; i < rows; i++) {
      double dropout = -times.get(i - 1) + times.get(i) - 1 / fs;
      if (dropout > longest) {
        longest = dropout;
        longestAt = i;
      }
      if (Regridded.isGap(dropout)) {
        gaps++;
        gapSeconds += dropout;
      } else if (dropout > 0.5 / fs) {
        bridged++;
      }
    }
    double length = Math.floor(times.get(rows - 1) * fs + Regridded.SNAP) + 1;
    if (!Limits.isRate(fs)) {
      throw new Unusable("give no possible sampling rate");
    }
    if (!(length
        <= Math.min(Limits.SAMPLES, 100.0 * rows + Stamps.DAY_SECONDS * Math.min(fs, 1000)))) {
      throw new Unusable("jump by " + Text.number(longest) + " s at sample " + (longestAt + 1));
    }
    if (gaps > 0) {
      warnings.add(
          (gaps == 1 ? "1 gap lasts " : gaps + " gaps last ")
              + Text.fixed(gapSeconds, 2)
              + " s in all, the longest from "
              + Text.fixed(times.get(longestAt - 1), 2)
              + " s. Their samples are missing.");
    }
    String description =
        how
            + Text.number(fs)
            + " Hz"
            + (bridged == 0 ? "" : ", bridging " + bridged + " short dropouts");
    return new Clock(fs, (int) length, rows, seconds, description, warnings);
  }

  /** The same grid, with time stretched so that its rate is {@code hz}. */
  Clock at(double hz) {
    SampleSource stretched =
        seconds == null ? null : new Calibrated(seconds, 0, hz / fs, Double.NaN);
    return new Clock(hz, length, rows, stretched, Text.number(hz) + " Hz", warnings);
  }

  /** Whether the stamps say when packets arrived, and not when samples were taken. */
  boolean isInBursts() {
    return description.startsWith(IN_BURSTS);
  }

  /** The time of each row, from the first. */
  SampleSource rowSeconds() {
    return seconds != null
        ? seconds
        : (from, into, at, count) -> {
          for (int i = 0; i < count; i++) {
            into[at + i] = (from + i) / fs;
          }
        };
  }

  /** A column's cells on the grid. */
  SampleSource onGrid(SampleSource cells) {
    return seconds == null ? cells : new Regridded(seconds, cells, rows, fs);
  }

  /** A quantile of the step per row, measured over {@code lag} rows at places along the column. */
  static double roughStep(SampleSource stamps, int rows, int lag, double quantile) {
    if (rows < 2) {
      return 0;
    }
    int span = Math.max(1, lag);
    double[] steps = new double[PROBES];
    for (int p = 0; p < PROBES; p++) {
      int row = (int) ((long) (rows - 1 - span) * p / (PROBES - 1));
      steps[p] = (near(stamps, rows, row + span) - near(stamps, rows, row)) / span;
    }
    double[] known = Arrays.stream(steps).filter(step -> step >= 0).sorted().toArray();
    return known.length == 0 ? 0 : known[(int) (quantile * known.length)];
  }

  /** The first stamp at or shortly after {@code row}, since some files stamp only some rows. */
  private static double near(SampleSource stamps, int rows, int row) {
    double[] block = new double[Math.min(256, rows - row)];
    stamps.read(row, block, 0, block.length);
    return Arrays.stream(block)
        .filter(value -> !Double.isNaN(value))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** The mean step, leaving out the steps that span a lost sample. */
  private static double usualStep(SampleStore seconds) {
    int rows = seconds.length();
    int run = Math.min(rows - 1, STEPS_EXAMINED / 16);
    int runs = Math.min(16, (rows - 1) / run);
    double[] steps = new double[runs * run];
    double[] block = new double[run + 1];
    for (int r = 0; r < runs; r++) {
      seconds.read((int) ((long) (rows - 1) * r / runs), block, 0, run + 1);
      for (int i = 0; i < run; i++) {
        steps[r * run + i] = block[i + 1] - block[i];
      }
    }
    Arrays.sort(steps);
    double limit = 1.75 * steps[steps.length / 2];
    return Arrays.stream(steps).filter(step -> step < limit).average().orElse(0);
  }

  /** The number with the fewest decimals that is within a share {@code tolerance} of {@code hz}. */
  static double simplest(double hz, double tolerance) {
    for (int decimals = 0; decimals < 10 && Double.isFinite(hz); decimals++) {
      double rounded =
          BigDecimal.valueOf(hz).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
      if (Math.abs(rounded - hz) <= tolerance * hz) {
        return rounded;
      }
    }
    return hz;
  }

  /**
   * The least-squares line through stamps against their rows.
   *
   * @param spread the range of the stamps about the line
   * @param jittered whether many steps are off, as opposed to a few that span a lost sample
   */
  private record Line(double step, double spread, boolean jittered, int rows) {
    static Line through(SampleSource stamps, int rows) {
      double[] block = new double[Math.min(rows, BLOCK)];
      double origin = new Cursor(stamps, 1).get(0);
      double middle = (rows - 1) / 2.0;
      double moment = 0;
      for (long from = 0; from < rows; from += BLOCK) {
        int count = load(stamps, (int) from, rows, block);
        double place = from - middle;
        for (int i = 0; i < count; i++) {
          moment += place++ * (block[i] - origin);
        }
      }
      double step = 12 * moment / (rows * ((double) rows * rows - 1));
      double lowest = 0;
      double highest = 0;
      double previous = 0;
      int off = 0;
      for (long from = 0; from < rows; from += BLOCK) {
        int count = load(stamps, (int) from, rows, block);
        double place = (double) from;
        for (int i = 0; i < count; i++) {
          double residual = block[i] - origin - place++ * step;
          lowest = residual < lowest ? residual : lowest;
          highest = residual > highest ? residual : highest;
          off += Math.abs(residual - previous) > 0.05 * step ? 1 : 0;
          previous = residual;
        }
      }
      return new Line(step, highest - lowest, off > rows / 4, rows);
    }

    private static int load(SampleSource stamps, int from, int rows, double[] block) {
      Cancellation.check();
      int count = Math.min(block.length, rows - from);
      stamps.read(from, block, 0, count);
      return count;
    }

    boolean isSteady() {
      return step > 0 && Double.isFinite(step) && spread < (jittered ? 2.5 : 0.95) * step;
    }

    /** The roundest rate that drifts from the stamps by no more than they stray themselves. */
    double hz(double unitSeconds) {
      return simplest(1 / (step * unitSeconds), Math.max(1e-9, spread / (step * rows)));
    }
  }
}
