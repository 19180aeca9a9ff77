"""Breathing and pulse rate from a PPG, by Pleth's Java in this process.

`data` is a path, an array with `fs` in hertz, or a DataFrame with `fs` or a column of times.
A channel is given by its name, or by its number counted from 1. Files take the keywords `where`,
`sheet`, `encoding`, `decimal` and `max_expansion`. Bad input raises ValueError.
"""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from pleth._calls import PlethWarning, new_request, run
from pleth._inputs import as_file, options, recordings
from pleth._scoring import Function, Functions

if TYPE_CHECKING:
    import pandas as pd
    from numpy.typing import ArrayLike

    from pleth.results import Analysis, Evaluation, Marks

File: TypeAlias = "str | os.PathLike[str]"
Data: TypeAlias = "File | ArrayLike | pd.DataFrame | Mapping[str, ArrayLike]"
Channel: TypeAlias = "str | int | None"
Methods: TypeAlias = "Function | str | Sequence[Function | str] | Mapping[str, Function]"
Rate: TypeAlias = Literal["breathing", "pulse"]

__all__ = ["PlethWarning", "analyse", "beats", "breaths", "estimate", "evaluate", "measure", "read"]


def _on(data: Any, function: str, words: list[str], *, several: bool = False) -> Any:
    request = new_request()
    return run(request, function, words + recordings(request, data, several=several))


def read(
    path: File,
    fs: float | None = None,
    *,
    channels: Sequence[str | int] | Channel = None,
    **reading: Any,
) -> pd.DataFrame:
    """A file in any of Pleth's formats, with `time_s` and a column for each channel.

    Nothing is resampled, so a slower channel is NaN between its samples. `attrs` has each
    channel's `fs` and `units`, the `events`, and any `start`.
    """
    recording = _on(path, "read", options(reading, fs=fs))
    from pleth._frames import from_recording

    names = [word.removeprefix("--name=") for word in options({}, name=channels)]
    return from_recording(recording, names)


def estimate(
    data: Data | Sequence[File],
    fs: float | None = None,
    *,
    of: Rate = "breathing",
    method: File | None = None,
    channel: Channel = None,
    window: float | None = None,
    step: float | None = None,
    causal: bool = False,
    cohort: bool = False,
    **reading: Any,
) -> pd.DataFrame:
    """The rate a minute in each window, with its confidence, or a note of why there is none.

    The windows are 32 s every 3 s, or for the pulse 8 s every 2 s. `data` may also be a folder,
    several paths or, with `cohort`, a manifest or a public cohort's name.
    """
    words = options(
        reading,
        fs=fs,
        of=of,
        method=method,
        channel=channel,
        window=window,
        step=step,
        causal=causal,
        cohort=cohort,
    )
    rows = _on(data, "estimate", words, several=True)
    from pleth._frames import from_frame

    return from_frame(rows)


def measure(
    data: Data | Sequence[File],
    fs: float | None = None,
    *,
    channel: Channel = None,
    respiration: Channel = None,
    events: File | pd.DataFrame | None = None,
    epochs: bool = False,
    trigger: Channel = None,
    by: str | Sequence[str] | None = None,
    cohort: bool = False,
    **reading: Any,
) -> pd.DataFrame:
    """The breathing and the pulse's variability, as a row for each recording.

    There is a row for each epoch instead with `events` (a table of onset, duration and label),
    `epochs` (the recording's own) or a `trigger` channel. `by` gives the means of groups.
    """
    with as_file(events, "events") as table:
        words = options(
            reading,
            fs=fs,
            channel=channel,
            respiration=respiration,
            events=table,
            epochs=epochs,
            trigger=trigger,
            by=by,
            cohort=cohort,
        )
        rows = _on(data, "measure", words, several=True)
    from pleth._frames import from_frame

    return from_frame(rows)


def breaths(
    data: Data,
    fs: float | None = None,
    *,
    source: Literal["pulse", "respiration"] = "pulse",
    channel: Channel = None,
    **reading: Any,
) -> Marks:
    """The time of each breath, from the pulse or from a belt, airflow or a capnogram."""
    rows = _on(data, "breaths", options(reading, fs=fs, source=source, channel=channel))
    from pleth.results import Marks

    return Marks(rows)


def beats(
    data: Data,
    fs: float | None = None,
    *,
    source: Literal["pulse", "ecg"] = "pulse",
    channel: Channel = None,
    **reading: Any,
) -> Marks:
    """The time and the measures of each beat, in a PPG or an ECG."""
    rows = _on(data, "beats", options(reading, fs=fs, source=source, channel=channel))
    from pleth.results import Marks

    return Marks(rows)


def analyse(
    data: Data,
    fs: float | None = None,
    *,
    method: File | None = None,
    channel: Channel = None,
    respiration: Channel = None,
    window: float | None = None,
    step: float | None = None,
    **reading: Any,
) -> Analysis:
    """The quality, pulse rate and breathing rate, and the agreement with any belt."""
    words = options(
        reading,
        fs=fs,
        method=method,
        channel=channel,
        respiration=respiration,
        window=window,
        step=step,
    )
    rows = _on(data, "analyse", words)
    from pleth.results import Analysis

    return Analysis(rows)


def evaluate(
    function: Methods,
    cohort: File,
    *,
    beside: str | Sequence[str] | None = None,
    of: Rate = "breathing",
    whole_record: bool = False,
    protocol: str | None = None,
    window: float | None = None,
    step: float | None = None,
    causal: bool = False,
    automatic_reference: bool = False,
) -> Evaluation:
    """Scores `function(x, fs)` on a public cohort, a manifest or a BIDS folder.

    It gets each window, and returns a rate a minute, None, or a rate and a confidence. With
    `whole_record` it gets each record, and returns a rate at each sample. It may also be the name
    of one of Pleth's methods, a list of either, or a dict of functions by name. Pleth's default
    method, or those named in `beside`, are scored on the same windows by models that never saw
    the person.
    """
    if causal and whole_record:
        raise ValueError("A function that hears the whole record is not causal. Give only one.")
    request = new_request()
    functions = Functions(request, whole_record)
    methods = functions.words(function)
    methods += functions.words(beside) if beside is not None else ["default"] if functions else []
    words = options(
        {},
        method=methods,
        of=of,
        protocol=protocol,
        window=window,
        step=step,
        causal=causal,
        automatic_reference=automatic_reference,
    )
    rows = run(request, "evaluate", [*words, "--", os.fsdecode(cohort)], functions.answer)
    from pleth.results import Evaluation

    return Evaluation(rows)
