package dev.pleth.train.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.eval.CohortRecord;
import dev.pleth.internal.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What motion does to real sensors: moving people's PPGs, with their own pulses notched out. */
record Artifacts(List<double[]> all) {
  static final Artifacts NONE = new Artifacts(List.of());

  /** A pulse's standard deviation, which is an artifact's unit, as a share of its swing. */
  private static final double PULSE_SD = 0.3;

  /** From records with a reference for the pulse rate, and an accelerometer. */
  static Artifacts of(List<CohortRecord> moving) {
    List<double[]> all =
        Parallel.map("Preparing motion", moving, PulseExample::of).stream()
            .flatMap(Optional::stream)
            .filter(PulseExample::moves)
            .flatMap(example -> Arrays.stream(example.artifacts()))
            .toList();
    if (all.isEmpty() && !moving.isEmpty()) {
      throw new BadInputException(
          "No record to take motion from has an accelerometer, and two minutes with a reference for the pulse rate. Give a cohort such as bami-1.");
    }
    return new Artifacts(all);
  }

  /** Lays a random stretch over all or part of a clip, whose unit is its pulse's swing. */
  void addTo(double[] x, double fs, Draws draws) {
    if (all.isEmpty()) {
      return;
    }
    double[] artifact = draws.oneOf(all);
    double step = draws.logUniform(0.75, 1.25) * PulseExample.FS / fs;
    double wanted = draws.chance(0.4) ? x.length : draws.logUniform(8, 90) * fs;
    int length = (int) Math.min(Math.min(x.length, wanted), (artifact.length - 4) / step);
    int from = draws.integer(0, x.length - length + 1);
    double first = draws.uniform(1, artifact.length - 3 - length * step);
    double size = PULSE_SD * draws.logUniform(0.3, 1.5) * draws.sign();
    for (int i = 0; i < length; i++) {
      double fade = Math.min(1, Math.min(i, length - i) / fs);
      x[from + i] += size * fade * Curves.cubic(artifact, first + i * step);
    }
  }
}
