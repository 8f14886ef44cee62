"""A wiki's templates, and which of them can put a page in a category."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from ..dumps.inference import with_inferred_functions
from ..site import TEMPLATE, Site, Title
from ..wikitext.braces import Node, parse
from .links import may_categorise

TREES_KEPT = 2_000
"""Parsed templates that are remembered. Most calls go to a few, and a tree takes much memory."""
NAMES_KEPT = 50_000
"""Names of called templates whose targets are remembered."""
MAX_REDIRECTS = 2
"""As many as MediaWiki follows for a template."""

_HEAD = re.compile(r"\{\{(?:\{\{\{\|[^{}]*+\}\}\})?([^{}|]{1,300}+)[|}]")


class Templates:
    """The text that each template includes, parsed when it is first needed."""

    def __init__(self, site: Site, texts: Mapping[Title, str], redirects: Mapping[Title, Title]) -> None:
        self.site = with_inferred_functions(site, texts.values())
        self._texts, self._redirects = texts, redirects
        self._aliases: dict[Title, list[str]] = defaultdict(list)
        for alias, target in redirects.items():
            self._aliases[target].append(alias.name)
        self._start_caches()
        self._categorising = self._find_categorising()

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if not callable(value)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._start_caches()

    def matters(self, call: str) -> bool:
        """Whether a call could add a category. Most cannot, and those are never parsed."""
        if not self._categorising.isdisjoint(self._called_in(call)):
            return True
        return ("[[" in call or "__" in call) and may_categorise(call, self.site)

    def text(self, title: Title) -> str:
        """What a template that `find` gave includes."""
        return self._texts[title]

    def names(self, title: Title) -> list[str]:
        """A template's name, and those of the redirects to it."""
        return [title.name, *self._aliases.get(title, ())]

    def _start_caches(self) -> None:
        self.find: Callable[[str], Title | None] = lru_cache(NAMES_KEPT)(self._find)
        self.tree: Callable[[Title], list[Node]] = lru_cache(TREES_KEPT)(lambda title: parse(self._texts[title]))

    def _find(self, name: str) -> Title | None:
        """The page that `{{name}}` includes, if the dump has it."""
        title = self.site.title(self.site.magic.without_substitution(name.strip()), TEMPLATE)
        for _ in range(MAX_REDIRECTS):
            title = title and self._redirects.get(title, title)
        return title if title in self._texts else None

    def _called_in(self, text: str) -> Iterator[Title | None]:
        return map(self.find, _HEAD.findall(text))

    def _find_categorising(self) -> frozenset[Title]:
        """The templates that have a category link, and all that call one of those, however indirectly."""
        callers: dict[Title | None, list[Title]] = defaultdict(list)
        for title, text in self._texts.items():
            for called in set(self._called_in(text)):
                callers[called].append(title)
        return _with_callers((title for title, text in self._texts.items() if may_categorise(text, self.site)), callers)


def _with_callers(titles: Iterable[Title], callers: Mapping[Title | None, list[Title]]) -> frozenset[Title]:
    found, waiting = set(), list(titles)
    while waiting:
        if (title := waiting.pop()) not in found:
            found.add(title)
            waiting += callers.get(title, ())
    return frozenset(found)
