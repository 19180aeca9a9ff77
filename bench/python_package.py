"""What calling Pleth from Python costs: the first call, a warm call, and the copies of an array."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pleth
import timing
from pleth._jvm import java_class

FS = 125
FIRST_CALL = f"""
import sys, time
start = time.perf_counter()
import numpy, pleth
pleth.estimate(numpy.load(sys.argv[1]), {FS})
print(time.perf_counter() - start)
"""


def medians(*calls: Callable[[], object]) -> list[float]:
    seconds = timing.in_turns(list(calls), 600, time.perf_counter)
    return list(np.median(seconds[300:], axis=0))


def main() -> None:
    ppg = java_class("dev.pleth.simulate.Simulator").seeded(1).fs(FS).seconds(480).ppg()
    x = np.array(ppg.values())
    with TemporaryDirectory() as folder:
        np.save(file := Path(folder, "ppg.npy"), x)
        command = [sys.executable, "-c", FIRST_CALL, str(file)]
        first = [float(subprocess.check_output(command)) for _ in range(7)]
    print(f"Import and first call: {statistics.median(first):.2f} s, target 1.5 s")

    net = java_class("dev.pleth.rate.Estimators").preferred()
    recording = java_class("dev.pleth.signal.Recording").of
    unlabelled = ppg.simulated(False).named("")
    python, java = medians(
        lambda: pleth.estimate(x, FS), lambda: net.track(recording("array", unlabelled))
    )
    print(
        f"8 minutes, warm: {1e3 * python:.1f} ms for Java's {1e3 * java:.1f} ms, target 1.2 times"
    )

    days = np.tile(x, 360)
    limits = f"-Xmx{days.nbytes * 4 // 5} -XX:MaxDirectMemorySize={days.nbytes * 5 // 4}"
    with TemporaryDirectory() as folder:
        np.save(file := Path(folder, "days.npy"), days)
        command = [sys.executable, "-c", FIRST_CALL, str(file)]
        seconds = float(subprocess.check_output(command, env=os.environ | {"JAVA_OPTS": limits}))
    print(f"Two days take {seconds:.1f} s, where Java has room for only one copy: {limits}")


if __name__ == "__main__":
    main()
