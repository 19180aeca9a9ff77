"""Times launch to first figure, and a trivial cell, on Pleth's kernel and on IJava with Pleth.

Run `pleth install-kernel` and `pleth install-kernel --ijava` first.
"""

import statistics
import time

from jupyter_client.manager import start_new_kernel

KERNELS = ("pleth", "pleth-ijava")
LAUNCHES = 5
CELLS = 30
FIGURE = "Signal.generate(30, 125, t -> Math.sin(7 * t))"


def measure(kernel: str) -> tuple[float, float]:
    """Seconds from launch to the first figure, and for the median trivial cell after it."""
    start = time.perf_counter()
    manager, client = start_new_kernel(kernel_name=kernel)

    def run(code: str) -> float:
        before = time.perf_counter()
        reply = client.execute_interactive(code, timeout=60, output_hook=lambda _: None)
        if reply["content"]["status"] != "ok":
            raise RuntimeError(reply["content"])
        return time.perf_counter() - before

    try:
        run(FIGURE)
        launch = time.perf_counter() - start
        return launch, statistics.median(run(f"{cell} + 1") for cell in range(CELLS))
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def main() -> None:
    # The kernels take turns, so that other load on the machine falls on both.
    rounds = [[measure(kernel) for kernel in KERNELS] for _ in range(LAUNCHES)]
    for row, name in enumerate(("Launch to first figure", "A trivial cell")):
        own, ijava = (statistics.median(each[k][row] for each in rounds) for k in (0, 1))
        print(f"{name}: {own * 1000:.0f} ms, IJava {ijava * 1000:.0f} ms, {ijava / own:.1f}x")


if __name__ == "__main__":
    main()
