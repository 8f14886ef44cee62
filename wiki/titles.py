"""From a page's title to the name that text has."""

import re
from collections.abc import Mapping

MAX_HOPS = 5
"""Redirects to redirects are mended by bots within days, so longer chains are loops."""

_BRACKETED = re.compile(r"\s*\([^()]*\)$")


def follow(title: str, redirects: Mapping[str, str]) -> str:
    """The page at the end of a chain of redirects."""
    for _ in range(MAX_HOPS):
        if title not in redirects:
            break
        title = redirects[title]
    return title


def without_qualifier(title: str, *, after_comma: bool = True) -> str:
    """`Guntur (city)` and `Kollur, Guntur district` without what only tells them from other pages."""
    name = _BRACKETED.sub("", title)
    return (name.partition(", ")[0] if after_comma else name).strip() or title
