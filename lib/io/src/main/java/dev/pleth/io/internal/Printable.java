package dev.pleth.io.internal;

/** Lets a report reach a public table's layout, which is no part of its API. */
public abstract class Printable {
  /**
   * The layout, for reports.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // Javadoc allows the tag on a method.
  protected abstract PrintedTable printed();
}
