package dev.pleth.rate;

import org.jspecify.annotations.Nullable;

/**
 * Shuzan et al.'s Gaussian process on pulse features, as trained by {@code pleth train gpr} on
 * BIDMC, CapnoBase and MARSH. The model is read when it is first used.
 */
public final class Gpr extends FeatureModel {
  private static @Nullable Contents shipped;

  public Gpr() {
    super(Gpr::shipped, true);
  }

  private static synchronized Contents shipped() {
    if (shipped == null) {
      shipped = FeatureModelFile.readResource("gpr.model");
    }
    return shipped;
  }

  @Override
  public String name() {
    return "gpr";
  }
}
