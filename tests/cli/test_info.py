import json
from dataclasses import replace
from pathlib import Path

import pytest

from naamkosh import __version__
from naamkosh.ner import Tagger
from naamkosh.ner.model.card import ModelCard


@pytest.fixture
def train(run, examples):
    def train_quickly(*options):
        outcome = run("train-ner", "--train", examples / "labelled.conll", "--learner", "baseline", *options)
        assert outcome.status == 0, outcome.err

    return train_quickly


def test_the_card_has_the_sources_the_score_and_no_folder(train, run, examples):
    train("--test", examples / "labelled.conll")
    card = json.loads(run("info", "--format", "json").out)
    assert (card["language"], card["types"], card["version"]) == ("te", ["LOC", "ORG", "PER"], __version__)
    assert "labelled sentences" in card["sources"][0]
    assert [(score["text"], score["f1"] > 50) for score in card["scores"]] == [("labelled.conll", True)]
    text = run("info", "naamkosh.model").out
    assert "Telugu (te)" in text
    assert "Wikipedia" not in text
    assert str(examples) not in text


def test_a_model_with_wikipedias_names_carries_the_credit(train, run, examples):
    run("build-gazetteer", "--wiki-dump", examples / "tewiki.xml", "--jobs", 1)
    train()
    run("info", "--output", "README.md")
    page = Path("README.md").read_text("utf-8")
    assert page.startswith('---\nlanguage: "te"\n')
    assert "names from Wikipedia: tewiki" in page
    assert "its contributors, under the licence CC BY-SA 4.0" in page


def test_a_model_without_a_card_says_so_and_a_card_cannot_steer_the_terminal(train, run):
    train()
    replace(Tagger.load("naamkosh.model"), card=ModelCard(), description=["\x1b[2J"]).save("old.model")
    text = run("info", "old.model").out
    assert "not recorded" in text
    assert "\x1b" not in text
