"""`induce_patterns`: from raw text and seeds to the Pattern Table, new names and the other resources of a text."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from typing import Any, NamedTuple, cast

import numpy as np

from ..db.rounds import Round
from ..db.seeds import Seed
from ..db.store import Store
from ..db.texts import digest_of
from ..resources.clustering.word_classes import learn_word_classes
from ..resources.curation.clues import ENDINGS
from ..resources.curation.view import StoreView
from ..resources.embeddings.type_priors import TYPE_PRIORS
from ..resources.embeddings.vectors import WordVectors
from ..resources.morphology.stems import Stemmed
from ..resources.packs.language import choose_pack
from ..resources.packs.stored import keep_language
from ..resources.sampling import LABELLED_SAMPLE, Sampler
from ..runtime.errors import NaamkoshError, StrPath
from ..runtime.progress import note, warn
from ..runtime.reading import list_files
from ..runtime.workers import IN_PROCESS, Workers
from ..text.corpus import Corpus
from ..text.documents.settings import BY_CONTENT, TextSettings
from ..text.spans import Sentence
from ..text.types import NOT_A_NAME, canonical_type
from .advice import advice
from .default.run import DefaultMethod
from .inputs import DumpReader, fingerprint, known_names, read_texts, sample_of
from .method import SOURCE, Harvest, Method, PosTagger, SecondOpinion, Task
from .resuming import CHECKPOINT, run_rounds
from .stemming import learn_lexicon
from .triggers import trigger_words

JOB = "induce-patterns"
VECTOR_TOKENS = 10_000_000
"""The lexicon and the word vectors learn from a sample of this size."""
PART_TOKENS = 1_500_000


class InductionSummary(NamedTuple):
    """What a run left in the store. `names` counts the new ones by type."""

    tokens: int
    rounds: int
    names: dict[str, int]
    patterns: int
    accepted: int


def induce_patterns(
    store: Store,
    corpus: Iterable[StrPath] | StrPath = (),
    *,
    seeds: Iterable[Seed] | None = None,
    gold: Sequence[Sentence] = (),
    method: Method | None = None,
    language: str | None = None,
    pos: PosTagger | None = None,
    read_dump: DumpReader | None = None,
    workers: Workers = IN_PROCESS,
    seed: int = 0,
    second_opinion: SecondOpinion | None = None,
    text_settings: TextSettings = BY_CONTENT,
) -> InductionSummary:
    """Add the files to the store's text, and learn patterns and names from all of it, in place of the last run's.

    `seeds` take the place of the pack's and of any earlier list, for later jobs too. `gold` sentences measure the
    patterns' precision. `text_settings` overrules what the files' content says of their format.
    `second_opinion` revises the default method's mentions before names and patterns are read off them.
    """
    files, method = list_files(corpus), method or DefaultMethod()
    pack = choose_pack(store, language, sample=sample_of(files, text_settings))
    new_texts = list(read_texts(files, pack, read_dump, workers, text_settings))
    if not (texts := store.texts.merged_with(new_texts)):
        raise NaamkoshError("There is no text to learn from. Give --corpus a file of plain text, or a Wikipedia dump.")
    tokens, text_id = (
        sum(len(text.corpus) for text in texts),
        fingerprint([digest_of(text.corpus) for text in texts], seed),
    )
    sampler = Sampler.of(texts, getattr(method, "sample_tokens", tokens))
    sample, links = sampler.sample(texts)
    pack = pack if pack.code else choose_pack(store, sample=" ".join(sample.words_between(0, 3000)))
    view = StoreView(store, pack, seeds)
    known = known_names(view)
    read = f"{tokens:,}" if sampler.takes_all else f"a sample of {len(sample):,} of the {tokens:,}"
    note(f"Learning from {read} tokens, {len(known.seeds):,} seeds and {len(known.hints):,} listed names.")
    wider = sample if sampler.takes_all else Sampler.of(texts, VECTOR_TOKENS).sample(texts)[0]
    lexicon = learn_lexicon(wider, pack, view.given_clues, known.seeds, view.clue_edits.get(ENDINGS, {}))
    last = store.jobs.last(JOB)
    kept_vectors = WordVectors.load(store) if last and last.summary.get("text") == text_id else None
    vectors = kept_vectors or WordVectors.learn(wider, seed=seed)
    del wider

    accepted = {pattern: kind for pattern, kind in view.pattern_decisions.items() if kind != NOT_A_NAME}
    rejected = view.pattern_decisions.keys() - accepted.keys()
    gold = [Sentence(words, [span._replace(type=canonical_type(span.type)) for span in spans]) for words, spans in gold]
    rest = None if sampler.takes_all else _in_parts(sampler.rest(texts), tokens - len(sample))
    text = Stemmed(sample, lexicon, view.given_clues)
    task = Task(text, known, vectors, gold, pos, accepted, rejected, seed, links, rest, workers, second_opinion)
    settings = {"method": method.name, "seed": seed, **asdict(cast(Any, method))}
    run_id = fingerprint(text_id, settings, vars(known), text.clues, accepted, rejected, gold, pos is None)
    harvest, rounds = run_rounds(store, method, task, run_id)
    for warning in advice(text, known, harvest.names):
        warn(warning)
    classes = learn_word_classes(sample, harvest.mentions, vectors, seed)
    if not pack.endings.rules:
        harvest = harvest._replace(
            clues={**harvest.clues, ENDINGS: {rule.written: 1 for rule in lexicon.endings.rules}}
        )

    summary = _summary(tokens, harvest, rounds)
    with store.writing():
        keep_language(store, pack)
        store.texts.add(new_texts)
        view.save_seeds(JOB)
        _save(store, harvest, rounds)
        for resource in lexicon, vectors, classes:
            resource.save(store)
        store.jobs.record(JOB, files, settings, summary._asdict() | {"text": text_id})
    return summary


def _in_parts(texts: Iterable[Corpus], tokens: int) -> Iterator[Corpus]:
    """The texts, which have this many tokens in all, in equal parts of at most about `PART_TOKENS`."""
    size, waiting, length, current = tokens / max(-(-tokens // PART_TOKENS), 1), list[Corpus](), 0, 0
    for corpus in texts:
        # Each sentence goes to the part in which it starts.
        parts = (length + corpus.bounds[:-1]) // size
        for part in np.unique(parts):
            if waiting and part > current:
                yield Corpus.joined(waiting)
                waiting = []
            current = part
            waiting.append(corpus.select(np.flatnonzero(parts == part)))
        length += len(corpus)
    if waiting:
        yield Corpus.joined(waiting)


def _summary(tokens: int, harvest: Harvest, rounds: Sequence[Round]) -> InductionSummary:
    names = dict(sorted(Counter(name.type for name in harvest.names).items()))
    accepted = sum(pattern.accepted for pattern in harvest.patterns)
    return InductionSummary(tokens, rounds[-1].round if rounds else 0, names, len(harvest.patterns), accepted)


def _save(store: Store, harvest: Harvest, rounds: Sequence[Round]) -> None:
    """The rounds are stored with the counts of what was kept from each."""
    names = Counter((name.round, name.type) for name in harvest.names)
    patterns = Counter((pattern.round, pattern.type) for pattern in harvest.patterns if pattern.accepted)
    store.rounds.replace(row._replace(names=names[row[:2]], patterns=patterns[row[:2]]) for row in rounds)
    store.names.replace(SOURCE, harvest.names)
    store.patterns.replace(harvest.patterns)
    store.clues.replace(SOURCE, {**harvest.clues, **trigger_words(store.patterns.all())})
    for outdated in CHECKPOINT, TYPE_PRIORS, LABELLED_SAMPLE:
        store.arrays.remove(outdated)
    for name, contents in harvest.arrays.items():
        store.arrays.put(name, contents, SOURCE)
