"""The time and memory of a whole process."""

import os
import subprocess
import sys
import time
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


def _cpu_of_children() -> float:
    return os.times().children_user + os.times().children_system


def _memory(process: psutil.Process) -> list[int]:
    try:
        return [each.memory_info().rss for each in [process, *process.children(recursive=True)]]
    except psutil.NoSuchProcess:
        return []
