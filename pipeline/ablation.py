"""What each source in a store gives a tagger: its score with all of them, and without each in turn.

A list or a dump also shapes what bootstrapping learns. So each trial takes its source out of a copy of the store, and
bootstraps again before it trains. The trial with all sources does the same, so that only the source differs.
"""

import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ..bootstrap.job import JOB as INDUCE_JOB
from ..bootstrap.job import induce_patterns
from ..bootstrap.method import SOURCE as BOOTSTRAPPED
from ..bootstrap.methods import METHODS
from ..db.copying import copy_store
from ..db.jobs import Job
from ..db.store import Store
from ..db.texts import WIKI
from ..ner.evaluation.names import evaluate
from ..ner.evaluation.scores import Scores
from ..ner.tagger import Tagger
from ..resources.exchange.imports import SOURCE as LISTED
from ..resources.exchange.imports import remove_gazetteer
from ..resources.gazetteers.non_names import keep_non_names, non_names
from ..runtime.errors import NaamkoshError
from ..runtime.progress import log, progress
from ..runtime.workers import IN_PROCESS, Workers
from ..text.spans import Sentence


class Source(NamedTuple):
    """Something that a store can do without. A list and imported seeds have their file's name as `origin`."""

    kind: str
    origin: str = ""

    def __str__(self) -> str:
        return f"{self.kind} ({self.origin})" if self.origin else self.kind


class Trial(NamedTuple):
    """A tagger's scores without one source, or with all of them if `left_out` is `None`."""

    left_out: Source | None
    scores: Scores | None
    """`None` where no tagger could be trained."""
    problem: str = ""
    """Why none could."""


class _Experiment(NamedTuple):
    store: Path
    train: Callable[[Store], Tagger]
    test: Sequence[Sentence]


def ablate_sources(
    store: Store, train: Callable[[Store], Tagger], test: Sequence[Sentence], *, workers: Workers = IN_PROCESS
) -> list[Trial]:
    """Score a tagger with all of the store's sources, and without each of them. The store is left as it is.

    Args:
        store: the store whose lists, Wikipedia, seeds, decisions, labelled sentences and bootstrapping are tried.
        train: makes a tagger from a store, as `train_ner` does. With several workers it must be picklable.
        test: labelled sentences to score each tagger on.
        workers: where the trials run.

    Returns:
        The trial with all sources, and then one for each source.

    Raises:
        NaamkoshError: if the store has no source to leave out.

    Example:
        >>> gold = read_sentences("examples/labelled.conll")
        >>> trials = ablate_sources(store, train_ner, gold)  # doctest: +SKIP
    """
    if not (sources := sources_in(store)):
        raise NaamkoshError(f"{store.path} has no source to leave out. Add a list, a dump or text to it first.")
    trials = []
    with progress("Leaving out each source", len(sources) + 1) as advance:
        for trial in workers.map(_run, [None, *sources], _Experiment(store.path, train, test)):
            trials.append(trial)
            advance(1)
    return trials


def sources_in(store: Store) -> list[Source]:
    """The sources that the store has."""
    is_present = {
        "Wikipedia": store.names.origins(WIKI) or any(text.source == WIKI for text in store.texts.summaries()),
        "decisions": any(store.decisions.counts()),
        "labelled sentences": store.corrections.counts().get("training"),
        "bootstrapping": store.jobs.last(INDUCE_JOB),
    }
    return [
        *(Source("list", origin) for origin in store.names.origins(LISTED)),
        *(Source("seeds", origin) for origin in sorted({seed.source for seed in store.seeds.added()})),
        *(Source(kind) for kind, found in is_present.items() if found),
    ]


def _run(source: Source | None, experiment: _Experiment) -> Trial:
    with TemporaryDirectory(prefix="naamkosh-") as folder, _without_notes():
        store = copy_store(Store(experiment.store), Path(folder, "trial.db"))
        try:
            if source:
                _take_out(source, store)
            if last_run := store.jobs.last(INDUCE_JOB):
                _forget_bootstrapping(store)
                if source != Source("bootstrapping") and store.texts.summaries():
                    _bootstrap_again(store, last_run)
            return Trial(source, evaluate(experiment.train(store), experiment.test).overall)
        except NaamkoshError as error:
            if source is None:
                raise
            return Trial(source, None, str(error))


def _take_out(source: Source, store: Store) -> None:
    match source.kind:
        case "list":
            remove_gazetteer(store, source.origin)
        case "seeds":
            store.seeds.keep_added([seed for seed in store.seeds.added() if seed.source != source.origin])
        case "Wikipedia":
            for origin in store.names.origins(WIKI):
                keep_non_names(store, origin, ())
            store.names.replace(WIKI, ())
            store.clues.replace(WIKI, {})
            store.pages.replace(())
            store.texts.clear(WIKI)
        case "decisions":
            store.decisions.undo_all("name", [made.text for made in store.decisions.on("name").values()])
            store.decisions.undo_all("pattern", list(store.decisions.on("pattern")))
        case "labelled sentences":
            for sentence in store.corrections.sentences("training"):
                store.corrections.remove(sentence.id)


def _forget_bootstrapping(store: Store) -> None:
    with store.writing():
        store.names.replace(BOOTSTRAPPED, ())
        store.clues.replace(BOOTSTRAPPED, {})
        store.patterns.replace(())
        kept = non_names(store)
        for name in store.arrays.names():
            store.arrays.remove(name)
        for origin, keys in kept.items():
            keep_non_names(store, origin, keys)


def _bootstrap_again(store: Store, last_run: Job) -> None:
    settings = last_run.settings
    method = METHODS[settings["method"]]
    chosen = {field.name: settings[field.name] for field in fields(method) if field.name in settings}
    induce_patterns(store, method=method(**chosen), seed=settings["seed"])


@contextmanager
def _without_notes() -> Iterator[None]:
    """The trials would say again what the jobs have said."""
    level = log.level
    log.setLevel(logging.ERROR)
    try:
        yield
    finally:
        log.setLevel(level)
