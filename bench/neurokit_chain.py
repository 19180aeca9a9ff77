"""NeuroKit2's way from a PPG to breathing rates. As a script it reads a CSV and prints them."""

import sys

import neurokit2 as nk
import numpy as np
import pandas as pd
from numpy.typing import NDArray

Samples = NDArray[np.float64]

WINDOW_SECONDS = 32
STEP_SECONDS = 3


def windows(x: Samples, fs: int) -> Samples:
    return np.lib.stride_tricks.sliding_window_view(x, WINDOW_SECONDS * fs)[:: STEP_SECONDS * fs]


def beats(ppg: Samples, fs: int) -> NDArray[np.int64]:
    _, found = nk.ppg_peaks(nk.ppg_clean(ppg, sampling_rate=fs), sampling_rate=fs)
    return np.asarray(found["PPG_Peaks"])


def pulse_at_each_sample(ppg: Samples, fs: int) -> Samples:
    return np.asarray(nk.ppg_process(ppg, sampling_rate=fs)[0]["PPG_Rate"])


def pulse_rates(ppg: Samples, fs: int) -> Samples:
    """The mean in windows of 8 s, every 2 s."""
    each = np.lib.stride_tricks.sliding_window_view(pulse_at_each_sample(ppg, fs), 8 * fs)[
        :: 2 * fs
    ]
    return np.asarray(each.mean(axis=1))


def breathing_at_each_sample(ppg: Samples, fs: int) -> Samples:
    pulse_rate = nk.signal_rate(beats(ppg, fs), sampling_rate=fs, desired_length=len(ppg))
    return np.asarray(nk.rsp_rate(nk.ecg_rsp(pulse_rate, sampling_rate=fs), sampling_rate=fs))


def rates(ppg: Samples, fs: int) -> Samples:
    return np.asarray(windows(breathing_at_each_sample(ppg, fs), fs).mean(axis=1))


if __name__ == "__main__":
    table = pd.read_csv(sys.argv[1])
    hertz = round(1 / (table["time_s"][1] - table["time_s"][0]))
    pd.Series(rates(table["ppg"].to_numpy(), hertz), name="rate_bpm").to_csv(sys.stdout)
