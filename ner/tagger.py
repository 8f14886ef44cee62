"""A trained tagger, as programs use it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..runtime.errors import StrPath, file_error
from ..text.corpus import Corpus
from ..text.rules import LATEST_RULES, TEXT_RULES, TextRules
from ..text.spans import Span
from ..text.tokens import Token
from .labelling import Labeller, Labelling
from .model_file import read_model, write_model
from .serialisation import storable
from .tags import PLAIN


class Entity(NamedTuple):
    """A name at `text[start:end]` of the tagged string. Its confidence is from 0 to 1."""

    start: int
    end: int
    type: str
    text: str
    confidence: float


@storable("tagger")
@dataclass(frozen=True, eq=False, repr=False)
class Tagger:
    """A model with all that it needs. Get one from `train_ner` or `Tagger.load`."""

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

    @staticmethod
    def load(path: StrPath) -> "Tagger":
        """The tagger in a model file."""
        if not isinstance(tagger := read_model(path), Tagger):
            raise file_error(path, "the model is damaged: it holds no tagger. Train it again with train-ner.")
        return tagger

    def save(self, path: StrPath) -> None:
        """Write the model file, whole or not at all."""
        write_model(path, self)

    @property
    def types(self) -> list[str]:
        """The name types that it tags. A part-of-speech tagger has none."""
        return self.model.tag_set.types

    @property
    def rules(self) -> TextRules:
        """How it splits raw text into sentences and tokens."""
        return TEXT_RULES[self.text_rules]

    def tag(self, text: str) -> list[Entity]:
        """The names in a string. A part-of-speech tagger gives every token instead."""
        return [entity for _, entities in self.tag_sentences(text) for entity in entities]

    def tag_words(self, sentences: Iterable[Sequence[str]]) -> list[list[Span]]:
        """The names in sentences that are already split into words, as ranges of those words."""
        corpus = Corpus.of(sentences)
        return self.label(corpus).mentions.by_sentence(corpus) if len(corpus) else [[] for _ in corpus.bounds[1:]]

    def tag_sentences(self, text: str) -> Iterator[tuple[list[Token], list[Entity]]]:
        """The tokens and the names of each sentence of a string."""
        sentences = list(self.rules.sentence_tokens(text, self.abbreviations))
        return zip(sentences, self.entities_of(text, sentences), strict=True)

    def entities_of(self, text: str, sentences: Sequence[Sequence[Token]]) -> list[list[Entity]]:
        """The names in each sentence, where the tokens have their offsets in `text`."""
        corpus = Corpus.of([token.text for token in tokens] for tokens in sentences)
        if not len(corpus):
            return [[] for _ in sentences]
        labelling = self.label(corpus)
        confidences = iter(labelling.confidences().tolist())

        def entity(tokens: Sequence[Token], span: Span) -> Entity:
            start, end = tokens[span.start].start, tokens[span.end - 1].end
            return Entity(start, end, span.type, text[start:end], round(next(confidences), 4))

        spans = labelling.mentions.by_sentence(corpus)
        return [[entity(tokens, span) for span in found] for tokens, found in zip(sentences, spans, strict=True)]

    def label(self, corpus: Corpus) -> Labelling:
        """The tags and probabilities of a corpus that has tokens, as arrays."""
        return self.model.label(corpus.read_by(self.text_rules))

    def __repr__(self) -> str:
        return f"<Tagger of {'parts of speech' if self.model.tag_set.scheme == PLAIN else ', '.join(self.types)}>"
