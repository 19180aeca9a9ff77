package dev.pleth.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.eval.Cohort;
import dev.pleth.eval.CohortRecord;
import dev.pleth.rate.RateTrack;
import dev.pleth.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the marks, and against the same rule worked out with SciPy. */
class AutomaticReferenceTest {
  private static Map<String, Double> expected(String cohort) throws IOException {
    Map<String, Double> rates = new HashMap<>();
    Files.readAllLines(Needs.reference(cohort + "-32s.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .filter(cells -> !cells[2].isEmpty())
        .forEach(cells -> rates.put(cells[0] + " " + cells[1], Double.parseDouble(cells[2])));
    return rates;
  }

  private static Map<String, Double> found(Cohort cohort) {
    Map<String, Double> rates = new HashMap<>();
    for (CohortRecord record : cohort.records()) {
      RateTrack track = record.reference();
      for (int i = 0; i < track.size(); i++) {
        if (track.get(i).hasRate()) {
          rates.put(record.id() + " " + Math.round(track.endSeconds(i)), track.get(i).perMinute());
        }
      }
    }
    return rates;
  }

  private static DoubleSummaryStatistics differences(Map<String, Double> a, Map<String, Double> b) {
    return a.keySet().stream()
        .filter(b::containsKey)
        .mapToDouble(key -> Math.abs(a.get(key) - b.get(key)))
        .summaryStatistics();
  }

  @ParameterizedTest
  @CsvSource({"ds000210, 75, 15", "mimic-perform-af, 22, 22", "challenge-2015, 84, 84"})
  void unmarkedCohortHasSciPysReference(String name, int records, int subjects) throws IOException {
    Needs.cohort(name);
    Cohort cohort = Datasets.named(name);
    assertThat(cohort.size()).isEqualTo(records);
    assertThat(cohort.subjects()).hasSize(subjects);
    Map<String, Double> expected = expected(name);
    Map<String, Double> found = found(cohort);
    DoubleSummaryStatistics differences = differences(found, expected);
    // Pleth times peaks between samples, and SciPy to the nearest of 10 a second.
    assertThat(differences.getAverage()).isLessThan(0.04);
    assertThat((double) differences.getCount())
        .isGreaterThan(0.975 * Math.max(expected.size(), found.size()));
  }

  @Test
  void onBidmcItIsCloseToTheMarksAndKeepsMostWindows() throws IOException {
    Needs.cohort("bidmc");
    Map<String, Double> marked = expected("bidmc");
    DoubleSummaryStatistics differences =
        differences(found(Datasets.bidmc().withAutomaticReference()), marked);
    assertThat(differences.getAverage()).isLessThan(0.085);
    assertThat((double) differences.getCount() / marked.size()).isGreaterThan(0.805);
  }
}
