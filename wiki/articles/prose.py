"""An article's paragraphs as a reader sees them, with the places of their links.

Each step is one pass over the text, so no markup, however broken, makes a page slow. A sentence is given whole or not
at all.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Set
from typing import NamedTuple

from ...text.sentences import sentence_ranges
from ..categories.links import CALL
from ..site import ARTICLE, CATEGORY, FILE, Site, unescape
from ..wikitext.magic_words import SWITCH
from ..wikitext.markup import INERT, as_shown, without_elements
from .inline import HOLE, with_holes_for_formulas, with_inline_templates

_BRACKETS = re.compile(r"\[\[(?:([^\[\]|:\n]{1,60}+):([^\[\]|\n]{0,255}+))?|\]\]|\n\n")
_MEDIA_FILE = re.compile(r"\.(?:jpe?g|png|gif|svg|tiff?|webp|xcf|pdf|djvu|og[gav]|webm|mp3|wav|flac|midi?)\s*$", re.I)
_VARIANTS = re.compile(r"-\{(?:([A-Za-z; -]{1,40}+)\|)?([^{}]*+)\}-")
_VARIANT_CODE = re.compile(r"(?:^|;)\s*+[a-z]{2,3}(?:-[a-zA-Z]{2,8})*+\s*+:")
_ASIDE = re.compile(r" ?\((?:[^()]++|\([^()]*+\))*+\)")
_LANGUAGE_PREFIX = re.compile(r"[a-z]{2,3}(?:-[a-z]+)*|simple")
_TABLE_EDGE = re.compile(rf"^[ \t:{CALL}]*+(?:(\{{\|)|\|\}})", re.MULTILINE)
_EXTERNAL_LINK = re.compile(r"\[(?:https?:|ftp:)?//[^\s\[\]]*+ *+([^\[\]\n]*+)\]")
_BREAK = re.compile(r"<br[^<>]{0,20}>", re.IGNORECASE)
_MARKUP = re.compile(rf"</?[a-zA-Z][^<>\n]*+>|''+|{SWITCH.pattern}|[{CALL}{INERT}]")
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


def paragraphs(
    wikitext: str, site: Site, title: str = "", abbreviations: Set[str] = frozenset()
) -> Iterator[Paragraph]:
    """The running text of the article `title`, without boxes, tables, pictures, references, headings and bare lists.

    Where a template's words are unknown, the brackets around it are left out, or else its sentence.
    """
    text = with_inline_templates(without_elements(as_shown(wikitext)), site, title)
    text = _without_tables(_without_embedded(_VARIANTS.sub(_first_variant, text), site))
    text = _MARKUP.sub("", with_holes_for_formulas(_BREAK.sub(" ", _EXTERNAL_LINK.sub(r"\1", text))))
    for line in map(str.strip, text.split("\n")):
        if line and line[0] not in "=|!-" and (line[0] not in _LIST_MARKS or line.endswith(_SENTENCE_ENDS)):
            line = " ".join(line.lstrip(_LIST_MARKS).split())
            paragraph = _with_links(_without_empty_asides(line), site)
            if HOLE in paragraph.text:
                paragraph = _whole_sentences(paragraph, abbreviations)
            if " " in paragraph.text.strip() and not _LEFT_OVER.search(paragraph.text) and not _LINK.fullmatch(line):
                yield paragraph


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


def _is_embedded(prefix: str, name: str, site: Site) -> bool:
    """A file is also known by its extension, since the aliases of its prefix are in no dump's header."""
    return site.namespace(prefix) in (FILE, CATEGORY) or bool(
        _LANGUAGE_PREFIX.fullmatch(prefix) or _MEDIA_FILE.search(name)
    )


def _without_embedded(text: str, site: Site) -> str:
    """Pictures with their captions, categories and links to other languages. One left open ends with its paragraph."""
    kept, position, depth = [], 0, 0
    for bracket in _BRACKETS.finditer(text):
        if depth:
            depth = 0 if bracket[0] == "\n\n" else depth + (-1 if bracket[0] == "]]" else 1)
            position = bracket.start() if bracket[0] == "\n\n" else bracket.end()
        elif bracket[1] and _is_embedded(bracket[1], bracket[2], site):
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
