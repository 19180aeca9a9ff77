"""Runs work in Java, and follows it: its notices, progress, questions and end."""

import contextvars
import logging
import os
import sys
import warnings
from collections.abc import Callable
from typing import Any

from pleth._jvm import java_class

# Python hears Ctrl-C only between waits.
WAIT_MILLISECONDS = 50

# The question that a function of the user's is answering, if it is being scored.
_question: contextvars.ContextVar[Any] = contextvars.ContextVar("question", default=None)


class PlethWarning(UserWarning):
    """Something in the input that Pleth had to guess, mend or leave out."""


def new_request() -> Any:
    """A request, to which arrays and functions can be added."""
    request = java_class("dev.pleth.cli.python.Request")(os.getcwd())
    # Java read the environment only once, when it started.
    data = os.environ.get("PLETH_DATA")
    if data:
        java_class("java.lang.System").setProperty("pleth.data", os.path.abspath(data))
    return request


def run(
    request: Any, function: str, arguments: list[str], answer: Callable[[Any], Any] | None = None
) -> Any:
    """The result of a request. `answer` replies for the functions that are being scored."""
    return _follow(request.start(function, arguments, _question.get()), answer)


def ask(what: str, source: Any, *words: str) -> Any:
    """More of a result that Java still holds."""
    results = java_class("dev.pleth.cli.python.Results")
    return _follow(results.start(what, source, list(words), _question.get()), None)


def _follow(call: Any, answer: Callable[[Any], Any] | None) -> Any:
    bar = _Bar()
    try:
        # Java is at work by now, so on the first call this costs no more time.
        import pandas  # noqa: F401

        while True:
            event = call.next(WAIT_MILLISECONDS)
            if event is None:
                continue
            kind, value = str(event.kind()), event.value()
            if kind == "result":
                return value
            if kind == "progress":
                bar.draw(str(value))
            elif kind == "question" and answer:
                token = _question.set(value)
                try:
                    value.answer(answer(value))
                finally:
                    _question.reset(token)
            elif kind == "info":
                logging.getLogger("pleth").info("%s", value)
            elif kind == "warning":
                bar.draw("")
                warnings.warn(str(value), PlethWarning, stacklevel=_callers_level())
            elif kind == "bug":
                raise RuntimeError(
                    f"This is a bug in Pleth. Please report it.\n{value.stacktrace()}"
                )
            else:
                raise (ValueError if kind == "refused" else RuntimeError)(str(value))
    except BaseException:
        call.cancel()
        raise
    finally:
        bar.draw("")


def _callers_level() -> int:
    """How far up the stack the user's own line is."""
    level, frame = 1, sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    return level


class _Bar:
    """One line of progress, at a terminal or in a notebook, and never in a log."""

    def __init__(self) -> None:
        self._width = 0
        self._display: Any = None

    def draw(self, line: str) -> None:
        if not (line or self._width):
            return
        ipython = sys.modules.get("IPython")
        if ipython and hasattr(ipython.get_ipython(), "kernel"):
            self._display = self._display or ipython.display.display(
                {"text/plain": line}, raw=True, display_id=True
            )
            self._display.update({"text/plain": line} if line else {}, raw=True)
        elif sys.stderr and sys.stderr.isatty():
            print(line.ljust(self._width), end="\r", file=sys.stderr, flush=True)
        self._width = len(line)
