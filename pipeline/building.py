"""`build`: every step from a dump or plain text to a tagger, each skipped while its inputs are as they were."""

from collections.abc import Callable, Iterable
from os import PathLike
from pathlib import Path
from uuid import uuid4

from ..bootstrap.job import JOB as INDUCE_JOB
from ..bootstrap.job import induce_patterns
from ..bootstrap.running.inputs import fingerprint
from ..db.seeds import Seed
from ..db.store import Store
from ..ner.encoder.frozen import Encoder
from ..ner.job import train_ner
from ..ner.tagger import Tagger
from ..resources.curation.view import StoreView
from ..runtime.errors import NaamkoshError, StrPath, display_name
from ..runtime.progress import note
from ..runtime.reading import list_files
from ..runtime.workers import IN_PROCESS, Workers
from ..runtime.writing import check_writable
from ..text.documents.settings import BY_CONTENT, TextSettings
from ..wiki.dumps.dump import Dump
from ..wiki.gazetteer.job import build_gazetteer
from ..wiki.gazetteer.pages.sources import JOB as GAZETTEER_JOB
from .adapters import dump_reader, encoder_evidence

JOB = "build"
NO_INPUT = "There is nothing to build from. Give --corpus some text, --wiki-dump a dump, or both."


def build(
    store: Store,
    dumps: Iterable[StrPath] = (),
    model: StrPath = "naamkosh.model",
    *,
    corpus: Iterable[StrPath] = (),
    seeds: Iterable[Seed] | None = None,
    language: str | None = None,
    workers: Workers = IN_PROCESS,
    seed: int = 0,
    text_settings: TextSettings = BY_CONTENT,
    encoder: StrPath | Encoder | None = None,
    sample_tokens: int | None = None,
) -> Tagger:
    """Make a tagger without labelled data: build gazetteers from a dump, bootstrap from text, train, and save.

    After a crash or a change, the same call does only the steps that are outdated.

    Args:
        store: where the names, the patterns and the text are kept.
        dumps: the files of a Wikipedia dump. They may be left out if there is a `corpus`.
        model: the model file to write.
        corpus: files or folders of raw text, which is read beside the dump's articles.
        seeds: names to start from, in place of the pack's.
        language: a Wikipedia code, or `und` for no pack. By default it is the store's, the dump's or the text's.
        workers: the processes or the cluster to work on.
        seed: the random seed.
        text_settings: how to read the `corpus`.
        encoder: a pretrained encoder, which gives evidence for names and is part of the tagger.
        sample_tokens: how much of the text the encoder reads.

    Returns:
        The tagger that was saved.

    Raises:
        NaamkoshError: when there is no input, a file cannot be read or written, or the language has no seeds.

    Example:
        >>> build(Store("news.db"), corpus=["examples/news.txt"], model="news.model").language
        'te'
    """
    dumps, corpus, seeds = list_files(dumps), list_files(corpus), None if seeds is None else list(seeds)
    check_writable(model)
    if not dumps and not corpus:
        raise NaamkoshError(NO_INPUT)
    encoder = Encoder.load(encoder) if isinstance(encoder, str | PathLike) else encoder
    evidence = encoder_evidence(encoder, sample_tokens=sample_tokens, seed=seed) if encoder else None
    steps = _Steps(store, [*dumps, *corpus])

    def sources() -> list[object]:
        """What the first step starts from, whichever that is."""
        given = _seeds_and_decisions(StoreView(store, seeds=seeds))
        return [given, language, store.settings["pack"], *_types_as_described(store)]

    if dumps:
        steps.run(
            "Gazetteers",
            lambda: build_gazetteer(store, dumps, seeds=seeds, language=language, workers=workers),
            lambda: [_stamps(dumps), *sources(), store.jobs.last(GAZETTEER_JOB)],
        )
    steps.run(
        "Text, names and patterns",
        lambda: induce_patterns(
            store,
            [*(Dump(dumps).files if dumps else ()), *corpus],
            seeds=seeds,
            language=language,
            read_dump=dump_reader(store, workers, language),
            workers=workers,
            seed=seed,
            text_settings=text_settings,
            second_opinion=evidence,
        ),
        lambda: [
            _stamps(corpus),
            *([] if dumps else sources()),
            text_settings,
            seed,
            _lists_and_patterns(StoreView(store)),
            store.jobs.last(INDUCE_JOB),
            encoder and (str(encoder), sample_tokens),
        ],
    )
    steps.run(
        "Tagger",
        lambda: train_ner(store, seed=seed, encoder=encoder, sample_tokens=sample_tokens, workers=workers).save(model),
        lambda: [_stamps([Path(model)]), [correction[:2] for correction in store.corrections.all()]],
    )
    return Tagger.load(model)


class _Steps:
    """Keeps a fingerprint of each finished step's inputs and results, which takes in those of the steps before."""

    def __init__(self, store: Store, inputs: list[Path]) -> None:
        self._store, self._inputs, self._previous = store, inputs, ""
        self._finished = last.summary if (last := store.jobs.last(JOB)) else {}

    def run(self, name: str, step: Callable[[], object], state: Callable[[], object]) -> None:
        if self._finished.get(name) == fingerprint(self._previous, state()):
            note(f"{name}: up to date.")
        else:
            note(f"{name}:")
            step()
            self._finished[name] = fingerprint(self._previous, state())
            self._store.jobs.record(JOB, self._inputs, {}, self._finished)
        self._previous = self._finished[name]


def _stamps(paths: Iterable[Path]) -> list[object]:
    """A file is known by its place, size and time. What is no file, as a pipe is not, is never known again."""
    return [
        (display_name(path.resolve()), path.stat().st_size, path.stat().st_mtime_ns) if path.is_file() else uuid4().hex
        for path in paths
    ]


def _seeds_and_decisions(view: StoreView) -> object:
    return sorted(seed[:2] for seed in view.all_seeds)


def _types_as_described(store: Store) -> list[object]:
    """What a person has said of each type. The rest is inferred by the steps themselves."""
    described: list[object] = []
    for kind in store.types.all():
        said = [getattr(kind, field) for field in ("parent", "members") if field not in kind.inferred]
        described += [(kind.name, kind.categories, said)] if said or kind.categories else []
    return described


def _lists_and_patterns(view: StoreView) -> object:
    return [(name.key, name.type) for name in view.names("list")], view.pattern_decisions
