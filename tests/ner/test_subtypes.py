import pytest

from naamkosh.ner import Tagger, evaluate, train_ner
from naamkosh.resources.curation.types import add_type
from naamkosh.text.spans import Sentence, Span


def labelled(river, place="LOC"):
    return [Sentence(["Ganga", "passes", "Patna"], [Span(0, 1, river), Span(2, 3, place)])]


@pytest.fixture
def tagger(store, tmp_path):
    add_type(store, "RIVER", parent="LOC")
    add_type(store, "PARTY", parent="ORG")
    train_ner(store, labelled("RIVER") * 3, recipe="baseline", language="und").save(tmp_path / "rivers.model")
    return Tagger.load(tmp_path / "rivers.model")


def test_a_model_carries_the_parents_of_its_own_types(tagger):
    assert tagger.type_parents == {"RIVER": "LOC"}


@pytest.mark.parametrize(
    ("gold", "level", "f1", "types"),
    [
        (labelled("RIVER"), None, 100, ["LOC", "RIVER"]),
        (labelled("RIVER"), "coarse", 100, ["LOC"]),
        (labelled("NEL", "NEL"), None, 100, ["NEL"]),
        (labelled("LOC"), "fine", 50, ["LOC", "RIVER"]),
    ],
)
def test_a_subtype_is_scored_at_either_level(tagger, gold, level, f1, types):
    scores = evaluate(tagger, gold, level=level)
    assert (scores.f1, list(scores.by_type)) == (f1, types)
