"""Times saving a figure against matplotlib, in CPU time on one thread, and weighs the files.

figures.py [FIGURE...]

Both sides start from the same simulated arrays and draw at the same size. It needs Pleth's Python
package.
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import timing
from matplotlib.figure import Figure
from pleth._jvm import java_class

INCHES = (9, 3.5)
DPI = 300
TURNS = 8
TITLE, X, Y = "Simulated", "Time (s)", "Value"

Draw = Callable[[Any], Any]


def drawings() -> dict[str, tuple[Draw, Draw]]:
    """What each figure adds to Pleth's empty figure, and to matplotlib's empty axes."""
    ppg = java_class("dev.pleth.simulate.Simulator").seeded(1).seconds(468).ppg()
    t, pulse = np.array(ppg.times()), np.array(ppg.values())
    random = np.random.default_rng(1)
    x, y = random.normal(size=(2, 50_000))
    columns, rows = np.arange(600.0), np.arange(200.0)
    z = np.outer(np.sin(columns / 40), np.cos(rows / 15)) + random.normal(0, 0.1, (600, 200))
    grid = java_class("[[D")(z)
    circle = java_class("dev.pleth.plot.MarkerShape").CIRCLE
    return {
        "line": (lambda f: f.line("", t, pulse).lineWidth(1), lambda a: a.plot(t, pulse, lw=1)),
        "scatter": (
            lambda f: f.points("", x, y).marker(circle, 3).opacity(0.5),
            lambda a: a.plot(x, y, "o", markersize=3, markeredgewidth=0, alpha=0.5),
        ),
        "heat": (
            lambda f: f.heat("", columns, rows, grid),
            lambda a: a.figure.colorbar(a.imshow(z.T, aspect="auto", interpolation="none")),
        ),
    }


def save_own(draw: Draw, file: Path) -> None:
    figure = java_class("dev.pleth.plot.Figure").of(TITLE, X, Y)
    draw(figure).inches(*INCHES).save(str(file), DPI)


def save_peer(draw: Draw, file: Path) -> None:
    figure = Figure(figsize=INCHES)
    draw(figure.add_subplot(title=TITLE, xlabel=X, ylabel=Y))
    figure.savefig(file, dpi=DPI)


def quickest(*calls: Callable[[], object]) -> list[float]:
    return list(timing.in_turns(list(calls), TURNS, time.thread_time).min(axis=0))


def main(names: list[str]) -> None:
    figures = drawings()
    print("| Work | Pleth | matplotlib | Ratio | Size over matplotlib's |\n|---|---|---|---|---|")
    with TemporaryDirectory() as folder:
        for name in names or figures:
            draw_own, draw_peer = figures[name]
            for kind in ("svg", "pdf", "png"):
                files = Path(folder, f"own.{kind}"), Path(folder, f"peer.{kind}")
                own, peer = quickest(
                    partial(save_own, draw_own, files[0]), partial(save_peer, draw_peer, files[1])
                )
                own_kb, peer_kb = (file.stat().st_size / 1e3 for file in files)
                print(
                    f"| Saving a {name} as {kind.upper()} | {own * 1e3:.0f} ms, {own_kb:,.0f} kB "
                    f"| {peer * 1e3:.0f} ms, {peer_kb:,.0f} kB | {peer / own:.2f}x "
                    f"| {own_kb / peer_kb:.2f} |",
                    flush=True,
                )


if __name__ == "__main__":
    main(sys.argv[1:])
