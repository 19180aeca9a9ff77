package dev.pleth.train.internal;

import dev.pleth.core.Notices;
import dev.pleth.core.Text;
import dev.pleth.eval.CohortRecord;
import dev.pleth.eval.internal.Fingerprint;
import dev.pleth.internal.Parallel;
import dev.pleth.learn.internal.nn.Trainer;
import dev.pleth.learn.internal.nn.Trainer.Point;
import dev.pleth.rate.internal.breathnet.BreathModel;
import dev.pleth.rate.internal.breathnet.Layers;
import dev.pleth.rate.internal.breathnet.Network;
import dev.pleth.rate.internal.breathnet.RateGrid;
import dev.pleth.rate.internal.breathnet.Tuning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Trains a model for use, and one without each group of people.
 *
 * <p>The models share their first stage, which halves the time. One network learns from the even
 * groups and one from the odd. The model without a group carries on from the network that never saw
 * that group, and the model for use carries on from the last of those, for three times as long as
 * they did. Each then has a short last stage, on more of the cases that look alike.
 */
public final class TrainingRun {
  private static final Layers LAYERS =
      new Layers(
          16, 32, List.of(1, 2), List.of(1, 2, 5, 11, 22), 16, 2, 16, new RateGrid(2.5, 70, 64));
  private static final int BATCH = 8;
  private static final double PEAK_RATE = 0.01;
  private static final double LATER_PEAK_RATE = 0.006;
  private static final double LAST_PEAK_RATE = 0.002;
  private static final int STEPS_PER_LAST_STEP = 15;
  private static final double WEIGHT_DECAY = 0.05;
  private static final double FIRST_STAGE_SHARE = 2.0 / 3;

  /** This keeps what the lookalikes taught, and undoes much of what they cost on real people. */
  private static final float LAST_CHANGE_KEPT = 0.6f;

  private final Network network = new Network(LAYERS);
  private final List<List<CohortRecord>> groups;
  private final List<Integer> everyone;
  private final long seed;
  private final int steps;
  private final Path checkpoints;
  private final Corpus corpus;
  private final Artifacts motion;
  private final List<String> fingerprints;

  /** Each stage keeps a checkpoint in a folder, which only a run of the same settings may use. */
  public TrainingRun(
      List<List<CohortRecord>> groups,
      List<CohortRecord> moving,
      long seed,
      int steps,
      Path checkpoints) {
    this.groups = groups;
    this.everyone = IntStream.range(0, groups.size()).boxed().toList();
    this.seed = seed;
    this.steps = steps;
    this.checkpoints = checkpoints;
    this.corpus = new Corpus(groups, steps, seed);
    this.motion = Artifacts.of(moving);
    this.fingerprints = fingerprints(groups.stream().flatMap(List::stream).toList());
  }

  /** The entries by which a model knows these records' samples under any name. */
  public static List<String> fingerprints(List<CohortRecord> records) {
    return Parallel.map(
        "Taking fingerprints",
        records,
        record -> Fingerprint.of(record.ppg()).entryFor(record.person()));
  }

  /** The model for use comes first. With only one group there are no others. */
  public List<BreathModel> models() {
    float[] weights = network.parameters().initialWeights(seed);
    BreathModel untrained =
        new BreathModel(network, weights, Tuning.NONE, seed, List.of(), List.of(), List.of());
    if (groups.size() == 1) {
      return List.of(finished("the model", fit("the model", untrained, everyone, steps), everyone));
    }
    int firstSteps = (int) Math.round(FIRST_STAGE_SHARE * steps);
    int laterSteps = Math.max(1, steps - firstSteps);
    List<BreathModel> halves = new ArrayList<>();
    for (int parity : List.of(0, 1)) {
      List<Integer> seen = everyone.stream().filter(group -> group % 2 != parity).toList();
      halves.add(fit("half " + (parity + 1), untrained, seen, firstSteps));
    }
    List<BreathModel> without = new ArrayList<>();
    for (int left : everyone) {
      without.add(
          fit("without group " + (left + 1), halves.get(left % 2), allBut(left), laterSteps));
    }
    BreathModel forUse =
        fit("the model for use", without.get(without.size() - 1), everyone, 3 * laterSteps);
    return calibrated(
        finished("the model for use", forUse, everyone),
        everyone.stream()
            .map(g -> finished("without group " + (g + 1), without.get(g), allBut(g)))
            .toList());
  }

  private List<Integer> allBut(int left) {
    return everyone.stream().filter(group -> group != left).toList();
  }

  private Corpus.Learner learner() {
    return (tape, example, real, draws) ->
        Clip.augmented(LAYERS.rates(), example, real, motion, draws).loss(network, tape);
  }

  private BreathModel finished(String name, BreathModel start, List<Integer> seen) {
    Trainer.Objective objective =
        corpus.withLookalikes(learner(), corpus.objective(learner(), seen, List.of()));
    BreathModel end =
        fit(
            name + " on lookalikes",
            start,
            seen,
            Math.max(1, steps / STEPS_PER_LAST_STEP),
            LAST_PEAK_RATE,
            objective);
    float[] weights = end.weights();
    for (int i = 0; i < weights.length; i++) {
      weights[i] = LAST_CHANGE_KEPT * weights[i] + (1 - LAST_CHANGE_KEPT) * start.weights()[i];
    }
    return end;
  }

  /** A model's tuning comes from how the others did on their unseen groups, never on its own. */
  private List<BreathModel> calibrated(BreathModel forUse, List<BreathModel> without) {
    List<Calibration> all =
        everyone.stream().map(g -> new Calibration(without.get(g), groups.get(g))).toList();
    List<BreathModel> models = new ArrayList<>(List.of(forUse.with(Calibration.tuning(all))));
    for (int left : everyone) {
      List<Calibration> others = new ArrayList<>(all);
      others.remove(left);
      models.add(without.get(left).with(Calibration.tuning(others)));
    }
    return models;
  }

  private BreathModel fit(String stage, BreathModel start, List<Integer> seen, int count) {
    double rate = start.curves().isEmpty() ? PEAK_RATE : LATER_PEAK_RATE;
    return fit(stage, start, seen, count, rate, corpus.objective(learner(), seen, List.of()));
  }

  private BreathModel fit(
      String stage,
      BreathModel start,
      List<Integer> seen,
      int count,
      double rate,
      Trainer.Objective objective) {
    int before =
        start.curves().isEmpty() ? 0 : start.curves().get(start.curves().size() - 1).step();
    List<Integer> unseen = everyone.stream().filter(group -> !seen.contains(group)).toList();
    Trainer.Result result =
        new Trainer(network.parameters(), seed + stage.hashCode(), count, BATCH, rate, WEIGHT_DECAY)
            .fit(
                start.weights(),
                objective,
                corpus.validation(network, unseen),
                checkpoints.resolve(stage.replace(' ', '-')),
                point -> Notices.info(describe(stage, point, count)));
    List<String> subjects =
        seen.stream()
            .flatMap(g -> groups.get(g).stream())
            .map(CohortRecord::person)
            .distinct()
            .toList();
    Stream<Point> later =
        result.curves().stream()
            .map(p -> new Point(before + p.step(), p.trainingLoss(), p.validationLoss()));
    return new BreathModel(
        network,
        result.weights(),
        Tuning.NONE,
        seed,
        subjects.stream()
            .map(person -> person.substring(0, person.indexOf('/')))
            .distinct()
            .toList(),
        Fingerprint.listed(subjects, fingerprints),
        Stream.concat(start.curves().stream(), later).toList());
  }

  static String describe(String stage, Point point, int count) {
    return "Training %s, step %s of %s: loss %s%s"
        .formatted(
            stage,
            point.step(),
            count,
            Text.fixed(point.trainingLoss(), 3),
            Double.isNaN(point.validationLoss())
                ? ""
                : ", and " + Text.fixed(point.validationLoss(), 3) + " on unseen people");
  }
}
