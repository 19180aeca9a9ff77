"""Files, arrays and DataFrames give the command's rows."""

import base64
import os
import pickle
import tracemalloc
from pathlib import Path

import numpy as np
import pandas as pd
import pleth
import pyedflib.highlevel as edf
from support import FS, InFolder, breathing, command, pulse, session


class Rows(InFolder):
    def test_estimate_gives_the_commands_rows_for_a_real_record(self) -> None:
        record = str(next(Path(os.environ["PLETH_DATA"], "bidmc").rglob("bidmc01.hea")))
        expected = command("estimate", record)
        self.assert_same(pleth.estimate(Path(record)), expected)
        table = pleth.read(record)
        self.assert_same(pleth.estimate(table), expected)
        ppg = table.filter(like="PLETH").iloc[:, 0].to_numpy()
        self.assert_same(pleth.estimate(ppg, fs=125), expected.assign(record="array"))

    def test_keywords_are_the_commands_options(self) -> None:
        session().to_csv("a.csv", index=False)
        session(per_minute=9).to_csv("b.csv", index=False)
        self.assert_same(
            pleth.estimate(["a.csv", "b.csv"], of="pulse", window=10, step=2.5, causal=True),
            command(
                "estimate", "--of=pulse", "--window=10", "--step=2.5", "--causal", "a.csv", "b.csv"
            ),
        )

    def test_measure_takes_events_as_a_dataframe(self) -> None:
        session(160).to_csv("a.csv", index=False)
        events = pd.DataFrame({"onset": [0, 80], "duration": 80, "label": ["NA x", "task"]})
        events.to_csv("events.csv", index=False)
        expected = command("measure", "a.csv", "--events", "events.csv")
        self.assert_same(pleth.measure("a.csv", events=events), expected)
        self.assert_same(pleth.measure(pleth.read("a.csv"), events=Path("events.csv")), expected)

    def test_every_form_of_the_same_samples_gives_the_same_rows(self) -> None:
        x = np.rint(1000 * pulse(50))
        seconds = np.arange(len(x)) / FS
        stamps = pd.Timestamp("2025-03-30 00:59:50", tz="UTC") + pd.to_timedelta(seconds, "s")
        locked = x.copy()
        locked.flags.writeable = False
        expected = pleth.estimate(x, FS).drop(columns="record")
        with_rate = [
            list(x),
            locked,
            x.astype(np.float32),
            x.astype(">i4"),
            np.repeat(x, 2)[::2],
            x[None],
            x[:, None],
            x.astype(object),
            pd.Series(x),
            pd.Series(x, dtype="Int64"),
            pd.DataFrame(x),
            {"ppg": x},
        ]
        timed = [
            pd.Series(x, index=seconds),
            pd.Series(x, index=stamps.tz_convert("Europe/London"), name="ppg"),
            pd.Series(x, index=pd.to_timedelta(seconds, "s")),
            pd.DataFrame({"when": stamps.tz_localize(None), "ppg": x, "phase": "rest"}),
            pd.DataFrame({"time_ms": 1000 * seconds, "ppg": x}),
        ]
        for i, (data, fs) in enumerate(
            [*((d, FS) for d in with_rate), *((d, None) for d in timed)]
        ):
            with self.subTest(i):
                self.assert_same(pleth.estimate(data, fs).drop(columns="record"), expected)

    def test_masked_missing_and_dropped_samples_are_gaps(self) -> None:
        table = session(120)
        lost = table["time_s"].between(50, 60)
        expected = pleth.estimate(table["PPG"].mask(lost).to_numpy(), FS)["rate_bpm"]
        self.assertTrue(expected.isna().any() and expected.notna().any())
        masked = pleth.estimate(np.ma.array(table["PPG"], mask=lost), FS)
        with self.assertWarns(pleth.PlethWarning):
            dropped = pleth.estimate(table[~lost])
        np.testing.assert_array_equal(masked["rate_bpm"], expected)
        np.testing.assert_array_equal(dropped["rate_bpm"], expected)

    def test_channels_at_different_rates_are_read_whole_and_go_back_in(self) -> None:
        for ppg_fs, belt_fs in [(100, 25), (100, 125), (64, 256), (120, 125)]:
            with self.subTest(ppg_fs=ppg_fs, belt_fs=belt_fs):
                headers = [
                    edf.make_signal_header(name, "mV", fs, -2, 2)
                    for name, fs in [("PLETH", ppg_fs), ("RESP", belt_fs)]
                ]
                edf.write_edf(
                    "night.edf", [pulse(60, fs=ppg_fs), breathing(60, fs=belt_fs)], headers
                )
                table = pleth.read("night.edf")
                for name, values in zip(
                    ["PLETH", "RESP"], edf.read_edf("night.edf")[0], strict=True
                ):
                    np.testing.assert_allclose(table[name].dropna(), values, atol=1e-12)
                self.assertEqual(table.attrs["fs"], {"PLETH": ppg_fs, "RESP": belt_fs})
                self.assert_same(pleth.estimate(table), pleth.estimate("night.edf"))
                self.assertEqual(len(pleth.read("night.edf", channels="RESP")), 60 * belt_fs)

    def test_intervals_are_read_and_measured(self) -> None:
        intervals = np.random.default_rng(1).normal(800, 15, 200)
        np.savetxt("rr.txt", intervals)
        np.testing.assert_allclose(pleth.read("rr.txt")["interval_ms"], intervals)
        for data in [intervals, pleth.read("rr.txt")]:
            rmssd = pleth.measure(data)["rmssd_ms"].item()
            self.assertAlmostEqual(rmssd, np.sqrt(np.mean(np.diff(intervals) ** 2)), places=6)

    def test_beats_and_breaths_are_where_they_were_put(self) -> None:
        table = session()
        self.assertAlmostEqual(pleth.beats(table)["interval_s"].mean(), 60 / 72, places=2)
        self.assertAlmostEqual(pleth.breaths(table)["time_s"].diff().median(), 4, places=1)
        tops = pleth.breaths(breathing(90), FS, source="respiration")["time_s"]
        np.testing.assert_allclose(tops % 4, 1, atol=0.1)

    def test_figures_show_and_save_and_users_text_stays_text(self) -> None:
        analysis = pleth.analyse(session().rename(columns={"PPG": "<b>x</b>"}), channel="<b>x</b>")
        self.assertAlmostEqual(analysis["rate_bpm"].median(), 15, delta=0.3)
        self.assertLess(analysis.overview()["mae"].item(), 0.3)
        self.assertIn("<b>x</b>", analysis.summary())
        self.assertNotIn("<b>", analysis._repr_html_())
        self.assertIn("<img", analysis._repr_html_())
        data, _ = pleth.beats(session(20)).figure()._repr_mimebundle_()
        self.assertEqual(base64.b64decode(data["image/png"])[:4], b"\x89PNG")
        analysis.figure().save("a.svg")
        self.assertIn("<svg", Path("a.svg").read_text())
        self.assert_same(pickle.loads(pickle.dumps(analysis)), analysis)

    def test_simulated_data_stays_labelled(self) -> None:
        session().rename(columns={"PPG": "PPG (simulated)"}).to_csv("a.csv", index=False)
        table = pleth.read("a.csv")
        for result in [table, pleth.estimate(table), pleth.measure(table), pleth.beats(table)]:
            self.assertIn("simulated", repr(result.head()))
        self.assertNotIn("simulated", repr(pleth.estimate(session())))

    def test_python_makes_no_copy_of_an_array(self) -> None:
        x = pulse(3600).astype(np.float32)
        pleth.estimate(x[:5000], FS)
        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        pleth.estimate(x, FS, method="psd", step=600)
        self.assertLess(tracemalloc.get_traced_memory()[1], x.nbytes / 2)


class Errors(InFolder):
    def test_bad_input_is_a_value_error_in_pythons_spelling(self) -> None:
        x = pulse(40)
        both = pd.concat([session(40).assign(subject=who) for who in "ab"])
        cases = {
            "fs=100": lambda: pleth.estimate(x),
            'where={"subject": "a"}': lambda: pleth.estimate(both),
            "channel=1": lambda: pleth.beats(x, FS, channel="green"),
            'of="pulse"': lambda: pleth.estimate(x, FS, method="wfpv"),
            "window=": lambda: pleth.estimate(x, FS, window="long"),  # type: ignore[arg-type]
            "only one of epochs=, events= and trigger=": lambda: pleth.measure(
                x, FS, epochs=True, trigger=1
            ),
            "no file": lambda: pleth.read("lost.edf"),
            "real numbers": lambda: pleth.estimate(x + 1j, FS),
            "to_numeric": lambda: pleth.estimate(pd.Series(x).astype(str), FS),
            "impossible": lambda: pleth.estimate(x, 0),
            "fewer than two": lambda: pleth.estimate([], FS),
            "one recording": lambda: pleth.beats(["a.csv", "b.csv"]),
        }
        for said, call in cases.items():
            with self.subTest(said), self.assertRaises(ValueError) as caught:
                call()
            self.assertIn(said, str(caught.exception))
            self.assertNotRegex(str(caught.exception), r"--[a-z]|Java")
        self.assertEqual(len(pleth.estimate(both, where={"subject": "b"})), 3)

    def test_neurokits_keyword_is_answered_with_pleths(self) -> None:
        with self.assertRaisesRegex(TypeError, "as fs"):
            pleth.estimate(pulse(40), sampling_rate=FS)

    def test_a_warning_points_at_the_callers_line_each_time(self) -> None:
        for _ in range(2):
            with self.assertWarnsRegex(pleth.PlethWarning, "sampling rate") as caught:
                pleth.estimate(pulse(120), 2.5 * FS)
            self.assertEqual(caught.filename, __file__)

    def test_one_bad_file_among_several_is_a_warning(self) -> None:
        session().to_csv("a.csv", index=False)
        with self.assertWarnsRegex(pleth.PlethWarning, "lost.csv"):
            self.assertEqual(set(pleth.estimate(["lost.csv", "a.csv"])["record"]), {"a"})
