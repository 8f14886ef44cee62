"""An article's paragraphs as a reader sees them, with the places of their links.

mwparserfromhell flattens each block to text, quotes and simple links. A block that has nothing else already is not
parsed. A sentence is given whole or not at all.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Set
from typing import NamedTuple

from mwparserfromhell.nodes import ExternalLink, Node, Template, Wikilink
from mwparserfromhell.wikicode import Wikicode

from ...text.sentences import sentence_ranges
from ..categories.links import CALL
from ..site import ARTICLE, Site, Title, unescape
from ..wikitext.magic_words import SWITCH
from ..wikitext.markup import SEPARATOR, as_shown
from ..wikitext.quotes import without_quotes
from ..wikitext.trees import tree_of
from .blocks import SENTENCE_END, blocks
from .inline import HOLE, with_holes_among_words, words_of_call
from .links import SIMPLE_LINK, is_shown, linked_article

BOLD = "\x05"
"""Stands at both ends of what was bold, where `plain_text` is asked to mark that. XML cannot hold it."""
SHORTEST_LEAD = 20
"""Characters of markup. A shorter paragraph is a stray word or a label."""

_NEEDS_NO_PARSER = re.compile(rf"(?!=)(?:[^\[\]{{}}\n]++|\n(?!=)|(?![^\]]*\n){SIMPLE_LINK.pattern})*+")
"""Text with no heading, whose only brackets are those of simple links on one line."""
_VARIANTS = re.compile(r"-\{(?:([A-Za-z; -]{1,40}+)\|)?([^{}]*+)\}-")
_VARIANT_CODE = re.compile(r"(?:^|;)\s*+[a-z]{2,3}(?:-[a-zA-Z]{2,8})*+\s*+:")
_ASIDE = re.compile(r" ?\((?:[^()]++|\([^()]*+\))*+\)")
_EMPTIED_BRACKETS = re.compile(r" ?\([ ,;:.–-]*+\)|(?<=\()[ ,;:]++")
_BROKEN_MARKUP = re.compile(r"\[\[|\]\]|\{[{|]|[}|]\}|\|\|")
_ESCAPED_BRACKETS = {ord(bracket): f"&#{ord(bracket)};" for bracket in "[]"}
_CLOSERS = "\"'”’») "


class Link(NamedTuple):
    """`text[start:end]` leads to the article `target`. Letters straight after it belong to its last word."""

    start: int
    end: int
    target: str


class Paragraph(NamedTuple):
    text: str
    links: list[Link]


def paragraphs(
    wikitext: str, site: Site, title: str = "", abbreviations: Set[str] = frozenset()
) -> Iterator[Paragraph]:
    """The running text of the article `title`, without boxes, tables, pictures, references, headings and bare lists.

    Where a template's words are unknown, the brackets around it are left out, or else its sentence.
    """
    flattener = Flattener(site, title)
    for markup, is_list_item in blocks(as_shown(wikitext)):
        line = _without_empty_asides(_as_one_line(flattener.flatten(markup)))
        paragraph = _with_links(line, site)
        if HOLE in paragraph.text:
            paragraph = _whole_sentences(paragraph, abbreviations)
        is_bare_item = is_list_item and not SENTENCE_END.match(paragraph.text.rstrip(_CLOSERS)[-1:])
        has_sentence = " " in paragraph.text.strip() or len(paragraph.text) >= SHORTEST_LEAD
        if has_sentence and not is_bare_item and not SIMPLE_LINK.fullmatch(line):
            yield paragraph


def lead_of(shown: str, site: Site, title: str) -> str:
    """The flattened markup of the first paragraph in a page's text, which `as_shown` gave. It may be empty."""
    flattener = Flattener(site, title)
    markups = (flattener.flatten(markup) for markup, is_list_item in blocks(shown) if not is_list_item)
    leads = (markup.replace(CALL, "").strip(f" \t\n{SEPARATOR}{HOLE}") for markup in markups)
    return next((lead for lead in leads if len(lead) >= SHORTEST_LEAD), "")


def plain_text(flattened: str, bold_mark: str = "") -> str:
    """What a reader sees of flattened markup, with `bold_mark` at both ends of what is bold. Its holes stay."""
    return _unescaped(SIMPLE_LINK.sub(_text_of, _as_one_line(flattened, bold_mark)))


class Flattener:
    """Reduces a block of the article `title` to text, quotes, holes and the simple links that a reader sees."""

    def __init__(self, site: Site, title: str) -> None:
        self._site, self._page = site, Title(ARTICLE, title or HOLE)

    def flatten(self, markup: str) -> str:
        """What `parse` gives. Most paragraphs have only simple links, and for those a pattern will do."""
        if not _NEEDS_NO_PARSER.fullmatch(markup):
            return self.parse(markup)
        return _finished(SIMPLE_LINK.sub(lambda link: self._of_link(link[1], link[2]), markup))

    def parse(self, markup: str) -> str:
        return _finished(self._of_tree(tree_of(markup)))

    def _of_tree(self, tree: Wikicode) -> str:
        return "".join(map(self._of_node, tree.nodes))

    def _of_node(self, node: Node) -> str:
        if isinstance(node, Template):
            arguments = {str(each.name).strip(): self._of_tree(each.value).strip() for each in node.params}
            return words_of_call(self._of_tree(node.name), arguments, self._page, self._site)
        if isinstance(node, Wikilink):
            return self._of_link(self._of_tree(node.title), None if node.text is None else self._of_tree(node.text))
        if isinstance(node, ExternalLink) and node.brackets:
            return SEPARATOR if node.title is None else self._of_tree(node.title)
        return self._of_tree(node.url) if isinstance(node, ExternalLink) else str(node)

    def _of_link(self, target: str, text: str | None) -> str:
        if not is_shown(target, bool(text), self._site):
            return SEPARATOR
        if text and "[[" in text:
            return text
        return f"[[{target}|{text.translate(_ESCAPED_BRACKETS)}]]" if text else f"[[{target}]]"


def _finished(flattened: str) -> str:
    return with_holes_among_words(SWITCH.sub("", _VARIANTS.sub(_first_variant, flattened)))


def _as_one_line(flattened: str, bold_mark: str = "") -> str:
    line = " ".join(without_quotes(line, bold_mark) for line in flattened.split("\n"))
    return " ".join(line.replace(SEPARATOR, "").replace(CALL, "").split())


def _first_variant(markup: re.Match[str]) -> str:
    """`-{text}-` is its text, and `-{sr-ec:one; sr-el:other}-` its first form. Some flags make it a hidden rule."""
    flags, text = {flag.strip() for flag in (markup[1] or "").split(";")}, markup[2]
    if flags & {"H", "T", "-"}:
        return ""
    return _VARIANT_CODE.split(text)[1].strip("; ") if "R" not in flags and _VARIANT_CODE.match(text) else text


def _without_empty_asides(line: str) -> str:
    if "(" not in line:
        return line
    if HOLE in line:
        line = _ASIDE.sub(lambda aside: "" if HOLE in aside[0] else aside[0], line)
    return _EMPTIED_BRACKETS.sub("", line)


def _whole_sentences(paragraph: Paragraph, abbreviations: Set[str]) -> Paragraph:
    text, links = paragraph
    link_starts = [link.start for link in links]
    pieces: list[str] = []
    kept: list[Link] = []
    length = 0
    for start, end in sentence_ranges(text, abbreviations):
        if HOLE not in text[start:end]:
            inside = links[bisect_left(link_starts, start) : bisect_left(link_starts, end)]
            shift = length - start
            kept += (Link(link.start + shift, min(link.end, end) + shift, link.target) for link in inside)
            pieces.append(text[start:end])
            length += end - start
    return Paragraph("".join(pieces), kept)


def _with_links(line: str, site: Site) -> Paragraph:
    pieces: list[str] = []
    links, position, length = [], 0, 0
    for link in SIMPLE_LINK.finditer(line):
        before, text = _unescaped(line[position : link.start()]), _unescaped(_text_of(link))
        pieces += before, text
        position, length = link.end(), length + len(before) + len(text)
        if article := linked_article(link[1], site):
            links.append(Link(length - len(text), length, article))
    return Paragraph("".join(pieces) + _unescaped(line[position:]), links)


def _text_of(link: re.Match[str]) -> str:
    return link[2] or link[1].lstrip(":")


def _unescaped(text: str) -> str:
    return unescape(_BROKEN_MARKUP.sub(HOLE, text)).replace("\xa0", " ").replace("\n", " ")
