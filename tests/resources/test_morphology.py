import numpy as np
import pytest

from naamkosh.resources.matching.patterns import Contexts
from naamkosh.resources.morphology.lexicon import Lexicon
from naamkosh.resources.packs.pack import load_pack
from naamkosh.text.corpus import Corpus
from naamkosh.text.endings import NO_ENDINGS


@pytest.mark.parametrize(
    ("language", "word", "stem", "ending"),
    [
        ("te", "సమావేశానికి", "సమావేశం", "కి"),
        ("te", "హైదరాబాద్\u200cలో", "హైదరాబాద్", "లో"),
        ("bn", "ঢাকার", "ঢাকা", "র"),
    ],
)
def test_an_ending_comes_off_where_its_stem_occurs(language, word, stem, ending):
    endings = load_pack(language).endings
    assert Lexicon.learn(Corpus.of([[word, stem]]), endings).split(word) == (stem, ending)
    assert Lexicon.learn(Corpus.of([[word]]), endings).split(word)[1] == ""


def test_without_a_pack_endings_are_learned(store):
    stems = [f"{first}a{second}o" for first in "bdgkl" for second in "mnprst"]
    Lexicon.learn(Corpus.of([stems, [stem + "ssa" for stem in stems]]), NO_ENDINGS).save(store)
    lexicon = Lexicon.load(store)
    assert lexicon.split("bamossa") == ("bamo", "ssa")
    assert lexicon.inflections()["bamo"] == ["ssa"]


def test_patterns_match_words_and_classes_within_a_sentence():
    corpus = Corpus.of([["Dr", "Rao", "said"], ["Dr"], ["Rao", "7"]])
    places = np.arange(len(corpus))
    patterns = ["{person_prefixes} <NAME>", "<NAME> said", "<NAME> {number}", "unseen <NAME>"]
    matched, found = Contexts(corpus, {"dr": "{person_prefixes}"}).matches(patterns, places, places + 1)
    assert sorted(zip(matched.tolist(), found.tolist(), strict=True)) == [(1, 0), (1, 1), (4, 2)]
