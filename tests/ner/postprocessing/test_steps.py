import numpy as np
import pytest

from naamkosh.db.patterns import Pattern
from naamkosh.ner.decoding.labelling import Labelling
from naamkosh.ner.features.normalisation import normalised
from naamkosh.ner.postprocessing.registry import STEPS
from naamkosh.ner.postprocessing.seeds import SeedLookup
from naamkosh.ner.training.resources import Resources
from naamkosh.ner.training.training_set import TrainingSet
from naamkosh.resources.packs.pack import Pack
from naamkosh.runtime.errors import NaamkoshError
from naamkosh.text.corpus import Corpus
from naamkosh.text.spans import Sentence, Span

PACK = Pack(clues={"location_suffixes": frozenset({"pur"}), "months": frozenset({"may"})})
TRAIN = [
    Sentence(["mr", "ravi", "left", "agra", "3", "may", "7"], [Span(1, 2, "NEP"), Span(3, 4, "NEL"), Span(4, 6, "T")])
]


def after(step, text, tags, store=None, probabilities=(), **options):
    """The tags of sentences that are parted by `|`, once a step has mended them."""
    training, corpus = (
        TrainingSet.of(TRAIN, Resources(store, PACK)),
        Corpus.of(part.split() for part in text.split("|")),
    )
    names = training.tag_set.names
    given = np.array([names.index(tag) for tag in tags.split()])
    table = np.eye(len(names), dtype=np.float32)[given]
    for position, tag, probability in probabilities:
        table[position, names.index(tag)] = probability
    mended = STEPS[step](training, None, **options).apply(Labelling.of(corpus, training.tag_set, given, table))
    return " ".join(names[tag] for tag in mended.tags)


@pytest.mark.parametrize(
    ("rule", "text", "before", "mended"),
    [
        ("a", "x y | y x", "S-NEP O O O", "S-NEP O O S-NEP"),
        ("b", "x y z", "O I-NEP O", "O S-NEP O"),
        ("c", "x y z", "B-NEP O O", "B-NEP E-NEP O"),
        ("c", "x | y", "B-NEP O", "B-NEP O"),
        ("d", "x y z", "O O E-NEL", "O B-NEL E-NEL"),
        ("d", "x | y", "O E-NEL", "O E-NEL"),
        ("e", "x y", "B-NEP S-NEP", "B-NEP E-NEP"),
        ("e", "x y", "B-NEP S-NEL", "B-NEP S-NEL"),
        ("f", "x y z", "S-NEP B-NEL O", "S-NEP S-NEL O"),
        ("g", "x y", "S-NEP E-NEP", "B-NEP E-NEP"),
        ("h", "nagpur pur sonpur", "O O S-NEP", "S-NEL O S-NEP"),
    ],
)
def test_a_heuristic(rule, text, before, mended):
    assert after("heuristics", text, before, rules=rule) == mended


def test_only_a_likely_second_tag_replaces_outside():
    seconds = [(0, "S-NEP", 0.2), (1, "S-NEP", 0.1), (2, "S-NEP", 0.4)]
    assert after("second_best", "x y z", "O O S-NEL", probabilities=seconds) == "S-NEP O S-NEL"


def test_accepted_patterns_tag_and_retag_only_unknown_words(store):
    patterns = [
        Pattern("mr <NAME>", "PER", precision=0.95, accepted=True),
        Pattern("<NAME> left", "LOC", precision=0.91, accepted=True),
        Pattern("left <NAME>", "LOC", precision=1.0),
    ]
    store.patterns.replace(patterns)
    text, before = "mr uma sen left goa | mr kiran | mr agra | mr left", "O O O O O O S-NEL O S-NEL O O"
    assert after("accepted_patterns", text, before, store) == "O B-NEP E-NEP O O O S-NEP O S-NEL O O"


def test_expressions_take_the_type_that_training_gives_them():
    assert after("expressions", "১২ may x 9 | 4 may", "O O O O S-NEL O") == "B-T E-T O O S-NEL O"
    assert after("expressions", "x 9", "O O", types={"number": "T"}) == "O S-T"


@pytest.mark.parametrize(
    ("step", "options", "told"),
    [
        ("heuristics", {"rules": "az"}, "'z'"),
        ("expressions", {"types": {"date": "DAY"}}, "NEL, NEP, T"),
        ("unknown_words", {"by": ["luck"]}, "lexicon, names, suffixes"),
    ],
)
def test_a_bad_option_is_told(step, options, told):
    with pytest.raises(NaamkoshError, match=told):
        after(step, "x", "O", **options)


def test_the_bias_admits_a_doubtful_name_and_does_not_grow_with_its_length():
    doubtful = [(0, "O", 0.6), (0, "S-NEP", 0.4)]
    assert after("name_bias", "x", "O", probabilities=doubtful, bias=0) == "O"
    assert after("name_bias", "x", "O", probabilities=doubtful, bias=1) == "S-NEP"
    joined = [(0, "B-NEP", 0.9), (1, "I-NEP", 0.9), (2, "E-NEP", 0.9)]
    assert after("name_bias", "x and y", "S-NEP O S-NEP", probabilities=joined, bias=3) == "S-NEP O S-NEP"


def test_the_bias_keeps_earlier_steps_and_leaves_confidences_alone():
    training, corpus = TrainingSet.of(TRAIN, Resources()), Corpus.of([["x", "y"]])
    name = training.tag_set.names.index("S-NEP")
    table = np.zeros((2, len(training.tag_set)), np.float32)
    table[:, 0], table[:, name] = (0.6, 0.99), (0.4, 0.01)
    lattice = Labelling.of(corpus, training.tag_set, np.zeros(2, int), table).lattice
    mended = Labelling(corpus, training.tag_set, lattice).with_tags(np.array([0, name]))
    biased = STEPS["name_bias"](training, None, bias=1).apply(mended)
    assert biased.tags.tolist() == [name, name]
    assert biased.confidences() == pytest.approx([0.4, 0.01], abs=1e-4)


@pytest.mark.parametrize(
    ("text", "before", "mended"),
    [
        ("in agra", "O O", "O S-NEL"),
        ("in agra", "O S-NEP", "O S-NEP"),
        ("in u.p.", "O O", "O S-NEL"),
        ("new delhi", "S-NEP S-NEL", "B-NEL E-NEL"),
        ("new delhi times", "O B-NEP E-NEP", "O B-NEP E-NEP"),
    ],
)
def test_a_seed_is_tagged_with_its_marks_and_replaces_only_names_within_a_long_one(text, before, mended):
    tag_set = TrainingSet.of(TRAIN, Resources()).tag_set
    given = np.array([tag_set.names.index(tag) for tag in before.split()])
    table = np.eye(len(tag_set), dtype=np.float32)[given]
    step = SeedLookup(dict.fromkeys(["agra", "u . p .", "new delhi"], "LOC"), frozenset(), frozenset())
    tags = step.apply(Labelling.of(normalised(Corpus.of([text.split()])), tag_set, given, table)).tags
    assert " ".join(tag_set.names[tag] for tag in tags) == mended
