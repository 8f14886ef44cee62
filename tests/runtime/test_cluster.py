"""A real Dask scheduler and two workers on loopback give a local run's results, also when a worker is killed."""

import bz2
import json
import re
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

import pytest

from naamkosh.bootstrap.running import induction
from naamkosh.ner.tagging import streaming
from naamkosh.runtime import Workers
from naamkosh.text import raw
from naamkosh.wiki.dumps import files as dump_files

distributed = pytest.importorskip("distributed", reason="needs the dask extra")

PATIENCE = 120
ON_LOOPBACK = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"


@contextmanager
def dask(*arguments, folder):
    command = [sys.executable, "-m", "dask", *arguments, *ON_LOOPBACK]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


def worker(address, folder):
    return dask("worker", address, "--nthreads", "1", "--no-nanny", "--local-directory", ".", folder=folder)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    """That of a scheduler with one worker."""
    folder = tmp_path_factory.mktemp("cluster")
    card = folder / "scheduler.json"
    with ExitStack() as stack:
        stack.enter_context(dask("scheduler", "--port", "0", "--scheduler-file", card.name, folder=folder))
        deadline = time.monotonic() + PATIENCE
        while not (card.exists() and card.read_text().rstrip().endswith("}")):
            assert time.monotonic() < deadline, "the scheduler did not start"
            time.sleep(0.1)
        address = json.loads(card.read_text())["address"]
        stack.enter_context(worker(address, folder))
        yield address


@pytest.fixture
def losing_a_worker(address, tmp_path, monkeypatch):
    """Adds a second worker, which is killed once the cluster has given its first result. Gives the job's options."""
    real_map, results_after_kill = Workers.map, []

    def map_and_kill(self, *arguments, **options):
        for result in real_map(self, *arguments, **options):
            if self.scheduler and doomed.poll() is None:
                doomed.kill()
                doomed.wait()
            elif self.scheduler:
                results_after_kill.append(result)
            yield result

    monkeypatch.setattr(Workers, "map", map_and_kill)
    with worker(address, tmp_path) as doomed:
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=PATIENCE)
        yield "--scheduler", address
    assert len(results_after_kill) > 5


def succeeding(run, *arguments):
    outcome = run(*arguments)
    assert outcome.status == 0, outcome.err
    return outcome.out


def test_dump_parts(run, examples, losing_a_worker, monkeypatch, tmp_path):
    monkeypatch.setattr(dump_files, "BLOCKS_PER_PART", 1)
    # A dump with a comment is unpacked by one process alone, and MediaWiki writes none.
    xml = re.sub(rb"<!--.*?-->", b"", (examples / "tewiki.xml").read_bytes(), flags=re.DOTALL)
    streams = (bz2.compress(xml[start : start + 4096]) for start in range(0, len(xml), 4096))
    (tmp_path / "tewiki.xml.bz2").write_bytes(b"".join(streams))
    succeeding(run, "build-gazetteer", "--wiki-dump", examples / "tewiki.xml", "--jobs", 1)
    succeeding(run, "build-gazetteer", "--wiki-dump", "tewiki.xml.bz2", "--db", "dask.db", *losing_a_worker)
    text = succeeding(run, "extract", "--wiki-dump", examples / "tewiki.xml", "--jobs", 1)
    assert succeeding(run, "extract", "--wiki-dump", "tewiki.xml.bz2", *losing_a_worker) == text
    for table in "names", "categories":
        assert succeeding(run, "export", table, "--db", "dask.db") == succeeding(run, "export", table)


def test_reading_and_searching_a_corpus_in_parts(run, examples, losing_a_worker, monkeypatch, tmp_path):
    monkeypatch.setattr(raw, "BATCH_SIZE", 2000)
    monkeypatch.setattr(induction, "PART_TOKENS", 300)
    lines = (examples / "news.txt").read_text("utf-8").splitlines()
    (tmp_path / "news.txt").write_text("\n".join(lines + lines[::-1]), "utf-8")
    command = "induce-patterns", "--corpus", "news.txt", "--set", "sample_tokens=500", "max_rounds=1"
    local = run(*command, "--jobs", 1)
    assert "Learning from a sample" in local.err
    assert succeeding(run, *command, "--db", "dask.db", *losing_a_worker) == local.out
    for table in "names", "patterns":
        assert succeeding(run, "export", table, "--db", "dask.db") == succeeding(run, "export", table)


def test_tagging(run, examples, losing_a_worker, monkeypatch):
    monkeypatch.setattr(streaming, "BLOCK_SIZE", 500)
    succeeding(run, "train-ner", "--train", examples / "labelled.conll", "--learner", "crf")
    local = succeeding(run, "tag", examples / "news.txt", "--jobs", 1)
    assert "B-PER" in local
    assert succeeding(run, "tag", examples / "news.txt", *losing_a_worker) == local


def test_building_and_linking(run, examples, losing_a_worker, monkeypatch, tmp_path):
    monkeypatch.setattr(raw, "BATCH_SIZE", 5000)
    monkeypatch.setattr(streaming, "BLOCK_SIZE", 1000)
    build = "build", "--wiki-dump", examples / "tewiki.xml", "--corpus", examples / "news.txt"
    on_cluster = "--db", "dask.db", "--model", "dask.model"
    succeeding(run, *build, "--jobs", 1)
    succeeding(run, *build, *on_cluster, *losing_a_worker)
    for table in "names", "patterns", "entities":
        assert succeeding(run, "export", table, "--db", "dask.db") == succeeding(run, "export", table)
    assert (tmp_path / "dask.model").read_bytes() == (tmp_path / "naamkosh.model").read_bytes()
    for form in "jsonl", "entities":
        link = "link", examples / "news.txt", "--lines", "--format", form
        local = succeeding(run, *link, "--jobs", 1)
        assert "గుంటూరు" in local
        assert succeeding(run, *link, *on_cluster, *losing_a_worker) == local
