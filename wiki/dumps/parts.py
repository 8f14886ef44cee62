"""A dump's XML cut into parts, each a run of whole pages, without parsing it."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from ...runtime.errors import file_error
from .pages import MAX_PAGE_BYTES, OVERSIZED, page_spans, title_in

PART_BYTES = 1 << 21
"""Large enough that sending a part to a worker costs little beside reading it."""
MAX_SKIPPED_BYTES = 100 << 20
"""A page that is too large is skipped, but one that runs on for this long ends the job."""
EDGE_BYTES = 1 << 16
"""What is kept of each end of a page that is too large."""

_REVISION = b"<revision>"
_DUMP_END = re.compile(rb"</(?:\w+:)?mediawiki\s*>")
_PAGE_START = re.compile(rb"<(?:\w+:)?page[\s>]")
_PAGE_END = re.compile(rb"</(?:\w+:)?page")
_COMMENT = re.compile(rb"<!--.*?(?:-->|\Z)", re.DOTALL)


class PageCutter:
    """Takes a file's XML in pieces that may end anywhere, and gives back whole pages, in flat memory."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._pending = bytearray()
        self._skipped = 0

    @property
    def is_at_end(self) -> bool:
        """Whether the XML so far ends as a dump does."""
        *before, after = _DUMP_END.split(_COMMENT.sub(b"", self._pending[_end_of_pages(self._pending) :]))
        return bool(before) and not _PAGE_START.search(after)

    def parts(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        """Add the chunks, and give a part whenever there are enough whole pages. `take` gives the rest."""
        pending = self._pending
        for chunk in chunks:
            pending += chunk
            if len(pending) >= PART_BYTES and _PAGE_END.search(chunk) and (pages := self.take()):
                yield pages
            elif len(pending) > PART_BYTES + 2 * MAX_PAGE_BYTES:
                if pages := self.take():
                    yield pages
                self._shorten_page()

    def take(self) -> bytes:
        """Remove the whole pages that have been added, and return them."""
        end = _end_of_pages(self._pending)
        pages = bytes(memoryview(self._pending)[:end])
        del self._pending[:end]
        if pages:
            self._skipped = 0
        return pages

    def _shorten_page(self) -> None:
        """Keep an unfinished page from filling memory: drop its middle revisions, then its text if that is too long.

        A history runs from the oldest revision or from the newest, so the newest is at one of its ends.
        """
        pending = self._pending
        second, last = pending.find(_REVISION, pending.find(_REVISION) + 1), pending.rfind(_REVISION)
        if 0 <= second < last:
            del pending[second:last]
            self._skipped = 0
        if len(pending) > MAX_PAGE_BYTES + 2 * EDGE_BYTES:
            self._skipped += len(pending) - 2 * EDGE_BYTES
            pending[EDGE_BYTES:-EDGE_BYTES] = OVERSIZED
        if self._skipped > MAX_SKIPPED_BYTES:
            raise file_error(
                self._path,
                f"the page '{title_in(bytes(pending[:EDGE_BYTES]))}' runs on for over {MAX_SKIPPED_BYTES >> 20} MB, "
                "and MediaWiki saves none over 2 MB. Check that this is the right file, or download it again.",
            )


def split_at_pages(xml: bytes) -> tuple[bytes, bytes, bytes]:
    """A stretch of a dump as what comes before its whole pages, those pages, and what comes after them."""
    spans = list(page_spans(xml))
    start, end = (spans[0][0], spans[-1][1]) if spans else (len(xml), len(xml))
    return xml[:start], xml[start:end], xml[end:]


def _end_of_pages(xml: bytes | bytearray) -> int:
    return max((end for _, end in page_spans(xml)), default=0)
