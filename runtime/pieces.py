"""A file's text in pieces of whole lines, as they arrive, and the limits on how much of it is held."""

import codecs
import io
import os
import re
import select
import stat
from collections.abc import Iterable, Iterator

from .encodings import SAMPLE_SIZE, detect_encoding, undecodable
from .errors import StrPath, file_error
from .reading import MAX_LINE_LENGTH, line_too_long

MAX_TEXT_LINE = 100_000_000
"""Characters in a line of raw text or of JSON: room for thirty long novels."""
MAX_HELD_CHARACTERS = 1_000_000_000
"""Characters in a file that is read into memory: a list or a labelled file."""
FENCE = re.compile(r"```\w*\s*")
"""Markdown's line before and after a table that was copied from a page or a chat."""
PIPE_PATIENCE = 0.05
"""Seconds without input after which a pipe is idle."""


def text_pieces(stream: io.BufferedReader, path: StrPath) -> Iterator[str]:
    """The text in pieces that end at a line end, with the line ends as written. It never waits for a second line.

    No part of a line is given before all of it has been read, so a line past the limit is refused without work on it.
    """
    decoder = codecs.getincrementaldecoder(detect_encoding(stream.peek(SAMPLE_SIZE), path))()
    open_line, open_length, number = list[str](), 0, 1
    try:
        while chunk := stream.read1(SAMPLE_SIZE):
            text = decoder.decode(chunk)
            # A carriage return at the very end may be the first half of a line end.
            if cut := max(text.rfind("\n"), text.rfind("\r", 0, -1)) + 1:
                piece, open_line, open_length = "".join([*open_line, text[:cut]]), [], 0
                number += count_lines(piece)
                yield piece
            open_line.append(text[cut:])
            open_length += len(text) - cut
            if open_length > MAX_TEXT_LINE:
                problem = f"over {MAX_TEXT_LINE:,} characters on one line, which is the limit. Break it into lines."
                raise file_error(path, problem, line=number)
        if last := "".join([*open_line, decoder.decode(b"", final=True)]):
            yield last
    except UnicodeDecodeError as error:
        raise undecodable(path, error) from None


def count_lines(text: str) -> int:
    """The line ends in `text`."""
    return text.count("\n") or text.count("\r")


def with_newlines(text: str) -> str:
    """The text with each kind of line end as a newline."""
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def all_pieces(pieces: Iterable[str], path: StrPath, max_lines: int) -> list[str]:
    """The whole file. It is measured before any of it is parsed, so a huge one is refused within seconds."""
    held, characters, lines = [], 0, 0
    for piece in pieces:
        held.append(piece)
        characters, lines = characters + len(piece), lines + count_lines(piece)
        if lines > max_lines or characters > MAX_HELD_CHARACTERS:
            size = f"{max_lines:,} lines" if lines > max_lines else f"{MAX_HELD_CHARACTERS:,} characters"
            raise file_error(path, f"over {size}, which is the limit. Split the file, or take a part of it.")
    return held


def numbered_lines(pieces: Iterable[str], path: StrPath) -> Iterator[tuple[int, str]]:
    """Each line's number and its text, without its line end or the byte-order mark of a file joined on with `cat`.

    Markdown's fences are left out.
    """
    lines = (line for piece in pieces for line in with_newlines(piece).removesuffix("\n").split("\n"))
    for number, written in enumerate(lines, 1):
        if len(written) > MAX_LINE_LENGTH:
            raise line_too_long(path, number)
        line = written.lstrip("\ufeff")
        if not (line[:1] == "`" and FENCE.fullmatch(line)):
            yield number, line


def is_idle(stream: io.BufferedReader) -> bool:
    """Whether the stream is a pipe or a terminal that has nothing more to give for now."""
    try:
        if stat.S_ISREG(os.fstat(stream.fileno()).st_mode):
            return False
    except OSError:
        return False
    try:
        return not select.select([stream], [], [], PIPE_PATIENCE)[0]
    except OSError:  # Windows cannot ask a pipe, so all that has arrived is answered at once.
        return True
