"""Batches kept in a temporary file, so that a dump's pages need not fit in memory."""

import marshal
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import IO

from ...db.pages import StoredPage


class Spool:
    """Byte strings that can be read back in order, any number of times."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._sizes: list[int] = []

    def __len__(self) -> int:
        return len(self._sizes)

    def __iter__(self) -> Iterator[bytes]:
        position = 0
        for size in self._sizes:
            self._file.seek(position)
            position += size
            yield self._file.read(size)

    def append(self, batch: bytes) -> None:
        self._sizes.append(self._file.write(batch))

    def pages(self) -> Iterator[StoredPage]:
        """The pages of batches that are marshalled lists of them."""
        return (StoredPage(*fields) for batch in self for fields in marshal.loads(batch))


@contextmanager
def spooling() -> Iterator[Spool]:
    with TemporaryFile(prefix="naamkosh-") as file:
        yield Spool(file)
