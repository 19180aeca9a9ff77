"""How the benchmarks time a call."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Clock = Callable[[], float]
Work = Callable[[], object]


def once(work: Work, clock: Clock) -> float:
    start = clock()
    work()
    return clock() - start


def quickest(work: Work, budget_seconds: float, clock: Clock) -> float:
    """The least time of as many runs as fit in the budget, and at least one."""
    times = [once(work, clock)]
    spent = times[0]
    while spent < budget_seconds:
        times.append(once(work, clock))
        spent += times[-1]
    return min(times)


def in_turns(calls: list[Work], turns: int, clock: Clock) -> NDArray[np.float64]:
    """A row of times for each turn, so that a drift of the machine touches all calls alike."""
    return np.array([[once(call, clock) for call in calls] for _ in range(turns)])
