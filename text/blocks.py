"""Cutting a stream of text into blocks, which bound a job's memory and are the parts that its workers get."""

from collections.abc import Callable, Iterator
from typing import IO


def in_blocks(text: IO[str], size: int, last_break: Callable[[str], int]) -> Iterator[str]:
    """The text in blocks of about `size` characters, each cut where `last_break` says.

    The last two are equally long, so that their workers finish together.
    """
    rest, piece = "", text.read(size)
    while ahead := text.read(size):
        middle = (len(piece) + len(ahead)) // 2
        block, piece = rest + piece[:middle], piece[middle:] + ahead
        cut = last_break(block)
        yield block[:cut]
        rest = block[cut:]
    if rest or piece:
        yield rest + piece
