"""The seeds' categories and those categories' members, from a live MediaWiki."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ...db.aliases import Alias
from ...db.pages import StoredPage
from ...runtime.errors import NaamkoshError, StrPath
from ...runtime.progress import progress
from ..site import ARTICLE, CATEGORY, wiki_host, wiki_name
from .client import Client, connect, refusal
from .journal import Journal, journal_at

TITLES_PER_REQUEST = 50
"""MediaWiki's own limit."""
SUBCATEGORY_LEVELS = 2
"""Below a type's category. Deeper ones stray from its subject, and each costs a request."""

_EVERY_REQUEST = {"action": "query", "format": "json", "formatversion": "2", "maxlag": "5"}
_PAGE_FACTS = {
    "prop": "categories|redirects|pageprops|langlinks", "redirects": "1", "clprop": "hidden", "cllimit": "max",
    "rdprop": "title|fragment", "rdnamespace": "0", "rdlimit": "max", "ppprop": "disambiguation|wikibase_item",
    "lllang": "en", "lllimit": "max",
}  # fmt: skip
"""Only the English title is asked for: all languages would take five times the requests."""


@dataclass(frozen=True)
class Api:
    """A wiki's live API. `contact` is your email address or web page, which Wikimedia asks of every program.

    `base_url` is the address of `api.php`, by default that of the language's Wikipedia.
    """

    contact: str
    base_url: str | None = None

    def url(self, code: str) -> str:
        """The address of `api.php` for a language's code."""
        if not self.base_url and not code:
            raise NaamkoshError("--api needs to know the language. Give --lang its Wikipedia code, such as te.")
        return self.base_url or f"https://{wiki_host(code)}/w/api.php"

    def language(self) -> str | None:
        """The language that the wiki at `base_url` declares."""
        return self._general.get("lang")

    def wiki(self, code: str) -> str:
        """The name of the wiki that is asked, such as `tewiki`, for the licence's credit."""
        return self._general.get("wikiid") or wiki_name(code)

    @cached_property
    def _general(self) -> dict[str, str]:
        if not self.base_url:
            return {}
        with connect(self.base_url, self.contact) as client:
            reply = next(_Queries(client, self.base_url, Journal()).replies({"meta": "siteinfo"}))
        return dict(reply.get("general", {}))

    def pages(self, code: str, seeds: Iterable[str], *, journal: StrPath | None = None) -> list[StoredPage]:
        """The seeds' articles and every article that shares a visible category with one, with their redirects.

        The file `journal` keeps the replies until all have come, so that a call after a failure asks only for the rest.
        """
        return self.fetch(code, seeds, journal=journal)[0]

    def fetch(
        self, code: str, seeds: Iterable[str], categories: Iterable[str] = (), *, journal: StrPath | None = None
    ) -> tuple[list[StoredPage], list[Alias]]:
        """What `pages` gives, with the articles under `categories`, and all their Wikidata items and English titles."""
        url, found = self.url(code), _Found()
        with connect(url, self.contact) as client, journal_at(journal) as kept:
            queries = _Queries(client, url, kept)
            titles = {unicodedata.normalize("NFC", seed) for seed in seeds if "|" not in seed}
            _ask_about(queries, sorted(titles), found)
            members = _articles_under(queries, categories, found)
            with progress("Listing the seeds' categories", len(found.visible)) as advance:
                for category in sorted(found.visible):
                    members.update(page["title"] for page in _members(queries, category, ARTICLE))
                    advance(1)
            _ask_about(queries, sorted(members - found.categories.keys()), found)
        return list(found.pages()), sorted(found.aliases)


class _Found:
    """What replies have said so far. One page's categories may span several."""

    def __init__(self) -> None:
        self.categories: dict[str, set[str]] = {}
        self.visible: set[str] = set()
        self.parents: dict[str, set[str]] = defaultdict(set)
        self.aliases: set[Alias] = set()
        self._hidden: set[str] = set()
        self._disambiguations: set[str] = set()
        self._redirects: dict[str, str] = {}

    def add(self, reply: Mapping[str, Any]) -> None:
        for page in reply.get("pages", ()):
            if page.get("ns") != ARTICLE or page.get("missing"):
                continue
            own = self.categories.setdefault(page["title"], set())
            for category in page.get("categories", ()):
                own.add(name := category["title"].partition(":")[2])
                (self._hidden if category.get("hidden") else self.visible).add(name)
            if "disambiguation" in page.get("pageprops", ()):
                self._disambiguations.add(page["title"])
            if item := page.get("pageprops", {}).get("wikibase_item"):
                self.aliases.add(Alias(page["title"], item, "wikidata"))
            for link in page.get("langlinks", ()):
                self.aliases.add(Alias(page["title"], link["title"], "language", link["lang"]))
            for redirect in page.get("redirects", ()):
                self._redirects[redirect["title"]] = "" if redirect.get("fragment") else page["title"]
        for redirect in reply.get("redirects", ()):
            self._redirects[redirect["from"]] = "" if redirect.get("tofragment") else redirect["to"]

    def pages(self) -> Iterator[StoredPage]:
        for title, categories in self.categories.items():
            yield StoredPage(ARTICLE, title, sorted(categories), hidden=title in self._disambiguations)
        yield from (StoredPage(ARTICLE, title, redirect=target) for title, target in self._redirects.items())
        for name in sorted(self._hidden | self.parents.keys()):
            yield StoredPage(CATEGORY, name, sorted(self.parents.get(name, ())), hidden=name in self._hidden)


def _articles_under(queries: "_Queries", categories: Iterable[str], found: _Found) -> set[str]:
    """The articles in these categories and their subcategories, whose parents `found` is told."""
    articles: set[str] = set()
    listed: set[str] = set()
    # A name may come with its prefix, in the wiki's own word for it, or have a colon of its own.
    level = {name for category in categories for name in (category, category.partition(":")[2].strip()) if name}
    for _ in range(SUBCATEGORY_LEVELS + 1):
        listed |= level
        for category in sorted(level):
            for page in _members(queries, category, ARTICLE, CATEGORY):
                if page["ns"] == ARTICLE:
                    articles.add(page["title"])
                else:
                    found.parents[page["title"].partition(":")[2]].add(category)
        level = found.parents.keys() - listed
    return articles


def _members(queries: "_Queries", category: str, *namespaces: int) -> Iterator[dict[str, Any]]:
    listing = {"cmtitle": f"Category:{category}", "cmnamespace": "|".join(map(str, namespaces)), "cmlimit": "max"}
    for reply in queries.replies({"list": "categorymembers"} | listing):
        yield from reply.get("categorymembers", ())


def _ask_about(queries: "_Queries", titles: Sequence[str], found: _Found) -> None:
    with progress("Fetching categories", len(titles)) as advance:
        for start in range(0, len(titles), TITLES_PER_REQUEST):
            batch = titles[start : start + TITLES_PER_REQUEST]
            for reply in queries.replies(_PAGE_FACTS | {"titles": "|".join(batch)}):
                found.add(reply)
            advance(len(batch))


class _Queries(NamedTuple):
    client: Client
    url: str
    journal: Journal

    def replies(self, question: Mapping[str, str]) -> Iterator[dict[str, Any]]:
        """Each reply to a query, for as long as the server says that there is more."""
        place: dict[str, str] = {}
        while True:
            form = {**_EVERY_REQUEST, **question, **place}
            if (body := self.journal.reply_to(self.url, form)) is None:
                body = self._ask(form, place)
                self.journal.keep(self.url, form, body)
            yield body.get("query", {})
            if not (place := body.get("continue", {})):
                return

    def _ask(self, form: Mapping[str, str], place: Mapping[str, str]) -> dict[str, Any]:
        reply = self.client.request(self.url, form=form)
        if not reply.ok:
            raise refusal(reply)
        try:
            body: dict[str, Any] = reply.json()
            error = body.get("error") and body["error"]["info"]
        except (ValueError, LookupError, TypeError, AttributeError):
            raise NaamkoshError(
                f"{self.url} does not answer as MediaWiki's API does. Give --base-url the address of api.php."
            ) from None
        if error or body.get("continue") == place:
            raise NaamkoshError(
                f"{self.url}: the API fails ({error or 'it repeats one reply'}). Try later, or use --wiki-dump."
            )
        return body
