"""The first step of MediaWiki's parser: taking out what is no wikitext, such as comments and `<nowiki>`."""

import re
from collections.abc import Iterator

INERT = "\x7f"
"""Stands for text that is not read as wikitext. No title may hold it, so it spoils a link's target, as in MediaWiki."""

_LITERAL_TAGS = "nowiki|pre|math|chem|ce|source|syntaxhighlight|templatedata|timeline|score|hiero|graph|mapframe"
_OPENING = re.compile(rf"<(?:!--|(/?)({_LITERAL_TAGS}|includeonly|noinclude|onlyinclude)(?:\s[^<>]*|/)?>)", re.I)
_ASIDE = re.compile(r"<(ref|references|gallery|imagemap|table|sup)(?:\s[^<>]*)?(?<!/)>", re.I)
_INCLUSION_TAGS = {"includeonly", "noinclude", "onlyinclude"}


def as_shown(text: str) -> str:
    """A page's wikitext as the page itself shows it."""
    return "".join(_kept(text, left_out="includeonly"))


def as_included(text: str) -> str:
    """A page's wikitext as another page gets it by `{{...}}`."""
    if "<onlyinclude>" in text and "</onlyinclude>" in text:
        text = "".join(part.partition("</onlyinclude>")[0] for part in text.split("<onlyinclude>")[1:])
    return "".join(_kept(text, left_out="noinclude"))


def without_elements(text: str) -> str:
    """The text without the elements that stand aside from it, such as references and galleries."""
    kept, position, never_closed = [], 0, set[str]()
    while tag := _ASIDE.search(text, position):
        kept.append(text[position : tag.start()])
        name = tag[1].lower()
        end = None if name in never_closed else _end_of(name, text, tag.end())
        if end is None:
            never_closed.add(name)
        position = end or tag.end()
    return "".join(kept) + text[position:]


def _kept(text: str, left_out: str) -> Iterator[str]:
    """An unclosed comment or inclusion tag runs to the end of the page; any other unclosed tag is plain text."""
    position, never_closed = 0, set[str]()
    while tag := _OPENING.search(text, position):
        yield text[position : tag.start()]
        position, name = tag.end(), (tag[2] or "").lower()
        has_content = not tag[1] and not tag[0].endswith("/>")
        if not name or (name == left_out and has_content):
            position = _end_of(name, text, position) or len(text)
        elif name not in _INCLUSION_TAGS:
            if has_content and name not in never_closed:
                position = _end_of(name, text, position) or position
                if position == tag.end():
                    never_closed.add(name)
            yield INERT
    yield text[position:]


def _end_of(name: str, text: str, start: int) -> int | None:
    closing = re.compile(rf"</{name}\s*>" if name else "-->", re.I).search(text, start)
    return closing.end() if closing else None
