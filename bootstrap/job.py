"""`induce_patterns`: from raw text and seeds to the Pattern Table, new names and the other resources of a text."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from typing import Any, NamedTuple, cast

from ..db.rounds import Round
from ..db.seeds import Seed
from ..db.store import Store
from ..db.texts import digest_of
from ..resources.clustering.word_classes import learn_word_classes
from ..resources.curation.view import StoreView
from ..resources.embeddings.type_priors import TYPE_PRIORS
from ..resources.embeddings.vectors import WordVectors
from ..resources.morphology.lexicon import Lexicon
from ..resources.morphology.stems import Stemmed
from ..resources.packs.language import choose_pack
from ..runtime.errors import NaamkoshError, StrPath
from ..runtime.progress import note, warn
from ..runtime.reading import list_files
from ..runtime.workers import IN_PROCESS, Workers
from ..text.corpus import Corpus
from ..text.documents.settings import BY_CONTENT, TextSettings
from ..text.spans import Sentence
from ..text.types import NOT_A_NAME, canonical_type
from .default.run import DefaultMethod
from .inputs import DumpReader, fingerprint, known_names, read_texts, sample_of
from .method import SOURCE, Harvest, Method, PosTagger, Task
from .resuming import CHECKPOINT, run_rounds
from .triggers import trigger_words

JOB = "induce-patterns"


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
    text_settings: TextSettings = BY_CONTENT,
) -> InductionSummary:
    """Add the files to the store's text, and learn patterns and names from all of it, in place of the last run's.

    `seeds` take the place of the pack's and of any earlier list, for later jobs too. `gold` sentences measure the
    patterns' precision. `text_settings` overrules what the files' content says of their format.
    """
    files, method = list_files(corpus), method or DefaultMethod()
    pack = choose_pack(store, language, sample=sample_of(files, text_settings))
    new_texts = list(read_texts(files, pack, read_dump, workers, text_settings))
    texts = [text.corpus for text in store.texts.merged_with(new_texts)]
    if not texts:
        raise NaamkoshError("There is no text to learn from. Give --corpus a file of plain text, or a Wikipedia dump.")
    whole, text_id = Corpus.joined(texts), fingerprint([digest_of(text) for text in texts], seed)
    pack = pack if pack.code else choose_pack(store, sample=" ".join(whole.words[:2000]))
    view = StoreView(store, pack, seeds)
    known = known_names(view)
    clues = {name: words for name, words in view.clues.items() if not name.startswith("triggers.")}
    lexicon = Lexicon.learn(whole, pack.endings, _whole_words(known.seeds, clues.values()))
    note(f"Learning from {len(whole):,} tokens, {len(known.seeds):,} seeds and {len(known.hints):,} listed names.")
    last = store.jobs.last(JOB)
    kept_vectors = WordVectors.load(store) if last and last.summary.get("text") == text_id else None
    vectors = kept_vectors or WordVectors.learn(whole, seed=seed)

    accepted = {pattern: kind for pattern, kind in view.pattern_decisions.items() if kind != NOT_A_NAME}
    rejected = view.pattern_decisions.keys() - accepted.keys()
    gold = [Sentence(words, [span._replace(type=canonical_type(span.type)) for span in spans]) for words, spans in gold]
    task = Task(Stemmed(whole, lexicon, clues), known, vectors, gold, pos, accepted, rejected, seed)
    settings = {"method": method.name, "seed": seed, **asdict(cast(Any, method))}
    run_id = fingerprint(text_id, settings, vars(known), clues, accepted, rejected, gold, pos is None)
    harvest, rounds = run_rounds(store, method, task, run_id)
    if not len(harvest.mentions):
        warn("No seed occurs in the text. Check its language, or give --seeds some names that it has.")
    classes = learn_word_classes(whole, harvest.mentions, vectors, seed)

    summary = _summary(len(whole), harvest, rounds)
    with store.writing():
        store.language = pack.code
        store.texts.add(new_texts)
        view.save_seeds(JOB)
        _save(store, harvest, rounds)
        for resource in lexicon, vectors, classes:
            resource.save(store)
        store.jobs.record(JOB, files, settings, summary._asdict() | {"text": text_id})
    return summary


def _whole_words(seeds: Iterable[str], clues: Iterable[frozenset[str]]) -> set[str]:
    """The words of the seeds and the clue lists, which are never split into a stem and an ending."""
    return {word for keys in (seeds, *clues) for key in keys for word in key.split()}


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
    store.clues.replace(SOURCE, trigger_words(store.patterns.all()))
    for outdated in CHECKPOINT, TYPE_PRIORS:
        store.arrays.remove(outdated)
    for name, contents in harvest.arrays.items():
        store.arrays.put(name, contents, SOURCE)
