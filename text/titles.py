"""From a page's title to the name that text has."""

from collections.abc import Mapping

import regex

MAX_HOPS = 5
"""Redirects to redirects are mended by bots within days, so longer chains are loops."""

_BRACKETED = regex.compile(
    r"(?r)\s*(?<!\p{Ps})[\p{Ps}--\p{Quotation_Mark}--[《〈]][^\p{Ps}\p{Pe}]*\p{Pe}\p{Cf}*$", regex.V1
)
_COMMA = regex.compile(r",\s|,(?=[^\d\x00-\x7f])|[،՝߸፣᠂᠈၊⸲⸴⹁、꓾꘍꛵︐︑﹐﹑，､]")
"""A Latin comma needs a space after it before a digit or a Latin letter, as in `1,2-Dichloroethane`."""


def follow(title: str, redirects: Mapping[str, str]) -> str:
    """The page at the end of a chain of redirects."""
    for _ in range(MAX_HOPS):
        if title not in redirects:
            break
        title = redirects[title]
    return title


def without_qualifier(title: str, *, after_comma: bool = True) -> str:
    """`Guntur (city)` and `Kollur, Guntur district` without what only tells them from other pages.

    The brackets and the comma may be those of any script.
    """
    name = _without_brackets(title)
    if after_comma and (parts := split_at_comma(name))[1]:
        name = _without_brackets(parts[0])
    return name.strip() or title


def _without_brackets(title: str) -> str:
    bracketed = not title[-1:].isalpha() and _BRACKETED.match(title)
    return title[: bracketed.start()] if bracketed else title


def split_at_comma(title: str) -> tuple[str, str]:
    """What stands before a title's first comma, and what stands after it."""
    comma = _COMMA.search(title)
    return (title[: comma.start()], title[comma.end() :].strip()) if comma else (title, "")


def starts_in_lower_case(text: str) -> bool:
    """Whether a text could start with a capital and does not. Georgian letters count as lower case, yet never could."""
    return text[:1].title() != text[:1] and text[:1].islower()
