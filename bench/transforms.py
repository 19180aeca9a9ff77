"""The rows for spectra and wavelets: what SciPy and PyWavelets do for each of Pleth's workloads."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import pywt
from neurokit_chain import Samples
from scipy import fft, signal

FS = 125
SEGMENT = 32 * FS
LEVELS = 6
CWT_HZ = 0.125 * 2 ** (np.arange(81) / 16)
CWT_FS = 25


class Peer(NamedTuple):
    """A target of 1 marks a row whose time is the FFT library's own."""

    work: str
    name: str
    run: Callable[[], Any]
    target: float = 1.5
    tolerance: float = 1e-9


def multitaper(x: Samples) -> Any:
    power = np.abs(fft.rfft((x - x.mean()) * signal.windows.dpss(x.size, 4, 7))) ** 2
    density = power.mean(axis=0) / FS
    density[1:-1] *= 2
    return density


def stft_and_back(x: Samples) -> Any:
    settings = {"fs": FS, "nperseg": 1024, "noverlap": 768}
    return signal.istft(signal.stft(x, **settings)[2], **settings)[1][: x.size]


def lomb_scargle(x: Samples) -> Any:
    t = np.arange(x.size) + 0.3 * np.sin(np.arange(x.size))
    power = signal.lombscargle(t, x - x.mean(), 2 * np.pi * np.arange(1, 1001) / 2500)
    return 2 * power * np.diff(t).mean()


def cwt(x: Samples) -> Any:
    """The mean magnitude of each row, away from the ends, where PyWavelets assumes zeros."""
    scales = 6 * CWT_FS / (2 * np.pi * CWT_HZ)
    rows = pywt.cwt(x - x.mean(), scales, f"cmor2-{3 / np.pi}", method="fft")[0]
    return np.abs(rows)[:, 1000:-1000:100].mean(axis=1) * 2 / np.sqrt(scales)


def denoise(x: Samples) -> Any:
    smooth, *details = pywt.wavedec(x, "sym4", level=LEVELS)
    threshold = np.median(np.abs(details[-1])) / 0.6744897501960817 * np.sqrt(2 * np.log(x.size))
    return pywt.waverec([smooth, *(pywt.threshold(d, threshold) for d in details)], "sym4")


def peers(x: Samples, y: Samples) -> dict[str, Peer]:
    """Each row by its name, which is also its workload's. The inputs are two records."""
    hz = np.arange(200) / 50
    return {
        "fft": Peer("FFT and its inverse", "SciPy", lambda: fft.irfft(fft.rfft(x)), 1),
        "dtft": Peer(
            "DTFT at 200 frequencies", "SciPy", lambda: abs(signal.freqz(x, worN=hz, fs=FS)[1])
        ),
        "stft": Peer("STFT and its inverse", "SciPy", lambda: stft_and_back(x), 1),
        "csd": Peer(
            "Cross-spectrum", "SciPy", lambda: signal.csd(x, y, FS, nperseg=SEGMENT)[1].imag
        ),
        "coherence": Peer(
            "Coherence",
            "SciPy",
            lambda: signal.coherence(x, y, FS, nperseg=SEGMENT)[1],
        ),
        "transfer": Peer(
            "Transfer function",
            "SciPy",
            lambda: (
                signal.csd(x, y, FS, nperseg=SEGMENT)[1].imag
                / signal.welch(x, FS, nperseg=SEGMENT)[1]
            ),
        ),
        "multitaper": Peer("Multitaper, with its 7 tapers", "SciPy", lambda: multitaper(x)),
        "lomb": Peer(
            "Lomb-Scargle, 600 values at 1,000 frequencies", "SciPy", lambda: lomb_scargle(x[::100])
        ),
        "cepstrum": Peer("Cepstrum", "SciPy", lambda: fft.irfft(np.log(np.abs(fft.rfft(x)))), 1),
        # PyWavelets averages a coarse table of its wavelet over each sample.
        "cwt": Peer(
            "Morlet CWT, 81 scales at 25 Hz", "PyWavelets", lambda: cwt(x[::5]), tolerance=0.02
        ),
        "dwt": Peer(
            "DWT and its inverse, `sym4`",
            "PyWavelets",
            lambda: pywt.waverec(pywt.wavedec(x, "sym4", level=LEVELS), "sym4"),
        ),
        "denoise": Peer("Wavelet denoising", "PyWavelets", lambda: denoise(x)),
    }
