"""A tagger as a spaCy component: `nlp.add_pipe("naamkosh", config={"model": "te.model"})`.

spaCy finds it through an entry point, and imports this module for every pipeline, so the tagger is imported on use.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Self

from spacy.language import Language
from spacy.tokens import Doc, Span, Token
from spacy.util import minibatch

if TYPE_CHECKING:
    from ..resources.entities.linker import Linker
    from .tagger import Entity, Tagger

MODEL_FILE = "naamkosh.model"


class SpacyTagger:
    """Sets `doc.ents`, each with `._.score`. A model of parts of speech sets each token's `tag_` instead.

    With a store, each name that it knows has its entity's id as `kb_id_`, and a `._.link_score`.

    The tagger reads the text with its own tokeniser. Where a name starts inside one of spaCy's tokens, that token is
    split. A name that only ends inside one takes the rest of it, which is mostly a case ending.
    """

    def __init__(self, model: str, overwrite_ents: bool, db: str | None = None, language: str = "") -> None:
        self._model, self._overwrite_ents, self._db, self._language = model, overwrite_ents, db, language

    @cached_property
    def tagger(self) -> "Tagger":
        """It is loaded on first use, so that a saved pipeline opens without the file that it was made from."""
        from .tagger import Tagger

        if self._model == MODEL_FILE and not Path(MODEL_FILE).exists():
            return Tagger.for_language(self._language)
        return Tagger.load(self._model)

    @cached_property
    def linker(self) -> "Linker | None":
        """The store is read on first use. It is not saved with the pipeline."""
        if not self._db:
            return None
        from ..db.store import Store
        from ..resources.entities.linker import Linker

        return Linker.of(Store(self._db, must_exist=True))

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
        if not self.tagger.types:
            for start, end, tag, *_ in reversed(entities):
                for token in doc.char_span(start, end, alignment_mode="expand") or ():
                    token.tag_ = tag
            return doc
        if self._overwrite_ents:
            doc.set_ents([])
        entities = [each for each in entities if not any(token.ent_type for token in _tokens_of(doc, each))]
        _split_tokens(doc, entities)
        links = self.linker.link(doc.text, entities) if self.linker else [None] * len(entities)
        found = []
        for entity, link in zip(entities, links, strict=True):
            tokens = _tokens_of(doc, entity)
            if own := [token.i for token in tokens if token.idx >= entity.start]:
                span = Span(doc, own[0], own[-1] + 1, entity.type, kb_id=(link and link.entity) or 0)
                span._.score = span._.confidence = entity.confidence
                span._.link_score = link and link.link_score
                found.append(span)
        doc.set_ents([*doc.ents, *found])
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


def _tokens_of(doc: Doc, entity: "Entity") -> Iterable[Token]:
    return doc.char_span(entity.start, entity.end, alignment_mode="expand") or ()


def _split_tokens(doc: Doc, entities: "list[Entity]") -> None:
    """Split each token in which a name starts, at every edge of a name. A parsed text is left as it is."""
    if doc.has_annotation("DEP"):
        return
    edges = {edge for entity in entities for edge in (entity.start, entity.end)}
    straddling = {token for each in entities for token in _tokens_of(doc, each) if token.idx < each.start}
    if not straddling:
        return
    with doc.retokenize() as retokenizer:
        for token in straddling:
            cuts = [0, *(cut for cut in range(1, len(token)) if token.idx + cut in edges), len(token)]
            pieces = [token.text[start:end] for start, end in pairwise(cuts)]
            retokenizer.split(token, pieces, heads=[(token, place) for place in range(len(pieces))])


@Language.factory(
    "naamkosh",
    default_config={"model": MODEL_FILE, "overwrite_ents": False, "db": None},
    assigns=["doc.ents", "token.ent_type", "token.ent_iob", "token.ent_kb_id"],
    retokenizes=True,
)
def make_tagger(nlp: Language, name: str, model: str, overwrite_ents: bool, db: str | None = None) -> SpacyTagger:
    """Names that earlier components set are kept, unless `overwrite_ents` is true. `db` is the store to link to.

    With no `model`, and no `naamkosh.model` in the folder, it is the starter for the pipeline's language.
    """
    for extension in "score", "confidence", "link_score":
        if not Span.has_extension(extension):
            Span.set_extension(extension, default=None)
    return SpacyTagger(model, overwrite_ents, db, nlp.lang or "und")
