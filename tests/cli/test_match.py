import json

import pytest
from openpyxl import Workbook

from naamkosh.db import Name, Store
from naamkosh.resources.entities.knowledge_base import KnowledgeBase
from naamkosh.resources.exchange.imports import import_gazetteers
from naamkosh.resources.fuzzy.entities import STORED_AS, EntityMatcher, match
from naamkosh.runtime import NaamkoshError

LISTED = "मुज़फ़्फ़रपुर\tLOC\nदरभंगा\tLOC\nगोमती (नदी)\tLOC\nरामपुर, बिहार\tLOC\nलता मंगेशकर\tPER\n"


@pytest.fixture
def listed(run, tmp_path, store):
    """A store that holds only an imported list."""
    (tmp_path / "list.tsv").write_text(LISTED, "utf-8")
    assert run("seeds", "import", "--gazetteer", "list.tsv").status == 0
    return store


def matched(run, tmp_path, file, content, *options):
    (tmp_path / file).write_text(content, "utf-8")
    status, out, err = run("match", file, *options)
    assert status == 0, err
    header, *rows = (line.split("\t") for line in out.splitlines())
    assert header == ["query", "name", "type", "entity", "score"]
    return rows


def test_each_name_gets_its_row_with_the_listed_name_whole(run, tmp_path, listed):
    rows = matched(run, tmp_path, "names.txt", "मुजफ्फरपुर\nMuzaffarpur\nمظفر پور\nGomti\nXylophone\nMuzaffarpur\n")
    assert [row[1] for row in rows] == [*["मुज़फ़्फ़रपुर"] * 3, "गोमती (नदी)", "", "मुज़फ़्फ़रपुर"]
    assert rows[0][2:4] == rows[2][2:4] == ["LOC", match(listed, "मुज़फ़्फ़रपुर")[0].entity]
    assert min(float(row[4]) for row in rows[:3]) > 0.9
    assert rows[4] == ["Xylophone", "", "", "", "0"]


@pytest.mark.parametrize(
    ("file", "content", "options", "queries"),
    [
        ("a.txt", "Rampur, Bihar\nDarbhanga, Bihar\n", [], ["Rampur, Bihar", "Darbhanga, Bihar"]),
        ("a.txt", "name\nDarbhanga\n", [], ["Darbhanga"]),
        ("a.txt", "Name Nagar\nDarbhanga\n", [], ["Name Nagar", "Darbhanga"]),
        ("a.txt", "", [], []),
        ("a.tsv", "Darbhanga\tदरभंगा\nGomti\tगोमती\n", [], ["Darbhanga", "Gomti"]),
        ("a.tsv", "Darbhanga\tदरभंगा\nGomti\tगोमती\n", ["--column", 2], ["दरभंगा", "गोमती"]),
        ("a.csv", "id,district\n1,Darbhanga\n2,\n", [], ["Darbhanga", ""]),
        ("a.csv", "state;district\nBihar;Darbhanga\n", ["--column", "District"], ["Darbhanga"]),
        ("a.jsonl", '{"id": 7, "place": "Darbhanga"}\n', [], ["Darbhanga"]),
    ],
)
def test_lists_and_tables_are_read(run, tmp_path, listed, file, content, options, queries):
    assert [row[0] for row in matched(run, tmp_path, file, content, *options)] == queries


def test_a_workbook_in_and_json_out(run, tmp_path, listed):
    workbook = Workbook()
    workbook.active.append(["Read me"])
    for row in ["Census"], ["code", "town"], [1, "Darbhanga"]:
        (workbook["Towns"] if "Towns" in workbook else workbook.create_sheet("Towns")).append(row)
    workbook.save(tmp_path / "towns.xlsx")
    assert run("match", "towns.xlsx", "--column", "town", "--output", "out.jsonl").status == 0
    assert json.loads((tmp_path / "out.jsonl").read_text("utf-8"))["name"] == "दरभंगा"


def test_top_type_and_least_score(run, tmp_path, listed):
    listed.names.replace("list", [Name("दरभंगा", "ORG", 0.8, "list", "b", "दरभंगा (कंपनी)")], origin="b")
    assert [row[2] for row in matched(run, tmp_path, "a.txt", "Darbhanga\n", "--top", 2)] == ["LOC", "ORG"]
    assert matched(run, tmp_path, "a.txt", "Darbhanga\n", "--type", "organisation")[0][1] == "दरभंगा (कंपनी)"
    assert len(matched(run, tmp_path, "a.txt", "Darbhanga\n", "--top", 2, "--min-score", 0.5)) == 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--column", "town"], "there is no column 'town'"),
        (["--type", "FOOD"], "No entity has the type FOOD. The store has: LOC, PER."),
        (["--db", "other.db"], "there is no store here"),
        (["--output", "a.csv"], "input"),
    ],
)
def test_faults_are_explained(run, tmp_path, listed, options, message):
    (tmp_path / "a.csv").write_text("id,name\n1,Darbhanga\n", "utf-8")
    status, out, err = run("match", "a.csv", *options)
    assert (status, out) == (1, "")
    assert message in " ".join(err.split())


def test_a_packs_seed_does_not_answer_for_a_name_that_the_list_lacks(listed):
    listed.language = "hi"
    assert all(found.score < 0.5 for found in match(listed, "दिल्ली"))


def test_the_function_follows_the_store(listed):
    assert all(found.score < 0.5 for found in match(listed, "Samastipur"))
    listed.names.replace("list", [Name("समस्तीपुर", "LOC", 0.8, "list", "b")], origin="b")
    assert match(listed, "Samastipur")[0][:2] == ("समस्तीपुर", "LOC")
    with pytest.raises(NaamkoshError, match="1 match or more"):
        match(listed, "Samastipur", 0)


def test_the_index_is_kept_and_made_again_when_the_names_change(store, tmp_path, monkeypatch):
    names, queries = tmp_path / "places.txt", ["Muzaffarpur", "Rampur Bihar", "BJP", "Patna"]
    names.write_text("मुज़फ़्फ़रपुर\nरामपुर (बिहार)\nबीजेपी\nFrance\n", "utf-8")
    import_gazetteers(store, [names], type="LOC")
    fresh = EntityMatcher.of(store).match(queries, 3, ["LOC"])
    assert [found[0].name for found in fresh[:3]] == ["मुज़फ़्फ़रपुर", "रामपुर (बिहार)", "बीजेपी"]
    with monkeypatch.context() as patch:
        patch.delattr(KnowledgeBase, "of")
        assert EntityMatcher.of(store).match(queries, 3, ["LOC"]) == fresh
    names.write_text("पटना\n", "utf-8")
    import_gazetteers(store, [names], type="LOC")
    assert EntityMatcher.of(store).match(["Patna"])[0][0].name == "पटना"


def test_a_read_only_store_is_matched_and_not_changed(store, tmp_path):
    (names := tmp_path / "places.txt").write_text("पटना\n", "utf-8")
    import_gazetteers(store, [names], type="LOC")
    assert EntityMatcher.of(Store(store.path, read_only=True)).match(["Patna"])[0][0].name == "पटना"
    assert STORED_AS not in store.arrays.names()


@pytest.mark.parametrize(("most", "is_prepared"), [(2, True), (1, False)])
def test_only_a_small_store_is_grouped_and_indexed_on_import(run, tmp_path, monkeypatch, most, is_prepared):
    monkeypatch.setattr("naamkosh.resources.fuzzy.preparation.MOST_NAMES", most)
    (tmp_path / "places.txt").write_text("पटना\nगया\n", "utf-8")
    run("seeds", "import", "--gazetteer", "places.txt", "--type", "LOC")
    store = Store(tmp_path / "naamkosh.db")
    assert bool(store.entities.read()[1].entities) == (STORED_AS in store.arrays.names()) == is_prepared
