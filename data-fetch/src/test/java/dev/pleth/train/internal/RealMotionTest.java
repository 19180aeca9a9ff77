package dev.pleth.train.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.data.Datasets;
import dev.pleth.eval.CohortRecord;
import dev.pleth.rate.BreathNet;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.RateTrack;
import dev.pleth.signal.Signal;
import dev.pleth.testing.Needs;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runners' artifacts that training never saw, over people whom the model never saw. */
class RealMotionTest {
  /** The windows answered, their stated confidence, those within 2, and all with a reference. */
  static double[] tally(List<CohortRecord> records, Artifacts motion, BreathNet net) {
    double[] sums = new double[4];
    for (CohortRecord record : records) {
      Example example = Example.of(record);
      double[] x = example.between(0, example.samples().length);
      Draws draws = new Draws(record.id().hashCode());
      for (int burst = 0; burst < 3; burst++) {
        motion.addTo(x, Example.FS, draws);
      }
      RateTrack found = net.heldOutFrom(record.person()).track(Signal.of(x, Example.FS));
      RateTrack truth = record.reference();
      for (int i = 0; i < Math.min(found.size(), truth.size()); i++) {
        double error = Math.abs(found.get(i).perMinute() - truth.get(i).perMinute());
        sums[3] += truth.get(i).hasRate() ? 1 : 0;
        if (!Double.isNaN(error)) {
          sums[0]++;
          sums[1] += found.get(i).confidence();
          sums[2] += error <= 2 ? 1 : 0;
        }
      }
    }
    return sums;
  }

  @Test
  void confidenceFallsWithMotionAndStaysTrue() {
    Needs.cohort("bidmc");
    Needs.cohort("spc-2015");
    List<CohortRecord> people = Datasets.named("bidmc").records();
    double[] still = tally(people, Artifacts.NONE, Estimators.breathNet());
    double[] moving =
        tally(people, Artifacts.of(Datasets.named("spc-2015").records()), Estimators.breathNet());
    assertThat(moving[1] / moving[0])
        .isLessThan(still[1] / still[0] - 0.03)
        .isBetween(moving[2] / moving[0] - 0.06, moving[2] / moving[0] + 0.02);
  }
}
