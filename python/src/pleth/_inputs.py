"""Hands paths, arrays, DataFrames and keywords to Java."""

from __future__ import annotations

import contextlib
import os
import sys
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    import pandas as pd

READING = ("where", "sheet", "encoding", "decimal", "max_expansion")


def options(reading: Mapping[str, Any], **keywords: Any) -> list[str]:
    """Keywords as the command's options. `reading` holds those that the function did not name."""
    for name in reading:
        if name in ("sampling_rate", "sample_rate", "sfreq"):
            raise TypeError(f"There is no keyword {name!r}. Give the sampling rate as fs.")
        if name not in READING:
            raise TypeError(
                f"There is no keyword {name!r}. For files there are {', '.join(READING)}."
            )
    words = []
    for name, value in {**keywords, **reading}.items():
        option = "--" + name.replace("_", "-")
        if isinstance(value, bool | np.bool_):
            words += [option] if value else []
        elif isinstance(value, Mapping):
            words += [f"{option}={column}={_text(cell)}" for column, cell in value.items()]
        elif isinstance(value, list | tuple):
            words += [f"{option}={_text(each)}" for each in value]
        elif value is not None:
            words.append(f"{option}={_text(value)}")
    return words


def _text(value: Any) -> str:
    # R has no integers unless they are asked for, and a channel's number must be one.
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return os.fsdecode(value) if is_path(value) else str(value)


def is_path(value: Any) -> bool:
    return isinstance(value, str | os.PathLike)


def recordings(request: Any, data: Any, *, several: bool = False) -> list[str]:
    """The last of the arguments: the names of files, or of samples that `request` now holds."""
    if isinstance(data, Iterator):
        data = list(data)
    if is_path(data):
        return ["--", os.fsdecode(data)]
    if isinstance(data, list | tuple) and data and all(map(is_path, data)):
        if not several:
            raise ValueError("This takes one recording. Call it for each file.")
        return ["--", *map(os.fsdecode, data)]
    if _is_pandas(data) or isinstance(data, Mapping):
        return ["--", _hold_frame(request, data)]
    return ["--", _hold_array(request, data)]


def _is_pandas(data: Any) -> bool:
    # An array should not wait for pandas to be imported.
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(data, pandas.DataFrame | pandas.Series)


def _hold_array(request: Any, data: Any) -> str:
    array = np.asanyarray(data)
    if array.dtype.names:
        return _hold_frame(request, array)
    if array.ndim not in (1, 2) or array.dtype.kind not in "biufO":
        raise ValueError(
            f"Pleth can't take a {type(data).__name__} of shape {array.shape} and type"
            f" {array.dtype}. Give a path, a DataFrame, or real numbers in columns."
        )
    table = array[:, np.newaxis] if array.ndim == 1 else array
    # No recording has more channels than samples.
    channels = table if array.ndim == 2 and len(table) < table.shape[1] else table.T
    samples = request.samples("array", channels.shape[1], False)
    for channel in channels:
        cells = _room(samples, "", "", "NUMBER", [])
        try:
            cells[:] = channel
        except (TypeError, ValueError) as error:
            raise ValueError(
                f"The array holds more than numbers ({error}). Give a DataFrame."
            ) from None
        if np.ma.is_masked(channel):
            cells[channel.mask] = np.nan
    return "array"


def _room(samples: Any, name: str, unit: str, kind: str, labels: list[str]) -> Any:
    import jpype

    try:
        return np.frombuffer(memoryview(samples.add(name, unit, kind, labels)), np.float64)
    except jpype.JClass("dev.pleth.core.BadInputException") as error:
        raise ValueError(str(error.getMessage())) from None
    except jpype.JClass("java.lang.OutOfMemoryError"):
        raise MemoryError(
            "Java has no room for these samples. Give a part of them, or more memory before"
            " Python starts, such as JAVA_OPTS=-Xmx16g."
        ) from None


def _hold_frame(request: Any, data: Any) -> str:
    import pandas as pd

    frame = pd.DataFrame(data, copy=False)
    about = getattr(data, "attrs", {})
    # Java takes what follows the last dot for a file's extension.
    name = str(about.get("record", "DataFrame"))
    name += ".frame" if "." in name else ""
    samples = request.samples(name, len(frame), bool(about.get("simulated")))
    columns = [(label, frame.iloc[:, i]) for i, label in enumerate(frame.columns)]
    # An index goes last, so that the columns keep their numbers.
    for level in range(frame.index.nlevels):
        index = frame.index.get_level_values(level)
        if index.name is not None or index.dtype.kind in "fmM":
            columns.append((index.name or "time", pd.Series(index)))
    for label, column in columns:
        title = (
            ""
            if isinstance(frame.columns, pd.RangeIndex) and isinstance(label, int)
            else str(label)
        )
        _hold_column(samples, title, about.get("units", {}).get(label, ""), column)
    return name


def _hold_column(samples: Any, title: str, unit: str, column: pd.Series[Any]) -> None:
    import pandas as pd

    column = column.infer_objects()
    kind = column.dtype.kind
    if kind == "c":
        raise ValueError(f"The column {title!r} is complex. Give its real part or its magnitude.")
    if kind == "M":
        since = column - pd.Timestamp(0, tz=column.dt.tz)
        _room(samples, title, "", "STAMP", [])[:] = since.dt.total_seconds()
    elif kind == "m":
        _room(samples, title, "s", "NUMBER", [])[:] = column.dt.total_seconds()
    elif kind in "biuf":
        plain = isinstance(column.dtype, np.dtype)
        cells = column.to_numpy() if plain else column.to_numpy(float, na_value=np.nan)
        _room(samples, title, unit, "NUMBER", [])[:] = cells
    else:
        places, words = pd.factorize(column)
        if len(words) > max(100, len(column) // 2):
            raise ValueError(
                f"The column {title!r} is text that differs from row to row. Convert it with"
                " pandas.to_numeric or pandas.to_datetime, or drop it."
            )
        labels = [str(word) for word in words]
        _room(samples, title, "", "WORDS", labels)[:] = np.where(places < 0, np.nan, places)


@contextlib.contextmanager
def as_file(table: Any, name: str) -> Iterator[Any]:
    """A small DataFrame as a CSV file, so that the command's own rules read it."""
    if not _is_pandas(table):
        yield table
        return
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name + ".csv")
        table.to_csv(path, index=False)
        yield path
