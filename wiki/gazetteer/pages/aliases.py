"""What an article calls itself and the pages that it links to. Entities take their forms from these."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import groupby

import regex

from ....db.aliases import Alias
from ....resources.packs.scripts import main_script
from ....text.sentences import sentence_ranges
from ...articles.inline import HOLE, with_holes_among_words
from ...articles.links import SIMPLE_LINK, language_of, linked_article
from ...articles.prose import BOLD, plain_text
from ...site import ARTICLE, Site
from ...wikitext.markup import without_extensions, without_html

MAX_NAME_WORDS = 10
"""A longer stretch in bold or in brackets is a remark, and no name."""

_LINK_AND_FOLLOWING = re.compile(SIMPLE_LINK.pattern + r"([^\s\x00-@\[-`{-\x7f]{0,30})")
_LINK_TRAIL = regex.compile(r"[[\p{L}\p{M}\u200c\u200d]--[\p{lb=ID}\p{lb=CJ}\p{lb=SA}]]*", regex.V1)
"""The rest of a word. In scripts that put no spaces between words, a link has none."""
_MARKUP = re.compile(r"''|[<&\n\x00-\x08\x7f]")
_BOLD_LINK = re.compile(rf"'{{3,5}}{SIMPLE_LINK.pattern}'{{3,5}}")
_BRACKETS_AFTER_NAME = re.compile(rf"{BOLD}[^\w(（]{{0,3}}[(（]((?:[^()（）]++|\([^()]*+\))*+)")
_SEPARATOR = re.compile(r"[;,،؛，、；]|\s/\s")
_LABEL = re.compile(r"^.*(?:[:：]|ঃ\s)")
"""Such as `English:`. Bengali is often typed with a visarga for a colon."""
_NO_NAME = re.compile(rf"[/\[\]()=?{HOLE}{BOLD}ˈˌː]")
"""What a pronunciation or a remark has."""


def link_aliases(title: str, shown: str, site: Site) -> Iterator[Alias]:
    """The texts of all links in an article, with their targets, and its titles in other languages."""
    for (target, text, following), times in Counter(_LINK_AND_FOLLOWING.findall(shown)).items():
        if article := linked_article(target, site):
            text = (text or target.lstrip(":")) + _trail_in(following)
            if _MARKUP.search(text):
                text = plain_text(with_holes_among_words(without_html(without_extensions(text))))
            if (text := text.strip()) and HOLE not in text:
                yield Alias(article, text, "link", "", times)
        elif not text and "#" not in target and (code := language_of(target, site)):
            other = site.title(target.partition(":")[2])
            if other and other.namespace == ARTICLE:
                yield Alias(title, other.name, "language", code)


def language_aliases(title: str, titles: Mapping[str, str]) -> Iterator[Alias]:
    """An article's titles in other wikis, but for those that lead to a section."""
    return (Alias(title, name, "language", code) for code, name in titles.items() if name and "#" not in name)


def lead_aliases(title: str, lead: str) -> Iterator[Alias]:
    """The bold names in the sentence that opens a flattened lead, and those in the brackets after the first."""
    _, *pieces = plain_text(_BOLD_LINK.sub(" ", lead), BOLD).split(BOLD)
    for bold, following in zip(pieces[::2], pieces[1::2], strict=False):
        if name := _as_name(bold):
            yield Alias(title, name, "bold")
        if len(list(sentence_ranges(following))) > 1:
            break
    # A link in the brackets names a language or a birthplace, and never the subject. So does what follows a date.
    brackets = _BRACKETS_AFTER_NAME.search(plain_text(SIMPLE_LINK.sub(":", lead), BOLD))
    for piece in _SEPARATOR.split(brackets[1]) if brackets else ():
        if any(map(str.isdigit, piece)):
            break
        if not _NO_NAME.search(piece := _LABEL.sub("", piece)):
            # A foreign name is often followed by how it is said, in the wiki's own script.
            names = (_as_name(" ".join(words)) for _, words in groupby(piece.split(), main_script))
            yield from (Alias(title, name, "bracket") for name in names if name)


@lru_cache(1 << 12)
def _trail_in(following: str) -> str:
    return trail[0] if (trail := _LINK_TRAIL.match(following)) else ""


def _as_name(text: str) -> str:
    text = text.strip(' ,;:"“”«»„‘’\u200e\u200f')
    return text if any(map(str.isalpha, text)) and HOLE not in text and text.count(" ") < MAX_NAME_WORDS else ""
