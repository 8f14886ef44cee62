"""A bzip2 file cut into its blocks, so that any process or machine can decompress a part of it.

Blocks are compressed independently, in plain and multistream files alike. Each starts with a 48-bit mark, at any bit
of a byte. Only the cutting is done here: the standard library decompresses each block and verifies its checksum.
"""

import bz2
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

READ_BYTES = 1 << 20
MAX_COMPRESSED_BYTES = 2 << 20
"""Twice what the largest block takes."""
MAX_BLOCK_BYTES = 8 << 20
"""A block of text unpacks to about 1 MB. One of long runs can reach 46 MB, and is not read in one piece."""

_HEADER = b"BZh9"
_BLOCK_MARK, _END_MARK = 0x314159265359, 0x177245385090
_MARK_BITS, _CHECKSUM_BITS = 48, 32
_MAX_BITS_BETWEEN_STREAMS = _MARK_BITS + _CHECKSUM_BITS + 7 + 8 * len(_HEADER)


class CompressedBlock(NamedTuple):
    """The bits of `data` from `start` up to `end`."""

    data: bytes
    start: int
    end: int


_NO_BLOCK = CompressedBlock(b"", 0, 0)
"""Stands for bytes that fit the format nowhere."""


def is_bzip2(path: Path) -> bool:
    """Whether a path is a bzip2 file that can be read more than once."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(3) == _HEADER[:3]


def blocks(path: Path) -> Iterator[CompressedBlock]:
    """The file's blocks in order. The last block of a cut-off file has no end, and is left out."""
    data, start, in_block = b"", -1, False
    with path.open("rb") as file:
        while chunk := file.read(READ_BYTES):
            data += chunk
            for bit, mark in _marks(data):
                if bit <= start:
                    continue
                if in_block:
                    first_byte = start // 8
                    yield CompressedBlock(data[first_byte : bit // 8 + 1], start % 8, bit - 8 * first_byte)
                elif bit - start > _MAX_BITS_BETWEEN_STREAMS:
                    yield _NO_BLOCK
                start, in_block = bit, mark == _BLOCK_MARK
            if start >= 0:
                data, start = data[start // 8 :], start % 8
            if len(data) > MAX_COMPRESSED_BYTES:
                yield _NO_BLOCK
                return


def decompress(block: CompressedBlock) -> bytes | None:
    """A block's content, or None if it cannot be read by itself.

    That is so if it is damaged, if it unpacks to too much, or if compressed data happened to look like a mark.
    """
    length = block.end - block.start
    if length < _MARK_BITS + _CHECKSUM_BITS:
        return None
    bits = _bits(block.data, block.start, block.end)
    checksum = _bits(block.data, block.start + _MARK_BITS, block.start + _MARK_BITS + _CHECKSUM_BITS)
    # A stream of one block ends in that block's checksum, and is padded to whole bytes.
    padding = -length % 8
    ending = (_END_MARK << _CHECKSUM_BITS | checksum) << padding
    ending_length = _MARK_BITS + _CHECKSUM_BITS + padding
    stream = (bits << ending_length | ending).to_bytes((length + ending_length) // 8)
    decompressor = bz2.BZ2Decompressor()
    try:
        content = decompressor.decompress(_HEADER + stream, MAX_BLOCK_BYTES)
    except OSError:
        return None
    return content if decompressor.eof else None


def _marks(data: bytes) -> list[tuple[int, int]]:
    """Each bit at which a mark starts, and that mark. Only pairs of bytes that a mark can hold are looked at twice."""
    places, is_in_mark = _pairs_in_marks()
    pairs = np.frombuffer(data, "<u2", len(data) // 2)
    hits = np.flatnonzero(is_in_mark[pairs])
    guesses = {
        (16 * hit - offset, mark)
        for hit, pair in zip(hits.tolist(), pairs[hits].tolist(), strict=True)
        for offset, mark in places[pair]
    }
    inside = (guess for guess in guesses if 0 <= guess[0] <= 8 * len(data) - _MARK_BITS)
    return sorted((bit, mark) for bit, mark in inside if _bits(data, bit, bit + _MARK_BITS) == mark)


@cache
def _pairs_in_marks() -> tuple[dict[int, list[tuple[int, int]]], NDArray[np.bool_]]:
    """A mark covers a whole pair of bytes that starts within its first 16 bits. This gives each such pair's offsets."""
    places = defaultdict(list)
    for mark, offset in product((_BLOCK_MARK, _END_MARK), range(16)):
        pair = mark >> (_MARK_BITS - 16 - offset) & 0xFFFF
        places[int.from_bytes(pair.to_bytes(2), "little")].append((offset, mark))
    return places, np.isin(np.arange(1 << 16), list(places))


def _bits(data: bytes, start: int, end: int) -> int:
    covering = int.from_bytes(data[start // 8 : (end + 7) // 8])
    return (covering >> (-end % 8)) & ((1 << (end - start)) - 1)
