package dev.pleth.cli;

import dev.pleth.core.BadInputException;
import dev.pleth.data.Datasets;
import dev.pleth.eval.Cohort;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.FeatureModel;
import dev.pleth.rate.FusionTracker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Turns the names that commands take into methods and cohorts. */
final class Choices {
  private Choices() {}

  /** A method by its name, or a trained one from a file whose name ends in .model. */
  static Estimator method(String name) {
    if (!name.endsWith(".model")) {
      return Estimators.named(name);
    }
    try (InputStream in = new java.io.FileInputStream(name)) {
      boolean isTracker = new String(in.readNBytes(4), StandardCharsets.US_ASCII).equals("PLFT");
      return isTracker ? FusionTracker.load(name) : FeatureModel.load(Path.of(name));
    } catch (IOException e) {
      throw new BadInputException("Can't read " + name + ". Check its name and permissions.", e);
    }
  }

  /** The cohorts to train on: those named, or else the three public ones. */
  static List<Cohort> trainingCohorts(List<String> named) {
    List<String> names = named.isEmpty() ? Datasets.names() : named;
    return names.stream().flatMap(name -> cohorts(name).stream()).toList();
  }

  /** Never a simulated stand-in, whose results would be taken for the real cohort's. */
  static List<Cohort> cohorts(String name) {
    if (name.equals("simulated")) {
      return List.of(Cohort.simulated(12));
    }
    System.setProperty("pleth.realData", "true");
    if (name.equals("all")) {
      return Datasets.all();
    }
    if (Datasets.names().contains(name.toLowerCase(Locale.ROOT))) {
      return List.of(Datasets.named(name));
    }
    java.io.File file = new java.io.File(name);
    if (!file.exists()) {
      throw new BadInputException(
          "There is no cohort or file \""
              + name
              + "\". Give "
              + String.join(", ", Datasets.names())
              + ", all, simulated, or a manifest.");
    }
    return List.of(file.isDirectory() ? Datasets.marsh(name) : Cohort.read(name));
  }
}
