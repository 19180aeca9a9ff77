package dev.pleth.due;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.data.Datasets;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Spectrum;
import dev.pleth.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The notebook's reading of the report's script, against values computed with SciPy. */
class ReportTableTest {
  private static double scriptsRate(Signal signal) {
    Spectrum spectrum = signal.slice(1, 2500).demean().normalize().resonate(0.3, 0.997).spectrum();
    double bin = spectrum.binHz();
    return 60 * (spectrum.band(2 * bin, 25 * bin).peak().hz() + bin);
  }

  @Test
  void scriptGivesAll53RatesFromEitherChannel() throws IOException {
    Needs.cohort("bidmc");
    List<String> lines = Files.readAllLines(Needs.reference("due-report-table.csv"));
    assertThat(lines).hasSize(1 + 53);
    var cohort = Datasets.bidmc();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      var record = cohort.record(cells[0]);
      assertThat(scriptsRate(record.respiration()))
          .isCloseTo(Double.parseDouble(cells[2]), within(5e-5));
      assertThat(scriptsRate(record.ppg())).isCloseTo(Double.parseDouble(cells[3]), within(5e-5));
    }
  }
}
