"""Capitals, on an invented text in which they tell names from the words that are spelt alike."""

import random
from itertools import product

import pytest

from naamkosh.bootstrap import induce_patterns
from naamkosh.bootstrap.default.mentions.capitals import read_capitals
from naamkosh.db import Store
from naamkosh.db.seeds import Seed
from naamkosh.resources.sampling import BootstrappedSample
from naamkosh.text.corpus import Corpus

_syllables = [consonant + vowel for consonant in "bdgklmnprst" for vowel in "aeiou"]
_words = random.Random(1).sample(["".join(three) for three in product(_syllables, repeat=3)], 160)
TOWNS, FIRST, LAST, THINGS = (_words[start::4] for start in range(4))


def capitalised(*lines):
    corpus = Corpus.of(line.split() for line in lines)
    return [corpus.words[word] for word in corpus.ids[read_capitals(corpus).capitalised]]


def test_openings_and_headlines_say_nothing():
    lines = "Rain fell in Goa", 'he said " Come to Agra "', "Big Rain Hits The Coast", "WHO met", "RAIN HITS THE COAST"
    assert capitalised(*lines) == ["Goa", "Agra", "WHO"]


def test_latin_words_in_another_script_have_no_capitals_that_count():
    assert capitalised("वह कल दिल्ली से Big Bazaar गया था") == []


@pytest.fixture(scope="module")
def learned(tmp_path_factory):
    draw, lines = random.Random(0), []
    for _ in range(900):
        town, thing = draw.choice([*TOWNS, "turkey"]).title(), draw.choice([*THINGS, "turkey"])
        person = f"{draw.choice(FIRST)} {draw.choice(LAST)}".title()
        lines += [
            draw.choice([f"They flew to {town} by night.", f"Rain fell in {town} today."]),
            draw.choice([f"The minister {person} said so.", f"We asked the minister {person} again."]),
            draw.choice([f"He bought some {thing} cheaply.", f"We cooked the {thing} slowly."]),
        ]
    lines += [f"Cooks Buy More {thing.title()} Today" for thing in THINGS]
    folder = tmp_path_factory.mktemp("capitals")
    (folder / "text.txt").write_text("\n".join(lines))
    seeds = [Seed(town.title(), "LOC") for town in [*TOWNS[:12], "turkey"]]
    seeds += [Seed(f"{first} {last}".title(), "PER") for first, last in zip(FIRST[:12], LAST, strict=False)]
    induce_patterns(store := Store(folder / "store.db"), folder / "text.txt", seeds=seeds, language="und")
    return store


def test_a_seed_with_a_capital_does_not_match_the_common_word(learned):
    sample = BootstrappedSample.load(learned)
    likely = sample.mentions[(sample.mentions.scores > 0.3) & (sample.mentions.lengths == 1)]
    spellings = {sample.corpus.words[word] for word in sample.corpus.ids[likely.starts]}
    assert "Turkey" in spellings
    assert "turkey" not in spellings


def test_capitals_find_names_and_their_bounds_and_headlines_add_none(learned):
    names = {kind: {name.name for name in learned.names.all() if name.type == kind} for kind in ("LOC", "PER")}
    assert names["LOC"] == {town.title() for town in TOWNS[12:]}
    assert len(names["PER"]) > 500
    assert all(len(name.split()) == 2 and name.istitle() for name in names["PER"])


def test_the_lists_that_a_pack_would_give_are_learned(learned):
    lists = learned.clues.all("patterns")
    assert set(lists["designations"]) == {"minister"}
    assert set(lists["first_names"]) == set(FIRST)
    assert set(lists["surnames"]) == set(LAST)
    assert {"cooked", "cheaply"} <= set(lists["ordinary_words"])
