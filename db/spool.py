"""Blobs that wait on disk until a job writes its results."""

import weakref
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from ..runtime.errors import file_error


class Spool:
    """Named blobs in a temporary file, which goes with this object or with its process, however that ends.

    The file lies beside the store where it may, since the system's temporary folder is often held in memory.
    """

    def __init__(self, store: Path) -> None:
        self._store, self._length = store, 0
        self._places: dict[str, tuple[int, int]] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._places

    def __getitem__(self, name: str) -> bytes:
        start, size = self._places[name]
        self._file.seek(start)
        return self._file.read(size)

    def __setitem__(self, name: str, blob: bytes) -> None:
        try:
            self._file.seek(self._length)
            written = 0
            while written < len(blob):
                written += self._file.write(blob[written:])
        except OSError as error:
            problem = f"the text could not be put aside ({error.strerror}). The store is as it was: free some space."
            raise file_error(self._store, problem) from None
        self._places[name] = self._length, len(blob)
        self._length += len(blob)

    @cached_property
    def _file(self) -> IO[bytes]:
        """It has no buffer, which a forked worker would inherit."""
        try:
            file = TemporaryFile(buffering=0, prefix=".naamkosh-", dir=self._store.resolve().parent)  # noqa: SIM115
        except OSError:
            file = TemporaryFile(buffering=0, prefix="naamkosh-")  # noqa: SIM115
        weakref.finalize(self, file.close)
        return file
