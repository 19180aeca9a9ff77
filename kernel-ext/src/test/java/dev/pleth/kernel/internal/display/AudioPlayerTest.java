package dev.pleth.kernel.internal.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.io.ReadOptions;
import dev.pleth.io.Recordings;
import dev.pleth.signal.Signal;
import dev.pleth.simulate.Signals;
import java.io.ByteArrayInputStream;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

class AudioPlayerTest {
  @Test
  void aPulseSpedUpIsAToneAtARateThatBrowsersPlay() {
    Signal pulse = Signals.sine(1.2, 400, 25).plus(900).named("<b>PPG").simulated(true);
    String html = AudioPlayer.of(List.of(pulse), pulse.name(), 200).data().get(MimeBundle.HTML);
    assertThat(html).contains("&lt;b&gt;PPG (simulated) at 200 times its speed, 2.0 s");
    byte[] wav = Base64.getDecoder().decode(html.replaceAll("^.*base64,|\"></audio>.*", ""));
    Signal heard =
        Recordings.read(new ByteArrayInputStream(wav), "heard.wav", ReadOptions.defaults())
            .channel(1);
    assertThat(heard.fs()).isEqualTo(8000);
    assertThat(heard.spectrum().peak().hz()).isCloseTo(240, within(0.5));
    assertThat(heard.max()).isCloseTo(0.8, within(0.01));
  }

  @Test
  void stereoKeepsEachSideAndTheBalance() {
    Signal left = Signals.sine(440, 1, 8000);
    Signal right = Signals.sine(660, 1, 8000).times(0.25);
    String html = AudioPlayer.of(List.of(left, right), "Duet", 1).data().get(MimeBundle.HTML);
    byte[] wav = Base64.getDecoder().decode(html.replaceAll("^.*base64,|\"></audio>.*", ""));
    var heard = Recordings.read(new ByteArrayInputStream(wav), "heard.wav", ReadOptions.defaults());
    assertThat(heard.channel(1).spectrum().peak().hz()).isCloseTo(440, within(1.0));
    assertThat(heard.channel(2).spectrum().peak().hz()).isCloseTo(660, within(1.0));
    assertThat(heard.channel(2).max()).isCloseTo(0.2, within(0.01));
    assertThatThrownBy(() -> AudioPlayer.of(List.of(left, right, left), "Trio", 1))
        .hasMessageContaining("Trio has 3 channels");
    assertThatThrownBy(() -> AudioPlayer.of(List.of(left, right.first(0.5)), "Duet", 1))
        .hasMessageContaining("one length");
  }

  @Test
  void tooMuchSoundIsRefusedWithTheLimit() {
    assertThatThrownBy(() -> AudioPlayer.of(List.of(Signals.sine(1, 3600, 25)), "Tone", 1))
        .hasMessageContaining("625 s");
  }
}
