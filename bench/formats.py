"""Times each reader and writer against its Python peer, in CPU time on one thread.

formats.py [FORMAT...]

The input is two simulated channels at 125 Hz with 12 bits of resolution: an hour and ten hours, or
for xlsx 8 and 80 minutes. Both sides read the file that the peer wrote. Build first, with
`mvn -Pbench -DskipTests package`.
"""

import importlib
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import chdir
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import mne
import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import timing
from numpy.typing import NDArray
from pyedflib import highlevel
from scipy.io import loadmat, savemat, wavfile

# wfdb 4.3.0 fails to import with the string type that pandas 3 has by default.
pd.set_option("future.infer_string", False)
wfdb = importlib.import_module("wfdb")

JAR = Path(__file__).resolve().parent / "target" / "bench.jar"
FS = 125
NAMES = ["PPG", "RESP"]
OWN_SECONDS = 1.5
PEER_SECONDS = 0.3

Channels = NDArray[np.float64]


class Format(NamedTuple):
    file: str
    peer: str
    write: Callable[[str, Channels], Any]
    read: Callable[[str], Any]
    written: bool = True
    minutes: int = 60


def named(x: Channels) -> dict[str, Any]:
    return dict(zip(NAMES, x, strict=True))


def timed(x: Channels) -> dict[str, Any]:
    return {"time_s": np.arange(x.shape[1]) / FS} | named(x)


def write_xlsx(file: str, x: Channels) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(list(timed(x)))
    for row in np.array(list(timed(x).values())).T.tolist():
        sheet.append(row)
    book.save(file)


def write_bids(file: str, x: Channels) -> None:
    packing = {"method": "gzip", "compresslevel": 1}
    pd.DataFrame(x.T).to_csv(file, sep="\t", header=False, index=False, compression=packing)
    Path("a_physio.json").write_text(f'{{"SamplingFrequency": {FS}, "Columns": ["PPG", "RESP"]}}')


def write_eeglab(file: str, x: Channels) -> None:
    x.T.astype("<f4").tofile("a.fdt")
    fields = {"nbchan": 2, "trials": 1, "pnts": x.shape[1], "srate": float(FS), "data": "a.fdt"}
    places = np.array([(name,) for name in NAMES], dtype=[("labels", object)])
    savemat(file, fields | {"xmin": 0.0, "chanlocs": places, "event": []}, appendmat=False)


def write_brainvision(file: str, x: Channels) -> None:
    x.T.astype("<f4").tofile("a.eeg")
    Path(file).write_text(
        "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile=a.eeg\n"
        "DataFormat=BINARY\nDataOrientation=MULTIPLEXED\nNumberOfChannels=2\n"
        f"SamplingInterval={1e6 / FS}\n[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32\n"
        "[Channel Infos]\nCh1=PPG,,1\nCh2=RESP,,1\n"
    )


def write_edf(file: str, x: Channels) -> None:
    limits: dict[str, Any] = {"physical_min": x.min() - 1, "physical_max": x.max() + 1}
    headers = highlevel.make_signal_headers(NAMES, sample_frequency=FS, **limits)
    highlevel.write_edf(file, x, headers)


def read_parquet(file: str) -> Any:
    table = pq.ParquetFile(file).read(use_threads=False)
    return [column.to_numpy() for column in table.columns]


FORMATS = {
    "parquet": Format(
        "a.parquet", "pyarrow", lambda f, x: pq.write_table(pa.table(timed(x)), f), read_parquet
    ),
    "mat": Format("a.mat", "SciPy", lambda f, x: savemat(f, named(x) | {"fs": FS}), loadmat),
    "npz": Format(
        "a.npz", "NumPy", lambda f, x: np.savez(f, fs=FS, **named(x)), lambda f: dict(np.load(f))
    ),
    "xlsx": Format(
        "a.xlsx",
        "openpyxl",
        write_xlsx,
        lambda f: list(openpyxl.load_workbook(f, read_only=True).active.values),
        minutes=8,
    ),
    "bids": Format(
        "a_physio.tsv.gz", "pandas", write_bids, partial(pd.read_csv, sep="\t", header=None)
    ),
    "eeglab": Format("a.set", "MNE", write_eeglab, partial(mne.io.read_raw, preload=True), False),
    "brainvision": Format(
        "a.vhdr", "MNE", write_brainvision, partial(mne.io.read_raw, preload=True), False
    ),
    "csv": Format(
        "a.csv", "pandas", lambda f, x: pd.DataFrame(timed(x)).to_csv(f, index=False), pd.read_csv
    ),
    "edf": Format("a.edf", "pyEDFlib", write_edf, highlevel.read_edf),
    "wfdb": Format(
        "a.hea",
        "wfdb-python",
        lambda _, x: wfdb.wrsamp("a", FS, ["mV"] * 2, NAMES, x.T, fmt=["16"] * 2),
        lambda _: wfdb.rdrecord("a"),
    ),
    "wav": Format(
        "a.wav",
        "SciPy",
        lambda f, x: wavfile.write(f, FS, x.T.astype("f4", order="C")),
        lambda f: wavfile.read(f)[1].T.astype("f8", order="C"),
    ),
}


def simulated(minutes: int) -> Channels:
    t = np.arange(minutes * 60 * FS) / FS
    waves = np.array([np.sin(7.5 * t) + 0.3 * np.sin(1.6 * t), np.sin(1.6 * t)])
    noise = np.random.default_rng(1).normal(0, 0.05, waves.shape)
    return np.asarray(np.round(waves + noise, 3))


def quickest(work: Callable[[], Any]) -> float:
    return timing.quickest(work, PEER_SECONDS, time.process_time)


def compare(name: str, minutes: int, jvm: "subprocess.Popen[str]") -> None:
    def ask(verb: str, file: str) -> float:
        assert jvm.stdin and jvm.stdout
        print(verb, Path(file).resolve(), OWN_SECONDS, sep="\t", file=jvm.stdin, flush=True)
        return float(jvm.stdout.readline())

    def show(verb: str, own: float, peer: float) -> None:
        times = f"{own * 1e3:.1f} ms | {each.peer} {peer * 1e3:.1f} ms | {peer / own:.2f}x"
        print(f"| {verb} {name}, {minutes} min | {times} |", flush=True)

    each = FORMATS[name]
    x = simulated(minutes)
    writing = quickest(lambda: each.write(each.file, x))
    show("Reading", ask("read", each.file), quickest(lambda: each.read(each.file)))
    if each.written:
        np.savez("source.npz", fs=FS, **named(x))
        ask("load", "source.npz")
        show("Writing", ask("write", "own" + each.file), writing)


def main(names: list[str]) -> None:
    mne.set_log_level("error")
    pa.set_cpu_count(1)
    home = os.environ.get("JAVA_HOME")
    java = str(Path(home, "bin", "java")) if home else "java"
    command = [java, "-cp", os.environ.get("CLASSPATH", str(JAR)), "dev.pleth.bench.FileStopwatch"]
    print("| Work | Pleth | Peer | Ratio |\n|---|---|---|---|")
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as jvm:
        for name in names or FORMATS:
            for times in (1, 10):
                with tempfile.TemporaryDirectory() as folder, chdir(folder):
                    compare(name, FORMATS[name].minutes * times, jvm)


if __name__ == "__main__":
    main(sys.argv[1:])
