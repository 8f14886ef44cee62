"""Active learning, with a training file's labels playing the person: F1 on names against the sentences labelled.

Every tagger of one set goes on from the same no-labels network, as on the review page. The simulated person makes no
mistakes and follows the test file's conventions, which a real one may not.
"""

import shutil
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib import rc_context
from matplotlib.figure import Figure

from naamkosh.db import Store
from naamkosh.ner import Tagger, evaluate, suggest, train_ner
from naamkosh.ner.active.learning import fine_tuned
from naamkosh.ner.training.resources import Resources
from naamkosh.resources import StoreView
from naamkosh.resources.matching.matcher import NameMatcher
from naamkosh.text import Sentence, Span, read_sentences
from naamkosh.text.corpus import Corpus
from naamkosh.text.types import NAME_TYPES, canonical_type
from naamkosh.web.catalogue import ORDERS, ReviewList

from .harness import labelled_set, print_table, scratch
from .stores import kept, no_labels_store

SETS = {"bn-news": True, "sw-masakha": False}
"""Whether each starts from its language's pack."""
ROUNDS = 100, 100, 200
"""Sentences asked between one retraining and the next."""
DECISIONS = 200
PLOT = Path(__file__).parents[1] / "docs" / "annotation.svg"


class CurvePoint(NamedTuple):
    sentences: int
    tokens: int
    suggested: float
    """F1 after learning the suggested sentences."""
    evenly: float
    """F1 after learning as many tokens, taken evenly from the file."""


class Curve(NamedTuple):
    steps: list[CurvePoint]
    whole_file: float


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


def simulate(store: Store, start: Tagger, train: list[Sentence], test: list[Sentence]) -> Iterator[CurvePoint]:
    """Round by round, label what `suggest` asks for, and retrain."""
    resources, unlabelled = Resources(store), {sentence.id: sentence for sentence in train}
    tagger, labelled = start, list[Sentence]()
    for count in ROUNDS:
        asked = suggest(tagger, count, [sentence.words for sentence in unlabelled.values()], store=store)
        labelled += [unlabelled.pop(sentence.id) for sentence in asked]
        tagger = fine_tuned(start, labelled, resources)
        baseline = fine_tuned(start, taken_evenly(train, token_count(labelled)), resources)
        yield CurvePoint(len(labelled), token_count(labelled), evaluate(tagger, test).f1, evaluate(baseline, test).f1)


def decide_names(store: Store, train: list[Sentence]) -> None:
    """Judge the first `DECISIONS` names of the review page that the labelled text has, each as it is mostly labelled.

    A name that only occurs inside longer ones is passed over, as are those that the text lacks.
    """
    corpus, names = Corpus.of(sentence.words for sentence in train), ReviewList(store, "name")
    matches = NameMatcher(names.entries.keys, StoreView(store).endings).find_all(corpus)
    labels: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for sentence, found in zip(train, matches.by_sentence(corpus), strict=True):
        types = {(start, end): kind for start, end, kind in sentence.spans}
        for start, end, key in found:
            if (start, end) in types or not any(first <= start and end <= last for first, last in types):
                labels[key][types.get((start, end), "")] += 1
    entries = (names.entries.entry(place) for place in names.ordered(ORDERS[0]))
    verdicts = [(entry.text, labels[entry.key].most_common(1)[0][0]) for entry in entries if entry.key in labels]
    store.decisions.record_all("name", verdicts[:DECISIONS])


def plot(curves: Mapping[str, Curve], path: Path) -> None:
    """F1 against the sentences labelled, a panel for each set."""
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "naamkosh", "font.size": 9}):
        figure = Figure((8, 2.9), layout="constrained")
        for panel, (name, curve) in zip(figure.subplots(1, len(curves)), curves.items(), strict=True):
            sentences, tokens, suggested, evenly = zip(*curve.steps, strict=True)
            panel.axhline(curve.whole_file, color="#17784d", linestyle=":", label="the whole training file")
            panel.plot(sentences, evenly, "o--", color="#8a8f9c", label="as many tokens, taken evenly")
            panel.plot(sentences, suggested, "o-", color="#3b3f99", label="suggested")
            panel.set_xticks(sentences, [f"{count}\n({size:,})" for count, size in zip(sentences, tokens, strict=True)])
            panel.set(title=name, xlabel="sentences labelled (tokens)", ylabel="F1 on names")
            panel.spines[["top", "right"]].set_visible(False)
        figure.legend(*panel.get_legend_handles_labels(), loc="outside upper center", ncols=3, frameon=False)
        figure.savefig(path, metadata={"Date": None})


def measure(name: str, has_pack: bool, folder: Path) -> Curve:
    data = labelled_set(name)
    path, train, test = no_labels_store(data, pack=has_pack), names_only(data.train), names_only(data.test)
    store = Store(shutil.copy(path, folder / f"{name}.db"))
    start = Tagger.load(kept(f"{path.stem}.model", lambda model: train_ner(store).save(model)))
    unaided = evaluate(start, test).f1
    steps = [CurvePoint(0, 0, unaided, unaided), *simulate(store, start, train, test)]
    print_table([f"{name}: sentences", "tokens", "suggested", "taken evenly"], steps)
    whole_file = evaluate(train_ner(store, train), test).f1
    decide_names(store, train)
    rows = [
        [f"the whole training file, {token_count(train):,} tokens, without weak labels", whole_file],
        [f"{DECISIONS} decisions on names, and no sentences", evaluate(train_ner(store), test).f1],
    ]
    print_table([name, "F1"], rows)
    return Curve(steps, whole_file)


def main() -> None:
    with scratch() as folder:
        plot({name: measure(name, has_pack, folder) for name, has_pack in SETS.items()}, PLOT)
    print(f"\nWrote {PLOT}.")


if __name__ == "__main__":
    main()
