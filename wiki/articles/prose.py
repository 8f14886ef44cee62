"""An article's paragraphs as a reader sees them, with the places of their links.

mwparserfromhell's `strip_code` leaks categories, references and picture options, and is slow on broken markup. Here
each step is one pass over the text.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..categories.links import CALL, split_calls
from ..markup import INERT, as_shown, without_elements
from ..site import ARTICLE, CATEGORY, FILE, Site, unescape

_BRACKETS = re.compile(r"\[\[(?:([^\[\]|:\n]{1,60}+):)?|\]\]|\n\n")
_LANGUAGE_PREFIX = re.compile(r"[a-z]{2,3}(?:-[a-z]+)*|simple")
_TABLE_EDGE = re.compile(rf"^[ \t:{CALL}]*+(?:(\{{\|)|\|\}})", re.MULTILINE)
_EXTERNAL_LINK = re.compile(r"\[(?:https?:|ftp:)?//[^\s\[\]]*+ *+([^\[\]\n]*+)\]")
_BREAK = re.compile(r"<br[^<>]{0,20}>", re.IGNORECASE)
_MARKUP = re.compile(rf"</?[a-zA-Z][^<>\n]*+>|''+|__[A-Z]++__|[{CALL}{INERT}]")
_EMPTIED_BRACKETS = re.compile(r" ?\([ ,;:.–-]*+\)|(?<=\()[ ,;:]++")
_LINK = re.compile(r"\[\[([^\[\]|]*+)(?:\|([^\[\]]*+))?\]\]")
_LEFT_OVER = re.compile(r"\[\[|\]\]|\{\{|\}\}|\|\|")
_LIST_MARKS = "*#:; "
_SENTENCE_ENDS = tuple(".!?।॥৷۔؟。")


class Link(NamedTuple):
    """`text[start:end]` leads to the article `target`. Letters straight after it belong to its last word."""

    start: int
    end: int
    target: str


class Paragraph(NamedTuple):
    text: str
    links: list[Link]


def paragraphs(wikitext: str, site: Site) -> Iterator[Paragraph]:
    """The running text. Templates, tables, pictures, references, headings and list items that are no sentences go."""
    text = without_elements(split_calls(as_shown(wikitext)).prose)
    text = _without_tables(_without_embedded(text, site))
    text = _MARKUP.sub("", _BREAK.sub(" ", _EXTERNAL_LINK.sub(r"\1", text)))
    for line in map(str.strip, text.split("\n")):
        if line and line[0] not in "=|!-" and (line[0] not in _LIST_MARKS or line.endswith(_SENTENCE_ENDS)):
            paragraph = _with_links(_EMPTIED_BRACKETS.sub("", " ".join(line.lstrip(_LIST_MARKS).split())), site)
            if " " in paragraph.text.strip() and not _LEFT_OVER.search(paragraph.text):
                yield paragraph


def _without_embedded(text: str, site: Site) -> str:
    """Pictures with their captions, categories and links to other languages. One left open ends with its paragraph."""
    kept, position, depth = [], 0, 0
    for bracket in _BRACKETS.finditer(text):
        if depth:
            depth = 0 if bracket[0] == "\n\n" else depth + (-1 if bracket[0] == "]]" else 1)
            position = bracket.start() if bracket[0] == "\n\n" else bracket.end()
        elif bracket[1] and (site.namespace(bracket[1]) in (FILE, CATEGORY) or _LANGUAGE_PREFIX.fullmatch(bracket[1])):
            kept.append(text[position : bracket.start()])
            depth = 1
    return "".join(kept) + ("" if depth else text[position:])


def _without_tables(text: str) -> str:
    kept, position, depth = [], 0, 0
    for edge in _TABLE_EDGE.finditer(text):
        if edge[1] and not depth:
            kept.append(text[position : edge.start()])
        if edge[1] or depth:
            depth, position = depth + (1 if edge[1] else -1), edge.end()
    return "".join(kept) + text[position:]


def _with_links(line: str, site: Site) -> Paragraph:
    pieces: list[str] = []
    links, position, length = [], 0, 0
    for link in _LINK.finditer(line):
        before, label = _unescaped(line[position : link.start()]), _unescaped(link[2] or link[1].lstrip(":"))
        pieces += before, label
        position, length = link.end(), length + len(before) + len(label)
        title = None if "#" in link[1] else site.title(link[1])
        if title and title.namespace == ARTICLE:
            links.append(Link(length - len(label), length, title.name))
    return Paragraph("".join(pieces) + _unescaped(line[position:]), links)


def _unescaped(text: str) -> str:
    return unescape(text).replace("\xa0", " ").replace("\n", " ")
