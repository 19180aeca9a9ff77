package dev.pleth.cli;

import dev.pleth.eval.Protocol;
import dev.pleth.rate.FeatureModel;
import dev.pleth.train.FeatureSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pleth train gpr}. */
@Command(
    name = "gpr",
    description = {
      "Train Shuzan et al.'s Gaussian process on pulse features.",
      "With no cohort named, it rebuilds the shipped model from bidmc, capnobase and marsh."
    })
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class TrainGprCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "COHORT", description = "bidmc, capnobase, marsh or a manifest file.")
  List<String> cohorts = new ArrayList<>();

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The model file.")
  Path out;

  @Option(
      names = "--folds",
      defaultValue = "5",
      description = "How many fold models to keep, for scoring on these subjects; or 0.")
  int folds;

  @Option(names = "--seed", defaultValue = "1", description = "Of the folds and row subsets.")
  long seed;

  @Override
  public Integer call() {
    FeatureSet data = FeatureSet.of(Choices.trainingCohorts(cohorts), Protocol.shuzan());
    FeatureModel model = data.train("gpr", FeatureSet.gprRecipe(), folds, seed);
    model.save(out);
    spec.commandLine().getErr().println("Wrote " + out + ": " + model.recipe());
    spec.commandLine().getErr().flush();
    return Main.OK;
  }
}
