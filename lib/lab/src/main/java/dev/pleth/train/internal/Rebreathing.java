package dev.pleth.train.internal;

import static dev.pleth.train.internal.BeatParts.POINTS;
import static dev.pleth.train.internal.Example.FS;

import dev.pleth.internal.dsp.Stats;
import dev.pleth.learn.internal.Matrices;
import java.util.Arrays;
import java.util.List;

/**
 * Puts a real person's beats together again around other breathing. Few of the cohorts' people
 * breathe slowly, change pace or hold their breath, and a network that sees those only in simulated
 * pulses doesn't believe them of real ones.
 */
final class Rebreathing {
  /** What is left of each beat comes from up to this many beats away, which hides old breaths. */
  private static final int SHUFFLE_REACH = 8;

  private static final double PANTING_SHARE = 0.15;
  private static final double MOST_GAIN = 3;

  private final BeatParts parts;
  private final BreathingCourse course;
  private final Draws draws;
  private final double[][] drive;
  private final double[][] response;
  private final double lagSeconds;

  private Rebreathing(BeatParts parts, BreathingCourse course, Draws draws) {
    this.parts = parts;
    this.course = course;
    this.draws = draws;
    this.drive = course.drive();
    this.lagSeconds = draws.uniform(0, 0.6);
    double breathSeconds = 60 / Math.sqrt(course.pattern().slowest() * course.pattern().fastest());
    double deeper = Math.pow(breathSeconds / parts.breathSeconds(), draws.uniform(0, 0.8));
    double gain = Math.min(MOST_GAIN, deeper * draws.logUniform(0.7, 1.6));
    this.response =
        Arrays.stream(parts.response())
            .map(row -> Stats.affine(row, 0, gain))
            .toArray(double[][]::new);
  }

  /**
   * The person with one of the courses, if possible one that their pulse is fast enough to show.
   */
  static Example of(BeatParts parts, List<BreathingCourse> courses, Draws draws) {
    double beatsPerMinute = 60 * FS / parts.usual();
    // The beats alias breathing at over half their rate, and only the waveform between them tells.
    boolean panting = draws.chance(PANTING_SHARE);
    double least = panting ? beatsPerMinute / 3 : 0;
    double most = beatsPerMinute / (panting ? 1.3 : draws.uniform(1.6, 2.6));
    List<BreathingCourse> suited =
        courses.stream()
            .filter(each -> each.pattern().slowest() >= least && each.pattern().fastest() <= most)
            .toList();
    BreathingCourse course = draws.oneOf(suited.isEmpty() ? courses : suited);
    Rebreathing person = new Rebreathing(parts, course, draws);
    person.addResponses();
    return Example.known(person.samples(), beatsPerMinute, course.tops(), course.topDepths(), 1);
  }

  private void addResponses() {
    if (course.pattern().kind() == BreathingPattern.Kind.VENTILATED) {
      if (draws.chance(0.5)) {
        addResponse(draws.logUniform(0.003, 0.03), draws.logUniform(0.01, 0.1), 0.15, 1.2);
      }
    } else if (draws.chance(Math.min(0.95, 2 - course.pattern().slowest() / 7))) {
      // Slow, deep breaths swing an awake person's pulse rate far more than a patient's.
      addResponse(draws.logUniform(0.025, 0.14), draws.logUniform(0.02, 0.2), 1.5, 0.3);
    }
  }

  /** The interval and the height move by these shares, and the baseline by up to so many pulses. */
  private void addResponse(double interval, double height, double mostBaseline, double overtones) {
    double[] ofHeight = wave(overtones);
    double[] ofBaseline = wave(overtones);
    double baseline = draws.chance(0.3) ? 0 : draws.logUniform(0.02, mostBaseline);
    int middle = parts.beats() / 2;
    for (int point = 0; point < POINTS; point++) {
      double above = parts.trend()[point][middle] - parts.trend()[0][middle];
      Matrices.add(response[point], height * above, ofHeight);
      Matrices.add(response[point], baseline, ofBaseline);
    }
    Matrices.add(response[POINTS], interval * parts.usual(), wave(overtones));
  }

  private double[] wave(double overtones) {
    double[] sizes = new double[2 * BreathingCourse.HARMONICS];
    for (int k = 0; k < BreathingCourse.HARMONICS; k++) {
      double size = k == 0 ? 1 : draws.uniform(0, 2 * overtones / (k + 1));
      double angle = draws.uniform(0, 2 * Math.PI);
      sizes[2 * k] = size * Math.cos(angle);
      sizes[2 * k + 1] = size * Math.sin(angle);
    }
    return Stats.affine(sizes, 0, 1 / Math.sqrt(Stats.dot(sizes, sizes)));
  }

  /** How far breathing moves a row at a place, in samples. */
  private double moved(int row, double place) {
    double at = (place / FS - lagSeconds) * BreathingCourse.FS;
    double within = Math.max(0, Math.min(drive.length - 1.001, at));
    int before = (int) within;
    double early = Stats.dot(response[row], drive[before]);
    return early + (within - before) * (Stats.dot(response[row], drive[before + 1]) - early);
  }

  private double[] samples() {
    int beats = parts.beats();
    double noise = draws.uniform(0.5, 1);
    int[] donors = new int[beats];
    Arrays.setAll(
        donors,
        b -> draws.integer(Math.max(0, b - SHUFFLE_REACH), Math.min(beats - 1, b + SHUFFLE_REACH)));
    // The response is counted from rest, which must not change the mean pulse rate.
    double meanShift = 0;
    for (double[] now : drive) {
      meanShift += Stats.dot(response[POINTS], now) / drive.length;
    }
    double[] starts = new double[beats];
    double[] points = new double[beats * POINTS];
    float[][] residue = parts.residue();
    for (int b = 0; b + 1 < beats; b++) {
      double interval =
          Math.max(
              0.6 * parts.usual(),
              parts.trend()[POINTS][b]
                  + noise * residue[POINTS][donors[b]]
                  + moved(POINTS, starts[b])
                  - meanShift);
      starts[b + 1] = starts[b] + interval;
      double seam = residue[0][donors[b + 1]] - residue[0][donors[b] + 1];
      for (int point = 0; point < POINTS; point++) {
        points[b * POINTS + point] =
            parts.trend()[point][b]
                + noise * (residue[point][donors[b]] + seam * point / POINTS)
                + moved(point, starts[b] + parts.offset(point, interval));
      }
    }
    double[] x = new double[(int) Math.min(Excerpt.SECONDS * FS, starts[beats - 2])];
    for (int i = 0, b = 0; i < x.length; i++) {
      b += i >= starts[b + 1] ? 1 : 0;
      double point = parts.point(i - starts[b], starts[b + 1] - starts[b]);
      x[i] = Curves.cubic(points, Math.max(1, b * POINTS + point));
    }
    return x;
  }
}
