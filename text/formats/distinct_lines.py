"""Numbering the lines of a column file by their hashes, which is several times quicker than making a string of each."""

import numpy as np
from numpy.typing import NDArray

from ..corpus import Corpus, Integers
from ..hashing import MULTIPLIER

_UNITS = 4
"""UTF-16 code units in one 64-bit number."""
_FIRST_UNITS = np.array([(1 << 16 * count) - 1 for count in range(_UNITS + 1)], np.uint64)
_SLOT_BITS = 19
"""The table of hashes is small enough for the processor's cache, and has few clashes among a batch's words."""


def corpus_of_lines(text: str) -> Corpus:
    """The corpus of one sentence whose words are the text's lines, the empty ones included."""
    encoded = (text + "\n" * _UNITS).encode("utf-16-le", "surrogatepass")
    units = np.frombuffer(encoded, np.uint16)
    ends = np.flatnonzero(units == ord("\n"))[: 1 - _UNITS]
    starts = np.concatenate([[0], ends[:-1] + 1])
    firsts = _first_equal(_hashes(encoded, starts, ends - starts))
    distinct = np.flatnonzero(firsts == np.arange(len(firsts)))
    numbers = np.empty(len(firsts), np.int32)
    numbers[distinct] = np.arange(len(distinct))
    places = zip(starts[distinct].tolist(), ends[distinct].tolist(), strict=True)
    if len(units) == len(text) + _UNITS:
        lines = [text[start:end] for start, end in places]
    else:
        lines = [encoded[2 * start : 2 * end].decode("utf-16-le", "surrogatepass") for start, end in places]
    return Corpus(lines, numbers[firsts], np.array([0, len(firsts)]))


def _hashes(encoded: bytes, starts: Integers, lengths: Integers) -> NDArray[np.uint64]:
    """Each round takes in the next few units of the lines that have more."""
    windows = np.ndarray(len(encoded) // 2 - _UNITS + 1, "<u8", encoded, strides=2)

    def mixed(hashes: NDArray[np.uint64]) -> NDArray[np.uint64]:
        hashes ^= windows[starts] & _FIRST_UNITS[np.minimum(lengths, _UNITS)]
        hashes *= MULTIPLIER
        hashes ^= hashes >> np.uint64(32)
        hashes *= MULTIPLIER
        return hashes

    hashes, lines = mixed(lengths.astype(np.uint64) * MULTIPLIER), np.arange(len(starts))
    while len(longer := np.flatnonzero(lengths > _UNITS)):
        lines, starts, lengths = lines[longer], starts[longer] + _UNITS, lengths[longer] - _UNITS
        hashes[lines] = mixed(hashes[lines])
    return hashes


def _first_equal(hashes: NDArray[np.uint64]) -> Integers:
    """For each hash, where it first occurs. Only the few that lose their slot in a table have to be sorted."""
    slots = (hashes >> np.uint64(64 - _SLOT_BITS)).astype(np.intp)
    table = np.full(1 << _SLOT_BITS, len(hashes), np.int32)
    np.minimum.at(table, slots, np.arange(len(hashes), dtype=np.int32))
    firsts = table[slots]
    others = np.flatnonzero(hashes[firsts] != hashes)
    _, among_others, equal = np.unique(hashes[others], return_index=True, return_inverse=True)
    firsts[others] = others[among_others][equal]
    return firsts
