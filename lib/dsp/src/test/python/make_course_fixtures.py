"""Writes NumPy's and SciPy's complex signals and algebra to lib/dsp/src/test/resources/scipy/."""

import numpy as np
from make_dsp_fixtures import FS, Cases, Floats, simulated_ppg, write
from make_transform_fixtures import parts
from scipy import fft, linalg, signal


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


def matrices(x: Floats) -> Cases:
    cases: Cases = {"dft": parts(linalg.dft(6))}
    for kind, imaginary in (("real", 0), ("complex", 1j)):
        tall = (x[:100] ** 3 % 1 + imaginary * x[100:200]).reshape(20, 5)
        square, b = tall[:5], x[200:220]
        values = linalg.eigvals(square)
        cases |= {
            f"{kind}.product": parts(tall.conj().T @ tall),
            f"{kind}.solve": parts(linalg.solve(square, b[:5])),
            f"{kind}.inverse": parts(linalg.inv(square)),
            f"{kind}.tall": parts(np.linalg.lstsq(tall, b)[0]),
            f"{kind}.wide": parts(np.linalg.lstsq(tall.T, b[:5])[0]),
            f"{kind}.deficient": parts(np.linalg.lstsq(tall[:, :2] @ square[:2], b)[0]),
            f"{kind}.singular": linalg.svdvals(tall),
            f"{kind}.eigenvalues": parts(values[np.lexsort((-values.imag, -abs(values).round(9)))]),
            f"{kind}.hermitian": parts(linalg.eigvalsh(tall.conj().T @ tall)[::-1]),
        }
    return cases | {"determinant": linalg.det((x[:25] ** 3 % 1).reshape(5, 5))}


def sequences(x: Floats) -> Cases:
    b, a = [1, 2, 0.5, -1, 3, 1], np.convolve([1, -0.25], [1, -1, 0.5])
    residues, poles, direct = signal.residuez(b, a)
    order = np.lexsort((-poles.imag, abs(poles).round(9)))
    analogue = [2, 30, 100], [1, 12, 145, 400]
    sampled = signal.cont2discrete(analogue, 1 / FS, "impulse")
    return {
        "residues": parts(np.c_[residues, poles][order]),
        "direct": direct,
        "residues.repeated": parts(signal.residuez([1, 3], [1, -1, 0.25])[0]),
        "initial": signal.lfilter(b, a, x[:20], zi=signal.lfiltic(b, a, [1, -2]))[0],
        "bilinear": np.concatenate(signal.bilinear(*analogue, FS)),
        "impulseInvariant": signal.lfilter(sampled[0][0], sampled[1], x[:50]),
        "atRadians": parts(signal.freqz(b, a, [0.7])[1]),
    }


if __name__ == "__main__":
    ppg = simulated_ppg()
    write("course.txt", complex_signals(ppg) | matrices(ppg) | sequences(ppg))
