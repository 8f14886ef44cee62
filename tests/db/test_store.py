import threading

import numpy as np
import pytest

from naamkosh.db import Name, Pattern, Store
from naamkosh.db.texts import StoredText
from naamkosh.runtime import NaamkoshError
from naamkosh.text.corpus import Corpus
from naamkosh.text.mentions import Mentions
from naamkosh.text.spans import Span

NAMES = [Name("Goa", "LOC", 0.6, "wiki"), Name("Goa", "PER", 0.3, "wiki"), Name("Monday", "LOC", 0.9, "wiki")]


def listed(store, source=None):
    return [(name.name, name.type, name.score) for name in store.names.all(source)]


def test_the_file_is_created_by_the_first_write_and_stays_one_file(store, tmp_path):
    assert listed(store) == []
    assert list(tmp_path.iterdir()) == []
    with pytest.raises(NaamkoshError, match="there is no store here"):
        Store(store.path, must_exist=True)
    store.names.replace("wiki", NAMES)
    assert list(tmp_path.iterdir()) == [store.path]
    assert listed(Store(store.path)) == [("Monday", "LOC", 0.9), ("Goa", "LOC", 0.6), ("Goa", "PER", 0.3)]


def test_replacing_touches_one_source_or_one_origin(store):
    store.names.replace("wiki", NAMES)
    for origin, name in [("a.txt", "Old"), ("b.txt", "Kept"), ("a.txt", "New")]:
        store.names.replace("list", [Name(name, "PER", 0.5, "list", origin)], origin=origin)
    assert [name for name, *_ in listed(store, "list")] == ["Kept", "New"]
    assert len(listed(store, "wiki")) == 3


def test_a_failed_write_leaves_nothing(store):
    store.names.replace("wiki", NAMES)

    def job():
        with store.writing():
            store.names.replace("wiki", [])
            assert listed(store) == []
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        job()
    assert len(listed(store)) == 3


def test_decisions_on_names_outlive_a_job(store):
    store.decisions.reject("name", "MONDAY")
    store.decisions.accept("name", "Goa", "ORG")
    store.decisions.accept("name", "Pune", "LOC")
    store.names.replace("wiki", NAMES)
    assert listed(store) == [("Goa", "ORG", 1), ("Pune", "LOC", 1)]
    assert listed(store, "wiki") == [("Goa", "ORG", 1)]
    assert store.decisions.undo("name", "Monday")
    assert ("Monday", "LOC", 0.9) in listed(store)


def test_decisions_on_patterns_overrule_the_job(store):
    store.patterns.replace([Pattern("in <NAME>", "LOC", accepted=True), Pattern("mr <NAME>", "PER")])
    store.decisions.reject("pattern", "in <NAME>")
    store.decisions.accept("pattern", "mr <NAME>", "PER")
    assert [(row.id, row.pattern) for row in store.patterns.accepted()] == [(2, "mr <NAME>")]
    store.patterns.replace([])
    assert [row.pattern for row in store.patterns.accepted()] == ["mr <NAME>"]


def test_a_text_is_kept_once_under_any_name_and_follows_its_file(store):
    first, second, edited = (Corpus.of([[word, "."]]) for word in ("one", "two", "three"))
    links = Mentions.of(second, [[Span(0, 1, "PER")]])
    store.texts.add(
        [
            StoredText("corpus", "a", first),
            StoredText("wiki", "b", second, links),
            StoredText("corpus", "c", Corpus.of([["x"]])),
        ]
    )
    new = [StoredText("corpus", "moved", first), StoredText("corpus", "c", edited)]
    foreseen = [text.origin for text in store.texts.merged_with(new)]
    store.texts.add(new)
    assert [text.origin for text in store.texts.all()] == foreseen == ["b", "moved", "c"]
    assert list(store.texts.corpus().sentences()) == [["two", "."], ["one", "."], ["three", "."]]
    assert next(store.texts.all()).links.by_sentence(second) == [[Span(0, 1, "PER")]]


def test_arrays_come_back_as_they_were(store):
    store.arrays.put("vectors", {"words": ["క"], "values": np.eye(2, dtype=np.float32)}, "patterns")
    back = store.arrays.get("vectors")
    assert (back["words"], back["values"].tolist(), back["values"].dtype) == (["క"], [[1, 0], [0, 1]], np.float32)
    assert store.arrays.get("other") is None


def test_writers_that_read_first_wait_their_turn_even_on_a_new_store(tmp_path):
    def count():
        store = Store(tmp_path / "shared.db")
        for _ in range(10):
            with store.writing():
                store.language = str(int(store.language or 0) + 1)

    threads = [threading.Thread(target=count) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert Store(tmp_path / "shared.db").language == "40"
