"""A trained tagger, as programs use it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import PurePath
from typing import TYPE_CHECKING, Self

from ..resources.packs.mismatch import LanguageWatch
from ..runtime.errors import StrPath, display_name, file_error
from ..runtime.workers import IN_PROCESS, Workers
from ..text.corpus import Corpus
from ..text.rules import LATEST_RULES, TEXT_RULES, TextRules
from ..text.spans import Span
from ..text.tokens import Token
from ..text.types import TypeHierarchy, check_level
from .decoding.labelling import Labeller, Labelling
from .decoding.retyping import Retyped
from .decoding.tags import PLAIN
from .model.addresses import web_address
from .model.card import MeasuredScore, ModelCard
from .model.file import read_model, write_model
from .model.serialisation import storable
from .model.validation import reads_with_encoder
from .tagging.documents import Entity as Entity
from .tagging.documents import corpus_of_texts, entities_by_sentence, entities_by_text, in_batches

if TYPE_CHECKING:
    from .evaluation.scores import Scores

BATCH_SIZE = 1 << 20
"""Characters of a stream of documents that are tagged together."""
ENCODER_BATCH_SIZE = 1 << 16
"""A pretrained encoder gives each token a long vector of its own, so its batches are smaller."""
WATCHED_TOKENS = 4000
"""The opening tokens from which a text's language is checked against the tagger's."""


@storable("tagger")
@dataclass(frozen=True, eq=False, repr=False)
class Tagger:
    """A model with all that it needs. Get one from `Tagger.for_language`, `Tagger.load` or `train_ner`."""

    model: Labeller
    language: str = ""
    abbreviations: frozenset[str] = frozenset()
    training_names: frozenset[str] = frozenset()
    """The keys of the names that it was trained on."""
    description: Sequence[str] = ()
    """What it was made from, a line for each part."""
    type_mapping: dict[str, str] = field(default_factory=dict)
    """How its training data's types were renamed, for labelled text that it is scored on to be renamed too."""
    text_rules: int = LATEST_RULES
    """The version of the rules for keys, tokens and sentence ends that it was trained with."""
    type_parents: dict[str, str] = field(default_factory=dict)
    """The type that each of its subtypes refines, such as `LOC` for `RIVER`."""
    card: ModelCard = field(default_factory=ModelCard)
    """What it learned from, its licences and its measured scores."""

    @staticmethod
    def load(path: StrPath) -> "Tagger":
        """Read a tagger from a model file. Loading runs no code of the file's.

        Args:
            path: the file, `hf://OWNER/REPO`, or a URL. A download is kept in a cache, and then also loads offline.

        Returns:
            The tagger.

        Raises:
            NaamkoshError: when the file is missing, cannot be downloaded, is damaged, or needs a newer naamkosh.

        Example:
            >>> Tagger.load("naamkosh.model").language
            'te'
        """
        if address := web_address(path):
            from .model.downloads import downloaded_model

            path = downloaded_model(address)
        if not isinstance(tagger := read_model(path), Tagger):
            raise file_error(path, "the model is damaged: it holds no tagger. Train it again with train-ner.")
        return tagger

    @staticmethod
    def for_language(language: str) -> "Tagger":
        """The starter: a tagger of people, places and organisations that needs no training, store or network.

        It reads the language's pack and the document in hand, so give it whole documents. A tagger that `build`
        makes from your own text is better.

        Args:
            language: the Wikipedia code or the English name of a language that has a pack, or borrows one.

        Returns:
            The tagger.

        Raises:
            NaamkoshError: when the language has no pack.

        Example:
            >>> names = Tagger.for_language("hi").tag("मंत्री सुनीता वर्मा सोमवार को पटना पहुँचीं।")
            >>> [(name.text, name.type) for name in names]
            [('सुनीता वर्मा', 'PER'), ('पटना', 'LOC')]
        """
        from .starter.languages import pack_for_starter
        from .starter.tagger import starter_tagger

        return starter_tagger(pack_for_starter(language))

    def save(self, path: StrPath) -> None:
        """Write the model file, whole or not at all.

        Args:
            path: the file to write.

        Raises:
            NaamkoshError: when the file cannot be written.

        Example:
            >>> tagger.save("copy.model")
        """
        write_model(path, self)

    def with_score(self, text: StrPath, scores: "Scores") -> Self:
        """The same tagger, whose card also has the `overall` scores of an evaluation on the labelled file `text`."""
        precision, recall, f1 = (round(figure, 2) for figure in (scores.precision, scores.recall, scores.f1))
        score = MeasuredScore(PurePath(display_name(text)).name, precision, recall, f1, scores.wanted)
        others = [earlier for earlier in self.card.scores if earlier.text != score.text]
        return replace(self, card=replace(self.card, scores=[*others, score]))

    def at_level(self, level: str) -> Self:
        """The same tagger at the level `fine`. At `coarse`, it gives each name the type at the top of its hierarchy."""
        check_level(level)
        roots = {kind: self.hierarchy.at_level(kind, level) for kind in self.types}
        new_types = {kind: self.model.tag_set.type_for(root) or root for kind, root in roots.items()}
        if list(new_types.values()) == self.types:
            return self
        return replace(self, model=Retyped(self.model, new_types), type_parents={})

    @cached_property
    def hierarchy(self) -> TypeHierarchy:
        """Which of its types refine which."""
        return TypeHierarchy.of_parents(self.type_parents)

    @property
    def types(self) -> list[str]:
        """The name types that it tags. A part-of-speech tagger has none."""
        return self.model.tag_set.types

    @property
    def rules(self) -> TextRules:
        """How it splits raw text into sentences and tokens."""
        return TEXT_RULES[self.text_rules]

    def tag(self, text: str) -> list[Entity]:
        """Find the names in a document.

        Args:
            text: running text of any number of sentences.

        Returns:
            The names in order, with their offsets in `text`. A part-of-speech tagger gives every token instead.

        Example:
            >>> tagger.tag("ఆయన గుంటూరు వెళ్లారు.")
            [Entity(start=4, end=11, type='LOC', text='గుంటూరు', confidence=...)]
        """
        self.check_language(text)
        return _entities_in([text], self)[0]

    def tag_documents(self, texts: Iterable[str], *, workers: Workers = IN_PROCESS) -> Iterator[list[Entity]]:
        """Find the names in many documents, much more quickly than by calling `tag` on each.

        Args:
            texts: a string for each document. A stream of any length is read a batch at a time.
            workers: the processes or the cluster that tag the batches.

        Returns:
            What `tag` gives for each string, in order.

        Raises:
            TypeError: when `texts` is one string.

        Example:
            >>> [len(names) for names in tagger.tag_documents(["ఆయన గుంటూరు వెళ్లారు.", ""])]
            [1, 0]
        """
        if isinstance(texts, str):
            raise TypeError("tag_documents takes many strings. Give one string to tag.")
        size = ENCODER_BATCH_SIZE if self._has_encoder else BATCH_SIZE
        batches = in_batches(texts, size, self.check_language)
        return (entities for batch in workers.map(_entities_in, batches, self) for entities in batch)

    def tag_words(self, sentences: Iterable[Sequence[str]]) -> list[list[Span]]:
        """Find the names in sentences that are already split into words.

        Args:
            sentences: a list of words for each sentence of a document. A plain list of words is one sentence.

        Returns:
            For each sentence, its names as ranges of its words.

        Raises:
            TypeError: when it is given text that is not split into words.

        Example:
            >>> tagger.tag_words(["ఆయన", "గుంటూరు", "వెళ్లారు", "."])
            [[Span(start=1, end=2, type='LOC')]]
        """
        corpus = Corpus.of(_as_sentences(sentences))
        self.check_language(" ".join(corpus.words_between(0, WATCHED_TOKENS)))
        return self.label(corpus).mentions.by_sentence(corpus) if len(corpus) else [[] for _ in corpus.bounds[1:]]

    def tag_sentences(self, text: str) -> Iterator[tuple[list[Token], list[Entity]]]:
        """Split a document into sentences and tokens, and find its names.

        Args:
            text: running text of any number of sentences.

        Returns:
            The tokens and the names of each sentence. Both have their offsets in `text`.

        Example:
            >>> [(len(tokens), len(names)) for tokens, names in tagger.tag_sentences("ఆయన గుంటూరు వెళ్లారు.")]
            [(4, 1)]
        """
        self.check_language(text)
        sentences = list(self.rules.sentence_tokens(text, self.abbreviations))
        return zip(sentences, self.entities_of(text, sentences), strict=True)

    def entities_of(self, text: str, sentences: Sequence[Sequence[Token]]) -> list[list[Entity]]:
        """The names in each sentence, where the tokens have their offsets in `text`."""
        return entities_by_sentence(text, sentences, self.label)

    def corpus_of(self, texts: Sequence[str], opens_document: Sequence[bool]) -> tuple[Corpus, list[int]]:
        """The sentences of these texts, and how many each has. A text opens a document or goes on with the last."""
        return corpus_of_texts(texts, opens_document, self.rules, self.abbreviations)

    def check_language(self, text: str) -> None:
        """Warn, once, if the texts that it is shown are in another language than it was trained on."""
        self._language_watch.see(text)

    @cached_property
    def _has_encoder(self) -> bool:
        return reads_with_encoder(self)

    @cached_property
    def _language_watch(self) -> LanguageWatch:
        return LanguageWatch(self.language, self.training_names)

    def label(self, corpus: Corpus) -> Labelling:
        """The tags and probabilities of a corpus that has tokens, as arrays."""
        return self.model.label(corpus.read_by(self.text_rules))

    def __repr__(self) -> str:
        return f"<Tagger of {'parts of speech' if self.model.tag_set.scheme == PLAIN else ', '.join(self.types)}>"


def _as_sentences(given: Iterable[Sequence[str]]) -> list[Sequence[str]]:
    """A string is a sequence of strings too, and must not be taken for a sentence whose words are its letters."""
    items = list(given)
    if not (words := [item for item in items if isinstance(item, str)]):
        return items
    if isinstance(given, str) or len(words) < len(items) or any(" " in word for word in words):
        raise TypeError("tag_words takes a list of words, or one for each sentence. Give running text to tag.")
    return [words]


def _entities_in(texts: list[str], tagger: Tagger) -> list[list[Entity]]:
    """The names in each text, which is a document of its own."""
    corpus, _ = tagger.corpus_of(texts, [True] * len(texts))
    return entities_by_text(texts, tagger.label(corpus)) if len(corpus) else [[] for _ in texts]
