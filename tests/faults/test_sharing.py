"""Jobs and the review page on one store at once."""

import itertools
import sqlite3
import threading
from contextlib import closing
from urllib.parse import parse_qs, urlsplit

import pytest
import requests

from naamkosh.db import Store, database
from naamkosh.runtime import NaamkoshError
from naamkosh.web import serving_review


def test_three_jobs_and_the_review_page_lose_nothing(jobs, worked, start):
    folder = worked("shared")
    store, names, verdicts = Store(folder / "naamkosh.db"), ["గుంటూరు", "తిరుపతి", "విజయవాడ"], {}
    # A job may drop a name before the page has read its list, but a name with a decision is always listed.
    store.decisions.record_all("name", [(name, "LOC") for name in names])
    running = [start(folder, jobs[job]) for job in ("build-gazetteer", "induce-patterns", "seeds")]
    with serving_review(store) as address:
        page = urlsplit(address)
        token = {"X-Token": parse_qs(page.query)["token"][0]}
        for number, name in enumerate(itertools.cycle(names)):
            verdicts[name] = state = ("accepted", "rejected")[number % 2]
            decision = {"key": name, "state": state, "type": "LOC"}
            reply = requests.post(f"http://{page.netloc}/name/decide", decision, headers=token, timeout=300)
            assert reply.ok, reply.text
            if number > 3 and not any(job.is_running for job in running):
                break
    assert [job.wait()[0] for job in running] == [0, 0, 0]
    kept = {name: "accepted" if made.accepted else "rejected" for name, made in store.decisions.on("name").items()}
    assert kept == verdicts | {"నంద్యాల": "rejected", "అరకు": "accepted"}
    assert store.jobs.last("build-gazetteer").settings["method"] == "gorla-2020"
    assert len(store.texts.summaries()) == 2
    assert store.names.counts()["list", "LOC"] == 2000


def test_a_writer_never_holds_up_a_reader_and_a_long_wait_is_explained(store, monkeypatch):
    store.language = "te"
    monkeypatch.setattr(database, "LOCK_TIMEOUT", 0)
    with closing(sqlite3.connect(store.path, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        other.execute("UPDATE settings SET value = 'bn'")
        assert store.language == "te"
        with pytest.raises(NaamkoshError, match="another job has kept the store locked"):
            store.language = "hi"


def test_every_connection_checks_foreign_keys(store):
    for connect in store.database.writing, store.database.reading:
        with connect() as connection:
            assert connection.exec_driver_sql("PRAGMA foreign_keys").scalar() == 1


def test_a_store_that_has_no_log_yet_waits_for_a_writer_too(store):
    store.language = "te"
    with closing(sqlite3.connect(store.path, isolation_level=None, check_same_thread=False)) as other:
        other.execute("PRAGMA journal_mode = DELETE")
        other.execute("BEGIN IMMEDIATE")
        (release := threading.Timer(0.3, other.commit)).start()
        try:
            Store(store.path).language = "hi"
        finally:
            release.join()
    assert store.language == "hi"
