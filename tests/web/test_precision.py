import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import binomtest

from naamkosh.db import Name
from naamkosh.resources.curation.precision import Precision
from naamkosh.web.lists.catalogue import RANDOM, Filter, ReviewList
from naamkosh.web.lists.substrings import SubstringSearch


@pytest.mark.parametrize(("right", "judged"), [(0, 5), (1, 2), (20, 20), (81, 263)])
def test_the_interval_is_wilson_s(right, judged):
    expected = binomtest(right, judged).proportion_ci(method="wilson")
    assert Precision("LOC", 1000, judged, right).interval == pytest.approx(tuple(expected), abs=1e-4)


@pytest.fixture
def names(store):
    """The first 70% of the places and all the people are right."""
    rows = [
        Name(f"{kind}{number}", kind, 1 - number / 2000, "wiki") for kind in ("LOC", "PER") for number in range(1000)
    ]
    store.names.replace("wiki", rows)
    return ReviewList(store, "name")


def judge(store, names, order, count):
    entries = map(names.entries.entry, names.ordered(order)[:count])
    verdicts = [(each.text, each.type * (each.type == "PER" or int(each.text[3:]) < 700)) for each in entries]
    store.decisions.record_all("name", verdicts)


def test_a_sample_takes_the_types_in_turn_and_other_decisions_do_not_bias_it(store, names):
    judge(store, names, "best score", 600)
    assert all(row.judged < 10 for row in names.precisions(Filter(), store.decisions.on("name")))
    judge(store, names, RANDOM, 200)
    people, places = names.precisions(Filter(), store.decisions.on("name"))
    assert (people.type, people.listed, people.share) == ("PER", 1000, 1)
    assert 100 <= places.judged < 110
    assert places.interval[0] < 0.7 < places.interval[1] < 0.9


def test_what_was_decided_before_the_last_job_is_no_part_of_the_sample(store, names, monkeypatch):
    with monkeypatch.context() as past:
        past.setattr("naamkosh.db.decisions.now", lambda: "2020-01-01T00:00:00+00:00")
        judge(store, names, RANDOM, 20)
    store.jobs.record("build-gazetteer", [], {}, {})
    found = ReviewList(store, "name").precisions(Filter(), store.decisions.on("name"))
    assert [(row.listed, row.judged) for row in found] == [(990, 0), (990, 0)]


@given(st.lists(st.text("abঢা😀 ", max_size=6)), st.text("abঢা😀", min_size=1, max_size=3))
def test_the_search_finds_what_python_does(texts, part):
    search = SubstringSearch(texts[:2])
    search.add(texts[2:])
    assert search.having(part).tolist() == [part in text for text in texts]
