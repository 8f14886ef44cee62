"""What a job says while it runs. Python callers get log records; the command line also gets bars."""

import logging
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

log = logging.getLogger("naamkosh")

SECONDS_BETWEEN_LINES = 10
"""Where no bar can be drawn, as in a log file, a long step writes a line this often."""
SECONDS_BETWEEN_FRAMES = 0.1
SECONDS_TO_ESTIMATE = 3
"""A step says how much time is left once it has run this long."""

_can_draw_bar: ContextVar[bool] = ContextVar("can_draw_bar", default=False)


def note(message: str) -> None:
    """Tell the user what the job has done or found."""
    log.info(message)


def warn(message: str) -> None:
    """Tell the user of something that is probably not what they meant."""
    log.warning(message)


@contextmanager
def progress(step: str, total: float | None = None, unit: str = "") -> Iterator[Callable[[float], None]]:
    """Show a step's progress. The block gets a function to call with each amount of work done."""
    with (_bar if _can_draw_bar.get() else _lines)(step, total, unit) as advance:
        yield advance


@contextmanager
def showing_progress() -> Iterator[None]:
    """Send notes, warnings and progress to standard error for the length of the block."""
    handler, level = _StandardErrorHandler(), log.level
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    before = _can_draw_bar.set(sys.stderr.isatty())
    try:
        yield
    finally:
        _can_draw_bar.reset(before)
        log.setLevel(level)
        log.removeHandler(handler)


class _StandardErrorHandler(logging.Handler):
    """Looks up `sys.stderr` at each record, since a live bar replaces it in order to print above itself."""

    def emit(self, record: logging.LogRecord) -> None:
        print(("Warning: " if record.levelno >= logging.WARNING else "") + record.getMessage(), file=sys.stderr)


@contextmanager
def _bar(step: str, total: float | None, unit: str) -> Iterator[Callable[[float], None]]:
    """The bar is drawn as work is done, and not by a thread: with a thread running, workers could not be forked."""
    from rich.console import Console
    from rich.progress import BarColumn, Progress, ProgressColumn, TaskProgressColumn, TextColumn, TimeElapsedColumn

    amount = TaskProgressColumn(text_format_no_percentage="{task.completed:,.0f} " + unit)
    columns: tuple[ProgressColumn, ...] = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        amount,
        TimeElapsedColumn(),
    )
    columns += (TextColumn("{task.fields[left]}"),)
    bar = Progress(*columns, console=Console(stderr=True), auto_refresh=False, transient=True, redirect_stdout=False)
    task, started = bar.add_task(step, total=total, left=""), time.monotonic()
    last_frame = started

    def advance(amount: float) -> None:
        nonlocal last_frame
        bar.advance(task, amount)
        if time.monotonic() - last_frame >= SECONDS_BETWEEN_FRAMES:
            last_frame = time.monotonic()
            bar.update(task, left=time_left(last_frame - started, bar.tasks[0].completed, total), refresh=True)

    before = _can_draw_bar.set(False)
    try:
        with bar:
            yield advance
    finally:
        _can_draw_bar.reset(before)


@contextmanager
def _lines(step: str, total: float | None, unit: str) -> Iterator[Callable[[float], None]]:
    done, started = 0.0, time.monotonic()
    last_line = started

    def advance(amount: float) -> None:
        nonlocal done, last_line
        done += amount
        if time.monotonic() - last_line >= SECONDS_BETWEEN_LINES:
            last_line = time.monotonic()
            amounts = f"{done / total:.0%}" if total else f"{done:,.0f} {unit.removesuffix('s') if done == 1 else unit}"
            note(", ".join(filter(None, [f"{step}: {amounts}", time_left(last_line - started, done, total)])))

    yield advance


def time_left(seconds: float, done: float, total: float | None) -> str:
    """How long the rest will take at the pace so far, or nothing while that cannot be told."""
    if not total or not 0 < done < total or seconds < SECONDS_TO_ESTIMATE:
        return ""
    left = seconds * (total - done) / done
    return f"about {left / 60:.0f} min left" if left >= 90 else f"about {max(left, 1):.0f} s left"
