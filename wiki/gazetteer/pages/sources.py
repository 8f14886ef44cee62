"""The three places that pages come from: a dump, the live API, and the store."""

from collections.abc import Callable, Iterable
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ....db.aliases import Alias
from ....db.pages import StoredPage
from ....db.seeds import Seed
from ....db.store import Store
from ....resources.curation.view import StoreView
from ....resources.packs.language import choose_pack
from ....resources.packs.pack import Pack
from ....runtime.errors import NaamkoshError, display_name, file_error
from ....runtime.workers import Workers
from ...dumps.dump import Dump
from ...dumps.tables import Tables
from ...site import ARTICLE, CATEGORY, TEMPLATE, wiki_name
from .reading import read_pages
from .spool import PageSpool

if TYPE_CHECKING:
    from ...network.api import Api

JOB = "build-gazetteer"


class Source(NamedTuple):
    pack: Pack
    pages: Callable[[], Iterable[StoredPage]]
    """Gives the pages anew at each call."""
    inputs: list[str]
    wiki: str
    """The wiki's name, such as `tewiki`, which the licence's credit gives."""
    is_stored: bool = False
    aliases: Callable[[], Iterable[Alias]] = tuple
    """Gives the link texts, the names in leads and the titles in other wikis, unless they are stored already."""


def from_dump(
    store: Store, language: str | None, dump: Dump, tables: list[Path], workers: Workers, spool: PageSpool
) -> Source:
    if not tables and not dump.tables:
        dump.require_text()
    pack = choose_pack(store, language, declared=dump.language, sample=dump.sample)
    read_pages(dump, dump.site.with_pack(pack), Tables([*tables, *dump.tables]), workers, into=spool)
    return Source(
        pack,
        spool.pages,
        [display_name(path) for path in dump.files + dump.tables + tables],
        dump.wiki or wiki_name(dump.language or pack.code),
        aliases=spool.aliases,
    )


def from_api(store: Store, language: str | None, api: "Api", seeds: list[Seed] | None) -> Source:
    declared = None if language or store.language else api.language()
    pack = choose_pack(store, language, declared=declared, sample=" ".join(seed.name for seed in seeds or ()))
    url = api.url(pack.code)
    view = StoreView(store, pack, seeds)
    titles, categories = (
        [seed.name for seed in view.all_seeds],
        [name for kind in view.hierarchy for name in kind.categories],
    )
    pages, aliases = api.fetch(pack.code, titles, categories, journal=store.path.with_name(f"{store.path.name}.api"))
    if not any(page.categories for page in pages):
        raise NaamkoshError(
            f"No seed is an article with categories at {url}. Give --seeds a file of 'title<TAB>type' lines."
        )
    return Source(pack, lambda: pages, [url], api.wiki(pack.code), aliases=lambda: aliases)


def from_store(store: Store, language: str | None) -> Source:
    last = store.jobs.last(JOB)
    if last is None:
        raise file_error(
            store.path,
            "no pages are stored yet. Give --wiki-dump a dump ('naamkosh download te' fetches one), or --api.",
        )
    pack = choose_pack(store, language)
    wiki = last.settings.get("wiki") or wiki_name(pack.code)
    return Source(
        pack, lambda: chain(*map(store.pages.all, (ARTICLE, CATEGORY, TEMPLATE))), last.inputs, wiki, is_stored=True
    )
