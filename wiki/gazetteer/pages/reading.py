"""A dump read into pages with their categories, in one pass over the dump and in flat memory.

A template may come after the articles that use it. So the first step keeps each page's template calls in a temporary
file, and the second expands those that can add a category.
"""

import marshal
from collections.abc import Iterable, Iterator
from importlib import import_module
from typing import NamedTuple

from ....db.aliases import Alias
from ....db.pages import StoredPage
from ....runtime.progress import progress
from ....runtime.workers import Workers
from ...categories.expansion import expand_calls
from ...categories.links import is_hiding, linked_categories, split_calls
from ...categories.redirects import redirect_target
from ...categories.templates import Templates
from ...dumps.dump import Dump
from ...dumps.pages import Page, Skipped, read_part, report_skipped
from ...dumps.tables import Tables
from ...site import ARTICLE, CATEGORY, TEMPLATE, Site, Title
from ...wikitext.markup import as_included, as_shown
from .aliases import language_aliases, lead_aliases, link_aliases
from .spool import PackedAlias, PackedPage, PageSpool, packed, spooling, unpacked
from .traits import is_bare_list, lead_in, traits_of


class Scan(NamedTuple):
    """What the first step makes of a part."""

    page_count: int
    unexpanded: bytes
    aliases: list[PackedAlias]
    texts: dict[Title, str]
    redirects: dict[Title, Title]
    skipped: list[Skipped]


def read_pages(dump: Dump, site: Site, tables: Tables, workers: Workers, into: PageSpool) -> None:
    """Add the dump's articles, category pages and redirects to a spool, with the aliases that they give."""
    texts: dict[Title, str] = {}
    redirects: dict[Title, Title] = {}
    skipped: list[Skipped] = []
    with spooling() as scanned:
        with progress("Reading the dump", unit="pages") as advance:
            for scan in dump.map(scan_part, site, workers):
                _import_ahead()
                scanned.append(scan.unexpanded)
                into.append_packed((), scan.aliases)
                texts |= scan.texts
                redirects |= scan.redirects
                skipped += scan.skipped
                advance(scan.page_count)
        templates = Templates(site, texts, redirects)
        into.append_packed(
            packed(StoredPage(TEMPLATE, source.name, redirect=target.name)) for source, target in redirects.items()
        )
        with progress("Expanding templates", len(scanned)) as advance:
            for pages, unfinished in workers.map(expand_part, scanned, templates):
                into.append_packed(_with_links(pages, tables), map(_packed_alias, _table_aliases(pages, tables)))
                skipped += unfinished
                advance(1)
    report_skipped(skipped)


def _import_ahead() -> None:
    """The later steps' libraries are slow to load, and this process has time to spare while the workers read."""
    import_module("..learning.typist", __package__)


def _with_links(pages: list[tuple[int, PackedPage]], tables: Tables) -> Iterator[PackedPage]:
    for page_id, fields in pages:
        linked, is_hidden = tables.categories(page_id), tables.is_hidden(page_id)
        yield _with_added(unpacked(fields), linked, is_hidden) if linked or is_hidden else fields


def _table_aliases(pages: list[tuple[int, PackedPage]], tables: Tables) -> Iterator[Alias]:
    for page_id, (namespace, title, _, redirect, *_) in pages:
        if namespace == ARTICLE and redirect is None:
            if item := tables.wikidata_item(page_id):
                yield Alias(title, item, "wikidata")
            yield from language_aliases(title, tables.languages(page_id))


def _packed_alias(alias: Alias) -> PackedAlias:
    return alias[:]


def _with_added(page: StoredPage, categories: Iterable[str], is_hidden: bool) -> PackedPage:
    return packed(page._replace(categories=sorted({*page.categories, *categories}), hidden=page.hidden or is_hidden))


def scan_part(part: bytes, site: Site) -> Scan:
    """A part's templates, and its articles and category pages with their calls still unexpanded."""
    pages, skipped = read_part(part, site, (ARTICLE, TEMPLATE, CATEGORY))
    texts, redirects, unexpanded = {}, {}, []
    aliases: list[Alias] = []
    for page in pages:
        title = Title(page.namespace, page.title)
        if page.namespace == TEMPLATE and page.redirect:
            redirects[title] = page.redirect
        elif page.namespace == TEMPLATE or "<onlyinclude>" in page.text:
            texts[title] = as_included(page.text)
        if page.namespace != TEMPLATE:
            stored, calls, own_aliases = _scan_page(page, site)
            aliases += own_aliases
            unexpanded.append((page.id, packed(stored), _joined(calls)))
    return Scan(len(pages), marshal.dumps(unexpanded), list(map(_packed_alias, aliases)), texts, redirects, skipped)


def _scan_page(page: Page, site: Site) -> tuple[StoredPage, list[str], list[Alias]]:
    shown = as_shown(page.text.partition("]]")[2] if page.redirect else page.text)
    prose, calls = split_calls(shown)
    stored = StoredPage(page.namespace, page.title, linked_categories(prose, site))
    if page.redirect:
        is_alias = page.redirect.namespace == page.namespace and not page.to_section
        return stored._replace(redirect=page.redirect.name if is_alias else ""), calls, []
    hidden = is_hiding(prose, site, page.namespace)
    if page.namespace != ARTICLE:
        return stored._replace(hidden=hidden), calls, []
    lead = lead_in(page.title, prose, calls, site)
    hidden = hidden or page.title == site.main_page or is_bare_list(prose, calls, lead)
    aliases = [*lead_aliases(page.title, lead), *link_aliases(page.title, shown, site)]
    return stored._replace(hidden=hidden, traits=traits_of(page.title, prose, calls, lead)), calls, aliases


def _joined(calls: list[str]) -> bytes:
    """Calls are a third of a dump. UTF-16 is several times quicker to write and read than `marshal`'s UTF-8."""
    return "\0".join(calls).encode("utf-16")


def _parted(joined: bytes) -> list[str]:
    return text.split("\0") if (text := joined.decode("utf-16")) else []


def expand_part(unexpanded: bytes, templates: Templates) -> tuple[list[tuple[int, PackedPage]], list[Skipped]]:
    """A scanned part's pages, each with its id, and with what templates add to it."""
    pages, skipped = [], []
    for page_id, fields, joined in marshal.loads(unexpanded):
        page, calls = unpacked(fields), _parted(joined)
        if page.namespace == CATEGORY and page.redirect is None:
            page = page._replace(redirect=redirect_target(calls, templates, has_parents=bool(page.categories)))
        added = expand_calls(calls, Title(page.namespace, page.title), templates)
        if added.passed_limit:
            skipped.append(Skipped(page.title, added.passed_limit))
        pages.append((page_id, _with_added(page, added.categories, added.hidden)))
    return pages, skipped
