"""Scores NeuroKit2's breathing rate and pulse rate beside Pleth's, on the public cohorts."""

import warnings
from collections.abc import Callable
from typing import Literal

import numpy as np
import pleth
from neurokit_chain import Samples, breathing_at_each_sample, pulse_at_each_sample


def table(of: Literal["breathing", "pulse"], chain: Callable[[Samples, int], Samples]) -> None:
    def rates(ppg: Samples, fs: float) -> Samples:
        # NeuroKit2 can't take gaps, so they are bridged for it.
        places = np.arange(len(ppg))
        present = np.isfinite(ppg)
        with warnings.catch_warnings(action="ignore"):
            return chain(np.interp(places, places[present], ppg[present]), round(fs))

    scores = pleth.evaluate({"NeuroKit2": rates}, "present", of=of, whole_record=True)
    print("", of, *scores["cohort"].unique(), "", sep=" | ")
    for method, rows in scores.groupby("method", sort=False):
        cells = [f"{row.mae:.2f} ({row.kept_pct:.0f} %)" for row in rows.itertuples()]
        print("", method, *cells, "", sep=" | ")


if __name__ == "__main__":
    table("breathing", breathing_at_each_sample)
    table("pulse", pulse_at_each_sample)
