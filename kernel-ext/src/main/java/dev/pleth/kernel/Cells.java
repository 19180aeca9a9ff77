package dev.pleth.kernel;

import dev.pleth.core.PlethException;
import dev.pleth.core.Provenance;
import dev.pleth.kernel.internal.display.ActiveFrontend;
import dev.pleth.kernel.internal.display.AudioPlayer;
import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.host.IjavaAdapter;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The helpers that every cell can call with nothing imported. */
public final class Cells {
  private Cells() {}

  /**
   * Shows {@code value} now, as a cell's last value would show.
   *
   * @return a handle whose {@link Display#update} redraws it in place
   */
  public static Display display(@Nullable Object value) {
    Display display = new Display();
    display.update(value);
    return display;
  }

  /** Shows Markdown, with maths between dollar signs. */
  public static Display markdown(String text) {
    return display(MimeBundle.text(text).with(MimeBundle.MARKDOWN, text));
  }

  /** Shows HTML as it is given. */
  public static Display html(String html) {
    return display(MimeBundle.text(html).with(MimeBundle.HTML, html));
  }

  /**
   * Shows a player of {@code signal} as sound, centred and scaled to full volume. Gaps are silent.
   */
  public static Display play(Signal signal) {
    return play(signal, 1);
  }

  /** Shows a player at {@code speed} times the signal's own pace. At 200, a pulse is a tone. */
  public static Display play(Signal signal, double speed) {
    return display(AudioPlayer.of(List.of(signal), signal.name(), speed));
  }

  /** Shows a player of two signals in stereo. Both get one gain, which keeps their balance. */
  public static Display play(Signal left, Signal right) {
    return display(AudioPlayer.of(List.of(left, right), left.name() + " and " + right.name(), 1));
  }

  /** Shows a player of a recording of one channel, or of two as left and right. */
  public static Display play(Recording recording) {
    return play(recording, 1);
  }

  /** Shows a player of a recording at {@code speed} times its own pace. */
  public static Display play(Recording recording, double speed) {
    return display(AudioPlayer.of(recording.channels(), recording.name(), speed));
  }

  /** Lists a source in the footer of the report, beside the methods and data used. */
  public static void cite(String citation) {
    Provenance.cite(citation);
  }

  /**
   * Adds Pleth's imports, figures, tables and magics to a stock IJava kernel. In Pleth's own
   * kernel, in JJava, and when called again, it does nothing.
   */
  public static void install() {
    if (ActiveFrontend.isAttached()) {
      return;
    }
    Object kernel;
    try {
      Class<?> ijava = Class.forName("io.github.spencerpark.ijava.IJava");
      kernel = ijava.getMethod("getKernelInstance").invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new PlethException(
          "This is not an IJava kernel. Run 'pleth install-kernel' and choose Pleth's kernel.", e);
    }
    IjavaAdapter.install(kernel);
  }
}
