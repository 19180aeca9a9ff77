package dev.pleth.kernel.internal.display;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.Text;
import dev.pleth.internal.Require;
import dev.pleth.io.internal.wav.WavWriter;
import dev.pleth.signal.Signal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;

/** A signal as the browser's own audio player, with the sound inside the page. */
public final class AudioPlayer {
  /** Browsers play WAV between these sampling rates. */
  private static final double LOWEST_FS = 8000;

  private static final double HIGHEST_FS = 96_000;
  private static final double LOWEST_AUDIBLE_HZ = 20;

  /** In Base64 these fill two thirds of what a cell may show. */
  private static final int MOST_SAMPLES = 5_000_000;

  private static final double LOUDEST = 0.8;

  private AudioPlayer() {}

  /** The player of one channel, or of left and right, at {@code speed} times their own pace. */
  public static MimeBundle of(List<Signal> channels, String name, double speed) {
    if (channels.size() > 2) {
      throw new BadInputException(
          "%s has %s channels, and the player takes one or two. Choose two with only(\"1\", \"2\"), or mix them with average()."
              .formatted(name, channels.size()));
    }
    Signal signal = channels.get(0);
    // The pair is refused unless its samples are of the same moments.
    Signal.complex(signal, channels.get(channels.size() - 1));
    int most = MOST_SAMPLES / channels.size();
    boolean simulated = channels.stream().anyMatch(Signal::isSimulated);
    double fs = signal.fs() * Require.positive("The speed", speed);
    double playedFs = Math.rint(Math.max(LOWEST_FS, Math.min(HIGHEST_FS, fs)));
    double seconds = signal.length() / fs;
    if (seconds * playedFs < 1 || Math.max(signal.length(), seconds * playedFs) > most) {
      throw new BadInputException(
          "That is %s s of sound from %s samples, and the player takes from 1 sample to %s, or %s s at this rate. Change the stretch or the speed, or write a .wav file."
              .formatted(Text.number(seconds), signal.length(), most, Math.round(most / playedFs)));
    }
    if (fs < LOWEST_FS / 8) {
      Notices.info(
          "Little below %s Hz can be heard. To hear a pulse, speed it up, as in play(ppg, 200)."
              .formatted(Text.number(LOWEST_AUDIBLE_HZ)));
    }
    List<Signal> sounds =
        channels.stream()
            .map(
                x ->
                    Signal.of(x.demean().values(), fs)
                        .resample(playedFs)
                        .named(x.name())
                        .simulated(simulated))
            .toList();
    double peak =
        sounds.stream()
            .mapToDouble(x -> Math.max(x.max(), -x.min()))
            .filter(size -> size > 0)
            .max()
            .orElse(1);
    ByteArrayOutputStream wav = new ByteArrayOutputStream();
    try {
      new WavWriter(sounds.stream().map(x -> x.times(LOUDEST / peak)).toList(), false).write(wav);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String caption =
        name
            + (simulated ? " (simulated)" : "")
            + (channels.size() == 2 ? " in stereo" : "")
            + (speed == 1 ? "" : " at " + Text.number(speed) + " times its speed")
            + ", "
            + Text.fixed(seconds, 1)
            + " s";
    return MimeBundle.text("Sound: " + caption)
        .with(
            MimeBundle.HTML,
            "<div class=\"%s\"><div>%s</div><audio controls src=\"data:audio/wav;base64,%s\"></audio></div>"
                .formatted(
                    Html.NO_MATHS,
                    Html.escape(caption),
                    Base64.getEncoder().encodeToString(wav.toByteArray())));
  }
}
