"""A dump's articles as stored text."""

from collections.abc import Iterator
from pathlib import Path

from ...db.store import Store
from ...db.texts import StoredText
from ...resources.language import choose_pack
from ...runtime.errors import StrPath, display_name, file_error
from ...runtime.progress import progress
from ...runtime.workers import IN_PROCESS, Workers
from ...text.corpus import Corpus
from ...text.mentions import Mentions
from ..dumps import Dump
from ..pages import Skipped, read_part, report_skipped
from ..site import ARTICLE, Site
from .labels import LinkLabeller
from .prose import paragraphs


def read_articles(
    store: Store, path: StrPath, workers: Workers = IN_PROCESS, *, language: str | None = None
) -> Iterator[StoredText]:
    """A dump's sentences, a part at a time, with the names that its links and the store's gazetteer mark in them."""
    dump = Dump(path)
    pack = choose_pack(store, language, declared=dump.language, sample=dump.sample)
    shared = dump.site.with_pack(pack), LinkLabeller(store, pack)
    skipped, tokens = [], 0
    with progress(f"Reading {display_name(path)}", unit="tokens") as advance:
        for corpus, links, unread in workers.map(_label_part, dump.parts(), shared):
            skipped += unread
            tokens += len(corpus)
            advance(len(corpus))
            if len(corpus):
                yield StoredText("wiki", display_name(Path(path).resolve()), corpus, links)
    report_skipped(skipped)
    if not tokens:
        raise file_error(path, "this dump has no article with any text. Give a 'pages-articles' dump.")


def _label_part(part: bytes, shared: tuple[Site, LinkLabeller]) -> tuple[Corpus, Mentions, list[Skipped]]:
    site, labeller = shared
    pages, skipped = read_part(part, site, (ARTICLE,))
    articles = (page for page in pages if not page.redirect)
    sentences = [sentence for page in articles for sentence in labeller.label(page.title, paragraphs(page.text, site))]
    corpus = Corpus.of(sentence.words for sentence in sentences)
    return corpus, Mentions.of(corpus, (sentence.spans for sentence in sentences)), skipped
