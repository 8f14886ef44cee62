"""A tagger as a spaCy component: `nlp.add_pipe("naamkosh", config={"model": "te.model"})`.

spaCy finds it through an entry point, and imports this module for every pipeline, so the tagger is imported on use.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Self

from spacy.language import Language
from spacy.tokens import Doc, Span
from spacy.util import filter_spans, minibatch

if TYPE_CHECKING:
    from .tagger import Entity, Tagger

MODEL_FILE = "naamkosh.model"


class SpacyTagger:
    """Sets `doc.ents`, each with `._.confidence`. A model of parts of speech sets each token's `tag_` instead.

    The tagger reads the text with its own tokeniser. A name that ends inside one of spaCy's tokens takes all of it.
    """

    def __init__(self, model: str, overwrite_ents: bool) -> None:
        self._model, self._overwrite_ents = model, overwrite_ents

    @cached_property
    def tagger(self) -> "Tagger":
        """It is loaded on first use, so that a saved pipeline opens without the file that it was made from."""
        from .tagger import Tagger

        return Tagger.load(self._model)

    @property
    def labels(self) -> tuple[str, ...]:
        """spaCy asks for them also while it opens a saved pipeline, before `from_disk` has given the model."""
        if "tagger" not in vars(self) and not Path(self._model).is_file():
            return ()
        return tuple(self.tagger.types or self.tagger.model.tag_set.names)

    def __call__(self, doc: Doc) -> Doc:
        return self._annotated(doc, self.tagger.tag(doc.text))

    def pipe(self, docs: Iterable[Doc], *, batch_size: int = 1000) -> Iterator[Doc]:
        for batch in minibatch(docs, batch_size):
            yield from map(self._annotated, batch, self.tagger.tag_documents(doc.text for doc in batch))

    def _annotated(self, doc: Doc, entities: "list[Entity]") -> Doc:
        earlier = [] if self._overwrite_ents or not self.tagger.types else list(doc.ents)
        taken, found = {token.i for span in earlier for token in span}, []
        for start, end, kind, _, confidence in entities:
            span = doc.char_span(start, end, kind, alignment_mode="expand")
            if span is not None and taken.isdisjoint(range(span.start, span.end)):
                found.append((span, confidence))
        if not self.tagger.types:
            for token, tag in reversed([(token, span.label_) for span, _ in found for token in span]):
                token.tag_ = tag
            return doc
        doc.set_ents([*earlier, *filter_spans(span for span, _ in found)])
        for span, confidence in found:
            span._.confidence = confidence
        return doc

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(exist_ok=True)
        self.tagger.save(Path(path, MODEL_FILE))

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        from .tagger import Tagger

        self.tagger = Tagger.load(Path(path, MODEL_FILE))
        return self

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        with TemporaryDirectory() as folder:
            self.to_disk(folder)
            return Path(folder, MODEL_FILE).read_bytes()

    def from_bytes(self, content: bytes, *, exclude: Iterable[str] = ()) -> Self:
        with TemporaryDirectory() as folder:
            Path(folder, MODEL_FILE).write_bytes(content)
            return self.from_disk(folder)


@Language.factory(
    "naamkosh",
    default_config={"model": MODEL_FILE, "overwrite_ents": False},
    assigns=["doc.ents", "token.ent_type", "token.ent_iob"],
)
def make_tagger(nlp: Language, name: str, model: str, overwrite_ents: bool) -> SpacyTagger:
    """Names that earlier components set are kept, unless `overwrite_ents` is true."""
    if not Span.has_extension("confidence"):
        Span.set_extension("confidence", default=None)
    return SpacyTagger(model, overwrite_ents)
