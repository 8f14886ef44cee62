"""Category links, found by a scan: a full parse of every page would take two hundred times as long."""

import re
from bisect import bisect_right
from typing import NamedTuple

from ..site import ARTICLE, CATEGORY, Site
from ..wikitext.braces import outer_calls

CALL = "\x01"
"""Stands in a page's prose where a template call was. XML cannot hold it, and so no page does."""

_ANY_WIKI = Site()
_PREFIXED_LINK = re.compile(
    r"""\[\[(?<!\[\[\[)(?:\[\[)*+                         # MediaWiki pairs opening brackets from the left
        ([^\[\]|\n:&%]*+ [:&%] [^\[\]|\n]*+)             # a target with a colon, which may be encoded
        (?:\| (?:[^\[\]]++ | \[(?!\[) | \](?!\]))*+ )?   # a sort key
        \]\]""",
    re.VERBOSE,
)
_LINK_WITH_CALL = re.compile(r"\[\[[^\[\]{}|\n]*+\{\{[^\[\]\n]*+\]\]")
_PREFIX = re.compile(r"\[\[(?:([^\[\]{}|:]{1,60}+):|\{\{[^\[\]{}|:#]{1,30}+:)")


class CallSplit(NamedTuple):
    """A page's text, parted into what can be read at once and what must wait for the dump's templates."""

    prose: str
    calls: list[str]
    """The outermost template calls, and then the links whose targets hold one."""


def split_calls(text: str) -> CallSplit:
    spans = outer_calls(text)
    edges = [0, *(edge for span in spans for edge in span), len(text)]
    prose = CALL.join([text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)])
    links = [link[0] for link in _LINK_WITH_CALL.finditer(text) if bisect_right(edges, link.start()) % 2]
    return CallSplit(prose, [text[start:end] for start, end in spans] + links)


def linked_categories(text: str, site: Site) -> list[str]:
    """The categories in which a text puts its page. A link that starts with a colon only leads to its category."""
    titles = (site.title(target) for target in _PREFIXED_LINK.findall(text) if _may_be_category(target, site))
    return [title.name for title in titles if title and title.namespace == CATEGORY]


def _may_be_category(target: str, site: Site) -> bool:
    """A quick test that rules out most links to files and to other wikis. The colon may be an encoded one."""
    prefix = target.partition(":")[0]
    return "&" in prefix or "%" in prefix or site.namespace(prefix) == CATEGORY


def is_hiding(text: str, site: Site = _ANY_WIKI, namespace: int = ARTICLE) -> bool:
    """Whether a text marks its page as a hidden category or a disambiguation page.

    Where the local form of `__HIDDENCAT__` is not known, any unknown switch on a category's page is taken for it:
    categories have little use for the others.
    """
    switches = site.magic.switches(text)
    if "hiddencat" in switches or "disambiguation" in switches:
        return True
    return None in switches and namespace == CATEGORY and not site.magic.knows("hiddencat")


def may_categorise(text: str, site: Site) -> bool:
    """Whether a text has the start of a category link, or a switch that hides its page."""
    has_link = any(not prefix or site.namespace(prefix) == CATEGORY for prefix in _PREFIX.findall(text))
    return has_link or is_hiding(text, site, CATEGORY)
