"""An article cut into the blocks that may hold running text: its paragraphs and its list items."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import regex

from ..categories.links import CALL
from ..wikitext.braces import outer_calls
from ..wikitext.markup import SEPARATOR, without_extensions, without_html
from ..wikitext.trees import MAX_LENGTH
from .inline import is_note, with_page_name

MAX_INLINE_LENGTH = 400
"""Characters. A longer call is a box or a note, and is not parsed."""
SENTENCE_END = regex.compile(r"[\p{Sentence_Terminal}৷།]")

_TABLE_EDGE = re.compile(rf"\n[ \t:{CALL}]*+(?:(\{{\|)|\|\}})|<(?i:(table)|/table)\b[^<>]*+>")
_LINE = r"(?:[^\n\[]++|\[\[(?:[^\[\]]++|\[\[[^\[\]]*+\]\]|\[[^\[\]]*+\])*+\]\]|\[)++"
"""A picture's caption may run over several lines of the source."""
_LIST_MARKS, _NO_TEXT = r"[*#:; ]", r"[=|!}]|----"
_BLOCK = re.compile(
    rf"""^{CALL}*+(?:(?:{_NO_TEXT}){_LINE}
    |(?P<marks>{_LIST_MARKS}*[*#:;])(?P<item>{_LINE})
    |(?P<paragraph>{_LINE}(?:\n(?!{CALL}*+(?:{_LIST_MARKS}(?<!{CALL}[ ])|{_NO_TEXT})|[ \t{CALL}]*+$){_LINE})*+))""",
    re.MULTILINE | re.VERBOSE,
)
_PIECE = regex.compile(
    rf"(?s).{{1,{MAX_LENGTH - 1}}}(?:\Z|(?<={SENTENCE_END.pattern})\s)|.{{1,{MAX_LENGTH - 1}}}\s|.{{1,{MAX_LENGTH}}}"
)
"""As much as can be parsed at once, up to a sentence's end, or else to a word's."""


class Block(NamedTuple):
    markup: str
    is_list_item: bool


def blocks(shown: str) -> Iterator[Block]:
    """The blocks of a page's text, which `as_shown` gave, without its boxes, tables, references, headings and tags.

    As in MediaWiki, a single line end stays within its paragraph. A very long block is cut between its sentences.
    """
    text = _without_tables(_without_boxes(without_extensions(with_page_name(shown))))
    for block in _BLOCK.finditer(text):
        markup = block["paragraph"] or block["item"]
        if markup and (block["paragraph"] or SENTENCE_END.search(markup)):
            markup = without_html(markup)
            for piece in _PIECE.findall(markup) if len(markup) > MAX_LENGTH else [markup]:
                yield Block(piece, bool(block["marks"]))


def is_box(call: str) -> bool:
    """Whether a call is too large to stand within a sentence."""
    return len(call) > MAX_INLINE_LENGTH or "\n" in call


def _without_boxes(text: str) -> str:
    """Only the calls that may put words into a sentence are left."""
    pieces: list[str] = []
    position = 0
    for start, end in outer_calls(text):
        call = text[start:end]
        pieces += text[position:start], SEPARATOR if is_note(call) else CALL if is_box(call) else call
        position = end
    return "".join(pieces) + text[position:]


def _without_tables(text: str) -> str:
    """Where a template closes a table, its rows are left, and are known by the bars that start them."""
    text = f"\n{text}"
    kept, position, depth = [], 0, 0
    for edge in _TABLE_EDGE.finditer(text):
        if edge.lastindex and not depth:
            kept.append(text[position : edge.start()] + "\n\n")
        if edge.lastindex or depth:
            depth, position = depth + (1 if edge.lastindex else -1), edge.end()
    return "".join(kept) + ("|" if depth else "") + text[position:]
