import csv
import gzip
import hashlib
import io
import json
import shutil
from pathlib import Path

import pytest

from naamkosh.db import Name, Pattern, Store
from naamkosh.db.texts import StoredText
from naamkosh.resources import accept
from naamkosh.text.raw import corpus_of_text

EXAMPLE_DUMP = Path(__file__).parents[3] / "examples" / "tewiki.xml"


@pytest.fixture(autouse=True)
def filled(wiki, tmp_path):
    wiki.language = "hi"
    (news := tmp_path / "news.txt").write_text('- "पटना", पटना और रामनगर। दिल्ली से पाटलिपुत्र तक।', "utf-8")
    wiki.texts.add([StoredText("corpus", str(news), corpus_of_text(news.read_text("utf-8")))])
    wiki.names.replace("patterns", [Name(name, "LOC", 0.7, "patterns", "default") for name in ("रामनगर", "पटना")])
    wiki.patterns.replace(
        [Pattern("<NAME> से", "LOC", positive=3), Pattern("<NAME> से", "LOC"), Pattern("= <NAME>", "PER")]
    )
    wiki.clues.replace("wiki", {"location_words": {"पटना": 1, "नगर": 1}})
    wiki.jobs.record("induce-patterns", [news], {"seed": 0, "vectors": str(tmp_path / "v.txt")}, {})
    accept(wiki, "रामनगर", type="LOC")


def rows(text, delimiter="\t"):
    return list(csv.DictReader(io.StringIO(text), delimiter=delimiter))


def files(folder):
    return {path.name: path.read_text("utf-8") for path in folder.iterdir()}


def test_each_entity_says_where_it_came_from(run):
    outcome = run("export", "entities", "--min-mentions", 1)
    found = {row["name"]: row for row in rows(outcome.out)}
    columns = "mentions", "source", "checked", "model_written"
    assert {name: [row[column] for column in columns] for name, row in found.items()} == {
        "पटना": ["3", "wiki", "0", "0"],
        "रामनगर": ["1", "patterns", "1", "0"],
        "दिल्ली": ["1", "seeds", "0", "1"],
    }
    assert (found["पटना"]["wikidata"], found["पटना"]["translations"]) == ("Q80484", "de:Patna | en:Patna")
    assert "रामनगर" in found["रामनगर"]["example"]
    assert "CC BY-SA" in outcome.err


def test_a_release_is_valid_and_the_same_store_gives_the_same_files(run, tmp_path):
    frictionless = pytest.importorskip("frictionless")
    for folder in "one", "two", "one":
        assert run("export", "release", "--output", folder, "--author", "Rao, Asha", "--min-mentions", 1).status == 0
    written = files(tmp_path / "one")
    assert written == files(tmp_path / "two")
    report = frictionless.validate("one/datapackage.json")
    assert report.valid, report.flatten(["type", "note"])
    assert [task.name for task in report.tasks] == ["entities", "forms", "patterns"]
    assert all("Wikipedia (hiwiki)" in written[name] for name in ("README.md", "LICENSE.txt", "datapackage.json"))
    assert not any(str(tmp_path) in text for text in written.values())
    (job,) = json.loads(written["datapackage.json"])["provenance"]["jobs"]
    assert (job["settings"]["seed"], len(job["inputs"][0]["sha256"])) == (0, 64)
    citation = pytest.importorskip("yaml").safe_load(written["CITATION.cff"])
    assert (citation["license"], citation["authors"][0]["family-names"]) == ("CC-BY-SA-4.0", "Rao")
    forms = {row["form"]: row for row in rows(written["forms.csv"], ",")}
    assert [forms[form]["mentions"] for form in ("पटना", "पाटलिपुत्र", "Patna")] == ["2", "1", "0"]


def test_a_list_alone_makes_a_valid_release_without_wikipedias_terms(run, tmp_path):
    frictionless = pytest.importorskip("frictionless")
    Store(tmp_path / "list.db").names.replace("list", [Name("=गया", "LOC", 1, "list", "towns.txt")])
    run("export", "release", "--db", "list.db", "--output", "out", "--licence", "CC0-1.0")
    assert frictionless.validate("out/datapackage.json").valid
    assert "CC BY-SA" not in (terms := files(tmp_path / "out")["LICENSE.txt"])
    assert "CC0-1.0" in terms


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--output", "."], "this folder has other files in it"),
        (["--output", "news.txt"], "cannot be used as a folder"),
        (["--output", "out", "--licence", "MIT"], "must stay CC-BY-SA-4.0"),
        (["--output", "out", "--licence", "mine"], "is no licence"),
        (["--output", "out", "--min-mentions", 99], "Give a lower --min-mentions"),
    ],
)
def test_refusals(run, tmp_path, arguments, message):
    outcome = run("export", "release", *arguments)
    assert (outcome.status, (tmp_path / "out").exists()) == (1, False)
    assert message in outcome.err


def test_no_export_repeats_a_row_and_each_takes_min_mentions(run):
    names = [(row["name"], row["type"], row["page"]) for row in rows(run("export", "names").out)]
    assert len(names) == len(set(names))
    assert [page for name, _, page in names if name == "पटना"] == ["पटना"]
    assert len(rows(run("export", "patterns").out)) == 2
    for what, column, kept in ("names", "name", "पटना"), ("patterns", "pattern", "<NAME> से"), ("clues", "word", "पटना"):
        assert [row[column] for row in rows(run("export", what, "--min-mentions", 2).out)] == [kept]
    assert (
        run("export", "categories", "--min-mentions", 2).status
        == run("export", "sentences", "--min-mentions", 2).status
        == 0
    )


@pytest.mark.parametrize("what", [["entities"], ["clues"], ["names", "--source", "seeds"]])
def test_wikipedia_is_credited_beside_any_file_that_may_hold_its_names(run, tmp_path, what):
    run("export", *what, "--output", "out.csv")
    assert "CC BY-SA 4.0" in (tmp_path / "out.csv.attribution.txt").read_text("utf-8")


def test_a_release_keeps_the_digests_of_a_dump_and_its_tables_when_they_are_gone(run, tmp_path):
    dump = Path(shutil.copy(EXAMPLE_DUMP, tmp_path / "tewiki-20260101-pages-articles.xml"))
    table = tmp_path / "tewiki-20260101-langlinks.sql.gz"
    columns = "  `ll_from` int,\n  `ll_lang` blob,\n  `ll_title` blob\n"
    sql = f"CREATE TABLE `langlinks` (\n{columns});\nINSERT INTO `langlinks` VALUES (1,'en','A');\n"
    table.write_bytes(gzip.compress(sql.encode()))
    digests = [{"file": path.name, "sha256": hashlib.sha256(path.read_bytes()).hexdigest()} for path in (dump, table)]
    assert run("build-gazetteer", "--db", "te.db", "--wiki-dump", dump, "--jobs", 1).status == 0
    dump.unlink()
    table.write_bytes(b"another")
    assert run("build-gazetteer", "--db", "te.db", "--jobs", 1).status == 0
    run("export", "release", "--db", "te.db", "--output", "out")
    (job,) = json.loads(files(tmp_path / "out")["datapackage.json"])["provenance"]["jobs"]
    assert job["inputs"] == digests
