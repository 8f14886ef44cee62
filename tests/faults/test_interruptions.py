"""Whatever stops a job, the folder holds the state before it or the state after it, and the job can be run again."""

import itertools
import os
import signal
import subprocess
import sys
import zipfile
from functools import partial
from pathlib import Path

import pytest
from sqlalchemy import Engine, event

JOBS = ["build-gazetteer", "induce-patterns", "train-ner", "seeds", "export"]
KILLS = 6


def at_each_write(action):
    """Call `action` before each statement that changes the store, each commit, and each step in saving a file."""

    def before_statement(connection, _cursor, statement, *_):
        if statement.startswith(("INSERT", "DELETE", "UPDATE", "CREATE")):
            connection.info["has_written"] = True
            action()

    def preceded(function):
        return lambda *arguments, **options: (action(), function(*arguments, **options))[1]

    event.listen(Engine, "before_cursor_execute", before_statement)
    event.listen(Engine, "commit", lambda connection: connection.info.get("has_written") and action())
    os.fsync, Path.replace, zipfile.ZipFile.close = map(preceded, (os.fsync, Path.replace, zipfile.ZipFile.close))


def signal_at(point, number):
    points = itertools.count()
    at_each_write(lambda: next(points) == point and signal.raise_signal(number))


def spread_over_writes(start, folder, command):
    """Run the command to its end, and choose points from its first write to its last."""
    status, output = start(folder, command, lambda: at_each_write(lambda: print("<write>"))).wait()
    assert status == 0
    return sorted({step * (output.count("<write>") - 1) // (KILLS - 1) for step in range(KILLS)})


@pytest.mark.parametrize("job", JOBS)
def test_a_kill_or_ctrl_c_loses_nothing(job, jobs, worked, start, contents):
    whole, folder = worked("whole"), worked("harmed")
    before = contents(folder)
    points = spread_over_writes(start, whole, jobs[job])
    assert contents(whole) != before

    status, output = start(folder, jobs[job], partial(signal_at, points[0], signal.SIGINT)).wait()
    assert (status, "Interrupted" in output, "Traceback" in output) == (130, True, False)
    assert contents(folder) == before
    assert not list(folder.glob(".*"))

    for point in points:
        folder = worked(f"killed-at-{point}")
        assert start(folder, jobs[job], partial(signal_at, point, signal.SIGKILL)).wait()[0] == -signal.SIGKILL
        assert contents(folder) in (before, contents(whole))
    assert start(folder, jobs[job]).wait()[0] == 0
    assert contents(folder) == contents(whole)


def test_a_kill_while_the_store_is_being_created(tmp_path_factory, start):
    command = ["seeds", "add", "గోవా", "--type", "LOC"]
    for point in spread_over_writes(start, tmp_path_factory.mktemp("whole"), command):
        folder = tmp_path_factory.mktemp("killed")
        assert start(folder, command, partial(signal_at, point, signal.SIGKILL)).wait()[0] == -signal.SIGKILL
        assert start(folder, command).wait() == (0, "Added as LOC: గోవా\n")


@pytest.mark.parametrize(
    ("job", "room"), [*((job, 40_000) for job in JOBS[:-1]), ("export", 0), ("build-gazetteer", 0)]
)
def test_a_full_disk_is_named_and_loses_nothing(job, room, jobs, worked, start, contents):
    resource = pytest.importorskip("resource")
    folder = worked("full")
    before = contents(folder)
    status, output = start(folder, jobs[job], lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))).wait()
    assert status == 1
    assert "space" in output.splitlines()[-1]
    assert contents(folder) == before
    assert not list(folder.glob(".*"))


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_under_standard_output_is_an_error(worked):
    with Path("/dev/full").open("w") as full:
        command = [sys.executable, "-m", "naamkosh.cli", "export", "patterns"]
        outcome = subprocess.run(command, cwd=worked("full"), stdout=full, stderr=subprocess.PIPE, text=True)
    assert outcome.returncode == 1
    assert outcome.stderr.startswith("Error: the disk is full")
