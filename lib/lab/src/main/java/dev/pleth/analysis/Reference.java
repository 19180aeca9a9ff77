package dev.pleth.analysis;

import dev.pleth.eval.CohortRecord;
import dev.pleth.io.internal.Markup;
import dev.pleth.plot.Figure;
import dev.pleth.pulse.Breaths;
import dev.pleth.rate.RateTrack;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import java.util.List;
import java.util.Optional;

/**
 * The breaths against which a rate is judged.
 *
 * @param record holds the marks, and the stretches in which they can't be trusted
 * @param source the words for it in the summary, in Markdown
 * @param respiration the channel on which the breaths can be shown
 */
record Reference(CohortRecord record, String source, Optional<Signal> respiration) {

  /** The breaths that a detector finds on a respiration channel. */
  static Reference detected(Signal respiration) {
    Marks breaths = Breaths.detect(respiration).marks();
    CohortRecord record =
        CohortRecord.of("", "", () -> respiration).withBreaths(() -> List.of(breaths));
    return new Reference(
        record,
        "the breaths found on " + Markup.code(respiration.name()),
        Optional.of(respiration));
  }

  /** The breaths that came with a cohort's record. */
  static Reference marked(CohortRecord record, Optional<Signal> respiration) {
    return new Reference(record, "the cohort's breaths", respiration);
  }

  /** The reference rate in each window of {@code ppg}. */
  RateTrack rates(Signal ppg, Windows windows) {
    return record.mapPpg(whole -> ppg).reference(windows);
  }

  /** The breaths on the first {@code seconds} of the respiration channel. */
  Optional<Figure> figure(double seconds) {
    return respiration.map(
        channel -> {
          Signal start = channel.first(Math.min(seconds, channel.durationSeconds()));
          return record
              .breaths()
              .get(0)
              .between(start.startSeconds(), start.endSeconds())
              .on(start, "Breaths");
        });
  }
}
