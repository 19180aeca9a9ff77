"""A study in NeuroKit2. As a script it sets the PPG's RMSSD beside the ECG's on CapnoBase.

study_peers.py FOLDER    the folder of CapnoBase's MAT files
"""

import sys
from pathlib import Path

import h5py
import neurokit2 as nk
import numpy as np
from neurokit_chain import Samples, beats

CAPNOBASE_FS = 300
DS000210_FS = 50
STRETCH_SECONDS = 60


def measures(ppg: Samples, belt: Samples, fs: int) -> list[float]:
    """Rate, depth and RMSSD by the calls that find only those: quicker than bio_process."""
    clean = nk.rsp_clean(belt, sampling_rate=fs)
    _, breaths = nk.rsp_peaks(clean, sampling_rate=fs)
    troughs, tops = breaths["RSP_Troughs"], breaths["RSP_Peaks"]
    pulses = nk.ppg_clean(ppg, sampling_rate=fs)
    _, found = nk.ppg_peaks(pulses, sampling_rate=fs, correct_artifacts=True)
    rmssd = nk.hrv_time(found["PPG_Peaks"], sampling_rate=fs)["HRV_RMSSD"].iloc[0]
    return [60 * fs / np.diff(troughs).mean(), (clean[tops] - clean[troughs]).mean(), rmssd]


def table(runs: Samples) -> Samples:
    """By measure, subject and condition. Each subject has four runs in a task and one at rest."""
    rows = np.array([[measures(ppg, belt, DS000210_FS) for ppg, belt in own] for own in runs])
    return np.stack([rows[:, :4].mean(axis=1), rows[:, 4]], axis=1).transpose(2, 0, 1)


def variability(seconds: Samples) -> Samples:
    """Only the measures that Pleth has too. nk.hrv has many more, and takes far longer."""
    ms = np.diff(seconds) * 1000
    beats = {"RRI": ms, "RRI_Time": seconds[1:]}
    rmssd = nk.hrv_time(beats)["HRV_RMSSD"].iloc[0]
    nk.hrv_frequency(beats, interpolation_rate=4)
    tolerance = 0.2 * ms.std(ddof=1)
    entropies = [f(ms, 1, 2, tolerance)[0] for f in (nk.entropy_sample, nk.entropy_approximate)]
    slopes = [nk.fractal_dfa(ms, scale=np.arange(*sizes))[0] for sizes in ((4, 12), (12, 65))]
    return np.array([rmssd, *entropies, *slopes])


def rmssd(seconds: Samples, start: int) -> float:
    inside = seconds[(seconds >= start) & (seconds <= start + STRETCH_SECONDS)]
    return float(1000 * np.sqrt(np.mean(np.diff(inside, 2) ** 2)))


def rmssd_errors(file: Path) -> list[list[float]]:
    """Without and with correction, in each minute that has no marked artifact."""
    with h5py.File(file) as mat:

        def numbers(name: str) -> Samples:
            return np.ravel([] if "MATLAB_empty" in mat[name].attrs else mat[name][()])

        ppg = numbers("signal/pleth/y")
        marked = (numbers("labels/ecg/peak/x") - 1) / CAPNOBASE_FS
        ends = np.r_[numbers("labels/ecg/artif/x"), numbers("labels/pleth/artif/x")]
    artifacts = (ends.reshape(-1, 2) - 1) / CAPNOBASE_FS
    plain = beats(ppg, CAPNOBASE_FS)
    _, corrected = nk.signal_fixpeaks(plain, sampling_rate=CAPNOBASE_FS, method="Kubios")
    return [
        [abs(rmssd(p / CAPNOBASE_FS, start) - rmssd(marked, start)) for p in (plain, corrected)]
        for start in range(0, len(ppg) // CAPNOBASE_FS, STRETCH_SECONDS)
        if not np.any((artifacts[:, 0] < start + STRETCH_SECONDS) & (artifacts[:, 1] > start))
    ]


if __name__ == "__main__":
    held_out = sorted(Path(sys.argv[1]).glob("*.mat"))[1::2]
    errors = np.array([row for file in held_out for row in rmssd_errors(file)])
    print(f"{len(errors)} minutes; uncorrected and corrected, in ms")
    print("median", np.median(errors, 0).round(2), "mean", errors.mean(0).round(2))
