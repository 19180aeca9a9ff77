package dev.pleth.study;

import com.google.common.base.Suppliers;
import dev.pleth.core.BadInputException;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.pulse.Beats;
import dev.pleth.pulse.BreathCycles;
import dev.pleth.pulse.Breaths;
import dev.pleth.pulse.Ecg;
import dev.pleth.pulse.Oximetry;
import dev.pleth.pulse.Variability;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.RateOf;
import dev.pleth.rate.RateTrack;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/**
 * The breaths and beats of one recording. They are found once, in the whole of it, so that short
 * epochs have no edges of their own. What one channel can't give is left empty, with a note.
 */
final class Physiology {
  /** A channel that covers less of a stretch gives way to one that covers more. */
  private static final double ENOUGH_KEPT = 0.5;

  /** Beats that cover less of a stretch give way to pulse-net, which also follows it in motion. */
  private static final double NEARLY_ALL = 0.9;

  private static final double SURE_PULSE = 0.5;

  private static final double SHORTEST_IN_HF_SECONDS = 1 / 0.4;
  private static final double LONGEST_IN_HF_SECONDS = 1 / 0.15;
  private static final double MOST_OUTSIDE_HF = 1.0 / 3;

  private final List<String> notes = new ArrayList<>();
  private final Optional<Signal> respiration;
  private final Optional<BreathCycles> breaths;
  private final Optional<BreathingInPulse> breathingInPulse;
  private final Optional<Variability> pulseBeats;
  private final Optional<Supplier<RateTrack>> pulseRates;
  private final Optional<Variability> ecgBeats;
  private final Optional<Variability> givenBeats;
  private final Map<String, Signal> series = new LinkedHashMap<>();

  /** The {@code pulses} and the {@code belt} may be other than the recording's own. */
  Physiology(Recording recording, Supplier<Recording> pulses, Optional<Supplier<Signal>> belt) {
    notes.addAll(recording.deniedRoles());
    respiration = belt.flatMap(signal -> attempt(() -> signal.get().load()));
    breaths = respiration.flatMap(signal -> attempt(() -> BreathCycles.detect(signal)));
    Optional<Ecg> ecg = Ecg.channel(recording).flatMap(lead -> attempt(() -> Ecg.detect(lead)));
    int before = notes.size();
    givenBeats = recording.beats().map(Variability::of);
    Optional<Beats> beats =
        givenBeats.isPresent() ? Optional.empty() : attempt(() -> Beats.detect(pulses.get()));
    if (breaths.isEmpty() && beats.isEmpty() && ecg.isEmpty() && givenBeats.isEmpty()) {
      throw new BadInputException(String.join(" ", notes));
    } else if (beats.isEmpty() && hasNoPulseChannel(recording)) {
      notes.subList(before, notes.size()).clear();
    }
    breathingInPulse =
        givenBeats
            .filter(given -> given.count() >= 3)
            .map(given -> Recording.ofPulses(recording.name(), List.of(given.asPulse())))
            .or(() -> beats.map(found -> pulses.get()))
            .map(BreathingInPulse::new);
    pulseBeats = beats.map(Beats::variability);
    pulseRates =
        beats
            .filter(
                found -> found.signal().durationSeconds() >= RateOf.PULSE.windows().lengthSeconds())
            .map(
                found ->
                    Suppliers.memoize(
                        () -> Estimators.pulseNet().track(pulses.get()).confident(SURE_PULSE)));
    ecgBeats = ecg.map(Ecg::variability);
    if (beats.isPresent() && ecg.isPresent()) {
      series.put("arrival_ms", ecg.get().pulseArrival(beats.get()));
    }
    if (Oximetry.hasChannels(recording)) {
      attempt(() -> Oximetry.of(recording))
          .ifPresent(
              light -> {
                series.put("ratio", light.ratio());
                series.put("perfusion_pct", light.perfusionIndex());
              });
    }
  }

  static Physiology of(Recording recording) {
    return new Physiology(
        recording,
        () -> recording,
        recording.hasRespiration() ? Optional.of(recording::respiration) : Optional.empty());
  }

  private static boolean hasNoPulseChannel(Recording recording) {
    try {
      return recording.channels(Recording.Role.PULSE).isEmpty();
    } catch (BadInputException inDoubt) {
      return false;
    }
  }

  private <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (BadInputException e) {
      notes.add(String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  /** Adds the measures of one stretch to a row. */
  void measure(Span span, Map<String, Object> row) {
    row.put("start_s", span.fromSeconds());
    row.put("duration_s", span.durationSeconds());
    List<String> said = new ArrayList<>(notes);
    Optional<BreathCycles> cycles = measureBreaths(span, row, said);
    measureBeats(span, row, said).ifPresent(beats -> measureBoth(span, beats, cycles, row, said));
    series.forEach((name, signal) -> row.put(name, median(signal, span)));
    row.put("note", String.join(" ", said));
  }

  /**
   * How the intervals follow the row's breathing, be it the belt's {@code cycles} or the pulse's.
   */
  private void measureBoth(
      Span span,
      Variability beats,
      Optional<BreathCycles> cycles,
      Map<String, Object> row,
      List<String> said) {
    Marks marks;
    if (cycles.isPresent()) {
      marks = cycles.get().expirations();
      row.put("rsa_ms", beats.rsaMs(cycles.get()));
      row.put(
          "coherence",
          beats.coherenceAtBreathing(respiration.orElseThrow().within(cycles.get().observed())));
    } else if (row.containsKey("breaths_per_min")) {
      Breaths found = breathingInPulse.orElseThrow().breaths();
      marks = found.marks().between(span.fromSeconds(), span.toSeconds());
      row.put("rsa_ms", beats.rsaMs(found));
      // Breathing that was found in the intervals alone can't but cohere with them.
      row.put(
          "coherence",
          givenBeats.isPresent() ? Double.NaN : beats.coherenceAtBreathing(found.signal()));
    } else {
      return;
    }
    row.put("at_breathing_ms2", beats.powerAtBreathingMs2(marks));
    double[] lengths = Gaps.present(marks.intervalsSeconds());
    double outside =
        Arrays.stream(lengths)
                .filter(s -> s < SHORTEST_IN_HF_SECONDS || s > LONGEST_IN_HF_SECONDS)
                .sum()
            / Arrays.stream(lengths).sum();
    row.put("outside_hf_pct", 100 * outside);
    if (outside > MOST_OUTSIDE_HF && !Double.isNaN(beats.hfMs2())) {
      said.add(
          "The breathing is outside HF for "
              + Math.round(100 * outside)
              + " % of the time, so hf_ms2 misses it. Use at_breathing_ms2.");
    }
  }

  /** Returns the belt's breaths, if the row's are those. */
  private Optional<BreathCycles> measureBreaths(
      Span span, Map<String, Object> row, List<String> said) {
    Optional<BreathCycles> cycles = breaths.map(all -> all.seconds(span));
    double onBelt = cycles.map(found -> found.shareObserved(span)).orElse(0.0);
    Optional<BreathingInPulse.Found> inPulse =
        breathingInPulse.filter(any -> onBelt < ENOUGH_KEPT).map(pulse -> pulse.in(span));
    if (inPulse.isPresent() && (cycles.isEmpty() || inPulse.get().shareKept() > onBelt)) {
      BreathingInPulse.Found found = inPulse.get();
      respiration.ifPresent(
          belt ->
              said.add('"' + belt.name() + "\" holds little breathing here, so it is not used."));
      if (found.rate().hasRate()) {
        row.put("breaths", found.breaths());
        row.put("breaths_per_min", found.rate().perMinute());
      } else {
        said.add(
            (givenBeats.isPresent() ? "The intervals give" : "The pulse gives")
                + " no breathing rate: "
                + found.rate().note()
                + ".");
      }
      row.put("breaths_kept_pct", 100 * found.shareKept());
      row.put(
          "breaths_from",
          (givenBeats.isPresent() ? "intervals" : "PPG") + ", by " + found.method());
      return Optional.empty();
    }
    cycles.ifPresent(
        found -> {
          String name = respiration.orElseThrow().name();
          if (onBelt == 0) {
            said.add('"' + name + "\" holds no breathing here.");
          } else {
            copy(found.summary(), row);
          }
          if (!found.hasPhases()) {
            said.add("The shape of \"" + name + "\" does not show which way is in.");
          }
          row.put("breaths_kept_pct", 100 * onBelt);
          row.put("breaths_from", name);
        });
    return cycles;
  }

  private Optional<Variability> measureBeats(
      Span span, Map<String, Object> row, List<String> said) {
    Optional<Variability> pulse = pulseBeats.map(all -> all.seconds(span));
    Optional<Variability> ecg = ecgBeats.map(all -> all.seconds(span));
    if (pulse.isPresent() && ecg.isPresent()) {
      row.put("ecg_rmssd_ms", ecg.get().rmssdMs());
    }
    boolean byEcg = pulse.isEmpty() || (ecg.isPresent() && overrules(ecg.get(), pulse.get(), span));
    Optional<Variability> chosen =
        givenBeats.map(all -> all.seconds(span)).or(() -> byEcg ? ecg : pulse);
    chosen.ifPresent(
        beats -> {
          copy(beats.table(), row);
          Variability uneven = beats.byLombScargle();
          row.put("lomb_vlf_ms2", uneven.vlfMs2());
          row.put("lomb_lf_ms2", uneven.lfMs2());
          row.put("lomb_hf_ms2", uneven.hfMs2());
          row.put("beats_from", givenBeats.isPresent() ? "intervals" : byEcg ? "ECG" : "PPG");
          row.put("beats_kept_pct", 100 * beats.keptSeconds() / span.durationSeconds());
          boolean tracked =
              !byEcg
                  && beats.keptSeconds() < NEARLY_ALL * span.durationSeconds()
                  && track(span, beats, row, said);
          if (Double.isNaN(beats.perMinute()) && tracked) {
            said.add("Too few of the beats are clean for a rhythm or its variability.");
          } else if (Double.isNaN(beats.perMinute())) {
            said.add(
                beats.count() == 0 ? "No beats were found." : "Too few of the beats are clean.");
          } else {
            row.put("rhythm", beats.isIrregular() ? "irregular" : "regular");
            if (beats.isIrregular()) {
              said.add("The rhythm is irregular, so it has no variability.");
            } else if (Double.isNaN(beats.meanMs())) {
              said.add("Too few of the beats are clean.");
            }
          }
        });
    return chosen;
  }

  /** Gives the row pulse-net's rate, if that rests on much more of the time than the beats do. */
  private boolean track(Span span, Variability beats, Map<String, Object> row, List<String> said) {
    Optional<RateTrack> inside =
        pulseRates
            .map(Supplier::get)
            .filter(all -> all.hasWindowIn(span))
            .map(all -> all.seconds(span))
            .filter(
                rates ->
                    rates.shareKept()
                        > beats.keptSeconds() / span.durationSeconds() + 1 - NEARLY_ALL);
    inside.ifPresent(
        rates -> {
          row.put("beats_per_min", rates.mean());
          row.put("beats_from", "PPG, by " + rates.name());
          said.add(
              "The pulse rate rests on "
                  + Math.round(100 * rates.shareKept())
                  + " % of the windows.");
        });
    return inside.isPresent();
  }

  /** A poor pulse can hide a rhythm or feign one, which a good ECG beside it settles. */
  private static boolean overrules(Variability ecg, Variability pulse, Span span) {
    return ecg.keptSeconds() >= ENOUGH_KEPT * span.durationSeconds()
        && (Double.isNaN(pulse.perMinute()) || ecg.isIrregular() != pulse.isIrregular());
  }

  private static double median(Signal signal, Span span) {
    double[] x = signal.values();
    return Stats.median(
        Gaps.present(
            IntStream.range(0, x.length)
                .filter(i -> span.contains(signal.timeAt(i)))
                .mapToDouble(i -> x[i])
                .toArray()));
  }

  private static void copy(Table oneRow, Map<String, Object> row) {
    for (NumericColumn<?> column : oneRow.numberColumns()) {
      row.put(
          column.name(),
          column instanceof IntColumn counts
              ? (Object) counts.getInt(0)
              : (Object) column.getDouble(0));
    }
  }
}
