"""What an article shows of its type besides its categories. None of it depends on the language."""

import re
from collections.abc import Iterable
from functools import lru_cache

import mwparserfromhell

from ...text.keys import key
from ...text.tokens import words
from ..categories.links import CALL, Split

HEAD_LENGTH = 6_000
"""Characters at a page's start in which its opening is looked for."""
OPENING_LENGTH = 400
"""Characters of the opening that are parsed. It also bounds the parser, which is slow on broken markup."""
MAX_TRAITS = 40
"""Of one kind, for one page."""
INFOBOX_CALLS = 12
"""An infobox is among a page's first calls."""
INFOBOX_FIELDS = 3
"""Lines of the form `| field =` that make a call an infobox."""
LIST_ITEMS = 5

_ITEM = re.compile(r"^(?:[*#]|\|-)", re.MULTILINE)
_NAME = re.compile(r"\{\{\s*([^{}|:#\n]{1,100}+)")
_FIELD = re.compile(r"\n[ \t]*\|[ \t]*([^=|{}\[\]\n]{1,40}+)=")
_HEADING = re.compile(r"\n==+([^=\n]{1,60}+)==")
_REFERENCE = re.compile(r"<ref[^<>]*+(?:(?<=/)>|>[^<]*+</ref>)")
_PICTURE = re.compile(r"\[\[[^\[\]|:]{1,30}+:(?:[^\[\]]++|\[\[[^\[\]]*+\]\])*+\]\]")
_PARAGRAPH = re.compile(r"^[ \t]*+(?![|!{}:*#;=_<]).{20,}", re.MULTILINE)
_SIMPLE_MARKUP = re.compile(r"''+|\[\[(?:[^\[\]|]*+\|)?([^\[\]]*+)(?:\]\]|$)")
_OTHER_MARKUP = re.compile(r"[<\[&]")
_DIGIT = re.compile(r"\d")


def traits_of(split: Split) -> dict[str, list[str]]:
    """An article's traits by kind, each as a matching key."""
    prose, calls = split
    infobox = _infobox(calls)
    names = dict.fromkeys(name[1] for name in map(_NAME.match, calls) if name)
    traits = {
        "infobox": _keys(_NAME.findall(infobox)[:1]),
        "field": _keys(_FIELD.findall(infobox)),
        "template": _keys(names),
        "heading": _keys(_HEADING.findall(prose)),
        "opening": [_trait_key(word) for word in words(_opening(prose))[:MAX_TRAITS]],
    }
    return {kind: found for kind, found in traits.items() if found}


def is_bare_list(split: Split) -> bool:
    """Whether a page is list items or a table, with no paragraph or infobox to say what its title is."""
    prose, calls = split
    if _PARAGRAPH.search(_PICTURE.sub("", prose[:HEAD_LENGTH].replace(CALL, ""))) or "'''" in prose[:OPENING_LENGTH]:
        return False
    return len(_ITEM.findall(prose)) >= LIST_ITEMS and not _infobox(calls)


def _infobox(calls: list[str]) -> str:
    return next((call for call in calls[:INFOBOX_CALLS] if len(_FIELD.findall(call)) >= INFOBOX_FIELDS), "")


def _opening(prose: str) -> str:
    """The start of the first paragraph, as a reader sees it. Only what has more than links and italics is parsed."""
    head = _PICTURE.sub("", _REFERENCE.sub("", prose[:HEAD_LENGTH].replace(CALL, "")))
    paragraph = _PARAGRAPH.search(head)
    text = _SIMPLE_MARKUP.sub(r"\1", paragraph[0][:OPENING_LENGTH]) if paragraph else ""
    return str(mwparserfromhell.parse(text).strip_code()) if _OTHER_MARKUP.search(text) else text


def _keys(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, map(_trait_key, texts))))[:MAX_TRAITS]


@lru_cache(1 << 16)
def _trait_key(text: str) -> str:
    return _DIGIT.sub("0", " ".join(key(text).replace("_", " ").split()))
