import json

import pytest

from naamkosh.ner import Tagger, train_pos
from naamkosh.ner.recipe import Recipe
from naamkosh.text.formats.parsed import Tagged

TEXT = "राम_NNP घर_NN में_PSP है_VM ।_SYM\nसीता_NNP दिल्ली_NNP से_PSP आई_VM ।_SYM\n" * 3


@pytest.fixture
def trained(run, tmp_path):
    (tmp_path / "pos.txt").write_text(TEXT, "utf-8")
    (tmp_path / "names").write_text("राम B-PER\nघर O\nमें O\nहै O\n\nदिल्ली B-LOC\nसे O\n", "utf-8")
    (tmp_path / "text").write_text("राम दिल्ली में है।", "utf-8")
    assert run("train-pos", "--train", "pos.txt", "--recipe", "ekbal2007").status == 0


def test_tag_and_evaluate_run_a_pos_model(run, trained):
    assert run("tag", "--model", "pos.model", "text").out == "राम\tNNP\nदिल्ली\tNNP\nमें\tPSP\nहै\tVM\n।\tSYM\n\n"
    assert json.loads(run("evaluate", "--model", "pos.model", "pos.txt", "--json").out)["accuracy"] == 100


def test_the_default_recipe_learns(run, trained):
    assert "accuracy 100.0" in run("train-pos", "--train", "pos.txt", "--test", "pos.txt").out


def test_each_kind_of_model_carries_the_other(run, trained, tmp_path):
    made = run("train-ner", "--train", "names", "--recipe", "gorla2020", "--pos-model", "pos.model")
    assert "pos (parts of speech)" in made.out
    (tmp_path / "pos.model").unlink()
    assert "राम\tB-PER" in run("tag", "text").out
    made = run("train-pos", "--train", "pos.txt", "--recipe", "ekbal2007", "--ner-model", "naamkosh.model")
    assert "a tagger of names" in made.out
    (tmp_path / "naamkosh.model").unlink()
    assert Tagger.load("pos.model").tag("राम")[0].type == "NNP"


def test_a_model_or_a_recipe_of_the_wrong_kind_is_refused(run, trained):
    run("train-ner", "--train", "names", "--recipe", "hmm")
    new = "--model", "new.model"
    assert "tags names" in run("train-ner", "--train", "names", "--pos-model", "naamkosh.model", *new).err
    assert "tags parts of speech" in run("train-pos", "--train", "pos.txt", "--ner-model", "pos.model", *new).err
    assert "mends names" in run("train-pos", "--train", "pos.txt", "--recipe", "ekbal2008").err


def test_an_unknown_word_is_tagged_by_its_listed_suffix():
    train = [Tagged(["घर", "घर", "चलेगा"], ["NN", "NN", "VM"])] * 2
    plain = Recipe.load("baseline")
    taggers = (train_pos(None, train, recipe=recipe) for recipe in (plain, plain.with_groups(["unknown_words"])))
    assert [tagger.tag("करेगा")[0].type for tagger in taggers] == ["NN", "VM"]
