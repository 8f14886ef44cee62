"""An index's columns as arrays of bytes, which an archive holds uncompressed and so gives back at once."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

_END = b"\xff"
"""No spelling has this byte, and nor has any text in UTF-8."""


def packed_numbers(numbers: ArrayLike) -> NDArray[np.int8]:
    """Each number must fit 32 bits."""
    return np.ascontiguousarray(numbers, "<i4").view(np.int8)


def numbers_in(packed: NDArray[np.int8]) -> NDArray[np.int64]:
    return packed.view("<i4").astype(np.int64)


def packed_spellings(spellings: Iterable[bytes]) -> NDArray[np.int8]:
    return np.frombuffer(_END.join([*spellings, b""]), np.int8)


def spellings_in(packed: NDArray[np.int8]) -> NDArray[np.object_]:
    return np.array(packed.tobytes().split(_END)[:-1], object)


def packed_texts(texts: Iterable[str]) -> NDArray[np.int8]:
    return packed_spellings(map(str.encode, texts))


def texts_in(packed: NDArray[np.int8]) -> list[str]:
    return list(map(bytes.decode, packed.tobytes().split(_END)[:-1]))
