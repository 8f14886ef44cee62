"""A dump's articles, read a part at a time."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

from ...db.store import Store
from ...db.texts import StoredText
from ...resources.packs.language import choose_pack
from ...runtime.errors import StrPath, display_name, file_error
from ...runtime.progress import progress
from ...runtime.workers import IN_PROCESS, Workers
from ...text.corpus import Corpus
from ...text.mentions import Mentions
from ..dumps import Dump
from ..pages import Page, Skipped, read_part, report_skipped
from ..site import ARTICLE, Site
from .labels import LinkLabeller
from .prose import paragraphs

Shared = TypeVar("Shared")
Result = TypeVar("Result")
PartFunction = Callable[[list[Page], Site, Shared], Result]


def read_articles(
    store: Store, path: StrPath, workers: Workers = IN_PROCESS, *, language: str | None = None
) -> Iterator[StoredText]:
    """A dump's sentences, a part at a time, with the names that its links and the store's gazetteer mark in them."""
    dump = Dump(path)
    pack = choose_pack(store, language, declared=dump.language, sample=dump.sample)
    origin = display_name(Path(path).resolve())
    for corpus, links in map_articles(_labelled, dump, dump.site.with_pack(pack), LinkLabeller(store, pack), workers):
        if len(corpus):
            yield StoredText("wiki", origin, corpus, links)


def map_articles(
    function: PartFunction[Shared, Result], dump: Dump, site: Site, shared: Shared, workers: Workers
) -> Iterator[Result]:
    """`function(articles, site, shared)` for each part of a dump. A dump without any article is refused."""
    skipped, total = [], 0
    with progress("Reading the articles", unit="articles") as advance:
        for result, count, unread in workers.map(_apply, dump.parts(), (function, site, shared)):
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


def _labelled(articles: list[Page], site: Site, labeller: LinkLabeller) -> tuple[Corpus, Mentions]:
    sentences = [sentence for page in articles for sentence in labeller.label(page.title, paragraphs(page.text, site))]
    corpus = Corpus.of(sentence.words for sentence in sentences)
    return corpus, Mentions.of(corpus, (sentence.spans for sentence in sentences))
