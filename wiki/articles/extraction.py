"""The job behind `naamkosh extract`."""

from collections.abc import Iterable, Iterator, Set

from ...db.store import Store
from ...resources.packs.language import choose_pack
from ...runtime.errors import StrPath, file_error
from ...runtime.workers import IN_PROCESS, Workers
from ...text.schemes import encode
from ..dumps.dump import Dump
from ..dumps.pages import Page
from ..site import Site
from .labels import LinkLabeller
from .prose import paragraphs
from .reading import LabelledArticles, label_articles, map_articles


def extract(
    store: Store,
    dumps: Iterable[StrPath],
    *,
    labelled: bool = False,
    language: str | None = None,
    allow_cut_off: bool = False,
    workers: Workers = IN_PROCESS,
) -> Iterator[str]:
    """The articles' text in pieces: a paragraph a line, and an empty line after each article.

    Args:
        store: the store whose gazetteer types the links. Nothing is written to it.
        dumps: the XML files of one wiki's dump, or a folder of them.
        labelled: give instead the sentences in which links and the gazetteer mark a name, as `token<TAB>BIO tag`
            lines. There a sentence that many articles repeat is given once.
        language: the language's code, if it is not the store's or the one that the dump declares.
        allow_cut_off: use the whole pages of a dump that is cut off.
        workers: the processes that share the dump's parts.

    Returns:
        Pieces of text, to be written one after another.

    Raises:
        NaamkoshError: if a file is no dump or is cut off, no article has text, or `labelled` finds no gazetteer.

    Example:
        >>> "హైదరాబాదులో\\tB-LOC" in "".join(extract(store, ["examples/tewiki.xml"], labelled=True))
        True
    """
    dump = Dump(dumps, allow_cut_off=allow_cut_off)
    pack = choose_pack(store, language, declared=dump.language, sample=dump.sample)
    site = dump.site.with_pack(pack)
    if not labelled:
        return map_articles(_text, dump, site, pack.abbreviations, workers)
    if next(store.names.all("wiki"), None) is None:
        raise file_error(
            store.path, "there is no gazetteer to type the links by. Run build-gazetteer first, or give --db."
        )
    return map(_columns, label_articles(dump, site, LinkLabeller(store, pack, unlinked=True), workers))


def _text(articles: list[Page], site: Site, abbreviations: Set[str]) -> str:
    texts = (
        "".join(f"{paragraph.text.strip()}\n" for paragraph in paragraphs(page.text, site, page.title, abbreviations))
        for page in articles
    )
    return "".join(f"{text}\n" for text in texts if text)


def _columns(articles: LabelledArticles) -> str:
    return "".join(
        "".join(f"{word}\t{tag}\n" for word, tag in zip(words, encode(len(words), spans), strict=True)) + "\n"
        for words, spans in zip(articles.corpus.sentences(), articles.spans, strict=True)
        if spans
    )
