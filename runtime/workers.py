"""One function mapped over a job's parts: in this process, on this machine's cores, or on a Dask cluster."""

import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from .errors import NaamkoshError

if TYPE_CHECKING:
    from concurrent.futures import Future, ProcessPoolExecutor

Part = TypeVar("Part")
Shared = TypeVar("Shared")
Result = TypeVar("Result")

PARTS_AHEAD = 2
"""Parts in flight for each worker: enough to keep it busy, few enough to keep memory flat."""
MAX_WINDOWS_JOBS = 61
"""The most processes that a pool can wait for on Windows."""
CLUSTER_TIMEOUT = 20
"""Seconds to wait for a scheduler, and for its first worker."""


@dataclass
class _ThisWorker:
    shared: Any = None
    first_parts: Sequence[Any] = ()
    is_busy: bool = False
    is_interrupted: bool = False


_this_worker = _ThisWorker()


class _Inherited(NamedTuple):
    """Stands for one of a worker's `first_parts`."""

    place: int


def _never(part: object) -> bool:
    return False


@dataclass(frozen=True)
class Workers:
    """Where a job's parts run: on `jobs` local processes, or on the Dask cluster at `scheduler`.

    With more than one job, a script must guard its entry point with `if __name__ == "__main__":`.
    """

    jobs: int = 1
    scheduler: str | None = None

    def map(
        self,
        function: Callable[[Part, Shared], Result],
        parts: Iterable[Part],
        shared: Shared,
        *,
        is_awaited: Callable[[Part], bool] = _never,
    ) -> Iterator[Result]:
        """Call `function(part, shared)` for each part.

        Args:
            function: a function at a module's top level, so that other processes can find it.
            parts: the job's parts, which are read ahead of the results.
            shared: what every call needs. It is sent once to each worker.
            is_awaited: tells a part whose result must be given before the next part is read.

        Returns:
            The results, in the order of the parts.

        Raises:
            NaamkoshError: when a worker dies, or the cluster does not answer.

        Example:
            >>> list(Workers().map(pow, [2, 3, 4], 2))
            [4, 9, 16]
        """
        if self.scheduler:
            return _map_on_cluster(function, parts, shared, self.scheduler, is_awaited)
        if self.jobs > 1:
            jobs = min(self.jobs, MAX_WINDOWS_JOBS) if sys.platform == "win32" else self.jobs
            return _map_on_processes(function, iter(parts), shared, jobs, is_awaited)
        return (function(part, shared) for part in parts)


IN_PROCESS = Workers()


def _in_order(
    submit: Callable[[Part], Any], parts: Iterable[Part], ahead: int, is_awaited: Callable[[Part], bool]
) -> Iterator[Any]:
    pending: deque[Any] = deque()
    for part in parts:
        pending.append(submit(part))
        while len(pending) > (0 if is_awaited(part) else ahead):
            yield pending.popleft().result()
    while pending:
        yield pending.popleft().result()


def _map_on_processes(
    function: Callable[[Part, Shared], Result],
    parts: Iterator[Part],
    shared: Shared,
    jobs: int,
    is_awaited: Callable[[Part], bool],
) -> Iterator[Result]:
    """The processes start only when there are two parts to work on at once."""
    for part in parts:
        if not is_awaited(part) and (second := list(islice(parts, 1))):
            parts = chain(first_parts := [part, *second], parts)
            break
        yield function(part, shared)
    else:
        return
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    # A forked worker finds the first parts in its memory. That spares it the wait while they are sent.
    method = _start_method()
    inherited = first_parts if method == "fork" else []
    places = (_Inherited(place) for place in range(len(inherited)))
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context(method), _start_worker, (shared, inherited))
    try:
        yield from _in_order(
            lambda part: _submit(pool, function, next(places, part)), parts, PARTS_AHEAD * jobs, is_awaited
        )
    except BrokenExecutor:
        raise NaamkoshError("A worker process died, perhaps for lack of memory. Try again with --jobs 1.") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_method() -> str:
    """A fork starts at once and shares the parent's memory, but is safe only on Linux and without other threads."""
    return "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"


def _submit(pool: "ProcessPoolExecutor", function: Callable[[Part, Any], Result], part: object) -> "Future[Result]":
    """Ctrl-C waits until the part is submitted: that may fork, and Python drops an interrupt that comes in a fork."""
    handler, held = signal.getsignal(signal.SIGINT), []
    if not callable(handler) or threading.current_thread() is not threading.main_thread():
        return pool.submit(_call, function, part)
    signal.signal(signal.SIGINT, lambda *received: held.append(received))
    try:
        return pool.submit(_call, function, part)
    finally:
        signal.signal(signal.SIGINT, handler)
        if held:
            handler(*held[0])


def _start_worker(shared: object, first_parts: Sequence[object]) -> None:
    from threadpoolctl import threadpool_limits

    _this_worker.shared, _this_worker.first_parts = shared, first_parts
    threadpool_limits(1)
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, _on_interrupt)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _on_interrupt(*_: object) -> None:
    """Ctrl-C drops the worker's parts. It must not cut a result off as it is sent, or the pool would wait for ever."""
    _this_worker.is_interrupted = True
    if _this_worker.is_busy:
        raise KeyboardInterrupt


def _exit_with_parent() -> None:
    import multiprocessing.connection

    if parent := multiprocessing.parent_process():
        multiprocessing.connection.wait([parent.sentinel])
        os._exit(1)


def _call(function: Callable[[Any, Any], Result], part: object) -> Result:
    try:
        _this_worker.is_busy = True
        if _this_worker.is_interrupted:
            raise KeyboardInterrupt
        own = _this_worker.first_parts[part.place] if isinstance(part, _Inherited) else part
        return function(own, _this_worker.shared)
    finally:
        _this_worker.is_busy = False


def _map_on_cluster(
    function: Callable[[Part, Shared], Result],
    parts: Iterable[Part],
    shared: Shared,
    scheduler: str,
    is_awaited: Callable[[Part], bool],
) -> Iterator[Result]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise NaamkoshError("--scheduler needs Dask. Install naamkosh with its extra: pip install '.[dask]'") from None
    try:
        client = Client(scheduler, timeout=CLUSTER_TIMEOUT, set_as_default=False)
    except (OSError, ValueError):
        raise NaamkoshError(f"No Dask scheduler answers at {scheduler}. Start one with 'dask scheduler'.") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=CLUSTER_TIMEOUT)
        except TimeoutError:
            raise NaamkoshError(f"The cluster has no worker. Start one with 'dask worker {scheduler}'.") from None
        # A task, unlike scattered data, is computed again when the worker that holds it dies.
        held = client.submit(_unwrap, _Opaque(shared), pure=False)

        def submit(part: Part) -> Any:
            return client.submit(_call_opaque, function, _Opaque(part), held, pure=False)

        try:
            yield from _in_order(submit, parts, PARTS_AHEAD * sum(client.nthreads().values()), is_awaited)
        except KilledWorker:
            raise NaamkoshError("One part killed every worker that ran it. Give the workers more memory.") from None


class _Opaque:
    """Keeps Dask from searching a value's lists and tuples for tasks, which is slow and loses named tuples' types."""

    def __init__(self, value: Any) -> None:
        self.value = value


def _unwrap(wrapped: _Opaque) -> Any:
    return wrapped.value


def _call_opaque(function: Callable[[Any, Shared], Result], part: _Opaque, shared: Shared) -> Result:
    return function(part.value, shared)
