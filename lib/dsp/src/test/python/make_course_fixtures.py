"""Writes NumPy's and SciPy's complex signals and algebra to lib/dsp/src/test/resources/scipy/."""

import numpy as np
from make_dsp_fixtures import FS, Cases, Floats, simulated_ppg, write
from make_transform_fixtures import parts
from scipy import fft, signal


def complex_signals(x: Floats) -> Cases:
    x = x[:101]
    t = np.arange(x.size) / FS
    z = x + 1j * x[::-1] ** 2
    half = signal.butter(4, 2, fs=FS, output="sos")
    carrier = np.exp(2j * np.pi * -3 * t)
    hann = signal.get_window("hann", z.size)
    both = {"fs": FS, "window": "hann", "detrend": False, "return_onesided": False}
    cases: Cases = {
        "z.mix": parts(z * np.exp(2j * np.pi * -3.3 * (t + 7))),
        "z.real.mix": parts(x * np.exp(2j * np.pi * 4 * t)),
        "z.lowPass": parts(signal.sosfiltfilt(half, z)),
        "z.bandPass": parts(signal.sosfiltfilt(half, z / carrier) * carrier),
        "z.arithmetic": parts((z * z.conj() * (2 - 1j) + z - 3 * z * z) / 100),
        "z.polar": parts(2 * np.exp(1j * x)),
        "z.matched": parts(signal.correlate(z, z[20:50]) / 100),
        "z.magnitude": np.abs(z),
        "z.frequency": np.gradient(np.unwrap(np.angle(z * carrier)), 1 / FS) / (2 * np.pi),
        "z.spectrum": fft.fftshift(np.abs(fft.fft(z * hann, 128))) / hann.sum(),
        "z.spectrogram": fft.fftshift(
            signal.spectrogram(z, nperseg=25, noverlap=0, nfft=64, **both)[2], 0
        ).T,
    }
    for points in (101, 120):
        cases[f"z.fft.{points}"] = parts(fft.fft(z, points))
    for length in (25, 50):
        hz, density = signal.welch(z, nperseg=length, noverlap=length - 10, **both)
        cases |= {f"z.welch.{length}": fft.fftshift(density), f"z.hz.{length}": fft.fftshift(hz)}
    return cases


if __name__ == "__main__":
    ppg = simulated_ppg()
    write("course.txt", complex_signals(ppg))
