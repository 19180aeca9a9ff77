package dev.pleth.train.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.eval.CohortRecord;
import dev.pleth.pulse.Beats;
import dev.pleth.pulse.Variability;
import dev.pleth.signal.Signal;
import dev.pleth.simulate.Simulator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RebreathingTest {
  @Test
  void beatsKeepTheirRateAndTakeOnTheNewBreathingInPlaceOfTheOld() {
    CohortRecord person =
        CohortRecord.of(
            "a", () -> Simulator.seeded(1).seconds(210).breathing(20).irregularity(0).run());
    Draws draws = new Draws(1);
    BeatParts parts = Excerpt.of(Example.of(person), draws).flatMap(BeatParts::of).orElseThrow();
    double before = Beats.detect(person.ppg()).variability().powerMs2(19 / 60.0, 21 / 60.0);
    List<BreathingCourse> slow =
        Stream.generate(() -> BreathingCourse.draw(draws))
            .filter(
                course ->
                    course.pattern().fastest() < 7
                        && course.tops().count() > 8
                        && course.pattern().kind() != BreathingPattern.Kind.VENTILATED)
            .limit(4)
            .toList();
    for (BreathingCourse course : slow) {
      Example rebuilt = Rebreathing.of(parts, List.of(course), draws);
      Signal ppg = Signal.of(rebuilt.between(0, rebuilt.samples().length), Example.FS);
      Variability after = Beats.detect(ppg.asGiven()).variability();
      assertThat(after.perMinute()).isCloseTo(72, within(2.0));
      assertThat(after.powerMs2(19 / 60.0, 21 / 60.0)).isLessThan(0.1 * before);
      assertThat(after.powerMs2(course.pattern().slowest() / 90, course.pattern().fastest() / 45))
          .isGreaterThan(before / 2);
    }
  }
}
