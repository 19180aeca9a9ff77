package dev.pleth.io.internal;

/** Lets a report reach a public table's layout, which is no part of its API. */
public abstract class Printable {
  /**
   * The layout, for reports.
   *
   * @hidden
   */
  protected abstract PrintedTable printed();
}
