"""Answering the requests that wait at one time with one call, since a call costs far more than a sentence does."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future
from queue import Empty, SimpleQueue
from threading import Thread
from time import monotonic
from typing import Generic, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

PATIENCE = 0.002
"""Seconds to wait for as many requests as came last time. A lone client never waits."""


class Batcher(Generic[Item, Result]):
    """Runs `function`, which gives a result for each item, in a thread of its own. Any thread may call the batcher."""

    def __init__(self, function: Callable[[list[Item]], Sequence[Result]]) -> None:
        self._function = function
        self._waiting: SimpleQueue[tuple[list[Item], Future[Sequence[Result]]] | None] = SimpleQueue()
        Thread(target=self._work, daemon=True).start()

    def __call__(self, items: list[Item]) -> Sequence[Result]:
        future: Future[Sequence[Result]] = Future()
        self._waiting.put((items, future))
        return future.result()

    def close(self) -> None:
        self._waiting.put(None)

    def _work(self) -> None:
        expected = 1
        while first := self._waiting.get():
            calls, deadline = [first], monotonic() + PATIENCE
            while len(calls) < expected or not self._waiting.empty():
                try:
                    call = self._waiting.get(timeout=max(deadline - monotonic(), 0))
                except Empty:
                    break
                if call is None:
                    self._answer(calls)
                    return
                calls.append(call)
            self._answer(calls)
            expected = len(calls) + (0 if self._waiting.empty() else self._waiting.qsize())

    def _answer(self, calls: list[tuple[list[Item], Future[Sequence[Result]]]]) -> None:
        """If the batch fails, each call is tried alone, so that only the one at fault gets the error."""
        try:
            results, done = self._function([item for items, _ in calls for item in items]), 0
        except Exception as error:
            if len(calls) == 1:
                calls[0][1].set_exception(error)
            else:
                for call in calls:
                    self._answer([call])
            return
        for items, future in calls:
            future.set_result(results[done : (done := done + len(items))])
