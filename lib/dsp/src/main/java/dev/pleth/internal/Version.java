package dev.pleth.internal;

import java.util.Objects;

/** Pleth's version, from its jar. */
public final class Version {
  private Version() {}

  public static String current() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
