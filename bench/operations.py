"""Times each operation of Signal beside NumPy or SciPy, at two sizes, and compares the answers.

python bench/operations.py [NAME...]

Java runs in this process, and each side has the least CPU time of its turns on one thread. The
input is simulated, at lengths that suit no FFT. The exit status is 1 if answers disagree, or if
Signal has an operation that is neither timed nor listed as needing no timing.
"""

import sys
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import timing
from neurokit_chain import Samples
from pleth._jvm import java_class
from scipy import fft, integrate, ndimage, signal, stats
from threadpoolctl import threadpool_limits

FS = 125
SECONDS = (468, 4680)
TURN_SECONDS = 0.2
TOLERANCE = 1e-9

# These read or change a label, or give a view, in a time that does not depend on the length.
INSTANT = """fs length startSeconds endSeconds durationSeconds timeAt name unit isSimulated get at
named withUnit simulated asGiven isAsGiven startingAt load seconds first last slice lazy complex
apply toString"""
# Their time is that of the user's own function.
USERS_OWN = "generate map combine transform"
IN_COMPARE = """hampel dtft stft crossSpectrum coherence transferFunction multitaper lombScargle
resample mix"""
IN_FIGURES = "figure"
NO_PEER = "gaps unbroken without within alignedWith windows stems table"


class Row(NamedTuple):
    """`answer` brings Pleth's result to the peer's form, and is not timed."""

    own: Callable[[], Any]
    peer: Callable[[], Any]
    answer: Callable[[Any], Any] = lambda result: result.values()


def butterworth(x: Samples, kind: str, *hz: float) -> Any:
    sections = signal.butter(4, hz if len(hz) > 1 else hz[0], kind, fs=FS, output="sos")
    return signal.sosfiltfilt(sections, x)


def amplitude(x: Samples) -> Any:
    size = np.abs(fft.rfft(x - x.mean(), 1 << (x.size - 1).bit_length())) / x.size
    size[1:-1] *= 2
    return size


def crossings(x: Samples, rising_only: bool) -> Any:
    above = x >= 0
    before = np.flatnonzero(above[1:] > above[:-1] if rising_only else above[1:] != above[:-1])
    return (before + x[before] / (x[before] - x[before + 1])) / FS


def rows(s: Any) -> dict[str, Row]:
    """Each by the name of its method, and then anything that tells two apart."""
    r = s.reversed()
    x, y, t = np.array(s.values()), np.array(r.values()), np.array(s.times())
    kernel = s.slice(0, 31)
    holed = np.where(np.arange(x.size) % 97 == 50, np.nan, x)
    broken, known = s.withValues(holed), ~np.isnan(holed)
    uneven = t + 0.003 * np.sin(t)
    make, values, stamps = type(s), s.values(), s.withValues(uneven).values()
    pole = 0.99 * np.exp(2j * np.pi * 0.3 / FS)
    gain = s.withValues(np.r_[1.0, np.zeros(9)]).resonate(0.3, 0.99).get(0)

    def number(result: Any) -> Any:
        return result

    def marks(result: Any) -> Any:
        return result.seconds()

    return {
        "of": Row(lambda: make.of(values, FS), lambda: np.where(np.isinf(x), np.nan, x)),
        "withValues": Row(lambda: s.withValues(values), lambda: np.where(np.isinf(x), np.nan, x)),
        "fromUneven": Row(
            lambda: make.fromUneven(stamps, values, FS),
            lambda: np.interp(t[t <= uneven[-1]], uneven, x),
        ),
        "values": Row(s.values, x.copy, number),
        "times": Row(s.times, lambda: np.arange(x.size) / FS, number),
        "mean": Row(s.mean, lambda: np.nanmean(x), number),
        "sd": Row(s.sd, lambda: np.nanstd(x), number),
        "rms": Row(s.rms, lambda: np.sqrt(np.nanmean(x * x)), number),
        "min": Row(s.min, lambda: np.nanmin(x), number),
        "max": Row(s.max, lambda: np.nanmax(x), number),
        "median": Row(s.median, lambda: np.nanmedian(x), number),
        "quantile": Row(lambda: s.quantile(0.9), lambda: np.nanquantile(x, 0.9), number),
        "bridge": Row(lambda: broken.bridge(1), lambda: np.interp(t, t[known], holed[known])),
        "demean": Row(s.demean, lambda: x - np.nanmean(x)),
        "normalize": Row(s.normalize, lambda: x / np.nanmax(np.abs(x))),
        "zScore": Row(s.zScore, lambda: stats.zscore(x)),
        "detrend": Row(s.detrend, lambda: signal.detrend(x)),
        "derivative": Row(s.derivative, lambda: np.gradient(x, 1 / FS)),
        "plus": Row(lambda: s.plus(r), lambda: x + y),
        "minus": Row(lambda: s.minus(2.0), lambda: x - 2),
        "times a signal": Row(lambda: s.times(r), lambda: x * y),
        "dividedBy": Row(lambda: s.dividedBy(3.0), lambda: x / 3),
        "resonate": Row(
            lambda: s.resonate(0.3, 0.99),
            lambda: signal.lfilter([gain], np.poly([pole, pole.conjugate()]).real, x),
        ),
        "lowPass": Row(lambda: s.lowPass(8), lambda: butterworth(x, "lowpass", 8)),
        "highPass": Row(lambda: s.highPass(0.5), lambda: butterworth(x, "highpass", 0.5)),
        "bandPass": Row(lambda: s.bandPass(0.5, 8), lambda: butterworth(x, "bandpass", 0.5, 8)),
        "bandStop": Row(lambda: s.bandStop(4, 8), lambda: butterworth(x, "bandstop", 4, 8)),
        "notch": Row(lambda: s.notch(50), lambda: signal.filtfilt(*signal.iirnotch(50, 30, FS), x)),
        "movingAverage": Row(
            lambda: s.movingAverage(1), lambda: ndimage.uniform_filter1d(x, FS, mode="nearest")
        ),
        "movingMedian": Row(
            lambda: s.movingMedian(1), lambda: ndimage.median_filter(x, FS, mode="nearest")
        ),
        "movingMedian of 5": Row(
            lambda: s.movingMedian(5 / FS), lambda: ndimage.median_filter(x, 5, mode="nearest")
        ),
        "movingMedian of 3,001": Row(
            lambda: s.movingMedian(3001 / FS),
            lambda: ndimage.median_filter(x, 3001, mode="nearest"),
        ),
        "savitzkyGolay": Row(
            lambda: s.savitzkyGolay(0.2, 3), lambda: signal.savgol_filter(x, 25, 3)
        ),
        "spectrum": Row(s.spectrum, lambda: amplitude(x)),
        "welch": Row(lambda: s.welch(16), lambda: signal.welch(x, FS, nperseg=16 * FS)[1]),
        "spectrogram": Row(
            lambda: s.spectrogram(8, 1).values(),
            lambda: signal.spectrogram(x, FS, "hann", 8 * FS, 7 * FS, 2048)[2].T,
            lambda result: [np.array(row) for row in result],
        ),
        "fft": Row(s.fft, lambda: fft.rfft(x).imag, lambda result: result.imaginary()),
        "cepstrum": Row(s.cepstrum, lambda: fft.irfft(np.log(np.abs(fft.rfft(x))))),
        "analytic": Row(lambda: s.analytic().envelope(), lambda: np.abs(signal.hilbert(x))),
        "autocorrelation": Row(s.autocorrelation, lambda: normalised(x, x)[x.size - 1 :]),
        "crossCorrelation": Row(lambda: s.crossCorrelation(r), lambda: normalised(x, y)),
        "convolve": Row(lambda: s.convolve(kernel), lambda: np.convolve(x, x[:31])),
        "peaks": Row(lambda: s.peaks().count(), lambda: len(signal.find_peaks(x)[0]), number),
        "followedBy": Row(lambda: s.followedBy(r), lambda: np.concatenate([x, y])),
        "delayed": Row(lambda: s.delayed(1, 0), lambda: np.concatenate([np.zeros(FS), x[:-FS]])),
        "reversed": Row(s.reversed, lambda: x[::-1].copy()),
        "downsample": Row(lambda: s.downsample(5), lambda: x[::5].copy()),
        "upsample": Row(lambda: s.upsample(2), lambda: np.column_stack([x, 0 * x]).ravel()),
        "quantised": Row(lambda: s.quantised(0.01), lambda: np.rint(x / 0.01) * 0.01),
        "cumulativeSum": Row(s.cumulativeSum, lambda: np.cumsum(x)),
        "integral": Row(
            s.integral, lambda: integrate.cumulative_trapezoid(x, dx=1 / FS, initial=0)
        ),
        "zeroCrossings": Row(s.zeroCrossings, lambda: crossings(x, False), marks),
        "risingZeroCrossings": Row(s.risingZeroCrossings, lambda: crossings(x, True), marks),
    }


def normalised(x: Samples, y: Samples) -> Any:
    x, y = x - x.mean(), y - y.mean()
    return signal.correlate(x, y) / np.sqrt((x @ x) * (y @ y))


def quickest(work: Callable[[], Any]) -> float:
    return timing.quickest(work, TURN_SECONDS / 3, time.thread_time)


def agrees(row: Row) -> bool:
    expected = row.peer()
    found = np.array(row.answer(row.own()))
    scale = TOLERANCE * np.abs(expected).max()
    return found.shape == np.shape(expected) and bool(np.abs(found - expected).max() <= scale)


def main(names: list[str]) -> int:
    java_class("java.lang.System").setProperty("pleth.threads", "1")
    simulator = java_class("dev.pleth.simulate.Simulator").seeded(1).fs(FS)
    with threadpool_limits(1):
        sizes = [rows(simulator.seconds(s).ppg().minus(0.5)) for s in SECONDS]
        faults, ratios = [], []
        print("| Operation | 8 minutes | Ratio | 78 minutes | Ratio |\n|---|--:|--:|--:|--:|")
        for name in [name for name in sizes[0] if not names or name.split()[0] in names]:
            cells = []
            for row in [size[name] for size in sizes]:
                own, peer = np.min(
                    [(quickest(row.own), quickest(row.peer)) for _ in range(3)], axis=0
                )
                ratios.append(peer / own)
                cells += [f"{1e3 * own:.3g} ms", f"{peer / own:.2f}"]
            faults += [] if all(agrees(size[name]) for size in sizes) else [f"{name} disagrees"]
            print("", name, *cells, "", sep=" | ", flush=True)
    print(f"The geometric mean is {stats.gmean(ratios):.2f}.")
    listed = " ".join([INSTANT, USERS_OWN, IN_COMPARE, IN_FIGURES, NO_PEER, *sizes[0]]).split()
    methods = java_class("dev.pleth.signal.Signal").class_.getDeclaredMethods()
    public = {str(each.getName()) for each in methods if str(each).startswith("public")}
    faults += [f"{name} is not timed" for name in sorted(public - set(listed))]
    print(*faults, sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
