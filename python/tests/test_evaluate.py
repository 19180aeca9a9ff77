"""Python's functions under Pleth's protocol."""

import os
import threading
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pleth
from support import InFolder, command


class Evaluate(InFolder):
    def test_a_function_scores_as_its_table_of_answers_does(self) -> None:
        self.write_study()

        def strongest(x: Any, fs: float) -> float:
            hz = np.fft.rfftfreq(8192, 1 / fs)
            power = np.abs(np.fft.rfft(x - x.mean(), 8192)) * (hz < 0.6)
            return float(60 * hz[power.argmax()])

        with self.assertRaises(pd.errors.EmptyDataError):
            command("evaluate", "study.csv", "--export", "asked")
        windows = pd.read_csv("asked/windows.csv")
        for i, row in windows.iterrows():
            signal = pd.read_csv(Path("asked", row["file"]))
            inside = signal.query("@row.start_s <= time_s < @row.end_s")
            windows.loc[i, "rate_bpm"] = strongest(inside["ppg"].to_numpy(), row["fs_hz"])
        windows.to_csv("strongest.csv", index=False)

        scores = pleth.evaluate(strongest, "study.csv")
        self.assertEqual(list(scores["method"]), ["strongest", "breath-net", "cohort median"])
        self.assertLess(scores["mae"][0], 0.3)
        self.assert_same(scores, command("evaluate", "study.csv", "--answers", "strongest.csv"))

    def test_a_constant_has_the_error_that_the_rates_give(self) -> None:
        self.write_study()
        threads = set()

        def constant(x: Any, fs: float) -> tuple[float, float]:
            threads.add(threading.current_thread())
            return 14, 0.5

        methods: dict[str, Any] = {"a, b": constant, "never": lambda x, fs: None}
        scores = pleth.evaluate(methods, "study.csv", beside=[])
        self.assertEqual(threads, {threading.current_thread()})
        self.assertAlmostEqual(scores["mae"][0], (4 + 0 + 6) / 3, delta=0.05)
        self.assertEqual(list(scores["kept_pct"]), [100, 0, 100])
        np.testing.assert_allclose(scores.table("record")["bias"][:3], [4, 0, -6], atol=0.05)
        self.assertEqual(set(scores.table("window")["confidence"].dropna()), {0.5})
        scores.figure("regression").save("a.png")
        self.assertEqual(Path("a.png").read_bytes()[:4], b"\x89PNG")
        with self.assertRaisesRegex(ValueError, "bland_altman"):
            scores.figure("pie")

    def test_a_rate_at_each_sample_is_averaged_in_each_window(self) -> None:
        self.write_study()
        scores = pleth.evaluate(
            lambda x, fs: np.arange(len(x)) / fs, "study.csv", whole_record=True, beside="psd"
        )
        own = scores.table("window").query("method == 'custom'")
        np.testing.assert_allclose(own["rate_bpm"], own["end_s"] - 16.01)
        self.assertEqual(list(scores.paired("custom", "psd")["figure"]), ["mae", "rmse"])

    def test_the_functions_own_error_comes_through_and_pleth_goes_on(self) -> None:
        self.write_study()
        with self.assertRaises(ZeroDivisionError):
            pleth.evaluate(lambda x, fs: 1 / 0, "study.csv")
        with self.assertRaisesRegex(ValueError, "whole_record=True"):
            pleth.evaluate(lambda x, fs: x, "study.csv")
        self.assertEqual(
            list(pleth.evaluate("psd", "study.csv")["method"]), ["psd", "cohort median"]
        )

    def test_pleth_inside_a_function_holds_out_the_person(self) -> None:
        record = next(Path(os.environ["PLETH_DATA"], "bidmc").rglob("bidmc01.hea"))
        pd.DataFrame({"file": [record]}).to_csv("one.csv", index=False)
        inside = []

        def wrapped(x: Any, fs: float) -> Any:
            inside.append(pleth.estimate(x, fs)["rate_bpm"])
            return np.full(len(x), 15)

        held_out = pleth.evaluate(wrapped, "one.csv", whole_record=True).table("window")
        expected = held_out.query("method == 'breath-net'")["rate_bpm"]
        np.testing.assert_allclose(inside[0], expected, atol=0.001)
        self.assertGreater((pleth.estimate(record)["rate_bpm"] - inside[0]).abs().max(), 0.01)
