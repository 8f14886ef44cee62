"""An index's columns as arrays of bytes, which an archive holds uncompressed and so gives back at once."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...text.corpus import ranges

NUMBER = np.dtype("<i4")

_END = b"\xff"
"""No spelling has this byte, and nor has any text in UTF-8."""


def packed_numbers(numbers: ArrayLike) -> NDArray[np.int8]:
    """Each number must fit 32 bits."""
    return np.ascontiguousarray(numbers, NUMBER).view(np.int8)


def numbers_in(packed: NDArray[np.int8]) -> NDArray[np.int64]:
    return packed.view(NUMBER).astype(np.int64)


def packed_spellings(spellings: Iterable[bytes]) -> NDArray[np.int8]:
    return np.frombuffer(_END.join([*spellings, b""]), np.int8)


def spellings_in(packed: NDArray[np.int8]) -> NDArray[np.object_]:
    return np.array(packed.tobytes().split(_END)[:-1], object)


def packed_texts(texts: Iterable[str]) -> NDArray[np.int8]:
    return packed_spellings(text.encode(errors="surrogatepass") for text in texts)


def texts_in(packed: NDArray[np.int8]) -> list[str]:
    return [text.decode(errors="surrogatepass") for text in packed.tobytes().split(_END)[:-1]]


class PackedColumn:
    """Packed spellings or texts, of which only those that are asked for become objects."""

    def __init__(self, packed: NDArray[np.int8]) -> None:
        self.packed, self._ends = packed, np.append(-1, np.flatnonzero(packed.view(np.uint8) == _END[0]))

    def spellings(self, places: ArrayLike) -> NDArray[np.object_]:
        return spellings_in(self._at(places))

    def texts(self, places: ArrayLike) -> list[str]:
        return texts_in(self._at(places))

    def _at(self, places: ArrayLike) -> NDArray[np.int8]:
        numbers = np.asarray(places, np.intp)
        return self.packed[ranges(self._ends[numbers] + 1, self._ends[numbers + 1] + 1)]
