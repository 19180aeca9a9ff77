package dev.pleth.cli;

import dev.pleth.cli.options.Choices;
import dev.pleth.core.Notices;
import dev.pleth.data.Datasets;
import dev.pleth.internal.FileNames;
import dev.pleth.rate.BreathNet;
import dev.pleth.train.BreathNetTraining;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pleth train breath-net}. */
@Command(
    name = "breath-net",
    description = {
      "Train breath-net. Use the result with --method FILE.model.",
      "With no cohort named, it trains on the six public ones, with motion from bami-1.",
      "It also trains a model without each cohort or, for a lone cohort, without each fold.",
      "If it is stopped, the same command carries on from where it was."
    })
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class TrainBreathNetCommand implements Callable<Integer> {
  @Mixin TrainingOptions options;

  @Option(names = "--steps", description = "Steps for each model (15000).")
  @Nullable Integer steps;

  @Option(
      names = "--motion",
      paramLabel = "COHORT",
      description = "Moving people with accelerometers, whose artifacts are laid over some clips.")
  @Nullable String motion;

  @Override
  public Integer call() {
    Path out = options.modelFile();
    BreathNetTraining training = BreathNetTraining.seeded(options.seed).withFolds(options.folds);
    training = steps == null ? training : training.withSteps(steps);
    String moving = motion == null && options.names.isEmpty() ? "bami-1" : motion;
    if (moving != null) {
      training = training.withMotionFrom(Choices.cohorts(moving, FileNames::path));
    }
    BreathNet net = training.train(options.cohortsOr(Datasets.names()), out);
    Notices.info("Wrote " + out + ", trained on " + net.trainingSubjects().size() + " subjects.");
    return Main.OK;
  }
}
