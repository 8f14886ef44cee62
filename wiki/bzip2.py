"""A bzip2 file cut into its blocks, so that any process or machine can decompress a part of it.

Blocks are compressed independently, in plain and multistream files alike. Each starts with a 48-bit mark, at any bit
of a byte. Only the cutting is done here: the standard library decompresses each block and verifies its checksum.
"""

import bz2
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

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
            marks = sorted((bit, mark) for mark in (_BLOCK_MARK, _END_MARK) for bit in _places(mark, data))
            for bit, mark in marks:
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


def _places(mark: int, data: bytes) -> Iterator[int]:
    """Each bit at which a mark starts. Whatever its place in a byte, the five bytes after its first are whole."""
    for shift in range(8):
        whole_bytes = (mark << (8 - shift)).to_bytes(7)[1:6]
        found = 0
        while (found := data.find(whole_bytes, found + 1)) > 0:
            bit = 8 * (found - 1) + shift
            if bit + _MARK_BITS <= 8 * len(data) and _bits(data, bit, bit + _MARK_BITS) == mark:
                yield bit


def _bits(data: bytes, start: int, end: int) -> int:
    covering = int.from_bytes(data[start // 8 : (end + 7) // 8])
    return (covering >> (-end % 8)) & ((1 << (end - start)) - 1)
