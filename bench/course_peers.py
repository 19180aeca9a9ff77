"""The rows for complex signals, channels and algebra: SciPy's form of each of Pleth's workloads."""

from typing import Any

import numpy as np
from neurokit_chain import Samples
from scipy import fft, linalg, signal
from transforms import FS, SEGMENT, Peer

B, A = [1, 2, 3], [1, -0.9, 0.64, -0.2, 0.05]
TWO_SIDED = {"fs": FS, "window": "hann", "detrend": False, "return_onesided": False}


def matrix(rows: int, columns: int) -> Any:
    r, c = np.ogrid[:rows, :columns]
    return np.sin((r + 1.0) * (c + 2) * (r + c + 3))


def one_band(z: Any, t: Samples) -> Any:
    carrier = np.exp(-6j * np.pi * t)
    half = signal.butter(4, 2, fs=FS, output="sos")
    return (carrier * signal.sosfiltfilt(half, z * carrier.conj())).imag


def sequences(x: Samples) -> Any:
    y = signal.lfilter(B, A, x, zi=signal.lfiltic(B, A, [1, 2]))[0]
    lags = np.correlate(y, x, "full")
    return (fft.fft(lags[63:] + np.r_[0, lags[:63]]) * fft.fft(x)).real


def from_analogue() -> Any:
    sampled = signal.cont2discrete((B, A), 0.5, "impulse")
    return np.convolve(signal.bilinear(B, A, 2)[1], sampled[1])


def peers(records: Samples) -> dict[str, Peer]:
    """Each row by its name. Algebra is LAPACK's, so its target is to be level."""
    z = records[0] + 1j * records[1]
    t = np.arange(z.size) / FS
    square, tall = matrix(16, 16), matrix(1000, 16)
    large = matrix(200, 200)
    signals = {
        "iq-mix": ("Mixing I and Q", lambda: (z * np.exp(-6j * np.pi * t)).imag),
        "iq-product": ("A complex product, and its magnitude", lambda: abs(z * z.conj())),
        "iq-band": ("A one-sided band-pass", lambda: one_band(z, t)),
        "iq-frequency": (
            "Instantaneous frequency",
            lambda: np.gradient(np.unwrap(np.angle(z)), 1 / FS) / (2 * np.pi),
        ),
        "iq-matched": ("A matched filter", lambda: signal.correlate(z, z[:1000]).imag),
        "iq-fft": ("Complex FFT and its inverse", lambda: fft.ifft(fft.fft(z)).imag),
        "iq-spectrum": (
            "Two-sided amplitudes",
            lambda: fft.fftshift(abs(fft.fft(z, 65536))) / z.size,
        ),
        "iq-welch": (
            "Two-sided Welch",
            lambda: fft.fftshift(signal.welch(z, nperseg=SEGMENT, **TWO_SIDED)[1]),
        ),
        "iq-spectrogram": (
            "Two-sided spectrogram",
            lambda: fft.fftshift(
                signal.spectrogram(z, nperseg=500, noverlap=250, nfft=1024, **TWO_SIDED)[2][:, -1]
            ),
        ),
        "channels": (
            "A band-pass on 8 channels",
            lambda: signal.sosfiltfilt(
                signal.butter(4, [1, 40], "band", fs=FS, output="sos"), records[:8]
            )[-1],
        ),
        "sequences": ("Five operations on a sequence of 64", lambda: sequences(records[0, :64])),
        "residues": ("Partial fractions", lambda: np.sort(abs(signal.residuez(B, A)[0]))),
        "analogue": ("Bilinear and impulse-invariant designs", from_analogue),
    }
    algebra = {
        "product": ("A matrix product, 16 by 16", lambda: square @ square),
        "solve": ("Solving 16 equations", lambda: np.linalg.solve(square, np.ones(16))),
        "solve-large": ("Solving 200 equations", lambda: np.linalg.solve(large, np.ones(200))),
        "lstsq": ("Least squares, 1,000 by 16", lambda: np.linalg.lstsq(tall, np.ones(1000))[0]),
        "eigenvalues": (
            "Eigenvalues, 16 by 16",
            lambda: np.sort(abs(np.linalg.eigvals(square)))[::-1],
        ),
        "svd": ("SVD, 16 by 16", lambda: np.diag(np.linalg.svd(square)[1])),
        "dft-matrix": ("The DFT matrix of 64 points", lambda: linalg.dft(64).imag),
    }
    return {name: Peer(work, "SciPy", run) for name, (work, run) in signals.items()} | {
        name: Peer(work, "NumPy, SciPy", run, 1) for name, (work, run) in algebra.items()
    }
