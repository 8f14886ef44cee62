"""Each test writes a store of format 1, with that format's own migration and keys."""

import sqlite3
from contextlib import closing

import numpy as np
import pytest
from sqlalchemy import NullPool, create_engine

from naamkosh.db import Store, versions
from naamkosh.db.arrays import pack
from naamkosh.db.schema import APPLICATION_ID
from naamkosh.text.keys import key, name_key
from naamkosh.text.rules import TEXT_RULES

old_key = TEXT_RULES[1].name_key
URDU, ARABIC, MARKED = "کوٹلی", "\u0643وٹل\u064a", "کوٹل\u0650ی"


@pytest.fixture
def migrated(tmp_path, monkeypatch):
    def migrate(**tables):
        path = tmp_path / "old.db"
        with monkeypatch.context() as patch, create_engine(f"sqlite:///{path}", poolclass=NullPool).begin() as new:
            patch.setattr(versions, "FORMAT_VERSION", 1)
            new.exec_driver_sql(f"PRAGMA application_id = {APPLICATION_ID}")
            versions.migrate(new)
        with closing(sqlite3.connect(path)) as connection, connection:
            for table, rows in tables.items():
                connection.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * len(rows[0]))})", rows)
        return Store(path)

    return migrate


def name(text):
    return None, text, "LOC", 0.5, "list", "", "", 0, 0, None, old_key(text)


def decision(text, kind, year):
    return "name", old_key(text), text, bool(kind), kind, f"{year}-01-01T00:00:00+00:00"


def superseded(store):
    with store.database.reading() as connection:
        return [tuple(row) for row in connection.exec_driver_sql("SELECT kind, text, type FROM superseded")]


def test_of_decisions_whose_keys_merge_the_later_holds_and_the_earlier_is_kept(migrated, caplog):
    caplog.set_level("INFO", "naamkosh")
    store = migrated(
        names=[name(URDU), name(MARKED)], decisions=[decision(ARABIC, "", 2025), decision(URDU, "PER", 2024)]
    )
    assert len(store.names.find(ARABIC)) == 2
    assert list(store.names.all()) == []
    assert superseded(store) == [("name", URDU, "PER")]
    assert "'superseded' keeps the 1 earlier" in caplog.text
    assert store.decisions.undo("name", MARKED)


def test_a_decision_stays_on_each_spelling_of_a_key_that_splits(migrated):
    store = migrated(names=[name("Sa'ad"), name("Sa ' ad"), name("Kano")], decisions=[decision("Sa'ad", "", 2025)])
    assert [entry.name for entry in store.names.all()] == ["Kano"]
    assert superseded(store) == []


def test_seeds_merge_and_a_removal_holds_for_every_spelling(migrated):
    rows = [("İzmir", "LOC"), (URDU, "LOC"), ("Izmir", "LOC"), (ARABIC, ""), ("Aydın", ""), ("AYDIN", "PER")]
    store = migrated(seeds=[(old_key(text), kind, "", text, "user", not kind) for text, kind in rows])
    assert [seed[:2] for seed in store.seeds.all()] == [("İzmir", "LOC"), ("AYDIN", "PER")]
    assert store.seeds.removed_keys() == {name_key(URDU), "aydin"}
    assert superseded(store) == [("seed", URDU, "LOC")]


def test_patterns_their_decisions_and_clues_get_the_new_keys(migrated):
    pattern = f"{{designations}} <NAME> {ARABIC}"
    store = migrated(
        patterns=[(pattern, "PER", "", 0, 0, 0, 0, None, True, False, 1, "default", None, 1)],
        decisions=[("pattern", pattern, pattern, True, "PER", "2025")],
        clues=[("wiki", "surnames", URDU, 0.2), ("wiki", "surnames", ARABIC, 0.9)],
    )
    assert [(row.id, row.pattern) for row in store.patterns.accepted()] == [(1, f"{{designations}} <NAME> {URDU}")]
    assert store.clues.all() == {"surnames": {URDU: 0.9}}


def test_learned_arrays_get_the_new_keys(migrated):
    words, rows = ["x", ARABIC, URDU], np.array([[1], [2], [3]], np.uint8)
    lists = {"important": words, "important for type": {"LOC": words}, "important at offset": [words]}
    arrays = {
        "lexicon": {
            "counts": {"x": 5, ARABIC: 4, URDU: 3},
            "endings": [["\u064a", "", "\u064a"]],
            "whole_words": words,
        },
        "vectors": {"words": words, "counts": np.array([5, 4, 3]), "word_vectors": rows},
        "word types": {"stems": words, "types": ["LOC"], "chances": rows},
        "word classes": {"words": words, "proximal": rows[:, 0], "proximal words": np.arange(3), **lists},
        "checkpoint": {},
    }
    store = migrated(arrays=[(title, "patterns", pack(contents)) for title, contents in arrays.items()])
    lexicon, vectors, priors, classes, checkpoint = map(store.arrays.get, arrays)
    assert lexicon == {"counts": {URDU: 7, "x": 5}, "endings": [["ی", "", "ی"]], "whole_words": ["x", key(URDU)]}
    assert [vectors["words"], vectors["counts"].tolist()] == [[URDU, "x"], [7, 5]]
    assert vectors["word_vectors"].tolist() == [[2], [1]]
    assert [priors["stems"], priors["chances"].tolist()] == [["x", URDU], [[1], [3]]]
    assert [classes["words"][place] for place in classes["proximal words"]] == classes["important"] == ["x", URDU]
    assert classes["proximal"].tolist() == [1, 2]
    assert checkpoint is None
