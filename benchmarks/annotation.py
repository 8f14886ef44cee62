"""What a pack, a Wikipedia and half an hour of corrections each add to a tagger. It draws the README's picture.

A training file's labels play the person who corrects. That person makes no mistakes and follows the test file's
conventions, which a real one may not. The Marathi taggers are those of `languages` and `weak`, so a cache saves them.
"""

import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib import rc_context
from matplotlib.figure import Figure

from naamkosh.db import Store
from naamkosh.ner import Tagger, evaluate, suggest
from naamkosh.ner.active.learning import fine_tuned
from naamkosh.ner.training.resources import Resources
from naamkosh.text import Sentence, Span, read_sentences
from naamkosh.text.types import NAME_TYPES, canonical_type

from .harness import DATA, NAAMKOSH, labelled_set, print_table, run, score_model, scratch
from .list_gain import LIST, TEST_SETS
from .stores import kept, no_labels_model, no_labels_store, training_text
from .weak import built_model

BLIND_SET = "mr-mahaner"
"""Its language has a pack and a dump, and none of its labels were in the fit of the shipped weights."""
CORRECTED = 100
"""Sentences. They take half an hour at 18 seconds each, which is an assumption and not a measure."""
PICTURE = Path(__file__).parents[1] / "docs" / "gains.svg"
GREY, BLUE, RED = "#8a8f9c", "#3b3f99", "#b3372f"


class Gain(NamedTuple):
    addition: str
    test_set: str
    is_fitted: bool
    before: float
    after: float


def f1(model: Path, test_set: str) -> float:
    return score_model(model, DATA / "ner" / test_set / "test.conll", "--names-only")["f1"]


def hindi_model(with_titles: bool) -> Path:
    """A tagger from the words of hi-ilner's training file, with or without the Hindi Wikipedia's typed titles."""

    def train(model: Path) -> None:
        store = "--db", model.with_suffix(".db")
        if with_titles:
            run(*NAAMKOSH, "seeds", "import", "--gazetteer", LIST, *store)
        run(*NAAMKOSH, "induce-patterns", "--lang", "hi", "--corpus", training_text(labelled_set("hi-ilner")), *store)
        run(*NAAMKOSH, "train-ner", "--model", model, *store)

    return kept(f"hi-ilner-{'titles' if with_titles else 'alone'}.model", train)


def names_only(path: Path) -> list[Sentence]:
    """The file's sentences with their people, places and organisations."""
    return [
        Sentence(
            words, [Span(start, end, kind) for start, end, its in spans if (kind := canonical_type(its)) in NAME_TYPES]
        )
        for words, spans in read_sentences(path)
    ]


def token_count(sentences: Sequence[Sentence]) -> int:
    return sum(len(sentence.words) for sentence in sentences)


def taken_evenly(sentences: Sequence[Sentence], tokens: int) -> list[Sentence]:
    """The fewest evenly spaced sentences that have this many tokens."""
    for count in range(1, len(sentences)):
        taken = [sentences[place] for place in np.linspace(0, len(sentences) - 1, count, dtype=int)]
        if token_count(taken) >= tokens:
            return taken
    return list(sentences)


def after_corrections(folder: Path) -> tuple[float, float]:
    """F1 after learning the sentences that `suggest` asks for, and after as many tokens that are taken evenly."""
    data = labelled_set(BLIND_SET)
    store, start = Store(shutil.copy(no_labels_store(data), folder)), Tagger.load(no_labels_model(data))
    resources, train, test = Resources(store), names_only(data.train), names_only(data.test)
    answers = {sentence.id: sentence for sentence in train}
    asked = suggest(start, CORRECTED, [sentence.words for sentence in answers.values()], store=store)
    labelled = [answers[sentence.id] for sentence in asked]
    suggested, evenly = (
        evaluate(fine_tuned(start, sentences, resources), test).f1
        for sentences in (labelled, taken_evenly(train, token_count(labelled)))
    )
    return suggested, evenly


def gains(folder: Path) -> Iterator[Gain]:
    data = labelled_set(BLIND_SET)
    seeded, packed = (f1(no_labels_model(data, pack=pack), BLIND_SET) for pack in (False, True))
    yield Gain("a pack, in place of 60 seeds", BLIND_SET, False, seeded, packed)
    yield Gain("949 articles of Wikipedia", BLIND_SET, False, packed, f1(built_model(data, pack=True), BLIND_SET))
    for name in TEST_SETS:
        yield Gain("a whole Wikipedia's titles", name, True, f1(hindi_model(False), name), f1(hindi_model(True), name))
    suggested, evenly = after_corrections(folder)
    yield Gain(f"{CORRECTED} corrected sentences", BLIND_SET, False, packed, suggested)
    yield Gain("as many tokens, taken evenly", BLIND_SET, False, packed, evenly)


def draw(rows: Sequence[Gain], path: Path) -> None:
    """A line for each addition, from the F1 without it to the F1 with it."""
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "naamkosh", "font.size": 9.5}):
        figure = Figure((7.5, 0.9 + 0.42 * len(rows)), layout="constrained")
        panel = figure.subplots()
        for place, (*_, before, after) in enumerate(rows):
            colour = BLUE if after >= before else RED
            panel.plot([before, after], [place, place], color=colour, linewidth=3)
            panel.plot(before, place, "o", color=GREY, markersize=8, label="" if place else "without it")
            panel.plot(after, place, "o", color=colour, markersize=8, label="" if place else "with it")
            change = f"{after - before:+.1f}".replace("-", "−")
            panel.annotate(change, (max(before, after), place), (9, 0), textcoords="offset points", va="center")
        labels = [f"{row.addition}\n{row.test_set}, {'in the fit' if row.is_fitted else 'blind'}" for row in rows]
        panel.set_yticks(range(len(rows)), labels)
        panel.set(xlabel="F1 on people, places and organisations", ylim=(len(rows) - 0.5, -0.5), xmargin=0.12)
        panel.grid(axis="x", color="#e4e6eb")
        panel.tick_params(left=False)
        panel.spines[["top", "right", "left"]].set_visible(False)
        figure.legend(loc="outside upper right", ncols=2, frameon=False)
        figure.savefig(path, metadata={"Date": None})


def main() -> None:
    with scratch() as folder:
        rows = list(gains(folder))
    print_table(
        ["addition", "test set", "language in the fit", "without it", "with it"],
        ([row.addition, row.test_set, "yes" if row.is_fitted else "no", row.before, row.after] for row in rows),
    )
    # The last row is only the baseline of the one before it.
    draw(rows[:-1], PICTURE)
    print(f"\nWrote {PICTURE}.")


if __name__ == "__main__":
    main()
