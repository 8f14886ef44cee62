"""Recipes trained and scored on the same splits of one labelled text."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...db.store import Store
from ...runtime.errors import NaamkoshError
from ...runtime.progress import progress
from ...runtime.workers import IN_PROCESS, Workers
from ...text.corpus import Integers
from ...text.spans import Sentence
from ..job import SAMPLE_SENTENCES, pack_for, train_ner
from ..recipe import Recipe
from ..tagger import Tagger
from .names import Evaluation, evaluate


class TrainTestSplit(NamedTuple):
    """The numbers of the sentences on each side."""

    train: Integers
    test: Integers


def k_folds(sentences: int, count: int) -> list[TrainTestSplit]:
    """Each run of neighbouring sentences is held out in turn, so that few of a story's names are on both sides."""
    everything = np.arange(sentences)
    return [TrainTestSplit(np.setdiff1d(everything, fold), fold) for fold in np.array_split(everything, count)]


def random_splits(sentences: int, count: int, test_share: float = 0.3, seed: int = 0) -> list[TrainTestSplit]:
    """Sentences dealt at random, afresh each time, as Gorla et al. (2020) do."""
    random, cut = np.random.default_rng(seed), round(sentences * test_share)
    orders = (random.permutation(sentences) for _ in range(count))
    return [TrainTestSplit(np.sort(order[cut:]), np.sort(order[:cut])) for order in orders]


def variants(recipes: Sequence[Recipe], learners: Sequence[str] = (), switched: Sequence[str] = ()) -> list[Recipe]:
    """Each recipe under each learner, then the first of those with each group or step switched the other way."""
    if learners:
        recipes = [replace(one.with_learner(name), name=f"{one.name} {name}") for one in recipes for name in learners]
    first, changed = recipes[0], []
    for name in switched:
        without = first.with_groups(removed=[name])
        other, word = (first.with_groups([name]), "with") if without == first else (without, "without")
        changed.append(replace(other, name=f"{first.name} {word} {name}"))
    return [*recipes, *changed]


@dataclass(frozen=True)
class Comparison:
    runs: dict[str, list[Evaluation]]
    """Each recipe's evaluation on each split."""
    test_to_train: float
    """The ratio of test sentences to training sentences."""

    @property
    def types(self) -> list[str]:
        return sorted({kind for runs in self.runs.values() for run in runs for kind in run.by_type})

    def figures(self, measure: str = "f1", kind: str | None = None) -> dict[str, list[float]]:
        """Each recipe's `precision`, `recall` or `f1` on each split, or on each that labels names of one type."""
        scores = {
            name: [run.by_type.get(kind) if kind else run.overall for run in runs] for name, runs in self.runs.items()
        }
        return {
            name: [getattr(one, measure) for one in each if one and (one.wanted or not kind)]
            for name, each in scores.items()
        }


class _Experiment(NamedTuple):
    store: Path | None
    sentences: Sequence[Sentence]
    pos: Tagger | None
    language: str
    seed: int


def compare(
    store: Store | None,
    sentences: Sequence[Sentence],
    recipes: Sequence[Recipe],
    splits: Sequence[TrainTestSplit],
    *,
    pos: Tagger | None = None,
    language: str | None = None,
    seed: int = 0,
    workers: Workers = IN_PROCESS,
) -> Comparison:
    """Train and score every recipe on every split."""
    names = [recipe.name for recipe in recipes]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise NaamkoshError(f"Two recipes are named '{repeated[0]}'. Give each once, or rename one's file.")
    if len(splits) < 2 or not all(len(side) for split in splits for side in split):
        raise NaamkoshError(f"{len(sentences):,} sentences cannot be split so. Each side of two splits needs some.")
    language = pack_for(store, language, [sentence.words for sentence in sentences[:SAMPLE_SENTENCES]]).code
    experiment = _Experiment(store.path if store else None, sentences, pos, language, seed)
    trials = [(recipe, split) for split in splits for recipe in recipes]
    runs: dict[str, list[Evaluation]] = {name: [] for name in names}
    with progress("Comparing", len(trials)) as advance:
        for (recipe, _), evaluation in zip(trials, workers.map(_run, trials, experiment), strict=True):
            runs[recipe.name].append(evaluation)
            advance(1)
    return Comparison(runs, len(splits[0].test) / len(splits[0].train))


def _run(trial: tuple[Recipe, TrainTestSplit], experiment: _Experiment) -> Evaluation:
    (recipe, split), (path, sentences, pos, language, seed) = trial, experiment
    train, test = ([sentences[number] for number in side] for side in split)
    store = Store(path) if path else None
    tagger = train_ner(store, train, recipe=recipe, weak=False, pos=pos, language=language or None, seed=seed)
    return replace(evaluate(tagger, test), errors=[])
