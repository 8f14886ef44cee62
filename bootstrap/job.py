"""`induce_patterns`: from raw text and seeds to the Pattern Table, new names and the other resources of a text."""

from collections.abc import Callable, Iterable, Sequence
from copy import copy

from ..db.names import Name
from ..db.pending_names import TEACHER, PendingNames
from ..db.seeds import Seed
from ..db.store import Store
from ..db.texts import MergedTexts
from ..resources.curation.view import StoreView
from ..resources.exchange.imports import SOURCE as LIST
from ..resources.packs.language import SAMPLE_TOKENS, choose_pack
from ..resources.packs.stored import check_language_kept, keep_language
from ..runtime.errors import NaamkoshError, StrPath
from ..runtime.progress import warn
from ..runtime.reading import list_files
from ..runtime.workers import IN_PROCESS, Workers
from ..text.documents.settings import BY_CONTENT, TextSettings
from ..text.spans import Sentence
from ..text.types import canonical_type
from .default.run import DefaultMethod
from .method import Method, PosTagger, SecondOpinion
from .running.files import FileReader
from .running.induction import Induction, tokens_in
from .running.inputs import DumpReader, known_names, sample_of
from .running.saving import InductionSummary

JOB = "induce-patterns"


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
    job = Induction(store, texts, view, known_names(view), method, gold, pos, second_opinion, workers, seed, last_run)
    results, tokens = job.added_to_last_run() or job.learned(), job.tokens

    with store.writing():
        check_language_kept(store, pack, language_at_start)
        keep_language(store, pack)
        unread = tokens_in(texts.save())
        if isinstance(store.names, PendingNames):
            store.names.save()
        view.save_seeds(JOB)
        summary = results.save(store, tokens)
        record = {"text": results.text_id, "searched": results.searched, "files": reader.stamps(texts)}
        store.jobs.record(JOB, files, job.settings, summary._asdict() | record)
    if unread:
        warn(f"Another job has meanwhile added {unread:,} tokens. Run induce-patterns again to learn from them too.")
    return summary


def _opening_words(texts: MergedTexts) -> str:
    """The start of the text, by which to know its language where no file could be read twice."""
    words: list[str] = []
    for text in texts:
        words += text.corpus.words_between(0, SAMPLE_TOKENS - len(words))
        if len(words) == SAMPLE_TOKENS:
            break
    return " ".join(words)
