"""What an article shows of its type besides its categories. None of it depends on the language.

Only a page's start and end are read, so a long article costs little more than a short one.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from ...text.keys import key
from ...text.tokens import words
from ..categories.links import CALL
from .infoboxes import REFERENCE, TEMPLATE_NAME, Infobox, infobox_of
from .marks import YEAR, list_items, marks_of

HEAD_LENGTH = 6_000
"""Characters at a page's start in which its opening, links and pictures are looked for."""
TAIL_LENGTH = 6_000
"""Characters at its end in which its English language link is looked for."""
OPENING_LENGTH = 700
"""Characters of the first paragraph's markup that are read."""
MAX_TRAITS = 40
"""Of one kind, for one page."""
MAX_LINKS = 20
MAX_PICTURES = 3
DEFINING_WORDS = 4
"""Words at each end of the first sentence. Some languages say there what a thing is first, and others last."""
LIST_ITEMS = 5

_HEADING = re.compile(r"\n==+([^=\n]{1,60}+)==")
_PICTURE = re.compile(r"\[\[[^\[\]|:]{1,30}+:(?:[^\[\]]++|\[\[[^\[\]]*+\]\])*+\]\]")
_PICTURE_END = re.compile(r"\.(?:jpe?g|png|svg|gif|JPE?G|PNG)\b")
_PARAGRAPH = re.compile(r"^[ \t]*+(?![|!{}:*#;=_<]).{20,}", re.MULTILINE)
_MARKUP = re.compile(r"''+|\[\[(?:[^\[\]|]*+\|)?|\]\]|<[^<>]*+>|\[?https?://\S*+|&\w+;")
_BRACKETS = re.compile(r"[(（][^()（）]*+[)）]")
_BOLD = re.compile(r"'''.{1,100}?'''")
_SENTENCE_END = re.compile(r"(?<=[^\s.]{3})\.(?:\s|$)|[।۔。።։။។॥᱾]")
_LINK = re.compile(
    r"\[\[([^\[\]|:#\n\d]{1,80}+)(?:\|([^\[\]|\n]{1,80}+))?\]\]([^\s\[\]|<{'.,;:()]{0,12}+)(?= ?([^\s\[\]|<{']{0,20}))"
)
_ENGLISH_LINK = re.compile(r"\[\[en:([^\[\]|#\n]{1,100}+)\]\]")
_ENGLISH_WORD = re.compile(r"[A-Z]?[a-z]{2,}+")
_DIGIT = re.compile(r"\d")


def traits_of(title: str, prose: str, calls: list[str]) -> dict[str, list[str]]:
    """An article's traits by kind. They are matching keys, but for links and the English title."""
    infobox, head = infobox_of(prose, calls), _head(prose)
    paragraph = found[0][:OPENING_LENGTH] if (found := _PARAGRAPH.search(head)) else ""
    opening = _first_words(_MARKUP.sub("", paragraph), MAX_TRAITS)
    names = dict.fromkeys(name[1] for name in map(TEMPLATE_NAME.match, calls) if name)
    traits = {
        "infobox": _keys([infobox.name]),
        "field": _keys(name for name, _ in infobox.fields),
        "year": [f"{trait_key(name)}={int(year[0])}" for name, value in infobox.fields if (year := YEAR.search(value))],
        "template": _keys(names),
        "heading": _keys(_HEADING.findall(prose)),
        "opening": _keys(opening),
        "capitalised": _keys(word for word in opening if word[0].isupper()),
        "definition": _keys(_defining_words(paragraph)),
        "picture": _keys(_picture_words(infobox, prose)),
        "link": list(_links(infobox, head)),
        "english title": _ENGLISH_LINK.findall(prose[-TAIL_LENGTH:])[:1],
        "mark": marks_of(title, prose, calls, infobox, paragraph),
    }
    return {kind: found for kind, found in traits.items() if found}


def is_bare_list(prose: str, calls: list[str]) -> bool:
    """Whether a page is list items or a table, with no paragraph or infobox to say what its title is."""
    if "'''" in prose[:OPENING_LENGTH] or _PARAGRAPH.search(_head(prose)):
        return False
    return list_items(prose) >= LIST_ITEMS and not infobox_of(prose, calls).fields


@lru_cache(1 << 17)
def trait_key(text: str) -> str:
    """A key in which every digit is 0, and an underscore is a space."""
    return _DIGIT.sub("0", " ".join(key(text).replace("_", " ").split()))


def _keys(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, map(trait_key, texts))))[:MAX_TRAITS]


def _first_words(text: str, count: int) -> list[str]:
    """Splitting at spaces is far quicker than tokenising, so that comes first."""
    return words(" ".join(text.split(maxsplit=count)[:count]))[:count]


def _head(prose: str) -> str:
    return _PICTURE.sub("", REFERENCE.sub("", prose[:HEAD_LENGTH].replace(CALL, "")))


def _defining_words(paragraph: str) -> list[str]:
    """The first and last words of the first sentence, without the subject's name and what stands in brackets."""
    text = _BRACKETS.sub("", _MARKUP.sub("", _BOLD.sub("", paragraph)))
    sentence = [word for word in words(_SENTENCE_END.split(text, 1)[0]) if word[0].isalpha()]
    return sentence[:DEFINING_WORDS] + sentence[-DEFINING_WORDS:]


def _picture_words(infobox: Infobox, prose: str) -> list[str]:
    """The Latin words in the names of the first pictures. Wikis share their pictures, and most have English names."""
    text = "\n".join([*(value for _, value in infobox.fields), prose[: HEAD_LENGTH // 3]])
    starts = _PICTURE_END.split(text, MAX_PICTURES)[:-1]
    names = (re.split(r"[=:|\n]", start[-100:])[-1] for start in starts)
    return _ENGLISH_WORD.findall(" ".join(names))


def _links(infobox: Infobox, head: str) -> Iterator[str]:
    """The first links, as `target|text|context`. The context is the infobox's field, or else the next word."""
    for name, value in infobox.fields:
        if "[[" in value and (link := _LINK.search(value)):
            yield f"{link[1]}||{trait_key(name)}="
    for target, text, ending, following in _LINK.findall(head)[:MAX_LINKS]:
        yield f"{target}|{(text or target) + ending if text or ending else ''}|{trait_key(following)}"
