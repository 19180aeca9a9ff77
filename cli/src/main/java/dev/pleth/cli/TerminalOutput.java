package dev.pleth.cli;

import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.display.Output;
import java.io.PrintStream;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Shows cells' output as text: notices on standard error, the rest on standard output. */
final class TerminalOutput implements Output {
  private final PrintStream out;
  private final PrintStream err;
  private final Function<MimeBundle, String> toText;

  TerminalOutput(PrintStream out, PrintStream err, Function<MimeBundle, String> toText) {
    this.out = out;
    this.err = err;
    this.toText = toText;
  }

  @Override
  public void print(String stream, String text) {
    PrintStream target = stream.equals(STDERR) ? err : out;
    target.print(text);
    target.flush();
  }

  @Override
  public void display(MimeBundle bundle, @Nullable String id) {
    String text = toText.apply(bundle);
    if (!text.isEmpty()) {
      (bundle.fact("kind").matches("warning|info") ? err : out).println(text);
    }
  }

  @Override
  public void update(MimeBundle bundle, String id) {
    display(bundle, id);
  }
}
