"""Adapters that let `bootstrap` call `wiki` and `ner`, which it may not import."""

from collections.abc import Iterable, Sequence
from functools import partial
from os import PathLike
from pathlib import Path

from ..bootstrap.method import PosTagger, SecondOpinion
from ..bootstrap.running.inputs import DumpReader, read_texts, sample_of
from ..db.store import Store
from ..db.texts import StoredText
from ..ner.encoder.frozen import Encoder
from ..ner.encoder.second_opinion import encoder_opinion
from ..ner.tagger import Tagger
from ..resources.packs.language import choose_pack
from ..resources.packs.stored import keep_language
from ..runtime.errors import StrPath, file_error
from ..runtime.reading import list_files
from ..runtime.workers import IN_PROCESS, Workers
from ..text.corpus import Corpus, Integers
from ..text.documents.settings import BY_CONTENT, TextSettings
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


def encoder_evidence(encoder: StrPath | Encoder, *, sample_tokens: int | None = None, seed: int = 0) -> SecondOpinion:
    """The `second_opinion` that `induce_patterns` takes, from a tagger that reads a pretrained encoder's vectors."""
    encoder = Encoder.load(encoder) if isinstance(encoder, str | PathLike) else encoder
    return partial(encoder_opinion, encoder=encoder, tokens=sample_tokens, seed=seed)


def add_text(
    store: Store,
    corpus: Iterable[StrPath],
    *,
    language: str | None = None,
    workers: Workers = IN_PROCESS,
    text_settings: TextSettings = BY_CONTENT,
) -> None:
    """Add text files and dumps to the store's text without learning from them, as a teacher needs no seeds."""
    files = list_files(corpus)
    pack = choose_pack(store, language, sample=sample_of(files, text_settings))
    read_dump = dump_reader(store, workers, language)
    texts = store.texts.merged_with(read_texts(files, pack, read_dump, workers, text_settings))
    with store.writing():
        keep_language(store, pack)
        texts.save()
