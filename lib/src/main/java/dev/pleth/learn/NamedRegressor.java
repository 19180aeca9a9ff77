package dev.pleth.learn;

/** A regressor with a name. */
record NamedRegressor(String name, Regressor inner) implements Regressor {
  /** One that is given z-scored features. */
  static Regressor standardised(String name, Regressor inner) {
    return new NamedRegressor(
        name, (training, seed) -> Scaled.fit(Scaling.standard(training), inner, training, seed));
  }

  @Override
  public Predictor fit(Examples training, long seed) {
    return inner.fit(training, seed);
  }

  @Override
  public String toString() {
    return name;
  }
}
