import csv
import io
import json

import pytest

from naamkosh.db import Name, Pattern
from naamkosh.db.pages import StoredPage
from naamkosh.resources.exchange.exports import spacy_patterns, write_gate_lists
from naamkosh.resources.exchange.name_lists import read_seeds
from naamkosh.text.raw import corpus_of_text


@pytest.fixture(autouse=True)
def filled(store):
    store.names.replace("wiki", [Name("గోవా", "LOC", 0.9, "wiki", "tewiki", "గోవా (రాష్ట్రం)")])
    store.names.replace("patterns", [Name("గోవా", "PER", 0.4, "patterns"), Name("రాము", "PER", 0.95, "patterns")])
    store.patterns.replace(
        [Pattern("శ్రీ <NAME>", "PER", "", 0.25, precision=1.0, accepted=True), Pattern("<NAME> లో", "LOC")]
    )
    store.pages.replace([StoredPage(0, "గోవా", ["రాష్ట్రాలు", "మొలకలు"]), StoredPage(14, "రాష్ట్రాలు", ["భారతదేశం"])])
    store.clues.replace("wiki", {"surnames": {"రావు": 0.5}})


def table(text):
    return list(csv.DictReader(io.StringIO(text), delimiter="\t"))


def test_names_come_best_first_and_credit_wikipedia(run):
    outcome = run("export", "names")
    assert outcome.out.splitlines() == [
        "name\ttype\tscore\tsource\tpage",
        "రాము\tPER\t0.95\tpatterns\t",
        "గోవా\tLOC\t0.9\twiki\tగోవా (రాష్ట్రం)",
        "గోవా\tPER\t0.4\tpatterns\t",
    ]
    assert "CC BY-SA" in outcome.err
    filtered = run("export", "names", "--source", "patterns", "--type", "person", "--min-score", "0.5")
    assert ([row["name"] for row in table(filtered.out)], filtered.err) == (["రాము"], "")


def test_patterns_categories_and_clues(run):
    columns = "id", "pattern", "type", "relative_frequency", "precision", "accepted"
    assert [[row[column] for column in columns] for row in table(run("export", "patterns").out)] == [
        ["1", "శ్రీ <NAME>", "PER", "0.25", "1", "1"],
        ["2", "<NAME> లో", "LOC", "0", "", "0"],
    ]
    assert len(table(run("export", "patterns", "--accepted").out)) == 1
    assert run("export", "categories").out == "page\tcategory\nగోవా\tరాష్ట్రాలు\nగోవా\tమొలకలు\n"
    assert run("export", "clues").out == "list\tword\tscore\nsurnames\tరావు\t0.5\n"


def test_formulas_stay_text_and_read_back(run, store, tmp_path):
    names = ["=1+1", "+91 club", "-a", "@home", '"=2+2"']
    store.names.replace("list", [Name(name, "ORG", 1, "list") for name in names])
    run("export", "names", "--source", "list", "--output", "names.tsv")
    assert [row["name"] for row in table((tmp_path / "names.tsv").read_text("utf-8"))] == [f"'{name}" for name in names]
    assert [seed.name for seed in read_seeds(tmp_path / "names.tsv")] == names


def test_spacy_patterns_give_each_name_its_best_type(run, tmp_path):
    run("export", "names", "--format", "spacy", "--output", "ruler.jsonl")
    assert [json.loads(line) for line in (tmp_path / "ruler.jsonl").read_text("utf-8").splitlines()] == [
        {"label": "PER", "pattern": "రాము"},
        {"label": "LOC", "pattern": "గోవా", "id": "గోవా (రాష్ట్రం)"},
    ]
    assert "tewiki" in (tmp_path / "ruler.jsonl.attribution.txt").read_text("utf-8")


def test_gate_lists_change_only_if_all_are_written(run, tmp_path):
    def files():
        return {path.name: path.read_text("utf-8") for path in (tmp_path / "gate").iterdir()}

    def interrupted():
        yield Name("సీత", "PER", 1, "patterns")
        raise KeyboardInterrupt

    run("export", "names", "--format", "gate", "--output", "gate")
    written = files()
    assert written["lists.def"] == "person_patterns.lst:person:patterns\nlocation_wiki.lst:location:wiki\n"
    assert (written["person_patterns.lst"], written["location_wiki.lst"]) == ("రాము\n", "గోవా\n")
    assert "CC BY-SA" in written["attribution.txt"]
    with pytest.raises(KeyboardInterrupt):
        write_gate_lists(interrupted(), tmp_path / "gate")
    assert files() == written


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--format", "gate"], "Give a folder for them with --output"),
        (["--output", "naamkosh.db"], "is a store"),
        (["--output", "missing/names.tsv"], "there is no folder 'missing'"),
        (["--db", "other.db"], "there is no store here"),
    ],
)
def test_refusals(run, arguments, message):
    outcome = run("export", "names", *arguments)
    assert (outcome.status, outcome.out) == (1, "")
    assert message in outcome.err


def test_the_seeds_lead_the_names_with_their_articles(run):
    run("seeds", "add", "గోవా", "--type", "LOC")
    assert run("export", "names").out.splitlines()[1] == "గోవా\tLOC\t1\tseeds\tగోవా (రాష్ట్రం)"
    assert [row["source"] for row in table(run("export", "names", "--source", "wiki").out)] == ["wiki"]


def test_gate_loads_names_with_a_colon(run, store, tmp_path):
    store.names.replace("list", [Name(name, "PER", 1, "list") for name in ("नि:शंक", "Apollo: Two")])
    assert "gazetteerFeatureSeparator" in run("export", "names", "--format", "gate", "--output", "gate").err
    assert (tmp_path / "gate/person_list.lst").read_text("utf-8") == "निःशंक\n"
    assert (tmp_path / "gate/with-colons/person_list.lst").read_text("utf-8") == "नि:शंक\nApollo: Two\n"
    assert (tmp_path / "gate/with-colons/lists.def").read_text("utf-8") == "person_list.lst:person:list\n"


def test_spacy_finds_the_spellings_that_the_text_has():
    spacy = pytest.importorskip("spacy")
    names = [Name("রা\u09af\u09bcপুর", "LOC", 1, "list"), Name("కర్నూల్", "LOC", 1, "list"), Name("Nice", "LOC", 1, "list")]
    text = "రా కర్నూల్\u200c nice"
    nlp = spacy.blank("xx")
    nlp.add_pipe("entity_ruler").add_patterns(list(map(json.loads, spacy_patterns(names, [corpus_of_text(text)]))))
    assert [span.text for span in nlp(f"{text} রা\u09dfপুর").ents] == ["కర్నూల్\u200c", "রা\u09dfপুর"]


@pytest.mark.parametrize("name", ["names.csv", "names.xlsx", "names.tsv.gz"])
def test_a_table_is_written_as_its_extension_says_and_reads_back(run, tmp_path, name):
    run("export", "names", "--source", "patterns", "--output", name)
    assert (tmp_path / name).read_bytes()[:2] == {"csv": b"\xef\xbb", "lsx": b"PK", ".gz": b"\x1f\x8b"}[name[-3:]]
    assert [seed.name for seed in read_seeds(tmp_path / name)] == ["రాము", "గోవా"]
    assert "End the name in .tsv or .csv" in run("export", "names", "--output", "names.ods").err


def test_text_is_not_exported_from_a_store_without_any(run):
    outcome = run("export", "text", "--output", "dataset")
    assert (outcome.status, outcome.err[:6]) == (1, "Error:")
