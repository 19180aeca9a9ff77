"""Simulated recordings, and the command that the package is held to."""

import io
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray

LAUNCHER = Path(__file__).resolve().parents[2] / "pleth"
FS = 50


def breathing(seconds: float, per_minute: float = 15, fs: float = FS) -> NDArray[np.float64]:
    return np.sin(2 * np.pi * per_minute / 60 * np.arange(round(seconds * fs)) / fs)


def pulse(seconds: float, per_minute: float = 15, fs: float = FS) -> NDArray[np.float64]:
    """A simulated pulse of 72 a minute, whose pace, height and baseline follow the breathing."""
    breath = breathing(seconds, per_minute, fs)
    phase = np.cumsum(1.2 * (1 + 0.04 * breath)) / fs % 1
    beat = np.exp(-(((phase - 0.25) / 0.1) ** 2)) + 0.4 * np.exp(-(((phase - 0.5) / 0.18) ** 2))
    noise = np.random.default_rng(1).normal(0, 0.005, len(breath))
    return np.asarray(beat * (1 + 0.1 * breath) + 0.1 * breath + noise)


def session(seconds: float = 90, per_minute: float = 15) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "time_s": np.arange(round(seconds * FS)) / FS,
            "PPG": pulse(seconds, per_minute),
            "RESP": breathing(seconds, per_minute),
        }
    )


def command(*words: str) -> pd.DataFrame:
    printed = subprocess.run([LAUNCHER, *words], check=True, capture_output=True).stdout
    return pd.read_csv(io.BytesIO(printed), float_precision="round_trip")


class InFolder(unittest.TestCase):
    """Each test has a new working folder, which Java did not start in."""

    def setUp(self) -> None:
        folder = self.enterContext(tempfile.TemporaryDirectory())
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder)

    def write_study(self) -> None:
        for person, rate in enumerate([10, 14, 20]):
            session(60, rate).to_csv(f"p{person}.csv", index=False)
        Path("study.csv").write_text("file,subject\np0.csv,a\np1.csv,b\np2.csv,c\n")

    def assert_same(self, first: pd.DataFrame, second: pd.DataFrame) -> None:
        def cells(table: pd.DataFrame) -> list[list[object]]:
            rows = table.astype(object).where(table.notna(), None).to_numpy().tolist()
            return [list(table.columns), *rows]

        self.assertGreater(len(first), 0)
        self.assertEqual(cells(first), cells(second))
