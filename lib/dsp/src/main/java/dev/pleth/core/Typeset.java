package dev.pleth.core;

/** A value that a notebook or a report shows as mathematics. */
@FunctionalInterface
public interface Typeset {
  /** The value in LaTeX, without dollar signs. */
  String latex();
}
