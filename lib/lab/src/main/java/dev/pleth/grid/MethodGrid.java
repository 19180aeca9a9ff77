package dev.pleth.grid;

import dev.pleth.core.BadInputException;
import dev.pleth.eval.Cohort;
import dev.pleth.eval.Evaluation;
import dev.pleth.eval.Protocol;
import dev.pleth.pulse.Ecg;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Every combination of some extractions, estimations and fusions, each with and without smoothing
 * over time. Immutable.
 *
 * <pre>{@code
 * MethodGrid.all().evaluate(cohort)
 * }</pre>
 */
public final class MethodGrid {
  private final List<Extraction> extractions;
  private final List<Estimation> estimations;
  private final List<Fusion> fusions;
  private final boolean ecg;

  private MethodGrid(
      List<Extraction> extractions,
      List<Estimation> estimations,
      List<Fusion> fusions,
      boolean ecg) {
    this.extractions = extractions.stream().distinct().toList();
    this.estimations = estimations.stream().distinct().toList();
    this.fusions = fusions.stream().distinct().toList();
    this.ecg = ecg;
  }

  /** The whole grid. Its fusions are of the baseline, amplitude and frequency. */
  public static MethodGrid all() {
    return new MethodGrid(
        List.of(Extraction.values()),
        List.of(Estimation.values()),
        List.of(Fusion.values()),
        false);
  }

  /** The grid with only these extractions on their own. The fusions stay as they are. */
  public MethodGrid extractions(Extraction... kept) {
    return new MethodGrid(List.of(kept), estimations, fusions, ecg);
  }

  /** The grid with only these estimations. */
  public MethodGrid estimations(Estimation... kept) {
    return new MethodGrid(extractions, List.of(kept), fusions, ecg);
  }

  /** The grid with only these fusions, or with none. */
  public MethodGrid fusions(Fusion... kept) {
    return new MethodGrid(extractions, estimations, List.of(kept), ecg);
  }

  /** The same grid on each record's ECG. */
  public MethodGrid onEcg() {
    return new MethodGrid(extractions, estimations, fusions, true);
  }

  /** The combinations, each of which is an estimator of its own. */
  public List<GridMethod> methods() {
    return Stream.concat(
            extractions.stream()
                .flatMap(kind -> estimations.stream().map(how -> GridMethod.of(kind, how))),
            fusions.stream()
                .flatMap(
                    fusion ->
                        estimations.stream()
                            .filter(how -> fusion != Fusion.SPECTRAL_AVERAGE || how.hasSpectrum())
                            .map(how -> GridMethod.of(fusion, how))))
        .map(method -> ecg ? method.onEcg() : method)
        .flatMap(method -> Stream.of(method, method.smoothed()))
        .toList();
  }

  /** Scores every combination by the standard protocol, on all cores. */
  public GridScores evaluate(Cohort cohort) {
    return evaluate(cohort, Protocol.STANDARD);
  }

  /** Scores every combination by the given protocol. What they have in common is done once. */
  public GridScores evaluate(Cohort cohort, Protocol protocol) {
    // A thread scores all the methods on one record before it takes the next.
    Map<Thread, SharedWork> latest = new ConcurrentHashMap<>();
    GridMethod.Source shared =
        (signal, windows, isEcg) -> {
          SharedWork work = latest.get(Thread.currentThread());
          if (work == null || !work.isFor(signal, windows)) {
            work = new SharedWork(signal, windows, isEcg);
            latest.put(Thread.currentThread(), work);
          }
          return work;
        };
    Cohort loaded = ecg ? cohort : cohort.withSignal(record -> record.ppg().load());
    List<GridMethod> methods = methods();
    return new GridScores(
        methods,
        Evaluation.evaluate(
            loaded, protocol, methods.stream().map(method -> method.sharing(shared)).toList()));
  }

  static Signal lead(Recording recording) {
    return Ecg.channel(recording)
        .orElseThrow(
            () ->
                new BadInputException(
                    recording.name()
                        + " has no channel named as an ECG. Name one so, or use the PPG."));
  }

  @Override
  public String toString() {
    return "A grid of " + methods().size() + " methods";
  }
}
