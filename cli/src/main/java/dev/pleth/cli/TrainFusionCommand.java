package dev.pleth.cli;

import dev.pleth.rate.FusionTracker;
import dev.pleth.train.FusionTraining;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code pleth train fusion-tracker}. */
@Command(
    name = "fusion-tracker",
    description = {
      "Train the fusion tracker. Use the result with --method FILE.model.",
      "With no cohort named, it trains on bidmc, capnobase and marsh."
    })
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class TrainFusionCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin TrainingOptions options;

  @Option(names = "--across-cohorts", description = "Also train a model without each cohort.")
  boolean acrossCohorts;

  @Option(names = "--steps", description = "Steps for each model (4000).")
  @Nullable Integer steps;

  @Override
  public Integer call() {
    Path out = options.modelFile();
    FusionTraining training = FusionTraining.seeded(options.seed).withFolds(options.folds);
    training = steps == null ? training : training.withSteps(steps);
    training = acrossCohorts ? training.acrossCohorts() : training;
    FusionTracker tracker = training.train(options.cohorts(), out);
    spec.commandLine()
        .getErr()
        .println(
            "Wrote " + out + ", trained on " + tracker.trainingSubjects().size() + " subjects.");
    spec.commandLine().getErr().flush();
    return Main.OK;
  }
}
