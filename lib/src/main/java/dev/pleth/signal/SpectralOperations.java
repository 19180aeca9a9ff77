package dev.pleth.signal;

import dev.pleth.internal.dsp.Fft;

/** Operations of a {@link Signal} that lead to the frequency domain. */
public sealed interface SpectralOperations permits Signal {
  private Signal signal() {
    return (Signal) this;
  }

  /** The amplitude spectrum under any window, padded with zeros to the next power of two. */
  default Spectrum spectrum(WindowFunction window) {
    return spectrum(window, Fft.nextPowerOfTwo(signal().length()));
  }

  /** The amplitude spectrum under any window, on {@code points} FFT points. */
  default Spectrum spectrum(WindowFunction window, int points) {
    return Transforms.amplitude(signal(), window, points);
  }

  /** Welch's power spectral density under any window. Each segment has its mean removed. */
  default Spectrum welch(Windows segments, WindowFunction window) {
    return Transforms.welch(signal(), segments, window);
  }

  /** The power spectral density of each segment under any window. */
  default Spectrogram spectrogram(Windows segments, WindowFunction window) {
    return Transforms.spectrogram(signal(), segments, window);
  }
}
