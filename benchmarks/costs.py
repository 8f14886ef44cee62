"""The time and memory of a whole process."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from statistics import median_low
from typing import NamedTuple

import psutil


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of the resident memory of the process and its workers together."""
    largest_megabytes: float
    """The peak of the largest of those processes."""
    cpu_seconds: float


def measure(*command: object, shows_progress: bool = False) -> Cost:
    started, peak, largest = time.perf_counter(), 0, 0
    cpu_before, errors = _cpu_of_children(), None if shows_progress else subprocess.DEVNULL
    process = psutil.Popen([str(part) for part in command], stdout=subprocess.DEVNULL, stderr=errors)
    while process.poll() is None:
        sizes = _memory(process)
        peak, largest = max(peak, sum(sizes)), max([largest, *sizes])
        time.sleep(min(max((time.perf_counter() - started) / 100, 0.005), 0.2))
    if process.returncode:
        sys.exit(f"Failed: {subprocess.list2cmdline(map(str, command))}")
    return Cost(time.perf_counter() - started, peak / 1e6, largest / 1e6, _cpu_of_children() - cpu_before)


def measure_in_turns(*commands: Callable[[int], Sequence[object]], turns: int) -> list[Cost]:
    """Each command's run of median time. They take turns, since a shared machine's speed drifts from minute to minute.

    A command is made from the number of its turn, so that each run can have files of its own.
    """
    by_turn = [[measure(*command(turn)) for command in commands] for turn in range(turns)]
    return [median_low(runs) for runs in zip(*by_turn, strict=True)]


def _cpu_of_children() -> float:
    return os.times().children_user + os.times().children_system


def _memory(process: psutil.Process) -> list[int]:
    try:
        return [each.memory_info().rss for each in [process, *process.children(recursive=True)]]
    except psutil.NoSuchProcess:
        return []
