"""The articles below a category that a user names, each with how far the tree can be trusted to that depth."""

import heapq
from collections import defaultdict
from collections.abc import Iterable
from difflib import get_close_matches

from ....runtime.progress import warn
from ....text.keys import name_key
from ....text.tokens import is_word
from ..catalogue import Catalogue
from .features import STEM_LENGTH

UNLIKE_STEP, LIKE_STEP = 0.5, 0.95
"""The trust that a subcategory keeps if its name has none, or all, of the named category's words.

`Rivers of Assam` narrows `Rivers`, while `Ganges` holds towns, bridges and poems.
"""
LEAST_TRUST = 0.05
"""The tree is followed no further. Most trees reach the whole wiki in the end."""


class CategoryTree:
    """A wiki's categories from the top down."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._articles: dict[str, list[str]] = defaultdict(list)
        self._children: dict[str, list[str]] = defaultdict(list)
        for below, pages in (self._articles, catalogue.categories), (self._children, catalogue.parents):
            for title, categories in pages.items():
                for category in sorted({*categories, *catalogue.shown(categories)}):
                    below[category].append(title)
        self._by_key = {name_key(category): category for category in sorted({*self._articles, *self._children})}

    def articles_below(self, names: Iterable[str]) -> dict[str, float]:
        """Each article's trust, which is 1 for the nearest ones. A name that is no category gets a warning."""
        trust: dict[str, float] = {}
        for top in filter(None, map(self._category_named, names)):
            found = self._walk(top)
            highest = max(found.values(), default=1)
            trust |= {title: max(own / highest, trust.get(title, 0)) for title, own in found.items()}
        return trust

    def _category_named(self, name: str) -> str:
        """The name may have its namespace's prefix, and underscores for spaces, as in an address."""
        keys = [name_key(spelling.replace("_", " ")) for spelling in (name, name.partition(":")[2])]
        if found := next(filter(None, map(self._by_key.get, keys)), ""):
            return found
        close = [self._by_key[key] for key in get_close_matches(keys[1] or keys[0], self._by_key)]
        way_out = f"Near it are: {'; '.join(close)}." if close else "Spell it as the foot of an article does."
        warn(f"No page is in the category '{name}'. {way_out}")
        return ""

    def _walk(self, top: str) -> dict[str, float]:
        """Each category is visited once, by its most trusted path, so that a cycle does no harm."""
        wanted, waiting, seen, trust = _stems(top), [(-1.0, top)], set[str](), dict[str, float]()
        while waiting:
            priority, category = heapq.heappop(waiting)
            if category in seen or -priority < LEAST_TRUST:
                continue
            seen.add(category)
            for title in self._articles.get(category, ()):
                trust.setdefault(title, -priority)
            for child in self._children.get(category, ()):
                likeness = len(wanted & _stems(child)) / max(len(wanted), 1)
                heapq.heappush(waiting, (priority * (UNLIKE_STEP + (LIKE_STEP - UNLIKE_STEP) * likeness), child))
        return trust


def _stems(category: str) -> set[str]:
    return {word[:STEM_LENGTH] for word in name_key(category).split() if is_word(word)}
