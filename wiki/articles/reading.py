"""A dump's articles, read a part at a time."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple, TypeVar

from ...db.store import Store
from ...db.texts import StoredText
from ...resources.packs.language import choose_pack
from ...runtime.errors import StrPath, display_name, file_error
from ...runtime.progress import note, progress
from ...runtime.workers import IN_PROCESS, Workers
from ...text.corpus import Corpus
from ...text.mentions import Mentions
from ...text.spans import Span
from ..dumps.dump import Dump
from ..dumps.pages import Page, Skipped, read_part, report_skipped
from ..site import ARTICLE, Site
from .labels import LinkLabeller
from .prose import paragraphs
from .stock import StockFilter

Shared = TypeVar("Shared")
Result = TypeVar("Result")
PartFunction = Callable[[list[Page], Site, Shared], Result]

TEXT_TOKENS = 1_000_000
"""The parts of a dump are joined into texts of about this size."""


class LabelledArticles(NamedTuple):
    """Some articles' sentences, in which an article is a document."""

    titles: list[str]
    corpus: Corpus
    spans: list[list[Span]]
    """The names in each sentence."""


def read_articles(
    store: Store, path: StrPath, workers: Workers = IN_PROCESS, *, language: str | None = None
) -> Iterator[StoredText]:
    """A dump's sentences, a part at a time, with the names that its links and the store's gazetteer mark in them.

    An article is a document. A sentence that many articles repeat, with other names or numbers, is given once.

    Args:
        store: the store whose gazetteer types the links. Nothing is written to it.
        path: an XML dump, plain or compressed.
        workers: the processes that share the dump's parts.
        language: the language's code, if it is not the store's or the one that the dump declares.

    Yields:
        Texts of about a million tokens each, ready for `store.texts.add`.

    Raises:
        NaamkoshError: if the file is no dump, is cut off, or has no articles with text.

    Example:
        >>> (text,) = read_articles(store, "examples/tewiki.xml")
        >>> text.links.types
        ['LOC', 'ORG', 'PER']
    """
    dump = Dump(path)
    pack = choose_pack(store, language, declared=dump.language, sample=dump.sample)
    origin = display_name(Path(path).resolve())
    for titles, corpus, spans in label_articles(dump, dump.site.with_pack(pack), LinkLabeller(store, pack), workers):
        if len(corpus):
            yield StoredText("wiki", origin, corpus, Mentions.of(corpus, spans), titles, dump.revised)


def label_articles(dump: Dump, site: Site, labeller: LinkLabeller, workers: Workers) -> Iterator[LabelledArticles]:
    """The dump's labelled sentences, with each stock sentence once."""
    stock, read, kept = StockFilter(), 0, 0
    for titles, corpus, spans in _joined(map_articles(_labelled, dump, site, labeller, workers)):
        fresh = stock.fresh_sentences(corpus)
        read, kept = read + corpus.sentence_count, kept + len(fresh)
        yield LabelledArticles(titles, corpus.select(fresh), [spans[sentence] for sentence in fresh.tolist()])
    if kept < read:
        note(f"Sentences that only repeat others, and are left out: {read - kept:,} of {read:,}.")


def map_articles(
    function: PartFunction[Shared, Result], dump: Dump, site: Site, shared: Shared, workers: Workers
) -> Iterator[Result]:
    """`function(articles, site, shared)` for each part of a dump. A dump without any article is refused."""
    dump.require_text()
    skipped, total = [], 0
    with progress("Reading the articles", unit="articles") as advance:
        for result, count, unread in dump.map(_apply, (function, site, shared), workers):
            skipped += unread
            total += count
            advance(count)
            yield result
    report_skipped(skipped)
    if not total:
        raise file_error(dump.files[0], "this dump has no articles. Give a 'pages-articles' dump.")


def _apply(part: bytes, job: tuple[PartFunction[Shared, Result], Site, Shared]) -> tuple[Result, int, list[Skipped]]:
    function, site, shared = job
    pages, skipped = read_part(part, site, (ARTICLE,))
    articles = [page for page in pages if not page.redirect]
    return function(articles, site, shared), len(articles), skipped


def _labelled(articles: list[Page], site: Site, labeller: LinkLabeller) -> LabelledArticles:
    texts = ((page.title, paragraphs(page.text, site, page.title, labeller.abbreviations)) for page in articles)
    return LabelledArticles([page.title for page in articles], *labeller.label(texts))


def _joined(parts: Iterable[LabelledArticles]) -> Iterator[LabelledArticles]:
    waiting: list[LabelledArticles] = []
    for part in parts:
        waiting.append(part)
        if sum(len(each.corpus) for each in waiting) >= TEXT_TOKENS:
            yield _as_one(waiting)
            waiting = []
    if waiting:
        yield _as_one(waiting)


def _as_one(parts: list[LabelledArticles]) -> LabelledArticles:
    return LabelledArticles(
        [title for part in parts for title in part.titles],
        Corpus.joined(part.corpus for part in parts),
        [spans for part in parts for spans in part.spans],
    )
