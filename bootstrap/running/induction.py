"""The computing of `induce_patterns`, between reading its files and writing its results.

A run either learns afresh from a sample of the text, or keeps what the last run learned and searches only new text.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from math import inf
from typing import Any, cast

from ...db.store import Store
from ...db.texts import MergedTexts, TextSummary
from ...resources.clustering.word_classes import learn_word_classes
from ...resources.curation.clue_kinds import ENDINGS
from ...resources.curation.view import StoreView
from ...resources.embeddings.vectors import WordVectors
from ...resources.morphology.lexicon import Lexicon
from ...resources.morphology.stems import Stemmed
from ...resources.sampling import ENOUGH_OWN_TOKENS, LABELLED_SAMPLE, VECTOR_TOKENS, Sampler, in_parts
from ...runtime.progress import note, warn
from ...runtime.workers import Workers
from ...text.corpus import Corpus
from ...text.keys import name_key
from ...text.spans import Sentence
from ...text.types import NOT_A_NAME, NameType, TypeHierarchy
from ..default.mentions.finder import SEARCH, Given, NameSearch
from ..default.own_types import describe_own_types
from ..default.run import DefaultMethod
from ..known import Known
from ..method import Method, PosTagger, SecondOpinion, Task
from .adding import Searched, basis_of, parts_to_add
from .advice import advice, how_taken
from .inputs import fingerprint, with_hierarchy
from .resuming import run_rounds
from .saving import Added, Learned
from .stemming import learn_lexicon

PART_TOKENS = 2_500_000
"""The text beyond the sample is searched in parts of at most this size."""
WHOLE_TOKENS = 25_000_000
"""A method without the setting `sample_tokens` holds its text in memory, and gets a sample where there is more."""


@dataclass(frozen=True, eq=False)
class Induction:
    """One run's inputs. Nothing here writes to the store, but for the checkpoint after each round."""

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
        return tokens_in(self.texts.summaries)

    @property
    def settings(self) -> dict[str, Any]:
        return {"method": self.method.name, "seed": self.seed, **asdict(cast(Any, self.method))}

    def added_to_last_run(self) -> Added | None:
        """Search only the new text, with what the last run learned. Gives `None` if this run must learn afresh."""
        store, view = self.store, self.view
        new = parts_to_add(self.last_run, self._basis(self.known), self.texts.summaries)
        if new is None or self.second_opinion or not isinstance(self.method, DefaultMethod):
            return None
        contents, lexicon, vectors = store.arrays.get(SEARCH), Lexicon.load(store), WordVectors.load(store)
        if not (contents and lexicon and vectors):
            return None
        tokens = tokens_in(new)
        note(
            "The seeds, decisions and settings are the last run's, so what it learned from its sample is kept. "
            + (f"Searching only the {tokens:,} new tokens." if new else "There is no new text to search.")
        )
        given = Given(self.known, view.pattern_decisions, lexicon, view.given_clues, vectors)
        parts = in_parts((text.corpus for text in self.texts.read(new)), tokens, PART_TOKENS)
        search = NameSearch.from_contents(contents, given).extended(parts, self.workers)
        searched = Searched(*self.last_run["searched"])._replace(digests=self._digests)
        return Added(search, list(search.names(self.method.least_score)), self.last_run["text"], searched)

    def learned(self) -> Learned:
        """Learn from the text or a sample of it, and find the names."""
        view, known, texts, tokens = self.view, self.known, self.texts, self.tokens
        sample_tokens = getattr(self.method, "sample_tokens", None)
        sampler = Sampler.of(
            texts.summaries, sample_tokens or WHOLE_TOKENS, ENOUGH_OWN_TOKENS if sample_tokens else inf
        )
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
        # Only the papers' recipes read word classes, and training can make those from a labelled sample.
        classes = [] if LABELLED_SAMPLE in harvest.arrays else [learn_word_classes(sample, harvest.mentions, self.seed)]
        if not view.pack.endings.rules:
            endings = {rule.written: 1 for rule in lexicon.endings.rules}
            harvest = harvest._replace(clues={**harvest.clues, ENDINGS: endings})
        can_be_added_to = SEARCH in harvest.arrays and not self.second_opinion
        searched = Searched(basis, tokens, self._digests) if can_be_added_to else None
        return Learned(harvest, rounds, (lexicon, vectors, *classes), own_types, text_id, searched)

    def _own_types(self, text: Stemmed, vectors: WordVectors) -> list[NameType]:
        """Infer from their seeds whether the user's own types hold names or terms, and which type each refines."""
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
        """A fingerprint of all inputs but the text. Earlier work is reused only while it stays the same."""
        view = self.view
        endings = view.pack.endings.rules, view.clue_edits.get(ENDINGS), view.pack.seeds
        decided = vars(known), view.given_clues, view.pattern_decisions
        return basis_of(self.settings, decided, endings, self.gold, self.pos is None)


def tokens_in(texts: Iterable[TextSummary]) -> int:
    """The size of these stored texts together."""
    return sum(text.tokens for text in texts)
