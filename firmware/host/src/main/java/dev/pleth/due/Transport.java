package dev.pleth.due;

/** Bytes to and from the firmware. A lost connection is a {@code PlethException}. */
interface Transport extends AutoCloseable {
  /** The port, for messages. */
  String name();

  void write(byte[] bytes);

  /** Waits at most about {@code millis} for bytes, and returns how many came. */
  int read(byte[] into, long millis);

  @Override
  void close();
}
