"""A folder in which every job has run once, and a way to run a job again in a process that may be harmed."""

import multiprocessing
import os
import shutil
import sqlite3
import sys
from contextlib import chdir, closing

import pytest

from naamkosh.bootstrap.running.resuming import CHECKPOINT
from naamkosh.cli.main import main

PATIENCE = 300
"""Seconds after which a job counts as hung."""


@pytest.fixture(scope="session")
def jobs(examples):
    """Commands that each change the worked folder."""
    return {
        "build-gazetteer": ["build-gazetteer", "--wiki-dump", examples / "tewiki.xml", "--method", "gorla-2020"],
        "induce-patterns": ["induce-patterns", "--corpus", examples / "unseen.txt"],
        "train-ner": ["train-ner", "--train", examples / "labelled.conll", "--recipe", "hmm"],
        "seeds": ["seeds", "import", "--gazetteer", "loc.txt"],
        "export": ["export", "names", "--source", "wiki", "--format", "spacy", "--output", "names.txt"],
    }


@pytest.fixture(scope="session")
def _worked_once(tmp_path_factory, examples):
    folder = tmp_path_factory.mktemp("worked")
    news = (examples / "news.txt").read_text("utf-8").splitlines(keepends=True)
    (folder / "news.txt").write_text("".join(news[:30]), "utf-8")
    (folder / "loc.txt").write_text("".join(f"ఊరు {number}\n" for number in range(2000)), "utf-8")
    with chdir(folder):
        for command in (
            ["build-gazetteer", "--wiki-dump", str(examples / "tewiki.xml")],
            ["induce-patterns", "--corpus", "news.txt"],
            ["train-ner", "--train", str(examples / "labelled.conll"), "--learner", "crf"],
            ["export", "patterns", "--output", "names.txt"],
            ["reject", "నంద్యాల"],
            ["accept", "అరకు", "--type", "LOC"],
        ):
            assert main(command) == 0
    return folder


@pytest.fixture
def worked(_worked_once, tmp_path):
    """Gives a new copy of the worked folder at each call."""
    return lambda name: shutil.copytree(_worked_once, tmp_path / name)


@pytest.fixture
def contents():
    """All that a user could lose in a folder, without times and without the checkpoint of an unfinished job."""

    def read(folder):
        with closing(sqlite3.connect(folder / "naamkosh.db")) as store:
            assert store.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            tables = [name for (name,) in store.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
            found = {table: store.execute(f"SELECT * FROM {table}").fetchall() for table in tables}
        found["jobs"] = [row[:-1] for row in found["jobs"]]
        found["arrays"] = [row for row in found["arrays"] if row[0] != CHECKPOINT]
        return found | {name: (folder / name).read_bytes() for name in ("naamkosh.model", "names.txt")}

    return read


class Job:
    """A command in a forked process, which starts at once since everything is imported already."""

    def __init__(self, folder, command, harm=lambda: None):
        context = multiprocessing.get_context("fork")
        self._output, writing_end = os.pipe()
        self._process = context.Process(target=self._run, args=(folder, command, harm, writing_end))
        self._process.start()
        os.close(writing_end)

    @staticmethod
    def _run(folder, command, harm, writing_end):
        os.chdir(folder)
        sys.stdout = sys.stderr = os.fdopen(writing_end, "w", buffering=1)
        harm()
        sys.exit(main([str(argument) for argument in command]))

    @property
    def is_running(self):
        return self._process.is_alive()

    def wait(self):
        """The exit status, negative for a signal, and all that the job printed."""
        self._process.join(PATIENCE)
        self._process.kill()
        with os.fdopen(self._output, encoding="utf-8") as output:
            return self._process.exitcode, output.read()


@pytest.fixture
def start():
    if "fork" not in multiprocessing.get_all_start_methods():
        pytest.skip("needs fork and POSIX signals")
    return Job
