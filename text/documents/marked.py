"""Documents between `<doc>` lines, as WikiExtractor writes them."""

import html
import re
from collections.abc import Iterable, Iterator

from .block import Block, DocumentId

DOC_LINE = re.compile(r"(?:^|(?<=\r))\ufeff?[ \t]*<(/?)doc(\s[^\r\n]*)?>[ \t]*(?:\r\n?|\n|\Z)", re.I | re.M)
"""WikiExtractor does not escape titles, so the line is not XML."""

_ID = re.compile(r"""\bid=["']?([^"'\s>]+)""")


def marked_blocks(pieces: Iterable[str], file: str) -> Iterator[list[Block]]:
    """The text between the marks. A document's offsets count from the line after its `<doc>`."""
    document, length, is_open = -1, 0, False
    name: DocumentId = None
    for piece in pieces:
        blocks, done = [], 0
        for mark in [*DOC_LINE.finditer(piece), None]:
            text = piece[done : mark.start() if mark else None]
            if not is_open and text.strip():
                document, name, length, is_open = document + 1, None, 0, True
            if is_open and text:
                blocks.append(Block(file, document, name, length, text))
                length += len(text)
            if mark:
                done, is_open = mark.end(), not mark[1]
                if is_open:
                    given = _ID.search(mark[2] or "")
                    document, length = document + 1, 0
                    name = html.unescape(given[1]) if given else document + 1
        yield blocks
