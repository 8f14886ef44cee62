"""What a person gives or takes back reaches every later job."""

import shutil

import pytest

from naamkosh.bootstrap import induce_patterns
from naamkosh.db import Seed
from naamkosh.ner import Tagger, train_ner
from naamkosh.resources import StoreView, reject
from naamkosh.text import Sentence, Span
from naamkosh.text.corpus import Corpus


def test_given_seeds_decide_the_taggers_types_and_one_type_can_be_removed(run, examples, tmp_path):
    shutil.copy(examples / "news.txt", tmp_path)
    (tmp_path / "seeds.tsv").write_text("గుంటూరు\tEVENT\nవిజయవాడ\tEVENT\nహైదరాబాద్\tCITY\n", "utf-8")
    assert run("induce-patterns", "--corpus", "news.txt", "--seeds", "seeds.tsv").status == 0
    assert run("train-ner", "--learner", "hmm").status == 0
    assert Tagger.load("naamkosh.model").types == ["CITY", "EVENT"]
    run("seeds", "remove", "హైదరాబాద్")
    assert run("train-ner", "--learner", "hmm").status == 0
    assert Tagger.load("naamkosh.model").types == ["EVENT"]


def test_rejecting_a_surname_keeps_the_full_names_that_have_it(store, tmp_path):
    store.clues.replace(
        "wiki", {"function_words": dict.fromkeys(["mr", "spoke", "said", "so", "left", "it", "a"], 1.0)}
    )
    people = ["ravi rao", "asha iyer", "mohan das", "mohan rao", "rao"]
    lines = [f"mr {name} {verb} ." for name in people for verb in ("spoke", "said so", "left")]
    (tmp_path / "text.txt").write_text("\n".join([*lines, "it rains a lot ."] * 10), "utf-8")
    induce_patterns(store, tmp_path / "text.txt", seeds=[Seed(name, "PER") for name in people[:3]], language="xx")
    reject(store, "rao")
    induce_patterns(store)
    names = {name.name for name in StoreView(store).names("patterns")}
    assert "mohan rao" in names
    assert "rao" not in names


@pytest.mark.parametrize(
    ("group", "column", "value"), [("stems", "ending", "ko"), ("gazetteers", "list", "S-LOC seeds")]
)
def test_endings_learned_without_a_pack_reach_the_features(store, tmp_path, group, column, value):
    towns = [f"{first}u{last}a" for first in "bdgkmp" for last in "lnrst"]
    (tmp_path / "text.txt").write_text("\n".join(f"see {town} or {town}ko ." for town in towns * 2), "utf-8")
    induce_patterns(store, tmp_path / "text.txt", seeds=[Seed(town, "LOC") for town in towns], language="xx")
    model = train_ner(store, [Sentence(["see", "bula"], [Span(1, 2, "LOC")])], learner="crf").model
    (found,) = (each for each in model.space.groups[group].columns(Corpus.of([["dunako"]])) if each.name == column)
    assert [found.values[code] for code in getattr(found, "codes", [0])] == [value]
