import io
from dataclasses import replace

import numpy as np
import pytest

from naamkosh.bootstrap.known import Known
from naamkosh.bootstrap.method import Task
from naamkosh.bootstrap.published.boundaries import nominals, proper_nouns
from naamkosh.bootstrap.published.ekbal_2008 import Ekbal2008
from naamkosh.bootstrap.published.ekbal_2010 import Ekbal2010
from naamkosh.bootstrap.published.extraction import Extractor
from naamkosh.bootstrap.published.windows import Windows
from naamkosh.resources.morphology.lexicon import Lexicon
from naamkosh.resources.morphology.stems import Stemmed
from naamkosh.runtime.archive import read_archive, write_archive
from naamkosh.text.corpus import Corpus
from naamkosh.text.endings import NO_ENDINGS
from naamkosh.text.mentions import Mentions
from naamkosh.text.spans import Sentence, Span

CLUES = {"function_words": frozenset({"mr", "dr", "in", "near", "and", "said"})}
SEEDS = {"ram": "PER", "sita": "PER", "agra": "LOC", "pune": "LOC"}
LINES = [
    "mr ram",
    "mr sita",
    "mr hari das",
    "mr gita",
    "dr hari das",
    "dr gita",
    "dr uma",
    "in agra",
    "in pune",
    "in goa",
]
both = pytest.mark.parametrize("method", [Ekbal2008(), Ekbal2010()], ids=lambda method: method.name)


def stemmed(lines):
    corpus = Corpus.of(line.split() for line in lines)
    return Stemmed(corpus, Lexicon({}, NO_ENDINGS), CLUES)


def task(lines=LINES, rejected=(), **more):
    return Task(stemmed(lines), Known(SEEDS, {}, set(rejected)), None, **more)


def finish(method, given, checkpoint=None, reviewer=None):
    run = method.start(given, checkpoint, reviewer)
    while run.next_round():
        pass
    return run.harvest()


def names(harvest):
    return {name.name: (name.type, name.round) for name in harvest.names}


def row(harvest, pattern, kind="PER"):
    return next(row for row in harvest.patterns if (row.pattern, row.type) == (pattern, kind))


@pytest.mark.parametrize(
    ("line", "whole", "patterns"),
    [
        ("a b c d X e f g h", False, {"b c d <NAME>", "<NAME> e f g"}),
        ("a b c d X e f g h", True, {"b c d <NAME> e f g"}),
        ("a , d X e ! g", False, {", d <NAME>", "<NAME> e !"}),
        ("a , X e", False, {"<NAME> e"}),
        ("X", True, set()),
    ],
)
def test_windows_are_three_words_cut_at_marks_and_at_the_sentence(line, whole, patterns):
    corpus, start = Corpus.of([["z"], line.split(), ["z"]]), line.split().index("X")
    generated = Windows(corpus, 3, whole).around(Mentions.of(corpus, [[], [Span(start, start + 1, "PER")], []]))
    assert {pattern for pattern, _ in generated.counts} == patterns


@pytest.mark.parametrize(
    ("expression", "tags", "pattern", "found"),
    [
        (nominals, "PSP NN NNP VM VM", "a <NAME>", ["b c"]),
        (nominals, "PSP NN NNP NN VM", "<NAME> e", ["b c d"]),
        (nominals, "PSP NN NNP NN NN", "a <NAME> d", ["b c"]),
        (proper_nouns, "PSP NNPC NNP NNPC NNP", "a <NAME>", ["b c"]),
        (proper_nouns, "PSP NNPC NNPC NN VM", "a <NAME>", []),
        (proper_nouns, "PSP NN NNP NNP VM", "<NAME> e", ["c d"]),
        (proper_nouns, "PSP NN NNP NNPC NNP", "<NAME> e", []),
    ],
)
def test_parts_of_speech_give_the_other_boundary(expression, tags, pattern, found):
    text = stemmed(["a b c d e"])
    extractor = Extractor(text, expression(text, lambda corpus: (tags.split(), np.arange(5))), [], 4)
    assert [phrase.key for phrase in extractor.extract([pattern])[pattern]] == found


@both
def test_new_names_give_new_patterns_until_there_are_none(method):
    harvest = finish(method, task())
    assert names(harvest) == {"hari das": ("PER", 1), "gita": ("PER", 1), "goa": ("LOC", 1), "uma": ("PER", 2)}
    learned = row(harvest, "dr <NAME>")
    assert (learned.round, learned.positive, learned.accepted, learned.estimated) == (2, 2, True, True)
    assert learned.evidence == {"found": ["hari das", "gita", "uma"]}
    assert len(harvest.mentions) == len(LINES)


def test_the_papers_define_relative_frequency_differently():
    assert row(finish(Ekbal2008(max_rounds=1), task()), "mr <NAME>").relative_frequency == 0.5
    assert row(finish(Ekbal2010(max_rounds=1), task()), "mr <NAME>").relative_frequency == 1
    assert names(finish(Ekbal2008(least_relative_frequency=0.6), task())) == {}


def test_2010_counts_three_kinds_of_example_and_drops_inaccurate_patterns():
    given = task([*LINES, "mr agra", "mr monday"], rejected=["monday"])
    harvest = finish(Ekbal2010(), given)
    judged = row(harvest, "mr <NAME>")
    assert (judged.positive, judged.negative, judged.error, judged.accepted) == (2, 1, 1, False)
    assert set(names(harvest)) == {"goa"}
    assert "gita" in names(finish(Ekbal2010(least_accuracy=0.5), given))
    assert names(finish(Ekbal2010(least_positive=3), task())) == {}
    assert set(names(finish(Ekbal2010(top_patterns=1, growth=0), task()))) == {"goa"}


def test_2010_takes_patterns_and_types_from_labelled_sentences():
    gold = [Sentence(["near", name], [Span(1, 2, "LOC")]) for name in ("kota", "puri")]
    harvest = finish(Ekbal2010(), task([*LINES, "near kota", "near puri", "near ooty"], gold=gold))
    assert names(harvest)["ooty"] == names(harvest)["kota"] == ("LOC", 1)


def test_2008_measures_precision_on_the_gold_sentences():
    gold = [Sentence(["mr", name], [Span(1, 2, "PER")]) for name in ("dev", "dev", "anil")]
    gold += [Sentence(["in", "may"], []), Sentence(["in", "dev"], [Span(1, 2, "PER")])]
    harvest = finish(Ekbal2008(), task(gold=gold))
    assert [(row.pattern, row.positive, row.precision) for row in harvest.patterns if row.accepted] == [
        ("mr <NAME>", 2, 1)
    ]
    wrong = row(harvest, "in <NAME>", "LOC")
    assert (wrong.negative, wrong.error, wrong.precision, wrong.estimated) == (1, 1, 0, False)


@both
def test_decisions_count(method):
    assert set(names(finish(method, task(rejected_patterns={"mr <NAME>"})))) == {"goa"}
    assert "goa" not in names(finish(method, task(rejected=["goa"])))
    accepted = finish(method, task([*LINES, "near ooty"], accepted_patterns={"near <NAME>": "LOC"}))
    assert names(accepted)["ooty"] == ("LOC", 1)


@both
def test_a_resumed_run_ends_as_an_unbroken_one(method):
    run, saved = method.start(task()), io.BytesIO()
    run.next_round()
    write_archive(saved, run.checkpoint())
    resumed = finish(method, task(), read_archive(io.BytesIO(saved.getvalue())))
    assert resumed[:2] == finish(method, task())[:2]


@both
def test_text_without_any_seed_gives_nothing(method):
    assert finish(replace(method, whole_windows=True), task(["in vain"]))[:2] == ([], [])


@both
def test_no_precision_is_stored_that_nothing_measured(method):
    patterns = finish(method, task()).patterns
    assert any(row.accepted for row in patterns)
    assert {row.precision for row in patterns} == {None}


@both
def test_a_reviewer_types_the_phrases_and_is_asked_once_about_each(method):
    answers, asked = {"gita": "PER", "hari das": "", "goa": "PER"}, []

    def reviewer(phrase):
        asked.append(phrase)
        return answers.get(phrase)

    harvest = finish(method, task([*LINES, "mr nobody"]), reviewer=reviewer)
    assert names(harvest) == {"gita": ("PER", 1), "goa": ("PER", 1)}
    assert len(asked) == len(set(asked))
    assert "nobody" in asked
    assert set(asked).isdisjoint(SEEDS)
    assert (row(harvest, "mr <NAME>").positive, row(harvest, "mr <NAME>").error) == (3, 1)
    assert not row(harvest, "in <NAME>", "LOC").accepted
