"""What a transformer computed for each sentence, kept on disk so that the next training run starts from it."""

import hashlib
import json
import zipfile
from collections.abc import Iterator, Mapping, Sequence, Set
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ...runtime.caches import cache_folder
from ...runtime.errors import NaamkoshError
from ...runtime.progress import warn
from ...runtime.writing import atomic_write

VARIABLE = "NAAMKOSH_ENCODER_CACHE"
LAYOUT = 2
"""Part of each folder's name. It changes whenever a sentence's rows would, as with another pooling or window."""

_is_keeping: ContextVar[bool] = ContextVar("is_keeping", default=False)


@contextmanager
def keeping_vectors() -> Iterator[None]:
    """Use the cache for the length of the block. Training does. Tagging does not, since its text has no bound."""
    before = _is_keeping.set(True)
    try:
        yield
    finally:
        _is_keeping.reset(before)


def sentence_key(words: Sequence[str]) -> str:
    """A digest of the words. Unlike a sentence's id, it differs between two tokenisations."""
    return hashlib.blake2b(json.dumps(list(words)).encode(), digest_size=12).hexdigest()


class VectorCache:
    """A folder of files that each hold some sentences' rows. Files are only added, so that runs can share it."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._is_writable = folder, True

    @classmethod
    def in_use(cls, model: str) -> Self | None:
        """The cache of the model that this string stands for, or none outside `keeping_vectors`."""
        name = hashlib.blake2b(model.encode(), digest_size=8).hexdigest()
        return cls(cache_folder("encoder", VARIABLE) / f"{name}-v{LAYOUT}") if _is_keeping.get() else None

    def get(self, keys: Set[str], width: int) -> dict[str, NDArray[np.float16]]:
        """The rows of those of the sentences that it has. A damaged file counts as empty."""
        found: dict[str, NDArray[np.float16]] = {}
        for path in sorted(self._folder.glob("*.npz")):
            with suppress(OSError, EOFError, KeyError, ValueError, zipfile.BadZipFile), path.open("rb") as file:
                arrays = np.load(file, allow_pickle=False)
                if not keys.isdisjoint(own := arrays["keys"].tolist()):
                    lengths = arrays["lengths"]
                    parts = np.split(arrays["rows"].reshape(lengths.sum(), width), np.cumsum(lengths)[:-1])
                    found |= {key: part.copy() for key, part in zip(own, parts, strict=True) if key in keys}
        return found

    def put(self, rows: Mapping[str, NDArray[np.float16]]) -> None:
        """Keep these sentences' rows. If that fails, it warns once and the run goes on."""
        if not self._is_writable:
            return
        lengths = [len(part) for part in rows.values()]
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            with atomic_write(self._folder / f"{sentence_key(list(rows))}.npz") as file:
                np.savez(file, keys=list(rows), lengths=lengths, rows=np.concatenate(list(rows.values())))
        except (OSError, NaamkoshError):
            self._is_writable = False
            warn(f"The encoder's vectors cannot be kept in {self._folder.parent}. Set {VARIABLE} to another folder.")
