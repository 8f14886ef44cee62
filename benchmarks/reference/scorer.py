"""The measures behind the figures, computed with none of the product's code. All are in percent.

    python -m benchmarks.reference.scorer tokens GOLD                        the tokens, one a line
    python -m benchmarks.reference.scorer text GOLD...                       the sentences, one a line
    python -m benchmarks.reference.scorer spans GOLD TAGGED [--names-only]   see `span_scores`
    python -m benchmarks.reference.scorer names EXPORT SEEDS GOLD...         see `top_precision`
    python -m benchmarks.reference.scorer list EXPORT SEEDS GOLD...          see `list_scores`
    python -m benchmarks.reference.scorer titles EXPORT SEEDS LABELS         see `title_scores`

EXPORT is what `naamkosh export names` prints. Seeds are never scored.
"""

import csv
import json
import sys
from collections.abc import Callable, Iterable, Set
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from .columns import NAME_TYPES, Words, folded, folded_words, read_annotated, read_typed_names

TOP_RANKS = {"PER": 200, "LOC": 200, "ORG": 50}
LONGEST_NAME = 8
SHORTEST_STEM, LONGEST_ENDING = 3, 7
"""In characters."""
SCORE_BANDS = 5

Figures = dict[str, float]


class Listed(NamedTuple):
    """A row of an exported name list."""

    words: Words
    type: str
    score: float
    page: str


class GoldText:
    """The distinct names of labelled files with their types, and every phrase that the files have."""

    def __init__(self, paths: Iterable[str]) -> None:
        self.names: set[tuple[Words, str]] = set()
        self.phrases: set[Words] = set()
        for tokens, entities in read_annotated(*paths):
            words = tuple(map(folded, tokens))
            self.names |= {(words[start:end], kind) for start, end, kind in entities}
            for end in range(1, len(words) + 1):
                self.phrases |= {words[start:end] for start in range(max(end - LONGEST_NAME, 0), end)}


def percent(part: float, whole: float) -> float:
    return 100 * part / whole if whole else 0.0


def agreement(found: Set[object], wanted: Set[object]) -> Figures:
    """The precision, recall and F1 of one set against another."""
    shared = len(found & wanted)
    shares = percent(shared, len(found)), percent(shared, len(wanted)), percent(2 * shared, len(found) + len(wanted))
    return {measure: round(share, 2) for measure, share in zip(("precision", "recall", "f1"), shares, strict=True)}


def read_export(path: str) -> list[Listed]:
    """The people, places and organisations of an export, in its order."""
    with Path(path).open(encoding="utf-8-sig", newline="") as table:
        return [
            Listed(folded_words(row["name"]), row["type"], float(row["score"]), row.get("page", ""))
            for row in csv.DictReader(table, dialect="excel-tab")
            if row["type"] in NAME_TYPES
        ]


def read_seeds(path: str) -> set[Words]:
    return set(map(folded_words, read_typed_names(path)))


def span_scores(gold: str, tagged: str, *flags: str) -> Figures:
    """Micro scores over names, each right only with both its boundaries and its type.

    With `--names-only`, types other than `PER`, `LOC` and `ORG` are ignored on both sides.
    """
    found, wanted = set[object](), set[object]()
    truths, guesses = list(read_annotated(gold)), list(read_annotated(tagged))
    if [len(sentence.tokens) for sentence in truths] != [len(sentence.tokens) for sentence in guesses]:
        sys.exit(f"{tagged}: its sentences differ from those of {gold}. Tag the output of the 'tokens' command.")
    for sentences, names in (truths, wanted), (guesses, found):
        for number, (_, entities) in enumerate(sentences):
            names |= {(number, name) for name in entities if name.type in NAME_TYPES or "--names-only" not in flags}
    return agreement(found, wanted)


def top_precision(export: str, seeds: str, *gold: str) -> Figures:
    """For each type, the share of its `TOP_RANKS` best names that the labelled text has as names of that type.

    Only names that occur in that text take a rank, each under its first type. A rank left empty is wrong.
    """
    text = GoldText(gold)
    unranked = text.phrases - read_seeds(seeds)
    verdicts: dict[str, list[bool]] = {kind: [] for kind in TOP_RANKS}
    for name in read_export(export):
        if name.words in unranked and len(verdicts[name.type]) < TOP_RANKS[name.type]:
            unranked.discard(name.words)
            verdicts[name.type].append((name.words, name.type) in text.names)
    figures = {kind: round(percent(sum(verdicts[kind]), ranks), 1) for kind, ranks in TOP_RANKS.items()}
    return {**figures, "mean": round(fmean(figures.values()), 1)}


def without_endings(name: Words) -> set[Words]:
    """The name, and all that it could be with a case ending taken off its last word."""
    *first, last = name
    cuts = range(1, min(LONGEST_ENDING, len(last) - SHORTEST_STEM) + 1)
    return {name, *((*first, last[:-cut]) for cut in cuts)}


def calibration_error(verdicts: list[tuple[float, bool]]) -> float:
    """The gap between mean score and precision in each of `SCORE_BANDS` bands of score, weighted by its size."""
    excess = [0.0] * SCORE_BANDS
    for score, is_right in verdicts:
        excess[min(int(score * SCORE_BANDS), SCORE_BANDS - 1)] += score - is_right
    return percent(sum(abs(gap) for gap in excess), len(verdicts))


def list_scores(export: str, seeds: str, *gold: str) -> Figures:
    """A whole list against the distinct names of the labelled text, which may carry case endings.

    Precision is over the listed names that occur in that text. For recall, an ending may also replace the last
    letter of a listed name whose last word has five letters or more.
    """
    text, given = GoldText(gold), read_seeds(seeds)
    best_score: dict[tuple[Words, str], float] = {}
    for name in read_export(export):
        if name.words not in given:
            best_score.setdefault((name.words, name.type), name.score)
    # For each labelled name that is not a seed, the entries that would be right for it.
    answers = [
        {(stem, kind) for stem in stems}
        for words, kind in text.names
        if kind in NAME_TYPES and (stems := without_endings(words)).isdisjoint(given)
    ]
    right = set().union(*answers)
    verdicts = [(score, entry in right) for entry, score in best_score.items() if entry[0] in text.phrases]
    clipped = {((*words[:-1], words[-1][:-1]), kind) for words, kind in best_score if len(words[-1]) >= 5}
    offered = clipped.union(best_score)
    precision = percent(sum(is_right for _, is_right in verdicts), len(verdicts))
    recall = percent(sum(not offered.isdisjoint(entries) for entries in answers), len(answers))
    return {
        "precision": round(precision, 1),
        "recall": round(recall, 1),
        "f1": round(2 * precision * recall / (precision + recall), 1) if precision else 0.0,
        "score_error": round(calibration_error(verdicts), 1),
        "listed": len(best_score),
    }


def title_scores(export: str, seeds: str, labels: str) -> Figures:
    """The types of a dump's articles against a file of `title<TAB>type` lines. The type `SKIP` leaves one out."""
    labelled = read_typed_names(labels)
    scored = {title for title, kind in labelled.items() if kind != "SKIP"} - read_typed_names(seeds).keys()
    return agreement(
        found={(name.page, name.type) for name in read_export(export) if name.page in scored},
        wanted={(title, labelled[title]) for title in scored if labelled[title] in NAME_TYPES},
    )


def _as_json(measure: Callable[..., Figures]) -> Callable[..., Iterable[str]]:
    return lambda *arguments: [json.dumps(measure(*arguments))]


COMMANDS: dict[str, Callable[..., Iterable[str]]] = {
    "tokens": lambda *gold: ("\n".join(tokens) + "\n" for tokens, _ in read_annotated(*gold)),
    "text": lambda *gold: (" ".join(tokens) for tokens, _ in read_annotated(*gold)),
    "spans": _as_json(span_scores),
    "names": _as_json(top_precision),
    "list": _as_json(list_scores),
    "titles": _as_json(title_scores),
}

if __name__ == "__main__":
    if len(sys.argv) < 3 or sys.argv[1] not in COMMANDS:
        sys.exit(__doc__)
    sys.stdout.writelines(f"{line}\n" for line in COMMANDS[sys.argv[1]](*sys.argv[2:]))
