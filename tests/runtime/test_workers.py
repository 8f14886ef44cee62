import multiprocessing
import operator
import os
import signal
import socket
import subprocess
import sys
import threading
from types import SimpleNamespace

import pytest

from naamkosh.runtime import NaamkoshError, Workers, workers
from naamkosh.runtime.progress import progress, showing_progress


def test_processes_keep_the_order_and_read_only_a_little_ahead():
    parts = iter(range(100))
    results = Workers(jobs=2).map(operator.mul, parts, 3)
    assert [next(results) for _ in range(5)] == [0, 3, 6, 9, 12]
    assert next(parts) < 20
    results.close()


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_the_first_parts_arrive_however_workers_start(monkeypatch, method):
    monkeypatch.setattr(workers, "_start_method", lambda: method)
    assert list(Workers(jobs=2).map(operator.mul, "abcde", 2)) == ["aa", "bb", "cc", "dd", "ee"]


class Fatal:
    """Ends the process that receives it."""

    def __reduce__(self):
        return os._exit, (1,)


def test_a_worker_that_dies_is_reported():
    with pytest.raises(NaamkoshError, match="A worker process died"):
        list(Workers(jobs=2).map(operator.mul, [1, 2, Fatal(), 3], 3))


ENDLESS_JOB = """
import os, signal, time
from naamkosh.runtime import Workers

def endless(part, shared):
    os.write(1, b"started\\n")
    while True:
        time.sleep(0.1)

if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.default_int_handler)
    list(Workers(jobs=2).map(endless, range(9), None))
"""


@pytest.mark.skipif(not hasattr(os, "killpg"), reason="needs process groups")
@pytest.mark.parametrize(
    "stop", [lambda job: os.killpg(job.pid, signal.SIGINT), subprocess.Popen.kill], ids=["Ctrl-C", "kill"]
)
def test_workers_end_with_their_job(tmp_path, stop):
    (tmp_path / "job.py").write_text(ENDLESS_JOB)
    with subprocess.Popen(
        [sys.executable, "job.py"], cwd=tmp_path, stdout=subprocess.PIPE, start_new_session=True
    ) as job:
        assert [job.stdout.readline(), job.stdout.readline()] == [b"started\n"] * 2
        stop(job)
        try:
            # The pipe ends only when the workers, which share it, have ended too.
            assert job.communicate(timeout=60)[0] == b""
        except subprocess.TimeoutExpired:
            os.killpg(job.pid, signal.SIGKILL)
            raise


def test_a_scheduler_that_does_not_answer_is_reported(monkeypatch):
    pytest.importorskip("distributed", reason="needs the dask extra")
    monkeypatch.setattr(workers, "CLUSTER_TIMEOUT", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(NaamkoshError, match="No Dask scheduler answers"):
            list(Workers(scheduler=f"tcp://127.0.0.1:{deaf.getsockname()[1]}").map(operator.mul, [1], 3))


def test_a_progress_bar_starts_no_thread(monkeypatch, capsys):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    threads = set(threading.enumerate())
    with showing_progress(), progress("Counting", 2) as advance:
        advance(1)
        assert set(threading.enumerate()) <= threads
    assert "Counting" in capsys.readouterr().err


def test_windows_gets_no_more_workers_than_it_can_wait_for(monkeypatch):
    monkeypatch.setattr(workers, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(workers, "_map_on_processes", lambda function, parts, shared, jobs, is_awaited: jobs)
    assert [Workers(jobs).map(operator.mul, [], 3) for jobs in (8, 128)] == [8, 61]
