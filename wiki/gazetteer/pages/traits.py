"""An article's traits: what it shows of its type besides its categories, read the same way in every language.

Traits are lists of strings by kind, such as `{"infobox": ["infobox river"], "heading": ["tributaries"]}`. The store
keeps them with the page, so that articles can be typed again without the dump. Most come from a page's start and
end, so a long article costs little more than a short one.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from ....text.keys import key
from ....text.sentences import sentence_ranges
from ....text.tokens import words
from ...articles.blocks import is_box
from ...articles.inline import HOLE
from ...articles.prose import BOLD, lead_of, plain_text
from ...categories.links import CALL
from ...site import Site
from ...wikitext.markup import SEPARATOR, without_extensions
from .infoboxes import TEMPLATE_NAME, Infobox, infobox_of
from .marks import YEAR, list_items, marks_of

HEAD_LENGTH = 6_000
"""Only so many characters at a page's start are searched for its lead, links and pictures."""
TAIL_LENGTH = 6_000
"""Only so many characters at its end are searched for the link to its English article."""
OPENING_LENGTH = 700
"""The lead's markup is cut to this length. Its first sentences say what the subject is."""
MAX_TRAITS = 40
"""A page keeps this many traits of each kind, so that a long one does not outweigh the others."""
MAX_LINKS = 20
"""Only a page's first links are kept with their contexts, which bounds the size of its traits."""
MAX_PICTURES = 3
"""The first pictures show the subject: a portrait, a map, a logo. Later ones show other things."""
DEFINING_WORDS = 4
"""Words kept from each end of the first sentence. English says "is a river" early, and Telugu at the end."""
LIST_ITEMS = 5
"""A page with so many list items or table rows, and no lead or infobox, is a list and names nothing."""

_HEADING = re.compile(r"\n==+([^=\n]{1,60}+)==")
_PICTURE_EXTENSION = re.compile(r"\.(?:jpe?g|png|svg|gif|JPE?G|PNG)\b")
_NAME_OR_ASIDE = re.compile(rf"{BOLD}[^{BOLD}]*+{BOLD}|[(（][^()（）]*+[)）]")
"""A name in bold, or words in brackets."""
_LINK_IN_CONTEXT = re.compile(
    r"""\[\[ (?P<target> [^\[\]|:#\n\d]{1,80}+ )     # an article that is no date
        (?: \| (?P<text> [^\[\]|\n]{1,80}+ ) )? \]\]
        (?P<ending> [^\s\[\]|<{'.,;:()]{0,12}+ )     # letters that stick to the link
        (?= [ ]? (?P<next_word> [^\s\[\]|<{']{0,20} ) )""",
    re.VERBOSE,
)
_ENGLISH_LINK = re.compile(r"\[\[en:([^\[\]|#\n]{1,100}+)\]\]")
"""The interlanguage link that old dumps have at a page's end."""
_ENGLISH_WORD = re.compile(r"[A-Z]?[a-z]{2,}+")
_DIGIT = re.compile(r"\d")


def lead_in(title: str, prose: str, calls: list[str], site: Site) -> str:
    """A page's first paragraph as text and simple links. `prose` and `calls` are what `split_calls` gave."""
    heading = prose.find("\n==", prose.find("'''", 0, HEAD_LENGTH), HEAD_LENGTH)  # The subject in bold opens the lead.
    first, *pieces = prose[: HEAD_LENGTH if heading < 0 else heading].split(CALL)
    inline = (CALL if is_box(call) else call for call in calls)
    return lead_of(first + "".join(map(str.__add__, inline, pieces)), site, title)


def traits_of(title: str, prose: str, calls: list[str], lead: str) -> dict[str, list[str]]:
    """An article's traits by kind. Links, marks and the English title are as written, and the rest are keys."""
    infobox, paragraph = infobox_of(prose, calls), lead[:OPENING_LENGTH].replace(HOLE, "").replace(SEPARATOR, "")
    text = plain_text(paragraph, BOLD).replace(HOLE, "")
    opening = _first_words(text.replace(BOLD, ""), MAX_TRAITS)
    names = dict.fromkeys(name[1] for name in map(TEMPLATE_NAME.match, calls) if name)
    traits = {
        "infobox": _keys([infobox.name]),
        "field": _keys(name for name, _ in infobox.fields),
        "year": [f"{trait_key(name)}={int(year[0])}" for name, value in infobox.fields if (year := YEAR.search(value))],
        "template": _keys(names),
        "heading": _keys(_HEADING.findall(prose)),
        "opening": _keys(opening),
        "capitalised": _keys(word for word in opening if word[0].isupper()),
        "definition": _keys(_defining_words(text)),
        "picture": _keys(_picture_words(infobox, prose)),
        "link": list(_links(infobox, prose)),
        "english title": _ENGLISH_LINK.findall(prose[-TAIL_LENGTH:])[:1],
        "mark": marks_of(title, prose, calls, infobox, paragraph),
    }
    return {kind: found for kind, found in traits.items() if found}


def is_bare_list(prose: str, calls: list[str], lead: str) -> bool:
    """Whether a page is list items or a table, with no paragraph or infobox to say what its title is."""
    if "'''" in prose[:OPENING_LENGTH] or lead:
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


def _defining_words(text: str) -> list[str]:
    """The first and last words of the first sentence, without the subject's name and what stands in brackets."""
    text = _NAME_OR_ASIDE.sub("", text)
    _, end = next(sentence_ranges(text))
    sentence = [word for word in words(text[:end]) if word[0].isalpha()]
    return sentence[:DEFINING_WORDS] + sentence[-DEFINING_WORDS:]


def _picture_words(infobox: Infobox, prose: str) -> list[str]:
    """The Latin words in the names of the first pictures. Wikis share their pictures, and most have English names."""
    text = "\n".join([*(value for _, value in infobox.fields), prose[: HEAD_LENGTH // 3]])
    starts = _PICTURE_EXTENSION.split(text, MAX_PICTURES)[:-1]
    names = (re.split(r"[=:|\n]", start[-100:])[-1] for start in starts)
    return _ENGLISH_WORD.findall(" ".join(names))


def _links(infobox: Infobox, prose: str) -> Iterator[str]:
    """The first links, as `target|text|context`. The context is the infobox's field, or else the next word."""
    for name, value in infobox.fields:
        if "[[" in value and (link := _LINK_IN_CONTEXT.search(value)):
            yield f"{link['target']}||{trait_key(name)}="
    head = without_extensions(prose[:HEAD_LENGTH]).replace(CALL, "").replace(SEPARATOR, "")
    for target, text, ending, following in _LINK_IN_CONTEXT.findall(head)[:MAX_LINKS]:
        yield f"{target}|{(text or target) + ending if text or ending else ''}|{trait_key(following)}"
