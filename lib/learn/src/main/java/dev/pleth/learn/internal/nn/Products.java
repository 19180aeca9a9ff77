package dev.pleth.learn.internal.nn;

/** The two matrix products in which a network spends its time. */
public interface Products {
  /** Loops that give the same bits on every machine. */
  Products PLAIN = new PlainProducts();

  /** Explicit vectors where Java was started with their module, and plain loops otherwise. */
  Products FASTEST = fastest();

  /** {@code out[o][t] += sum over i of weights[offset + o * in.length + i] * in[i][t]}. */
  void addCombinations(float[][] out, float[][] in, float[] weights, int offset);

  /** The same onto {@code weights[bias + o]}, and not onto what {@code out} holds. */
  void setCombinations(float[][] out, float[][] in, float[] weights, int offset, int bias);

  /** {@code into[offset + o * right.length + i] += sum over t of left[o][t] * right[i][t]}. */
  void addDotProducts(float[][] left, float[][] right, float[] into, int offset);

  private static Products fastest() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return PLAIN;
    }
    try {
      // It is compiled apart, since code that names an incubating module can't load without it.
      return Class.forName(Products.class.getPackageName() + ".VectorProducts")
          .asSubclass(Products.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("This build of Pleth lacks its vector code.", e);
    }
  }
}
