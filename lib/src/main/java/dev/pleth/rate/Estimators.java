package dev.pleth.rate;

import dev.pleth.core.BadInputException;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;

/** The built-in methods, and any others that are on the class path. */
public final class Estimators {
  private Estimators() {}

  /** The method to use when there is no reason to choose another. */
  public static Estimator preferred() {
    return resonator();
  }

  /** Manojkumar, Boppu and Manikandan's two-pole resonator. */
  public static Resonator resonator() {
    return new Resonator();
  }

  /** Every method that needs no hardware. */
  public static List<Estimator> all() {
    return registered().filter(method -> !method.needsHardware()).toList();
  }

  /** The names that {@link #named} knows. */
  public static List<String> names() {
    return registered().map(Estimator::name).toList();
  }

  /** The method that the command line calls {@code name}. */
  public static Estimator named(String name) {
    return registered()
        .filter(method -> method.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no method \""
                        + name
                        + "\". Choose one of: "
                        + String.join(", ", names())
                        + "."));
  }

  /** A notebook's {@code %jars} are seen only by the thread's loader, and Pleth only by its own. */
  private static Stream<Estimator> registered() {
    Set<String> seen = new HashSet<>();
    return Stream.of(
            ServiceLoader.load(Estimator.class, Estimator.class.getClassLoader()),
            ServiceLoader.load(Estimator.class))
        .flatMap(ServiceLoader::stream)
        .filter(provider -> seen.add(provider.type().getName()))
        .map(ServiceLoader.Provider::get);
  }
}
