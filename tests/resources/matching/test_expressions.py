import pytest

from naamkosh.resources.matching.expressions import find_expressions
from naamkosh.resources.packs.pack import load_pack
from naamkosh.text.corpus import Corpus


def found(language, *sentences):
    pack, corpus = load_pack(language), Corpus.of(sentence.split() for sentence in sentences)
    spans = find_expressions(corpus, pack.clues, pack.endings).by_sentence(corpus)
    return [(" ".join(corpus.sentence(n)[a:b]), kind) for n, each in enumerate(spans) for a, b, kind in each]


@pytest.mark.parametrize(
    ("language", "text", "kind"),
    [
        ("hi", "१५ अगस्त १९४७", "date"),
        ("hi", "15/08/1947", "date"),
        ("bn", "২৬শে মার্চ , ১৯৭১", "date"),
        ("te", "జనవరి 26న", "date"),
        ("te", "2019లో", "year"),
        ("hi", "सुबह १०:३० बजे", "time"),
        ("te", "మూడు రోజులు", "time"),
        ("te", "రూ . 500 కోట్లు", "money"),
        ("te", "రూ.500", "money"),
        ("hi", "दो लाख रुपये", "money"),
        ("bn", "৳ ৫০০", "money"),
        ("hi", "2000 किलोमीटर", "measure"),
        (None, "12.5%", "measure"),
        (None, "౧,౨౦౦", "number"),
    ],
)
def test_an_expression_is_found_whole(language, text, kind):
    assert found(language, f"x {text} x") == [(text, kind)]


def test_expressions_stay_within_their_sentences():
    assert found("hi", "", "x 5", "किलो", "", "7 किलो") == [("5", "number"), ("7 किलो", "measure")]
    assert found("hi") == []
