"""The user's own functions, as methods that Java can score."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

Function = Callable[[Any, float], Any]


class Functions:
    """Answers Java's questions, on the caller's own thread."""

    def __init__(self, request: Any, whole_record: bool) -> None:
        self._request = request
        self._whole_record = whole_record
        self._functions: list[tuple[str, Function]] = []

    def __len__(self) -> int:
        return len(self._functions)

    def words(self, methods: Any) -> list[str]:
        """The command's word for each of these functions and names."""
        if isinstance(methods, Mapping):
            return [self._word(method, str(name)) for name, method in methods.items()]
        several = methods if isinstance(methods, list | tuple) else [methods]
        return [self._word(method, getattr(method, "__name__", "")) for method in several]

    def _word(self, method: Any, name: str) -> str:
        if not callable(method):
            return str(method)
        name = name if name and name != "<lambda>" else "custom"
        self._functions.append((name, method))
        return str(self._request.function(name, self._whole_record))

    def answer(self, question: Any) -> Any:
        name, function = self._functions[question.function()]
        signal = question.signal()
        x = np.array(signal.values())
        given = function(x, float(signal.fs()))
        try:
            numbers = np.asarray(given, float).ravel()
        except (TypeError, ValueError):
            numbers = np.empty(0)
        if self._whole_record:
            if given is None:
                return np.full(len(x), np.nan)
            if len(numbers) == len(x):
                return numbers
            wanted = f"a rate at each of the {len(x)} samples, with NaN where there is none"
        elif len(numbers) == 1:
            return [numbers[0], np.nan]
        elif len(numbers) == 2 and not (numbers[1] < 0 or numbers[1] > 1):
            return numbers
        else:
            wanted = (
                "a rate a minute, None, or a rate and a confidence from 0 to 1."
                " For a rate at each sample, give whole_record=True"
            )
        shown = repr(given) if len(numbers) <= 2 else f"{len(numbers)} numbers"
        raise ValueError(f"{name} returned {shown:.80}. It must return {wanted}.")
