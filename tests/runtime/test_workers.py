import operator
import os
import socket

import pytest

from naamkosh.runtime import NaamkoshError, Workers, workers


def test_processes_keep_the_order_and_read_only_a_little_ahead():
    parts = iter(range(100))
    results = Workers(jobs=2).map(operator.mul, parts, 3)
    assert [next(results) for _ in range(5)] == [0, 3, 6, 9, 12]
    assert next(parts) < 20
    results.close()


class Fatal:
    """Ends the process that receives it."""

    def __reduce__(self):
        return os._exit, (1,)


def test_a_worker_that_dies_is_reported():
    with pytest.raises(NaamkoshError, match="A worker process died"):
        list(Workers(jobs=2).map(operator.mul, [1, Fatal(), 3], 3))


def test_a_scheduler_that_does_not_answer_is_reported(monkeypatch):
    pytest.importorskip("distributed", reason="needs the dask extra")
    monkeypatch.setattr(workers, "CLUSTER_TIMEOUT", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(NaamkoshError, match="No Dask scheduler answers"):
            list(Workers(scheduler=f"tcp://127.0.0.1:{deaf.getsockname()[1]}").map(operator.mul, [1], 3))
