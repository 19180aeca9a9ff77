"""Java's tables and recordings as DataFrames."""

from typing import Any

import numpy as np
import pandas as pd

from pleth._calls import ask

NANOSECONDS = 1e9


def from_frame(frame: Any) -> pd.DataFrame:
    columns = {str(series.name()): _cells(series) for series in frame.columns()}
    return _labelled(pd.DataFrame(columns, copy=False), bool(frame.simulated()))


def _cells(series: Any) -> Any:
    cells = np.array(series.cells())
    kind = str(series.kind())
    if kind == "text":
        return np.array([*map(str, series.labels()), np.nan], object)[cells.astype(int)]
    return cells.astype(np.int64) if kind == "count" and not np.isnan(cells).any() else cells


def _labelled(table: pd.DataFrame, simulated: bool) -> pd.DataFrame:
    if simulated:
        # This shows in the table's corner, wherever it is printed.
        table.columns.name = "simulated"
        table.attrs["simulated"] = True
    return table


def from_recording(recording: Any, names: list[str]) -> pd.DataFrame:
    """A row for each moment at which any channel has a sample, so nothing is resampled."""
    channels = list(ask("channels", recording, *names))
    titles = _distinct([str(channel.name()) for channel in channels])
    if recording.beats().isPresent():
        beats = recording.beats().get()
        columns = {
            "time_s": np.array(beats.seconds())[1:],
            "interval_ms": 1000 * np.array(beats.intervalsSeconds()),
        }
        table = pd.DataFrame(columns).dropna(ignore_index=True)
    else:
        table = _on_one_axis(dict(zip(titles, channels, strict=True)))
        table.attrs["fs"] = {
            title: float(c.fs()) for title, c in zip(titles, channels, strict=True)
        }
        table.attrs["units"] = {
            title: str(c.unit()) for title, c in zip(titles, channels, strict=True)
        }
    table.attrs["record"] = str(recording.name())
    table.attrs["events"] = [
        {
            "onset_s": float(e.seconds()),
            "duration_s": float(e.durationSeconds()),
            "label": str(e.label()),
        }
        for e in recording.annotations()
    ]
    if recording.start().isPresent():
        table.attrs["start"] = str(recording.start().get())
    return _labelled(table, any(channel.isSimulated() for channel in channels))


def _distinct(names: list[str]) -> list[str]:
    taken = ["time_s"]
    for name in names:
        title, use = name, 1
        while title in taken:
            use += 1
            title = f"{name} {use}"
        taken.append(title)
    return taken[1:]


def _on_one_axis(channels: dict[str, Any]) -> pd.DataFrame:
    timings = {title: (c.startSeconds(), c.fs(), c.length()) for title, c in channels.items()}
    ticks = {
        (start, fs, length): np.rint((start + np.arange(length) / fs) * NANOSECONDS)
        for start, fs, length in set(timings.values())
    }
    shared = len(ticks) == 1
    axis = next(iter(ticks.values())) if shared else np.unique(np.concatenate(list(ticks.values())))
    columns = {"time_s": axis / NANOSECONDS}
    for title, channel in channels.items():
        values = np.array(ask("values", channel))
        if shared:
            columns[title] = values
        else:
            columns[title] = np.full(len(axis), np.nan)
            columns[title][np.searchsorted(axis, ticks[timings[title]])] = values
    return pd.DataFrame(columns, copy=False)
