"""DataFrames that can also draw themselves. What is derived from one is a plain DataFrame."""

import html
import os
from typing import Any

import pandas as pd

from pleth._calls import ask
from pleth._frames import from_frame


class Figure:
    """One of Pleth's figures. It shows in a notebook."""

    def __init__(self, figure: Any) -> None:
        self._figure = figure

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it as .png, .svg or .pdf."""
        ask("save", self._figure, os.path.abspath(os.path.expanduser(path)))

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, Any]]:
        picture = ask("picture", self._figure)
        size = picture.metadata()["image/png"]
        return (
            {"image/png": str(picture.data()["image/png"])},
            {"image/png": {"width": int(size["width"]), "height": int(size["height"])}},
        )

    def __repr__(self) -> str:
        return f"<Figure: {self._figure.title()}>"


class _Result(pd.DataFrame):
    _internal_names = [*pd.DataFrame._internal_names, "_source"]
    _internal_names_set = set(_internal_names)

    def __init__(self, frame: Any) -> None:
        table = from_frame(frame)
        super().__init__(table)
        self.attrs = table.attrs
        self._source = frame.source()

    def __reduce__(self) -> Any:
        # Java's part can't go to another process, so the table goes alone.
        return pd.DataFrame, (), self.__getstate__()


class Marks(_Result):
    """A row for each breath or beat."""

    def figure(self) -> Figure:
        """The signal, with each one marked."""
        return Figure(ask("figure", self._source))


class Analysis(_Result):
    """A row for each window. In a notebook it shows its summary and its figure."""

    def summary(self) -> str:
        """The findings in words."""
        return str(self._source.toString())

    def overview(self) -> pd.DataFrame:
        """The findings as one row."""
        return from_frame(ask("overview", self._source))

    def figure(self) -> Figure:
        """The PPG with its spoiled stretches, above the pulse rate and the breathing rate."""
        return Figure(ask("figure", self._source))

    def _repr_html_(self) -> str:
        lines = [line.removeprefix("- ") for line in self.summary().splitlines() if line]
        items = "".join(f"<li>{html.escape(line)}</li>" for line in lines)
        picture = ask("picture", ask("figure", self._source)).html()
        return f'<ul class="tex2jax_ignore mathjax_ignore">{items}</ul>{picture}'


class Evaluation(_Result):
    """A row of scores for each cohort and method."""

    def table(self, kind: str) -> pd.DataFrame:
        """The "details", or the scores by record, condition, rate, window or confidence."""
        return from_frame(ask("table", self._source, kind))

    def paired(self, first: str, second: str) -> pd.DataFrame:
        """Paired tests of two methods' errors by subject, on the windows that both kept."""
        return from_frame(ask("compare", self._source, first, second))

    def figure(self, kind: str = "bland_altman") -> Figure:
        """A "bland_altman", "regression", "boxes" or "error_against_kept" figure."""
        return Figure(ask("figure", self._source, kind))
