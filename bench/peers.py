"""The papers' methods as someone at home in NumPy, SciPy and scikit-learn would write them."""

import numpy as np
from neurokit_chain import Samples, windows
from numpy.typing import NDArray
from scipy import fft, signal
from scipy.interpolate import CubicSpline
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import ConstantKernel, Matern, WhiteKernel

Indices = NDArray[np.intp]


def resonator(ppg: Samples, fs: int) -> Samples:
    """All of a record's windows in one call of each function. The gain can't move the peak."""
    blocks = windows(ppg, fs)
    radius = 0.997
    poles = [1, -2 * radius * np.cos(2 * np.pi * 0.3 / fs), radius**2]
    breathing = signal.lfilter([1.0], poles, blocks - blocks.mean(axis=1, keepdims=True))
    points = 1 << (blocks.shape[1] - 1).bit_length()
    first, last = int(np.ceil(0.1 * points / fs)), int(0.8 * points / fs)
    tallest = np.abs(fft.rfft(breathing, points)[:, first : last + 1]).argmax(axis=1)
    return np.asarray(60 * (first + tallest) * fs / points)


def extrema(x: Samples) -> tuple[Indices, Indices]:
    turns = np.diff(np.sign(np.diff(x)))
    return np.flatnonzero(turns < 0) + 1, np.flatnonzero(turns > 0) + 1


def envelope(x: Samples, at: Indices, sign: int) -> Samples:
    """Two extrema are mirrored at each end, and an end beyond its nearest extremum is a knot."""
    last = len(x) - 1
    heights = x[at]
    head = [0] if sign * (x[0] - heights[0]) > 0 else []
    tail = [last] if sign * (x[last] - heights[-1]) > 0 else []
    knots = np.concatenate([-at[1::-1], head, at, tail, 2 * last - at[:-3:-1]])
    values = np.concatenate([heights[1::-1], x[head], heights, x[tail], heights[:-3:-1]])
    return np.asarray(CubicSpline(knots, values, bc_type="natural")(np.arange(len(x))))


def first_mode(x: Samples) -> Samples:
    """Sifts until the rule of Rilling, Flandrin and Goncalves is met."""
    for _ in range(200):
        maxima, minima = extrema(x)
        count = len(maxima) + len(minima)
        if count < 3:
            break
        upper, lower = envelope(x, maxima, 1), envelope(x, minima, -1)
        offset, swing = np.abs(upper + lower), np.abs(upper - lower)
        if (
            np.count_nonzero(offset > 0.05 * swing) <= 0.05 * len(x)
            and not np.any(offset > 0.5 * swing)
            and abs(count - np.count_nonzero(np.diff(x > 0))) <= 1
        ):
            break
        x = x - (upper + lower) / 2
    return x


def eemd(x: Samples, noises: Samples) -> Samples:
    modes = np.zeros((len(x).bit_length(), len(x)))
    for noise in noises:
        rest = x + 0.2 * x.std() * noise
        for mode in modes:
            if sum(map(len, extrema(rest))) < 3:
                break
            found = first_mode(rest)
            mode += found / len(noises)
            rest = rest - found
    return np.asarray(modes[modes.any(axis=1)])


def vmd(x: Samples, count: int) -> Samples:
    """On the one-sided spectrum of the mirrored signal, keeping the residual up to date."""
    n = len(x)
    rest = fft.rfft(np.concatenate([x, x[::-1]]))[:n]
    cycles = 0.5 * np.arange(n) / n
    centres = 0.5 * np.arange(count) / count
    modes = np.zeros((count, n), complex)
    for _ in range(500):
        moved = 0.0
        for k, mode in enumerate(modes):
            step = (rest + mode) * (1 / (1 + 2000 * (cycles - centres[k]) ** 2)) - mode
            mode += step
            rest -= step
            power = mode.real**2 + mode.imag**2
            total = power.sum()
            centres[k] = cycles @ power / total
            moved += np.vdot(step, step).real / total
        if moved < 1e-7:
            break
    return np.asarray(fft.irfft(modes[np.argsort(centres)], 2 * n)[:, :n])


def gp(features: Samples, targets: Samples) -> Samples:
    """The log likelihood at the best Matern 5/2 length, signal and noise, from Pleth's start."""
    standard = (features - features.mean(axis=0)) / features.std(axis=0)
    half = targets.var() / 2
    kernel = ConstantKernel(half) * Matern(np.sqrt(features.shape[1]), nu=2.5) + WhiteKernel(half)
    fit = GaussianProcessRegressor(kernel).fit(standard, targets)
    return np.array([fit.log_marginal_likelihood_value_])
