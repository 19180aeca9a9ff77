package dev.pleth.train.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.data.Datasets;
import dev.pleth.eval.CohortRecord;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.rate.BreathNet;
import dev.pleth.rate.BreathNetFindings;
import dev.pleth.rate.Estimators;
import dev.pleth.signal.Signal;
import dev.pleth.testing.Needs;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Pauses that are spliced into real people's own beats, for models that never saw their cohort. */
class SplicedPausesTest {
  @Test
  void fewPausesAreInventedAndTheModelCardsShareIsFound() {
    int spliced = 0;
    int found = 0;
    int invented = 0;
    int ruledOut = 0;
    double hours = 0;
    for (String cohort : List.of("bidmc", "capnobase", "marsh")) {
      Needs.cohort(cohort);
      for (CohortRecord record : Datasets.named(cohort).records()) {
        BreathNet net = Estimators.breathNet().heldOutFrom(record.person());
        invented += net.follow(record.ppg()).pauses().size();
        hours += record.ppg().durationSeconds() / 3600;
        Draws draws = new Draws(record.id().hashCode());
        for (Example example :
            Splicing.of(Example.of(record), Splicing.Change.PAUSE, draws).stream().toList()) {
          double[] marks = example.breaths().get(0).between(0, example.durationSeconds()).seconds();
          double[] waits = Stats.differences(marks);
          int longest = Stats.argMax(waits, 0, waits.length);
          if (waits[longest] - Stats.median(waits) >= 15) {
            double middle = marks[longest] + waits[longest] / 2;
            Signal ppg = Signal.of(example.between(0, example.samples().length), Example.FS);
            spliced++;
            BreathNetFindings findings = net.follow(ppg);
            found +=
                findings.pauses().stream()
                        .anyMatch(
                            p -> middle > p.seconds() && middle < p.seconds() + p.durationSeconds())
                    ? 1
                    : 0;
            ruledOut +=
                findings.breathingSeen().stream().anyMatch(span -> span.contains(middle)) ? 1 : 0;
          }
        }
      }
    }
    String counts =
        "%s of %s found, %s ruled out, and %s in %s hours unspliced"
            .formatted(found, spliced, ruledOut, invented, hours);
    assertThat(spliced).as(counts).isEqualTo(61);
    assertThat(found).as(counts).isGreaterThanOrEqualTo(33);
    assertThat(ruledOut).as(counts).isLessThanOrEqualTo(5);
    assertThat(invented / hours).as(counts).isLessThan(0.5);
  }
}
