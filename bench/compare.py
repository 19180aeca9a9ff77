"""Times Pleth and its peers in turn on the same input, checks their answers, and prints a table.

Each time is the quickest of many runs, spread over several turns, so brief load matters little.
Build first, with `mvn -Pbench -DskipTests package`. The exit status is 1 if answers disagree.
"""

import argparse
import base64
import importlib
import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import course_peers
import filter_peers
import neurokit_chain
import numpy as np
import pandas as pd
import peers
import study_peers
import timing
import transforms
from neurokit_chain import Samples
from scipy import signal
from threadpoolctl import threadpool_limits

BENCH = Path(__file__).resolve().parent
FS = 125
RECORD_SECONDS = 480
TURN_SECONDS = 0.15
WARM_UP_SECONDS = 3

# Whether two answers agree, and how closely.
Check = Callable[[Samples, Samples], tuple[bool, str]]


class Jvm:
    """The other end is dev.pleth.bench.Stopwatch."""

    def __init__(self, cpu_time: bool) -> None:
        self.cpu_time = cpu_time
        home = os.environ.get("JAVA_HOME")
        java = str(Path(home, "bin", "java")) if home else "java"
        jar = str(BENCH / "target" / "bench.jar")
        self.process = subprocess.Popen(
            [java, "-cp", jar, "dev.pleth.bench.Stopwatch", "cpu" if cpu_time else "wall"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=BENCH.parent,
            text=True,
        )

    def ask(self, request: str) -> str:
        assert self.process.stdin and self.process.stdout
        print(request, file=self.process.stdin, flush=True)
        reply: str = self.process.stdout.readline().strip()
        if not reply:
            sys.exit(f"Java gave no reply to '{request}'. Is bench built, and the data fetched?")
        return reply

    def numbers(self, request: str) -> Samples:
        return np.frombuffer(base64.b64decode(self.ask(request)), ">f8").astype(np.float64)

    def records(self, cohort: str, fs: int) -> Samples:
        return self.numbers(f"input {cohort}").reshape(-1, RECORD_SECONDS * fs)


def within(tolerance: float, trim: int = 0) -> Check:
    """The largest difference over the largest value, leaving out `trim` values at each end."""

    def check(own: Samples, other: Samples) -> tuple[bool, str]:
        if own.shape != other.shape:
            return False, f"{own.size} values against {other.size}"
        error = np.abs(own - other)[trim : own.size - trim].max() / np.abs(other).max()
        return bool(error <= tolerance), f"within {error:.0e}" if error else "equal"

    return check


def same_where_answered(own: Samples, other: Samples) -> tuple[bool, str]:
    """Pleth gives no rate for a window with no pulse, and the peer gives one anyway."""
    kept = ~np.isnan(own)
    agrees, how = within(1e-9)(own[kept], other[kept])
    return agrees and bool(kept.mean() > 0.95), f"{how} on the {100 * kept.mean():.0f} % answered"


def same_beats(own: Samples, other: Samples) -> tuple[bool, str]:
    matched = np.count_nonzero(np.abs(own[:, None] - other).min(axis=0) < 0.05)
    most = max(own.size, other.size)
    return bool(matched >= 0.98 * most), f"{matched} of {most} beats within 50 ms"


def near(own: Samples, other: Samples) -> tuple[bool, str]:
    typical = np.median(np.abs(own / other - 1))
    return bool(typical < 0.1), f"other detectors; a median of {100 * typical:.1f} % apart"


def same_windows(own: Samples, other: Samples) -> tuple[bool, str]:
    return own.size == other.size, f"other methods; {own.size} and {other.size} rates"


def same_pulse_rates(own: Samples, other: Samples) -> tuple[bool, str]:
    apart = float(np.nanmedian(np.abs(own - other)))
    return apart < 1, f"other methods; a median of {apart:.2f} a minute apart"


@dataclass
class Row:
    """`peer` is Python to call, or the name of another Java workload."""

    work: str
    workload: str
    peer_name: str
    peer: Callable[[], Any] | str
    target: float
    check: Check


def rows(jvm: Jvm) -> dict[str, Callable[[], Row]]:
    """Each row by its name. A row's input is fetched only if it is chosen."""
    ppg = jvm.records("bidmc", FS)[0]
    exact = within(1e-9)

    def resonator(cohort: str, fs: int) -> Row:
        records = jvm.records(cohort, fs)
        work = f"`resonator`, 1,500 windows at {fs} Hz"
        return Row(
            work,
            f"RESONATOR_{fs}",
            "SciPy",
            lambda: [peers.resonator(record, fs) for record in records],
            5,
            same_where_answered,
        )

    def low_pass() -> Any:
        return signal.sosfiltfilt(signal.butter(6, 10, fs=FS, output="sos"), ppg)

    def resample() -> Any:
        mean = ppg.mean()
        return signal.resample_poly(ppg - mean, 2, 5, padtype="edge") + mean

    def csv() -> Row:
        file = jvm.ask("file hour")
        work = "Reading an hour of CSV"
        return Row(work, "READ_CSV", "pandas", lambda: pd.read_csv(file)["ppg"], 1.5, exact)

    def wfdb() -> Row:
        # wfdb 4.3.0 fails to import with the string type that pandas 3 has by default.
        pd.set_option("future.infer_string", False)
        read = importlib.import_module("wfdb").rdrecord
        record = jvm.ask("file wfdb").removesuffix(".hea")
        work = "Reading a WFDB record, 5 channels"
        return Row(work, "READ_WFDB", "wfdb-python", lambda: read(record).p_signal.T, 1.5, exact)

    def transform(name: str, peer: transforms.Peer) -> Row:
        workload = name.upper().replace("-", "_")
        return Row(peer.work, workload, peer.name, peer.run, peer.target, within(peer.tolerance))

    def eemd() -> Row:
        x = jvm.numbers("input slow-window")
        noises = jvm.numbers("input noise").reshape(-1, len(x))
        work = "EEMD, 50 trials, 32 s at 10 Hz"
        return Row(work, "EEMD", "NumPy, SciPy", lambda: peers.eemd(x, noises), 10, exact)

    def vmd() -> Row:
        x = jvm.numbers("input window")
        return Row("VMD, 5 modes, 32 s", "VMD", "NumPy, SciPy", lambda: peers.vmd(x, 5), 3, exact)

    def gp() -> Row:
        table = jvm.numbers("input table").reshape(600, -1)
        work = "GP fit, 600 simulated rows of 107 features"
        return Row(
            work,
            "GP",
            "scikit-learn",
            lambda: peers.gp(table[:, :-1], table[:, -1]),
            1,
            within(1e-4),
        )

    def study() -> Row:
        runs = jvm.numbers("input study").reshape(2, 5, 2, -1)
        work = "Rate, depth and RMSSD by subject and condition, 10 runs"
        return Row(work, "STUDY", "NeuroKit2", lambda: study_peers.table(runs), 3, near)

    def intervals() -> Row:
        seconds = jvm.numbers("input beats")
        work = "Every measure of variability, a simulated day's 100,000 intervals"
        return Row(
            work,
            "INTERVALS",
            "NeuroKit2",
            lambda: study_peers.variability(seconds),
            5,
            within(1e-6),
        )

    def filter_row(name: str) -> Row:
        work, library, peer, tolerance = filter_peers.PEERS[name]
        workload = name.upper().replace("-", "_")
        return Row(work, workload, library, lambda: peer(ppg), 1.5, within(tolerance))

    filtering = ("Zero-phase sixth-order low-pass", "FILTER")
    resampling = ("Resampling to 50 Hz", "RESAMPLE")
    return {
        "resonator-125": lambda: resonator("bidmc", 125),
        "resonator-300": lambda: resonator("capnobase", 300),
        "filter": lambda: Row(*filtering, "SciPy", low_pass, 1.5, exact),
        "filter-jdsp": lambda: Row(*filtering, "JDSP", "FILTER_JDSP", 1.5, within(1e-9, 2 * FS)),
        **{name: partial(filter_row, name) for name in filter_peers.PEERS},
        "welch": lambda: Row(
            "Welch, 32 s segments",
            "WELCH",
            "SciPy",
            lambda: signal.welch(ppg, FS, nperseg=32 * FS)[1],
            1.5,
            exact,
        ),
        "resample": lambda: Row(*resampling, "SciPy", resample, 1.5, exact),
        # JDSP keeps the mean in, where it leaves a ripple.
        "resample-jdsp": lambda: Row(*resampling, "JDSP", "RESAMPLE_JDSP", 1.5, within(1e-3)),
        "beats": lambda: Row(
            "Beat detection",
            "BEATS",
            "NeuroKit2",
            lambda: neurokit_chain.beats(ppg, FS) / FS,
            3,
            same_beats,
        ),
        "breath-net": lambda: Row(
            "`breath-net`",
            "BREATH_NET",
            "NeuroKit2's chain",
            lambda: neurokit_chain.rates(ppg, FS),
            1.5,
            same_windows,
        ),
        "pulse-net": lambda: Row(
            "`pulse-net`, an hour",
            "PULSE_NET",
            "NeuroKit2's `ppg_process`",
            partial(neurokit_chain.pulse_rates, jvm.records("bidmc", FS).ravel()[: 3600 * FS], FS),
            15,
            same_pulse_rates,
        ),
        "fusion": lambda: Row(
            "`fusion-tracker`",
            "FUSION",
            "NeuroKit2's chain",
            lambda: neurokit_chain.rates(ppg, FS),
            1,
            same_windows,
        ),
        **{
            name: partial(transform, name, peer)
            for name, peer in transforms.peers(ppg, jvm.records("bidmc", FS)[1]).items()
        },
        **{
            name: partial(transform, name, peer)
            for name, peer in course_peers.peers(jvm.records("bidmc", FS)).items()
        },
        "study": study,
        "intervals": intervals,
        "csv": csv,
        "wfdb": wfdb,
        "eemd": eemd,
        "vmd": vmd,
        "gp": gp,
        "cores": lambda: Row(
            "Scoring BIDMC on two cores",
            "COHORT_TWO_CORES",
            "one core",
            "COHORT_ONE_CORE",
            1.7,
            exact,
        ),
    }


def quickest(jvm: Jvm, work: Callable[[], Any] | str, budget_seconds: float) -> float:
    if isinstance(work, str):
        return float(jvm.ask(f"time {work} {budget_seconds}"))
    clock = time.thread_time if jvm.cpu_time else time.perf_counter
    return timing.quickest(work, budget_seconds, clock)


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def show(work: str, own: str, peer: str, ratio: float, target: float, answers: str) -> None:
    verdict = "met" if ratio >= target else "**missed**" if ratio >= 1 else "**a loss**"
    times = f"{ratio:,.0f}" if ratio >= 100 else f"{ratio:.2f}"
    print(
        f"| {work} | {own} | {peer} | {times}x | {target:,}x, {verdict} | {answers} |", flush=True
    )


def compare(jvm: Jvm, row: Row, turns: int) -> bool:
    other = jvm.numbers(f"answer {row.peer}") if isinstance(row.peer, str) else np.ravel(row.peer())
    agrees, how = row.check(jvm.numbers(f"answer {row.workload}"), other)
    sides = (row.workload, row.peer)
    for side in sides:
        if isinstance(side, str):
            quickest(jvm, side, WARM_UP_SECONDS)
    own, peer = np.min([[quickest(jvm, s, TURN_SECONDS) for s in sides] for _ in range(turns)], 0)
    answers = how if agrees else f"**disagree**: {how}"
    show(
        row.work,
        duration(own),
        f"{row.peer_name} {duration(peer)}",
        peer / own,
        row.target,
        answers,
    )
    return agrees


def alre(jvm: Jvm, turns: int) -> bool:
    seconds = quickest(jvm, "ALRE", WARM_UP_SECONDS + turns * TURN_SECONDS)
    show("`alre`", duration(seconds), "real time", RECORD_SECONDS / seconds, 50_000, "")
    return True


def day(jvm: Jvm, turns: int) -> bool:
    file = jvm.ask("file day")
    pleth = [str(BENCH.parent / "pleth"), "estimate", file]
    commands = ([sys.executable, str(BENCH / "neurokit_chain.py"), file], pleth)

    def measure(command: list[str]) -> list[float]:
        timed = [sys.executable, str(BENCH / "whole_process.py"), *command]
        return [float(word) for word in subprocess.check_output(timed, text=True).split()]

    runs = np.array([[measure(command) for command in commands] for _ in range(1 + turns // 3)])
    seconds, peak_mb, rates = runs[:, :, 0].min(0), runs[:, :, 1].max(0), runs[0, :, 2] - 1
    work = "24 hours of CSV to rates, whole process, all cores"
    answers = f"other methods; {rates[1]:,.0f} and {rates[0]:,.0f} rates"
    peer = f"pandas, NeuroKit2 {duration(seconds[0])}"
    show(work, duration(seconds[1]), peer, seconds[0] / seconds[1], 2, answers)
    own_mb, peer_mb = f"{peak_mb[1]:,.0f} MB", f"{peak_mb[0]:,.0f} MB"
    show("Its peak memory", own_mb, peer_mb, peak_mb[0] / peak_mb[1], 3, "")
    return bool(np.all(rates == rates[0]))


def memory(jvm: Jvm, turns: int) -> bool:
    print("\n| Work | One pass over its memory | Times as long |\n|---|---|---|")
    for work, workload, floor, name in (
        ("`resonator` at 125 Hz", "RESONATOR_125", "SUM", "summing the samples"),
        ("The low-pass", "FILTER", "COPY", "copying the samples"),
    ):
        quickest(jvm, workload, WARM_UP_SECONDS)
        own, least = (quickest(jvm, each, turns * TURN_SECONDS) for each in (workload, floor))
        print(f"| {work} | {name}, {duration(least)} | {own / least:.0f} |")
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", help="the rows to run, such as welch; all by default")
    parser.add_argument("--turns", type=int, default=5, help="how many turns each side takes (5)")
    parser.add_argument(
        "--cpu-time",
        action="store_true",
        help="for a busy machine: count the working thread's time, and leave out cores and day",
    )
    arguments = parser.parse_args()
    jvm = Jvm(arguments.cpu_time)
    paired = rows(jvm)
    others = {"alre": alre, "day": day, "memory": memory}
    names = [n for n in [*paired, *others] if not (jvm.cpu_time and n in ("cores", "day"))]
    if set(arguments.rows) - set(names):
        parser.error(f"choose rows from {', '.join(names)}")
    load = os.getloadavg()[0]
    print("| Work | Pleth | Peer | Ratio | Target | Answers |\n|---|---|---|---|---|---|")
    with threadpool_limits(1):
        agreed = [
            compare(jvm, paired[name](), arguments.turns)
            if name in paired
            else others[name](jvm, arguments.turns)
            for name in arguments.rows or names
        ]
    print(
        f"\nLoad average {load:.1f} before, {os.getloadavg()[0]:.1f} after; {os.cpu_count()} cores."
    )
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main())
