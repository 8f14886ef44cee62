"""Batches kept in a temporary file, so that a dump's pages need not fit in memory."""

import marshal
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import IO

from ....db.aliases import Alias
from ....db.pages import EncodedTraits, StoredPage

SUMMED_ALIASES = 200_000
"""Distinct ones that are held at a time, in about 80 MB. The store sums repeats too, but more slowly."""

PackedPage = tuple[int, str, Sequence[str], str | None, bool, str | None]
"""A page in the plain types that `marshal` takes, which are also quick to send between processes."""
PackedAlias = tuple[str, str, str, str, int]


class PageSpool:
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

    def append_packed(self, pages: Iterable[PackedPage], aliases: Iterable[PackedAlias] = ()) -> None:
        self.append(marshal.dumps((list(pages), marshal.dumps(list(aliases)))))

    def pages(self) -> Iterator[StoredPage]:
        """The pages that `append_packed` was given."""
        return (unpacked(page) for batch in self for page in marshal.loads(batch)[0])

    def aliases(self) -> Iterator[Alias]:
        """The aliases that `append_packed` was given, with most repeats summed. `pages` need not unpack them."""
        totals: Counter[tuple[str, str, str, str]] = Counter()
        for number, batch in enumerate(self, 1):
            for page, text, kind, language, times in marshal.loads(marshal.loads(batch)[1]):
                totals[page, text, kind, language] = totals.get((page, text, kind, language), 0) + times
            if len(totals) >= SUMMED_ALIASES or number == len(self):
                yield from (Alias(*alias, times) for alias, times in totals.items())
                totals.clear()


def packed(page: StoredPage) -> PackedPage:
    return *page[:-1], None if page.traits is None else EncodedTraits.of(page.traits).text


def unpacked(page: PackedPage) -> StoredPage:
    return StoredPage(*page[:-1], None if page[-1] is None else EncodedTraits(page[-1]))


@contextmanager
def spooling() -> Iterator[PageSpool]:
    with TemporaryFile(prefix="naamkosh-") as file:
        yield PageSpool(file)
