import numpy as np
import pytest

from naamkosh.cli.main import main
from naamkosh.db import Store
from naamkosh.db.names import Name
from naamkosh.db.patterns import Pattern
from naamkosh.db.texts import StoredText
from naamkosh.resources import StoreView, accept, add_seeds
from naamkosh.resources.curation.types import add_type, merge_types, remove_type, rename_type
from naamkosh.runtime.errors import NaamkoshError
from naamkosh.text.corpus import Corpus
from naamkosh.text.mentions import Mentions
from naamkosh.text.spans import Sentence, Span
from naamkosh.text.types import NameType, TypeHierarchy


@pytest.fixture
def store(tmp_path):
    """A store in which every table that knows types has a river."""
    store = Store(tmp_path / "types.db")
    sentence = Sentence(["Ganga", "passes", "Patna"], [Span(0, 1, "RIVER"), Span(2, 3, "LOC")])
    corpus = Corpus.of([sentence.words])
    add_seeds(store, ["Ganga"], "river")
    accept(store, "Kosi", type="RIVER")
    store.names.replace("wiki", [Name("Son", "RIVER", 0.9, "wiki"), Name("Patna", "LOC", 0.9, "wiki")])
    store.patterns.replace([Pattern("<NAME> flows", "RIVER")])
    store.clues.replace("patterns", {"triggers.RIVER": {"flows": 1.0}})
    store.corrections.record([sentence], "training")
    store.texts.add([StoredText("wiki", "dump", corpus, Mentions.of(corpus, [sentence.spans]))])
    store.arrays.put("priors", {"types": ["LOC", "RIVER"], "chances": np.eye(2)}, "patterns")
    return store


def types_in(store):
    text = next(store.texts.all())
    return {
        "seeds": {seed.type for seed in StoreView(store).seeds},
        "names": {name.type for name in store.names.stored()},
        "patterns": {pattern.type for pattern in store.patterns.all()},
        "clues": {name.partition(".")[2] for name in store.clues.all()},
        "sentences": {span.type for span in store.corrections.sentences("training")[0].spans},
        "links": {span.type for span in text.links.by_sentence(text.corpus)[0]},
        "arrays": set((store.arrays.get("priors") or {}).get("types", ())),
    }


def test_seeding_a_type_adds_it_and_leaves_the_rest_to_jobs(store):
    river = StoreView(store).hierarchy["RIVER"]
    assert "RIVER" in StoreView(store).hierarchy
    assert river.inferring(parent="LOC", members="names")[:3] == ("RIVER", "LOC", "names")


def test_a_job_never_overrules_what_a_person_said(store):
    assert add_type(store, "RIVER", parent="none").inferring(parent="LOC", members="terms")[1:3] == ("", "terms")
    assert add_type(store, "RIVER", members="names").inferring(parent="LOC", members="terms")[1:3] == ("", "names")
    assert StoreView(store).hierarchy["LOC"].inferring(parent="ORG").parent == ""


def test_a_subtype_inherits_from_its_parent():
    types = [NameType("DISEASE", members="terms"), NameType("FEVER", "DISEASE"), NameType("POET", "PER")]
    hierarchy = TypeHierarchy(types)
    assert hierarchy.holds_terms("FEVER")
    assert not hierarchy.holds_terms("POET")
    assert hierarchy.facts("POET").is_personal
    assert hierarchy.is_a("poet", "NEP")
    assert TypeHierarchy.of_parents(hierarchy.parents).at_level("FEVER", "coarse") == "DISEASE"


def test_renaming_reaches_every_table(store):
    add_type(store, "TRIBUTARY", parent="RIVER")
    rename_type(store, "river", "stream")
    assert all("STREAM" in kinds and "RIVER" not in kinds for kinds in types_in(store).values())
    assert StoreView(store).hierarchy.parents == {"TRIBUTARY": "STREAM"}


def test_merging_keeps_one_of_two_equal_seeds(store):
    add_seeds(store, ["Ganga"], "LOC")
    merge_types(store, "RIVER", "location")
    assert set().union(*types_in(store).values()) == {"LOC"}
    assert [seed.name for seed in store.seeds.added()] == ["Ganga"]


def test_merging_a_type_into_its_own_subtype_leaves_no_cycle(store):
    add_type(store, "RIVER", parent="LOC")
    add_type(store, "TRIBUTARY", parent="RIVER")
    add_type(store, "BROOK", parent="TRIBUTARY")
    merge_types(store, "RIVER", "BROOK")
    assert StoreView(store).hierarchy.parents == {"BROOK": "LOC", "TRIBUTARY": "BROOK"}


def test_a_removed_subtype_falls_back_to_its_parent(store):
    add_type(store, "RIVER", parent="LOC")
    remove_type(store, "RIVER")
    assert {name.name for name in StoreView(store).names() if name.type == "LOC"} == {"Ganga", "Kosi", "Son", "Patna"}


def test_removing_keeps_a_persons_answers_unless_forced(store):
    with pytest.raises(NaamkoshError, match="RIVER: 2"):
        remove_type(store, "RIVER")
    remove_type(store, "RIVER", force=True)
    assert set().union(*types_in(store).values()) == {"LOC"}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda store: add_type(store, "other"), "reserved"),
        (lambda store: add_type(store, "B-RIVER"), "cannot name a type"),
        (lambda store: add_type(store, "person", parent="LOC"), "built in"),
        (lambda store: add_type(store, "RIVER", parent="RIVER"), "refine itself"),
        (lambda store: add_type(store, "RIVER", parent="WATER"), "no type 'WATER'"),
        (lambda store: rename_type(store, "RIVER", "place"), "types merge"),
        (lambda store: merge_types(store, "RIVER", "river"), "Both types"),
        (lambda store: remove_type(store, "ORG"), "built in"),
    ],
)
def test_a_change_that_cannot_hold_is_refused(store, change, message):
    with pytest.raises(NaamkoshError, match=message):
        change(store)


def test_the_command_lists_a_subtype_below_its_parent(store, capsys):
    assert main(["types", "--db", str(store.path), "add", "river", "--parent", "LOC", "--category", "Rivers"]) == 0
    capsys.readouterr()
    assert main(["types", "list", "--db", str(store.path)]) == 0
    rows = [line.split() for line in capsys.readouterr().out.splitlines()[2:]]
    assert [row[0] for row in rows] == ["PER", "LOC", "RIVER", "ORG"]
    assert rows[2] == ["RIVER", "LOC", "-", "2", "1", "Rivers"]
