package dev.pleth.kernel.internal.display;

/** Takes everything that cells show or print. Any thread may call it. */
public interface Output extends Frontend {
  String STDOUT = "stdout";
  String STDERR = "stderr";

  /** Takes text that was printed to {@link #STDOUT} or {@link #STDERR}. */
  void print(String stream, String text);
}
