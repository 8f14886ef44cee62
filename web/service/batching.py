"""Answering the requests that wait at one time with one call, since a call costs far more than a sentence does."""

from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from itertools import accumulate, pairwise
from queue import Empty, SimpleQueue
from threading import Thread
from time import monotonic
from typing import Generic, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

REMEMBERED = 4
"""The callers are counted over so many batches. A lone client soon waits for none."""
PATIENCE = 0.01
"""The most seconds that a batch waits for half of the callers: about what a call of its own would cost a latecomer."""
PAUSE = 0.0007
"""It waits for the rest while no more seconds pass between calls. Slower clients send while the others are answered."""


class Batcher(Generic[Item, Result]):
    """Runs `function`, which gives a result for each item, in a thread of its own. Any thread may call the batcher."""

    def __init__(self, function: Callable[[list[Item]], Sequence[Result]]) -> None:
        self._function = function
        self._waiting: SimpleQueue[tuple[list[Item], Future[Sequence[Result]]] | None] = SimpleQueue()
        Thread(target=self._work, daemon=True).start()

    def __call__(self, items: list[Item]) -> Sequence[Result]:
        if not items:
            return []
        future: Future[Sequence[Result]] = Future()
        self._waiting.put((items, future))
        return future.result()

    def close(self) -> None:
        self._waiting.put(None)

    def _work(self) -> None:
        callers = deque([1], REMEMBERED)
        while first := self._waiting.get():
            calls, deadline = [first], monotonic() + PATIENCE
            while len(calls) < max(callers) or not self._waiting.empty():
                wait = deadline - monotonic() if 2 * len(calls) < max(callers) else 0
                try:
                    call = self._waiting.get(timeout=max(wait, PAUSE))
                except Empty:
                    if self._waiting.empty():  # A call may have come while this thread was waiting for its turn.
                        break
                    continue
                if call is None:
                    self.close()
                    break
                calls.append(call)
            outcomes = self._outcomes([items for items, _ in calls])
            callers.append(len(calls) + self._waiting.qsize())
            for (_, future), outcome in zip(calls, outcomes, strict=True):
                if isinstance(outcome, Exception):
                    future.set_exception(outcome)
                else:
                    future.set_result(outcome)

    def _outcomes(self, calls: list[list[Item]]) -> list[Sequence[Result] | Exception]:
        """If the batch fails, each call is tried alone, so that only the one at fault gets the error."""
        try:
            results = self._function([item for items in calls for item in items])
        except Exception as error:
            return [error] if len(calls) == 1 else [self._outcomes([items])[0] for items in calls]
        return [results[start:end] for start, end in pairwise(accumulate(map(len, calls), initial=0))]
