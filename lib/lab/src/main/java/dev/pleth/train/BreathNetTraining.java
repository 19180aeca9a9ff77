package dev.pleth.train;

import dev.pleth.core.Provenance;
import dev.pleth.eval.Cohort;
import dev.pleth.eval.CohortRecord;
import dev.pleth.internal.FileNames;
import dev.pleth.rate.BreathNet;
import dev.pleth.rate.internal.breathnet.BreathModel;
import dev.pleth.train.internal.TrainingRun;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Trains breath-net, on the public cohorts or your own. Immutable, and seeded: the same settings
 * and data give the same model, on any number of cores.
 *
 * <p>Beside the model for use it trains one without each cohort or, if there is only one cohort,
 * without each fold of its subjects. The evaluator scores with those, and they calibrate the
 * confidence. Training that was stopped carries on where it was when it is started again.
 */
public final class BreathNetTraining {
  private static final int SHIPPED_STEPS = 15_000;

  private final long seed;
  private final int steps;
  private final int folds;
  private final List<CohortRecord> moving;

  private BreathNetTraining(long seed, int steps, int folds, List<CohortRecord> moving) {
    this.moving = moving;
    this.seed = seed;
    this.steps = steps;
    this.folds = folds;
  }

  /** The settings of the model that ships, with five folds for a lone cohort. */
  public static BreathNetTraining seeded(long seed) {
    return new BreathNetTraining(seed, SHIPPED_STEPS, 5, List.of());
  }

  /** Sets the number of steps that each held-out model gets, which sets the time that it takes. */
  public BreathNetTraining withSteps(int count) {
    return new BreathNetTraining(seed, FusionTraining.atLeast("steps", count, 1), folds, moving);
  }

  /** Sets the folds of a lone cohort. With 0, only the model for use is trained, uncalibrated. */
  public BreathNetTraining withFolds(int count) {
    return new BreathNetTraining(
        seed, steps, count == 0 ? 0 : FusionTraining.atLeast("folds", count, 2), moving);
  }

  /**
   * Lays these people's motion over some clips, so that the confidence learns to fall with it. They
   * need an accelerometer and a reference for the pulse rate. The shipped model has bami-1's.
   */
  public BreathNetTraining withMotionFrom(List<Cohort> cohorts) {
    return new BreathNetTraining(seed, steps, folds, records(cohorts));
  }

  /** Trains on all cores, writes the models to the named file, and returns their network. */
  public BreathNet train(List<Cohort> cohorts, String file) {
    return train(cohorts, FileNames.path(file));
  }

  /** Trains on all cores, writes the models to {@code file}, and returns their network. */
  public BreathNet train(List<Cohort> cohorts, Path file) {
    Provenance.seeded("breath-net training", seed);
    List<List<CohortRecord>> groups = groups(cohorts);
    Unfinished.train(
        file,
        fingerprint(groups),
        checkpoints -> {
          TrainingRun run = new TrainingRun(groups, moving, seed, steps, checkpoints);
          return () -> BreathModel.write(run.models(), file);
        });
    return BreathNet.load(file);
  }

  private static List<CohortRecord> records(List<Cohort> cohorts) {
    return cohorts.stream().flatMap(cohort -> cohort.records().stream()).toList();
  }

  private List<List<CohortRecord>> groups(List<Cohort> cohorts) {
    if (folds == 0 || cohorts.isEmpty()) {
      return List.of(records(cohorts));
    }
    if (cohorts.size() > 1) {
      return cohorts.stream().map(Cohort::records).toList();
    }
    Cohort only = cohorts.get(0);
    int count = Math.max(1, Math.min(folds, only.subjects().size()));
    return IntStream.range(0, count).mapToObj(fold -> only.fold(fold, count).records()).toList();
  }

  /** Checkpoints of other settings, records or marks must not be taken for this run's. */
  private int fingerprint(List<List<CohortRecord>> groups) {
    List<List<Integer>> records =
        groups.stream().map(group -> group.stream().map(BreathNetTraining::hash).toList()).toList();
    return Objects.hash(seed, steps, records, moving.stream().map(CohortRecord::person).toList());
  }

  private static int hash(CohortRecord record) {
    return Objects.hash(
        record.person(),
        record.id(),
        record.breaths().stream().map(marks -> Arrays.hashCode(marks.seconds())).toList());
  }
}
