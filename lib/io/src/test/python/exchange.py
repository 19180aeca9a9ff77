"""Checks Pleth's MAT and NumPy files, and writes simulated files for Pleth to read.

exchange.py FOLDER MADE XDF

Beside each file NAME, NAME.f64 has what the peer reads in it. pyxdf is not on conda-forge, so XDF
is timed here by its rules, with SciPy's Huber regression.
"""

import shutil
import struct
import sys
from contextlib import chdir
from itertools import pairwise
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import h5py
import mne
import numpy as np
from numpy.testing import assert_array_equal
from numpy.typing import ArrayLike, NDArray
from scipy.io import loadmat, savemat
from scipy.optimize import least_squares

Numbers = NDArray[np.float64]
RANDOM = np.random.default_rng(1)


def expect(name: str, *parts: ArrayLike) -> None:
    np.concatenate([np.ravel(part) for part in parts]).astype(">f8").tofile(f"{name}.f64")


def load(name: str) -> dict[str, Any]:
    if name.endswith(".npz"):
        return dict(np.load(name, allow_pickle=False))
    found = {k: v for k, v in loadmat(name, simplify_cells=True).items() if k[0] != "_"}
    return found | {f"pleth/{k}": np.atleast_1d(v) for k, v in found.pop("pleth").items()}


def save_again(extension: str, name: str, changes: dict[str, Any], version: int = 1) -> None:
    if extension == ".npz":
        arrays: dict[str, Any] = load("known.npz") | changes | {"pleth/format": version}
        np.savez(name, **arrays)
    else:
        found = {k: v for k, v in loadmat("known.mat").items() if k[0] != "_"}
        found["pleth"]["format"][0, 0][:] = version
        savemat(name + extension, found | changes, do_compression=True)


def check_what_pleth_wrote(extension: str) -> None:
    known = load("known" + extension)
    ramp = np.arange(40_000) / 3
    ramp[7] = np.nan
    assert_array_equal(known["PPG"], ramp)
    assert [known["PPG_fs"], known["skin_fs"], *known["skin"]] == [125, 4, 1, 2, 4]
    assert list(known["pleth/channel"]) == ["PPG", "skin µ"]
    assert list(known["pleth/start_s"]) == [0, 2]
    assert list(known["pleth/simulated"]) == [1, 0]
    assert known["pleth/unit"][0] == "mV"
    assert known["pleth/start"][0] == "2024-03-05T10:00:00.250Z"
    assert [known["pleth/event_label"][0], known["pleth/event_onset_s"][0]] == ["=rést", 1.5]
    table = load("table" + extension)
    assert list(table["who"][:3]) == ["=1+1", "007", 'Zoé\n"x"']
    assert_array_equal(table["mae_bpm"], [0.1, np.nan, 1e-300, -2])
    assert_array_equal(table["n"], [1, 2, 3, np.nan])
    z = load("z" + extension)
    assert [*z["z"], z["fs"]] == [1 + 3j, 2 + 4j, 8]
    save_again(extension, "again", {})
    save_again(extension, "halved", {"PPG": ramp[::2], "PPG_fs": 62.5})
    save_again(extension, "newer", {}, version=2)


def complex_vectors() -> None:
    z = np.array([1 + 3j, -2 + 4j, 5 - 1j, 2j])
    savemat("complex4.mat", {"z": z, "fs": 8.0}, format="4")
    savemat("complex5.mat", {"z": z, "fs": 8.0})
    np.savez("complex.npz", z=z, fs=8)
    np.save("complex64.npy", z.astype(">c8"))
    with h5py.File("complex73.mat", "w") as hdf:
        hdf["z"] = z.view([("real", "f8"), ("imag", "f8")])[None]
        hdf["fs"] = [[8.0]]


def eeglab(data: Numbers) -> None:
    def structures(names: str, *rows: tuple[Any, ...]) -> NDArray[Any]:
        return np.array(list(rows), dtype=[(name, object) for name in names.split()])

    fields: dict[str, Any] = {"nbchan": 2.0, "trials": 1.0, "pnts": 100.0, "srate": 50.0}
    fields |= {"xmin": 0.0, "data": data.astype("f4")}
    fields["chanlocs"] = structures("labels", ("PPG",), ("RESP",))
    fields["event"] = structures("type latency", ("task", 11.0), ("rest", 61.5))
    savemat("inside.set", {"EEG": fields}, appendmat=False)
    savemat("loose.set", fields, appendmat=False, do_compression=True)
    savemat("epochs.set", fields | {"trials": 2.0, "pnts": 50.0}, appendmat=False)
    cuts = structures("type latency duration", ("boundary", 50.5, 100.0), (7.0, 76.0, []))
    savemat("cut.set", fields | {"event": cuts}, appendmat=False)


def brainvision(name: str, data: NDArray[Any], orientation: str, number: str) -> None:
    Path(f"{name}.vhdr").write_text(
        "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nCodepage=ANSI\n"
        f"DataFile={name}.eeg\nMarkerFile={name}.vmrk\nDataFormat=BINARY\n"
        f"DataOrientation={orientation}\nNumberOfChannels=2\n; in µs\nSamplingInterval=7812.5\n"
        f"[Binary Infos]\nBinaryFormat={number}\n[Channel Infos]\nCh1=PPG,,0.1,µV\nCh2=RESP,,\n",
        "cp1252",
        newline="\r\n",
    )
    Path(f"{name}.vmrk").write_text(
        "Brain Vision Data Exchange Marker File, Version 1.0\n[Common Infos]\nCodepage=UTF-8\n"
        "[Marker Infos]\nMk1=New Segment,,1,1,0\nMk2=Stimulus,S  1,33,1,0\nMk3=Comment,a,70,9,0\n"
    )
    data.tofile(f"{name}.eeg")


def read_with_mne(made: Path) -> None:
    for file in [*made.glob("eeglab.*"), *made.glob("brainvision.*")]:
        shutil.copyfile(file, file.name)
    data = RANDOM.normal(0, 100, (2, 100))
    eeglab(data)
    brainvision("int16", data.T.astype("<i2"), "MULTIPLEXED", "INT_16")
    brainvision("vectorized", data.astype("<i4"), "VECTORIZED", "INT_32")
    for file in [*map(Path, ["eeglab.set", "inside.set", "loose.set"]), *Path().glob("*.vhdr")]:
        read = mne.io.read_raw_eeglab if file.suffix == ".set" else mne.io.read_raw_brainvision
        raw = read(file, verbose="error")
        events = [e["onset"] for e in raw.annotations if "Segment" not in e["description"]]
        expect(file.name, raw.info["sfreq"], events, raw.get_data() * 1e6)


def huber(times: Numbers, offsets: Numbers, stamps: Numbers) -> Numbers:
    since, middle = times - times[0], np.median(offsets)
    fit = least_squares(
        lambda p: (p[0] + p[1] * since / 1e3 - (offsets - middle)) * 1e4, [0, 0], loss="huber"
    )
    return np.asarray(stamps + middle + fit.x[0] + fit.x[1] * (stamps - times[0]) / 1e3)


def straightened(stamps: Numbers) -> Numbers:
    rows = np.arange(len(stamps))
    return np.asarray(np.polyval(np.polyfit(rows, stamps - stamps[0], 1), rows) + stamps[0])


def chunk(tag: int, stream: int, body: bytes) -> bytes:
    return struct.pack("<BIHI", 4, len(body) + 6, tag, stream) + body


def xdf(name: str, *stretches: tuple[float, float, float]) -> None:
    """Stretches of 200 s: the start on the recorder's clock and on the sensor's, and the rate."""
    info = "<info><name>{}</name><channel_count>1</channel_count><nominal_srate>{}</nominal_srate>"
    info += "<channel_format>{}</channel_format></info>"
    file = b"XDF:" + chunk(2, 1, info.format("PPG", 50, "double64").encode())
    file += chunk(2, 2, info.format("Task", 0, "string").encode())
    times: list[float] = []
    markers: list[float] = []
    for start, own, fs in stretches:
        stamps = own + np.arange(10_000) / fs + RANDOM.normal(0, 0.002, 10_000)
        measured = own + np.arange(0, 200, 5.0)
        offsets = start - own + 4e-4 * (measured - own) + RANDOM.normal(0, 3e-4, 40)
        offsets[RANDOM.integers(0, 40, 4)] += 0.05
        rows = (struct.pack("<Bdd", 8, t, len(times) + i) for i, t in enumerate(stamps))
        file += chunk(3, 1, struct.pack("<BI", 4, len(stamps)) + b"".join(rows))
        for t in own + np.array([1.0, 199]):
            file += chunk(3, 2, struct.pack("<BBBdBBc", 1, 1, 8, t, 1, 1, b"m"))
        for pair in zip(measured, offsets, strict=True):
            file += b"".join(chunk(4, stream, struct.pack("<dd", *pair)) for stream in (1, 2))
        times.extend(straightened(huber(measured, offsets, stamps)))
        markers.extend(huber(measured, offsets, own + np.array([1.0, 199])))
    Path(name).write_bytes(file)
    expect(name, np.array(times) - markers[0])
    expect(name + ".markers", np.array(markers) - markers[0])


def counted(data: bytes, at: int) -> tuple[int, int]:
    end = at + 1 + data[at]
    return int.from_bytes(data[at + 1 : end], "little"), end


def stream_times(data: bytes, label: bytes) -> Numbers:
    """The times of the stream that has a channel of this name, in a file with no reset."""
    own, row_bytes, period, at = b"", 0, 0.0, 4
    stamps: list[float] = []
    offsets = []
    while at < len(data):
        size, at = counted(data, at)
        tag, stream, body = data[at], data[at + 2 : at + 6], data[at + 6 : at + size]
        at += size
        if tag == 2 and label in body:
            info = {e.tag: e.text or "" for e in ElementTree.fromstring(body)}
            own, period = stream, 1 / float(info["nominal_srate"])
            row_bytes = int(info["channel_count"]) * int(info["channel_format"][-2:]) // 8
        elif tag == 4 and stream == own:
            offsets.append(struct.unpack("<dd", body))
        elif tag == 3 and stream == own:
            rows, row = counted(body, 0)
            for _ in range(rows):
                stamp = struct.unpack_from("<d", body, row + 1)[0] if body[row] else None
                stamps.append(stamps[-1] + period if stamp is None else stamp)
                row += 1 + body[row] + row_bytes
    assert all(b - a < 1 for a, b in pairwise(stamps))
    measured = np.array(offsets)
    return straightened(huber(measured[:, 0], measured[:, 1], np.array(stamps)))


def main(made: Path, real: Path) -> None:
    for extension in (".mat", ".npz"):
        check_what_pleth_wrote(extension)
    complex_vectors()
    read_with_mne(made)
    xdf("drift.xdf", (100, 7000, 50.02))
    xdf("reset.xdf", (100, 7000, 50.06), (320, 10, 49.95), (540, 9000, 50.01))
    pulse, optics = (stream_times(real.read_bytes(), n) for n in (b"PULSEOXI3", b"OPTICS_RI_AMB"))
    expect("real.xdf", np.array([pulse[-1], optics[0], optics[-1]]) - pulse[0])


if __name__ == "__main__":
    paths = [Path(argument).resolve() for argument in sys.argv[1:]]
    with chdir(paths[0]):
        main(paths[1], paths[2])
