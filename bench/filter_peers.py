"""The filters in SciPy, and in NumPy where SciPy has none. Each takes a record at 125 Hz."""

from collections.abc import Callable
from typing import Any

import numpy as np
from neurokit_chain import Samples
from numpy.lib.stride_tricks import sliding_window_view
from scipy import signal

FS = 125
ADAPTIVE_SAMPLES = 16 * FS
TAPS = 16
EDGES = [0, 8, 10, FS / 2]


def elliptic() -> Any:
    return signal.ellip(4, 0.5, 40, [0.5, 8], "bandpass", output="sos", fs=FS)


def in_blocks(ppg: Samples) -> Samples:
    sos = elliptic()
    state = np.zeros((len(sos), 2))
    blocks = ppg.reshape(-1, FS).copy()
    for block in blocks:
        block[:], state = signal.sosfilt(sos, block, zi=state)
    return blocks


def hampel(ppg: Samples) -> Samples:
    """Windows of 25 samples, cut short at the ends."""

    def cleaned(x: Any, windows: Samples) -> Any:
        median = np.median(windows, axis=-1)
        spread = 1.4826 * np.median(np.abs(windows - median[..., None]), axis=-1)
        return np.where(np.abs(x - median) > 3 * spread, median, x)

    head = [cleaned(ppg[i], ppg[: i + 13]) for i in range(12)]
    tail = [cleaned(ppg[i], ppg[i - 12 :]) for i in range(-12, 0)]
    return np.concatenate([head, cleaned(ppg[12:-12], sliding_window_view(ppg, 25)), tail])


def delay_lines(ppg: Samples) -> Samples:
    return sliding_window_view(np.pad(ppg[-ADAPTIVE_SAMPLES:], (TAPS - 1, 0)), TAPS)


def nlms(ppg: Samples) -> Samples:
    weights, errors = np.zeros(TAPS), np.empty(ADAPTIVE_SAMPLES)
    for i, u in enumerate(delay_lines(ppg)):
        errors[i] = ppg[i] - weights @ u
        weights += 0.1 * errors[i] / (1e-6 + u @ u) * u
    return errors


def rls(ppg: Samples) -> Samples:
    weights, errors = np.zeros(TAPS), np.empty(ADAPTIVE_SAMPLES)
    inverse = 100 * np.eye(TAPS)
    for i, u in enumerate(delay_lines(ppg)):
        errors[i] = ppg[i] - weights @ u
        gain = inverse @ u
        scale = 1 / (0.999 + gain @ u)
        weights += scale * errors[i] * gain
        inverse = (inverse - np.outer(gain, gain) * scale) / 0.999
    return errors


def kalman(ppg: Samples) -> Samples:
    dt = 1 / FS
    f = np.array([[1, dt], [0, 1]])
    q = 25 * np.array([[dt**3 / 3, dt**2 / 2], [dt**2 / 2, dt]])
    x, p = np.zeros(2), np.eye(2)
    steps = []
    for z in ppg[:ADAPTIVE_SAMPLES]:
        gain = p[0] / (p[0, 0] + 0.02**2)
        mean, covariance = x + gain * (z - x[0]), p - np.outer(gain, p[0])
        x, p = f @ mean, f @ covariance @ f.T + q
        steps.append((mean, covariance, x, p))
    levels = []
    for mean, covariance, predicted, spread in reversed(steps):
        x = mean + covariance @ f.T @ np.linalg.solve(spread, x - predicted)
        levels.append(x[0])
    return np.array(levels[::-1])


def specified(_: Samples) -> Any:
    sos = signal.iirdesign([0.5, 8], [0.2, 12], 1, 40, ftype="ellip", output="sos", fs=FS)
    return signal.sosfilt(sos, signal.unit_impulse(100))


# For each row: the work, the peer's library, the peer, and how closely the answers must agree.
PEERS: dict[str, tuple[str, str, Callable[[Samples], Any], float]] = {
    "elliptic": (
        "Zero-phase elliptic band-pass, 8 poles",
        "SciPy",
        lambda x: signal.sosfiltfilt(elliptic(), x),
        1e-9,
    ),
    "comb": (
        "Comb, a notch every 5 Hz",
        "SciPy",
        lambda x: signal.lfilter(*signal.iircomb(5, 30, fs=FS), x),
        1e-9,
    ),
    "fir": (
        "FIR low-pass, 101 taps",
        "SciPy",
        lambda x: signal.lfilter(signal.firwin(101, 8, window=("kaiser", 6), fs=FS), 1, x),
        1e-9,
    ),
    "convolve": (
        "Convolution with 1,001 samples",
        "SciPy",
        lambda x: signal.oaconvolve(x, x[:1001]),
        1e-9,
    ),
    "stream": ("The elliptic band-pass, a second at a time", "SciPy", in_blocks, 1e-9),
    "hampel": ("Hampel's filter, 25 samples", "NumPy", hampel, 1e-9),
    "peak-widths": (
        "Peaks and their widths",
        "SciPy",
        lambda x: signal.peak_widths(x, signal.find_peaks(x)[0])[0] / FS,
        1e-9,
    ),
    "nlms": ("NLMS, 16 taps, 16 s", "a NumPy loop", nlms, 1e-9),
    "rls": ("RLS, 16 taps, 16 s", "a NumPy loop", rls, 1e-9),
    "kalman": ("Kalman smoother, 2 states, 16 s", "a NumPy loop", kalman, 1e-9),
    "design-iir": ("Elliptic design from a specification", "SciPy", specified, 1e-9),
    "remez": (
        "Parks-McClellan, 201 taps",
        "SciPy",
        lambda _: signal.remez(201, EDGES, [1, 0], fs=FS),
        1e-7,
    ),
    "firls": (
        "Least squares, 201 taps",
        "SciPy",
        lambda _: signal.firls(201, EDGES, [1, 1, 0, 0], fs=FS),
        1e-9,
    ),
    "dpss": (
        "7 Slepian sequences of 4,000",
        "SciPy",
        lambda _: signal.windows.dpss(4000, 4, 7),
        1e-9,
    ),
}
