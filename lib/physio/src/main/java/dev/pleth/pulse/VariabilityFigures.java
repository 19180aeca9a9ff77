package dev.pleth.pulse;

import static dev.pleth.pulse.internal.Intervals.ends;
import static dev.pleth.pulse.internal.Intervals.ms;

import dev.pleth.core.Text;
import dev.pleth.plot.Figure;
import dev.pleth.pulse.internal.Intervals;
import dev.pleth.pulse.internal.Intervals.Interval;
import dev.pleth.signal.Band;
import dev.pleth.signal.Spectrum;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The panels of a {@link Variability}. */
final class VariabilityFigures {
  private VariabilityFigures() {}

  static Figure poincare(Intervals used, double sd1Ms, double sd2Ms) {
    double[] sums = used.pairsMs(1);
    double[] steps = used.pairsMs(-1);
    double[] earlier = new double[sums.length];
    double[] later = new double[sums.length];
    Arrays.setAll(earlier, i -> (sums[i] - steps[i]) / 2);
    Arrays.setAll(later, i -> (sums[i] + steps[i]) / 2);
    return Figure.of(
            "Poincaré plot: SD1 " + Text.fixed(sd1Ms, 1) + ", SD2 " + Text.fixed(sd2Ms, 1) + " ms",
            "Interval (ms)",
            "Next interval (ms)")
        .points("", earlier, later)
        .equalAxes();
  }

  static Figure series(Intervals raw, Intervals used) {
    Set<Interval> normal = new HashSet<>(used.all());
    List<Interval> changed = raw.all().stream().filter(each -> !normal.contains(each)).toList();
    List<Interval> line = used.normalWithBreaks();
    Figure series =
        Figure.of("Intervals between beats", "Time (s)", "Interval (ms)")
            .line("", ends(line), ms(line));
    return changed.isEmpty()
        ? series
        : series.points("Corrected or rejected", ends(changed), ms(changed));
  }

  static Figure density(Spectrum spectrum, Band lf, Band hf) {
    Spectrum shown = spectrum.band(0, 0.5);
    return Figure.of("Their spectrum", "Frequency (Hz)", "Density (ms²/Hz)")
        .line("", shown.frequenciesHz(), shown.values())
        .shade("LF", lf.lowHz(), lf.highHz())
        .shade("HF", hf.lowHz(), hf.highHz());
  }
}
