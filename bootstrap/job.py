"""`induce_patterns`: from raw text and seeds to the Pattern Table, new names and the other resources of a text."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple, cast

from ..db.names import Name
from ..db.pending_names import TEACHER, PendingNames
from ..db.rounds import Round
from ..db.seeds import Seed
from ..db.store import Store
from ..db.texts import MergedTexts, TextSummary
from ..resources.clustering.word_classes import WordClasses, learn_word_classes
from ..resources.curation.clue_kinds import ENDINGS
from ..resources.curation.view import StoreView
from ..resources.embeddings.type_priors import TYPE_PRIORS
from ..resources.embeddings.vectors import WordVectors
from ..resources.exchange.imports import SOURCE as LIST
from ..resources.morphology.lexicon import Lexicon
from ..resources.morphology.stems import Stemmed
from ..resources.packs.language import choose_pack
from ..resources.packs.stored import keep_language
from ..resources.sampling import LABELLED_SAMPLE, VECTOR_TOKENS, Sampler, in_parts
from ..runtime.errors import NaamkoshError, StrPath, file_error
from ..runtime.progress import note, warn
from ..runtime.reading import list_files
from ..runtime.workers import IN_PROCESS, Workers
from ..text.corpus import Corpus
from ..text.documents.settings import BY_CONTENT, TextSettings
from ..text.keys import name_key
from ..text.spans import Sentence
from ..text.types import NOT_A_NAME, NameType, TypeHierarchy, canonical_type
from .default.mentions.finder import SEARCH, Given, NameSearch
from .default.own_types import describe_own_types
from .default.run import DefaultMethod
from .known import Known
from .method import SOURCE, Harvest, Method, PosTagger, SecondOpinion, Task
from .running.adding import Searched, basis_of, parts_to_add
from .running.advice import advice, how_taken
from .running.files import FileReader
from .running.inputs import DumpReader, fingerprint, known_names, sample_of, with_hierarchy
from .running.resuming import CHECKPOINT, run_rounds
from .running.stemming import learn_lexicon
from .running.triggers import trigger_words

JOB = "induce-patterns"
PART_TOKENS = 2_500_000
"""The text beyond the sample is searched in parts of at most this size."""
WHOLE_TOKENS = 25_000_000
"""A method without the setting `sample_tokens` holds its text in memory, and gets a sample where there is more."""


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
    teacher: Callable[[MergedTexts], Iterable[Name]] | None = None,
) -> InductionSummary:
    """Add the files to the store's text, and learn patterns and names from all of it, in place of the last run's.

    Where only a little text is added to a large one, what was learned is kept, and only the new text is searched.

    Args:
        store: the store that gives the seeds, lists and earlier text, and takes the results in one transaction.
        corpus: text files, folders of them, or with `read_dump` Wikipedia dumps.
        seeds: names that take the place of the pack's and of any earlier list, for later jobs too.
        gold: labelled sentences that measure the patterns' precision.
        method: the bootstrapping method with its thresholds, by default `DefaultMethod()`.
        language: the language's code, by default the store's or else a guess from the text.
        pos: a part-of-speech tagger, by which the papers' methods find a name's boundaries.
        read_dump: gives the articles of a file that is a dump.
        workers: where the text is read and searched.
        seed: the random seed.
        second_opinion: revises the default method's mentions before names and patterns are read off them.
        text_settings: overrules what the files' content says of their format.
        teacher: gives the names that another tagger finds in the text. They are learned from, and stored as a list.

    Returns:
        The numbers of tokens, rounds, new names and patterns.

    Raises:
        NaamkoshError: when a file cannot be read, there is no text or no seed, or the store is for another language.

    Example:
        >>> induce_patterns(store, "examples/unseen.txt").patterns > 0
        True
    """
    files, method = list_files(corpus), method or DefaultMethod()
    language_at_start = store.language
    pack = choose_pack(store, language, sample=sample_of(files, text_settings))
    last_run = last.summary if (last := store.jobs.last(JOB)) else {}
    reader = FileReader(store, pack, read_dump, workers, text_settings, last_run.get("files", {}))
    if not (texts := reader.merged_texts(files)):
        raise NaamkoshError("There is no text to learn from. Give --corpus a file of plain text, or a Wikipedia dump.")
    pack = pack if pack.code else choose_pack(store, sample=_opening_words(texts))
    if teacher:
        store = copy(store)
        store.names = PendingNames(store.database, LIST, TEACHER, teacher(texts))
    view = StoreView(store, pack, seeds)
    gold = [Sentence(words, [span._replace(type=canonical_type(span.type)) for span in spans]) for words, spans in gold]
    job = _Induction(store, texts, view, known_names(view), method, gold, pos, second_opinion, workers, seed, last_run)
    results, tokens = job.added_to_last_run() or job.learned(), job.tokens

    with store.writing():
        if store.language not in (language_at_start, pack.code):
            problem = f"another job has meanwhile made this a store for '{store.language}', so nothing was saved."
            raise file_error(store.path, f"{problem} Give --db another file.")
        keep_language(store, pack)
        unread = _tokens_in(texts.save())
        if isinstance(store.names, PendingNames):
            store.names.save()
        view.save_seeds(JOB)
        summary = results.save(store, tokens)
        record = {"text": results.text_id, "searched": results.searched, "files": reader.stamps(texts)}
        store.jobs.record(JOB, files, job.settings, summary._asdict() | record)
    if unread:
        warn(f"Another job has meanwhile added {unread:,} tokens. Run induce-patterns again to learn from them too.")
    return summary


def _opening_words(texts: MergedTexts, count: int = 3000) -> str:
    words: list[str] = []
    for text in texts:
        words += text.corpus.words_between(0, count - len(words))
        if len(words) == count:
            break
    return " ".join(words)


class _Learned(NamedTuple):
    """The results of a run that has learned from the text."""

    harvest: Harvest
    rounds: list[Round]
    resources: Sequence[Lexicon | WordVectors | WordClasses]
    own_types: Sequence[NameType]
    text_id: str
    searched: Searched | None

    def save(self, store: Store, tokens: int) -> InductionSummary:
        harvest = self.harvest
        accepted = Counter((pattern.round, pattern.type) for pattern in harvest.patterns if pattern.accepted)
        names = _save_names(store, harvest.names, [row._replace(patterns=accepted[row[:2]]) for row in self.rounds])
        store.patterns.replace(harvest.patterns)
        store.clues.replace(SOURCE, {**harvest.clues, **trigger_words(store.patterns.all())})
        for outdated in CHECKPOINT, TYPE_PRIORS, LABELLED_SAMPLE, SEARCH:
            store.arrays.remove(outdated)
        for name, contents in harvest.arrays.items():
            store.arrays.put(name, contents, SOURCE)
        for resource in self.resources:
            resource.save(store)
        for kind in self.own_types:
            store.types.put(kind)
        rounds = self.rounds[-1].round if self.rounds else 0
        return InductionSummary(tokens, rounds, names, len(harvest.patterns), accepted.total())


class _Added(NamedTuple):
    """The results of a run that has searched more text with what the last one learned."""

    search: NameSearch
    names: list[Name]
    text_id: str
    searched: Searched

    def save(self, store: Store, tokens: int) -> InductionSummary:
        names, finder = _save_names(store, self.names, store.rounds.all()), self.search.finder
        store.arrays.put(SEARCH, self.search.contents(), SOURCE)
        accepted = sum(pattern.accepted for pattern in finder.patterns)
        return InductionSummary(tokens, len(finder.views), names, len(finder.patterns), accepted)


def _save_names(store: Store, names: Sequence[Name], rounds: Sequence[Round]) -> dict[str, int]:
    """The rounds are stored with the counts of the names kept from each. Returns the number of names of each type."""
    by_round = Counter((name.round, name.type) for name in names)
    store.rounds.replace(row._replace(names=by_round[row[:2]]) for row in rounds)
    store.names.replace(SOURCE, names)
    return dict(sorted(Counter(name.type for name in names).items()))


@dataclass(frozen=True, eq=False)
class _Induction:
    """The computing between reading the files and writing the results."""

    store: Store
    texts: MergedTexts
    view: StoreView
    known: Known
    method: Method
    gold: Sequence[Sentence]
    pos: PosTagger | None
    second_opinion: SecondOpinion | None
    workers: Workers
    seed: int
    last_run: Mapping[str, Any]

    @property
    def tokens(self) -> int:
        return _tokens_in(self.texts.summaries)

    @property
    def settings(self) -> dict[str, Any]:
        return {"method": self.method.name, "seed": self.seed, **asdict(cast(Any, self.method))}

    def added_to_last_run(self) -> _Added | None:
        """The last run's search with the new text too, unless this run must learn afresh."""
        store, view = self.store, self.view
        new = parts_to_add(self.last_run, self._basis(self.known), self.texts.summaries)
        if new is None or self.second_opinion or not isinstance(self.method, DefaultMethod):
            return None
        contents, lexicon, vectors = store.arrays.get(SEARCH), Lexicon.load(store), WordVectors.load(store)
        if not (contents and lexicon and vectors):
            return None
        tokens = _tokens_in(new)
        note(
            "The seeds, decisions and settings are the last run's, so what it learned from its sample is kept. "
            + (f"Searching only the {tokens:,} new tokens." if new else "There is no new text to search.")
        )
        given = Given(self.known, view.pattern_decisions, lexicon, view.given_clues, vectors)
        parts = in_parts((text.corpus for text in self.texts.read(new)), tokens, PART_TOKENS)
        search = NameSearch.from_contents(contents, given).extended(parts, self.workers)
        searched = Searched(*self.last_run["searched"])._replace(digests=self._digests)
        return _Added(search, list(search.names(self.method.least_score)), self.last_run["text"], searched)

    def learned(self) -> _Learned:
        """Learn from the text or a sample of it, and find the names."""
        view, known, texts, tokens = self.view, self.known, self.texts, self.tokens
        sample_tokens = getattr(self.method, "sample_tokens", None)
        sampler = Sampler.of(texts.summaries, sample_tokens or WHOLE_TOKENS)
        sample, links = sampler.sample(texts)
        read = f"{tokens:,}" if sampler.takes_all else f"a sample of {len(sample):,} of the {tokens:,}"
        note(f"Learning from {read} tokens, {len(known.seeds):,} seeds and {len(known.hints):,} listed names.")
        if not (sampler.takes_all or sample_tokens):
            warn(f"{self.method.name} finds names only in that sample. The default method searches all of the text.")
        text_id = fingerprint(self._digests, self.seed)
        lexicon, vectors = self._lexicon_and_vectors(sample if sampler.takes_all else None, text_id)

        accepted = {pattern: kind for pattern, kind in view.pattern_decisions.items() if kind != NOT_A_NAME}
        rejected = view.pattern_decisions.keys() - accepted.keys()
        text = Stemmed(sample, lexicon, view.given_clues)
        own_types = self._own_types(text, vectors)
        known = with_hierarchy(known, TypeHierarchy([*view.hierarchy, *own_types]))
        rest = None if sampler.takes_all else in_parts(sampler.rest(texts), tokens - len(sample), PART_TOKENS)
        task = Task(
            *(text, known, vectors, self.gold, self.pos, accepted, rejected, self.seed),
            *(links, rest, self.workers, self.second_opinion),
        )
        basis = self._basis(known)
        harvest, rounds = run_rounds(self.store, self.method, task, fingerprint(text_id, basis))
        for warning in advice(text, known, harvest.names):
            warn(warning)
        classes = learn_word_classes(sample, harvest.mentions, vectors, self.seed)
        if not view.pack.endings.rules:
            endings = {rule.written: 1 for rule in lexicon.endings.rules}
            harvest = harvest._replace(clues={**harvest.clues, ENDINGS: endings})
        can_be_added_to = SEARCH in harvest.arrays and not self.second_opinion
        searched = Searched(basis, tokens, self._digests) if can_be_added_to else None
        return _Learned(harvest, rounds, (lexicon, vectors, classes), own_types, text_id, searched)

    def _own_types(self, text: Stemmed, vectors: WordVectors) -> list[NameType]:
        """The user's own types, as the default method takes them from their seeds."""
        if not isinstance(self.method, DefaultMethod):
            return []
        pack_seeds = {name_key(name): kind for name, kind in self.view.pack.seeds}
        types = describe_own_types(text, vectors, self.known, self.view.hierarchy, pack_seeds)
        for kind in types:
            if kind.members:
                note(how_taken(kind))
        return types

    def _lexicon_and_vectors(self, whole: Corpus | None, text_id: str) -> tuple[Lexicon, WordVectors]:
        """They are learned from the whole text where that is in memory, and else from a wider sample."""
        view, texts = self.view, self.texts
        corpus = whole or Sampler.of(texts.summaries, VECTOR_TOKENS).sample(texts)[0]
        if len(corpus) < self.tokens:
            note(f"The lexicon and the word vectors learn from a sample of {len(corpus):,} tokens.")
        lexicon = learn_lexicon(corpus, view.pack, view.given_clues, self.known.seeds, view.clue_edits.get(ENDINGS, {}))
        kept = WordVectors.load(self.store) if self.last_run.get("text") == text_id else None
        return lexicon, kept or WordVectors.learn(corpus, seed=self.seed, threads=self.workers.jobs)

    @property
    def _digests(self) -> list[str]:
        return [text.digest for text in self.texts.summaries]

    def _basis(self, known: Known) -> str:
        view = self.view
        endings = view.pack.endings.rules, view.clue_edits.get(ENDINGS), view.pack.seeds
        decided = vars(known), view.given_clues, view.pattern_decisions
        return basis_of(self.settings, decided, endings, self.gold, self.pos is None)


def _tokens_in(texts: Iterable[TextSummary]) -> int:
    return sum(text.tokens for text in texts)
