package dev.pleth.cli;

import dev.pleth.eval.Protocol;
import dev.pleth.rate.FeatureModel;
import dev.pleth.train.FeatureSet;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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

  @Mixin TrainingOptions options;

  @Override
  public Integer call() {
    Path out = options.modelFile();
    FeatureSet data = FeatureSet.of(options.cohorts(), Protocol.shuzan());
    FeatureModel model = data.train("gpr", FeatureSet.gprRecipe(), options.folds, options.seed);
    model.save(out);
    spec.commandLine().getErr().println("Wrote " + out + ": " + model.recipe());
    spec.commandLine().getErr().flush();
    return Main.OK;
  }
}
