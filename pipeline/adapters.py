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
    """Make the `read_dump` that lets `induce_patterns` take Wikipedia dumps among its files.

    Args:
        store: the store whose typed pages label the articles' links.
        workers: the processes or the cluster that read a dump.
        language: the dump's language, where it does not say so itself.

    Returns:
        A function that gives a dump's articles, and `None` for any other file.

    Raises:
        NaamkoshError: from that function, when a dump cannot be read.

    Example:
        >>> dump_reader(store)(Path("examples/news.txt")) is None
        True
    """

    def read(path: Path) -> Iterable[StoredText] | None:
        return read_articles(store, path, workers, language=language) if is_dump(path) else None

    return read


def pos_function(model: StrPath) -> PosTagger:
    """Make the `pos` that `induce_patterns` takes.

    Args:
        model: the file or address of a model that `train_pos` made.

    Returns:
        A function that gives the names of the parts of speech, and each token's place among them.

    Raises:
        NaamkoshError: when the model cannot be loaded, or tags names.

    Example:
        >>> pos_function("naamkosh.model")
        Traceback (most recent call last):
        naamkosh.runtime.errors.NaamkoshError: naamkosh.model: this model tags names, not parts of speech...
    """
    tagger = Tagger.load(model)
    if tagger.types:
        raise file_error(model, "this model tags names, not parts of speech. Give one that train-pos wrote.")

    def tag(corpus: Corpus) -> tuple[Sequence[str], Integers]:
        return tagger.model.tag_set.names, tagger.label(corpus).tags

    return tag


def encoder_evidence(encoder: StrPath | Encoder, *, sample_tokens: int | None = None, seed: int = 0) -> SecondOpinion:
    """Make the `second_opinion` that `induce_patterns` takes, from a tagger that reads a pretrained encoder's vectors.

    Args:
        encoder: the encoder, its folder, or its name on the Hugging Face Hub.
        sample_tokens: how much of the text it reads.
        seed: the random seed.

    Returns:
        A function that scores the mentions that bootstrapping has found.

    Raises:
        NaamkoshError: when the encoder or PyTorch is missing.

    Example:
        >>> opinion = encoder_evidence("FacebookAI/xlm-roberta-base")
        >>> induce_patterns(store, second_opinion=opinion)  # doctest: +SKIP
    """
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
    """Add text to the store without learning from it, as for a teacher, which needs no seeds.

    Args:
        store: the store that keeps the text.
        corpus: text files, dumps, or folders of them.
        language: a Wikipedia code. By default it is the store's, or else the text's.
        workers: the processes or the cluster that read the files.
        text_settings: how to read the text files.

    Raises:
        NaamkoshError: when a file cannot be read, or is in another language than the store.

    Example:
        >>> add_text(store, ["examples/unseen.txt"])
    """
    files = list_files(corpus)
    pack = choose_pack(store, language, sample=sample_of(files, text_settings))
    read_dump = dump_reader(store, workers, language)
    texts = store.texts.merged_with(read_texts(files, pack, read_dump, workers, text_settings))
    with store.writing():
        keep_language(store, pack)
        texts.save()
