"""Adapters that let `bootstrap` call `wiki` and `ner`, which it may not import."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from ..bootstrap.inputs import DumpReader
from ..bootstrap.method import PosTagger
from ..db.store import Store
from ..db.texts import StoredText
from ..ner.tagger import Tagger
from ..runtime.errors import StrPath, file_error
from ..runtime.workers import IN_PROCESS, Workers
from ..text.corpus import Corpus, Integers
from ..wiki import is_dump, read_articles


def dump_reader(store: Store, workers: Workers = IN_PROCESS, language: str | None = None) -> DumpReader:
    """The `read_dump` that lets `induce_patterns` take Wikipedia dumps among its files."""

    def read(path: Path) -> Iterable[StoredText] | None:
        return read_articles(store, path, workers, language=language) if is_dump(path) else None

    return read


def pos_function(model: StrPath) -> PosTagger:
    """The `pos` that `induce_patterns` takes, from a model that `train_pos` made."""
    tagger = Tagger.load(model)
    if tagger.types:
        raise file_error(model, "this model tags names, not parts of speech. Give one that train-pos wrote.")

    def tag(corpus: Corpus) -> tuple[Sequence[str], Integers]:
        return tagger.model.tag_set.names, tagger.label(corpus).tags

    return tag
