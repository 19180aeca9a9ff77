package dev.pleth.cli;

import dev.pleth.core.BadInputException;
import dev.pleth.rate.FusionTracker;
import dev.pleth.train.FusionTraining;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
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

  @Parameters(paramLabel = "COHORT", description = "bidmc, capnobase, marsh or a manifest file.")
  List<String> cohorts = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.model",
      description = "The model file.")
  Path out;

  @Option(
      names = "--folds",
      defaultValue = "5",
      description = "How many fold models to keep, for scoring on these subjects; or 0.")
  int folds;

  @Option(names = "--across-cohorts", description = "Also train a model without each cohort.")
  boolean acrossCohorts;

  @Option(names = "--steps", description = "Steps for each model (4000).")
  @Nullable Integer steps;

  @Option(names = "--seed", defaultValue = "1", description = "Of the disguises and the weights.")
  long seed;

  @Override
  public Integer call() {
    if (!out.toString().endsWith(".model")) {
      throw new BadInputException(
          "End the name of " + out + " in .model, so that --method can take it.");
    }
    FusionTraining training = FusionTraining.seeded(seed).withFolds(folds);
    training = steps == null ? training : training.withSteps(steps);
    training = acrossCohorts ? training.acrossCohorts() : training;
    FusionTracker tracker = training.fit(Choices.trainingCohorts(cohorts), out);
    spec.commandLine()
        .getErr()
        .println(
            "Wrote " + out + ", trained on " + tracker.trainingSubjects().size() + " subjects.");
    spec.commandLine().getErr().flush();
    return Main.OK;
  }
}
