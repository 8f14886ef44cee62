"""What typing knows of a wiki: its articles, their other names, and the tree of categories."""

import sys
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ...db.pages import StoredPage
from ...db.seeds import Seed
from ...text.keys import name_key
from ...text.titles import follow, without_qualifier
from ..site import ARTICLE, TEMPLATE


class Typed(NamedTuple):
    """An article's type, and the categories and other traits that speak for it, the strongest first."""

    title: str
    type: str
    score: float
    categories: list[str]
    traits: tuple[str, ...] = ()


class Catalogue:
    """A wiki's pages without their text."""

    def __init__(self, pages: Iterable[StoredPage]) -> None:
        articles: dict[str, list[str]] = {}
        self.redirects: dict[str, str] = {}
        self.template_redirects: dict[str, str] = {}
        self.hidden_articles: set[str] = set()
        self.parents: dict[str, list[str]] = {}
        self._hidden_categories: set[str] = set()
        self._moved_categories: dict[str, str] = {}
        for page in pages:
            is_article = page.namespace == ARTICLE
            if page.namespace == TEMPLATE:
                self.template_redirects[page.title] = page.redirect or ""
            elif page.redirect:
                (self.redirects if is_article else self._moved_categories)[page.title] = page.redirect
            elif page.redirect is None:
                (articles if is_article else self.parents)[page.title] = list(map(sys.intern, page.categories))
            if page.hidden:
                (self.hidden_articles if is_article else self._hidden_categories).add(page.title)
        self.categories = dict(sorted(articles.items()))
        """Each article's categories as MediaWiki gives them, in order of title."""

    def shown(self, categories: Iterable[str]) -> list[str]:
        """These categories without the hidden ones, and each that is a redirect replaced by its target."""
        moved = (follow(category, self._moved_categories) for category in categories)
        return [category for category in dict.fromkeys(moved) if category not in self._hidden_categories]

    def aliases(self) -> dict[str, list[str]]:
        """The titles that redirect to each article."""
        aliases = defaultdict(list)
        for title in sorted(self.redirects):
            aliases[follow(title, self.redirects)].append(title)
        return aliases

    def locate(self, seeds: Iterable[Seed]) -> tuple[dict[str, str], list[Seed]]:
        """The type of each article that a seed names, and the seeds that name none.

        A seed is a title, a redirect, or a title less its qualifier if only one article has that. An article that
        seeds give two types is left to the evidence.
        """
        exact = {name_key(title): title for title in [*sorted(self.redirects), *self.categories]}
        qualified = defaultdict(list)
        for title in self.categories:
            if (name := without_qualifier(title)) != title:
                qualified[name_key(name)].append(title)
        types: dict[str, set[str]] = defaultdict(set)
        missing = []
        for seed in seeds:
            title = follow(self._title_of(seed.name, exact, qualified), self.redirects)
            if title in self.categories and title not in self.hidden_articles:
                types[title].add(seed.type)
            else:
                missing.append(seed)
        return {title: kinds.pop() for title, kinds in sorted(types.items()) if len(kinds) == 1}, missing

    def _title_of(self, name: str, exact: Mapping[str, str], qualified: Mapping[str, list[str]]) -> str:
        if name in self.categories:
            return name
        key = name_key(name.replace("_", " "))
        candidates = qualified.get(key, [])
        return exact.get(key) or (candidates[0] if len(candidates) == 1 else "")
