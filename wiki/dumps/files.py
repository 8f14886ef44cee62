"""One XML file of a dump: its header, a sample of its pages, and a function mapped over all its parts."""

import codecs
import re
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from ...runtime.encodings import SAMPLE_SIZE, detect_encoding
from ...runtime.errors import CutOffError, StrPath, display_name, file_error
from ...runtime.progress import warn
from ...runtime.reading import open_binary
from ...runtime.workers import Workers
from ..site import ARTICLE
from . import bzip2
from .pages import NO_TEXT, read_part
from .parts import PageCutter, split_at_pages
from .site_information import site_of_header

Shared = TypeVar("Shared")
Result = TypeVar("Result")

MAX_HEADER_BYTES = 1 << 20
"""A real header has a few kilobytes. A file with no page this far in is no dump."""
BLOCKS_PER_PART = 4
"""Blocks of bzip2, each with about 0.9 MB of XML, that a worker takes at a time."""
GIVE_A_DUMP = "Give a file such as tewiki-latest-pages-articles.xml.bz2; 'naamkosh download te' fetches one."

_ROOT = re.compile(
    rb"(?:\xef\xbb\xbf)?(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+>)*+(<(?:\w+:)?mediawiki\b[^>]*>)", re.DOTALL
)
_HEADER = re.compile(
    rb"(?:[^<]++|<!--.*?-->|<(?!!--|(?:\w+:)?(?:page|logitem)[\s>]|/(?:\w+:)?mediawiki))*+(?=<[^!])", re.DOTALL
)
"""What stands between the root's tag and the first page."""
_TIMESTAMP = re.compile(rb"<timestamp>(\d{4}-\d\d-\d\d[^<]{0,20})<")


class DumpFile:
    """`site` comes from the header, and `sample` holds the articles of the first part. A pipe can be read once."""

    def __init__(self, path: Path, *, allow_cut_off: bool = False) -> None:
        self.path, self._allow_cut_off = path, allow_cut_off
        chunks = _utf8_chunks(path)
        header, rest = _split_header(chunks, path)
        self.site = site_of_header(header, path)
        parts = self._parts(PageCutter(path), chain([rest], chunks), warns=not path.is_file())
        first = next(parts)
        self.sample, skipped = read_part(first, self.site, {ARTICLE})
        self.has_text = not self.sample or sum(page.cause == NO_TEXT for page in skipped) < len(self.sample)
        self.revised = max(_TIMESTAMP.findall(first), default=b"").decode(errors="replace")
        """The time of the sample's last edit, by which the newer of two dumps is known."""
        self._piped = None if path.is_file() else chain([first], parts)
        if self._piped is None:
            chunks.close()

    def parts(self) -> Iterator[bytes]:
        """Runs of whole `<page>` elements in UTF-8, decompressed by this process."""
        return self._piped or self._parts(PageCutter(self.path), _utf8_chunks(self.path))

    def map(self, function: Callable[[bytes, Shared], Result], shared: Shared, workers: Workers) -> Iterator[Result]:
        """`function(part, shared)` for each part, in order. The workers also decompress a bzip2 file in UTF-8."""
        if bzip2.is_bzip2(self.path):
            return self._map_blocks(function, shared, workers)
        return workers.map(function, self.parts(), shared)

    def _map_blocks(
        self, function: Callable[[bytes, Shared], Result], shared: Shared, workers: Workers
    ) -> Iterator[Result]:
        """A worker reads the pages that lie whole in its blocks, and this process those that span two workers'."""
        cutter, bytes_read = PageCutter(self.path), 0
        rest: Iterable[bytes] = ()
        for read in workers.map(_read_blocks, _in_groups(bzip2.blocks(self.path)), (function, shared)):
            if read is None:
                # Only reading from the start tells damage, or a comment, from blocks that cannot stand alone.
                rest = _after(bytes_read, _utf8_chunks(self.path))
                break
            bytes_read += read.size
            spanning = [*cutter.parts([read.before]), cutter.take()]
            yield from (function(part, shared) for part in spanning if part)
            yield from read.results
            yield from (function(part, shared) for part in cutter.parts([read.after]))
        yield from (function(part, shared) for part in self._parts(cutter, rest) if part)

    def _parts(self, cutter: PageCutter, chunks: Iterable[bytes], *, warns: bool = True) -> Iterator[bytes]:
        try:
            yield from cutter.parts(chunks)
            is_whole = cutter.is_at_end
        except CutOffError:
            is_whole = False
        problem = f"{display_name(self.path)}: the dump is cut off before its end, as after a broken download."
        if not is_whole and not self._allow_cut_off:
            raise CutOffError(f"{problem} Download it again, or give --allow-cut-off to use the pages before the cut.")
        if not is_whole and warns:
            warn(f"{problem} Using the whole pages before the cut.")
        yield cutter.take()


def is_dump(path: StrPath) -> bool:
    """Whether a file is a MediaWiki XML dump, however it is compressed.

    Args:
        path: any file. A pipe, which can be read only once, is taken for no dump.

    Returns:
        True if the file's XML opens with `<mediawiki>`.

    Raises:
        NaamkoshError: if the file cannot be read or decompressed.

    Example:
        >>> is_dump("examples/tewiki.xml"), is_dump("examples/news.txt")
        (True, False)
    """
    if not Path(path).is_file():
        return False
    with closing(_utf8_chunks(Path(path))) as chunks:
        return bool(_ROOT.match(next(chunks, b"")))


class _BlocksRead(NamedTuple):
    size: int
    before: bytes
    results: list[Any]
    """The function's result for the whole pages, if there are any."""
    after: bytes


def _read_blocks(
    blocks: list[bzip2.CompressedBlock], job: tuple[Callable[[bytes, Shared], object], Shared]
) -> _BlocksRead | None:
    function, shared = job
    contents = []
    for block in blocks:
        if (content := bzip2.decompress(block)) is None:
            return None
        contents.append(content)
    xml = b"".join(contents)
    # MediaWiki writes UTF-8, and no comments or CDATA. A later worker could not know that it is inside one of those.
    if b"<!" in xml or b"\0" in xml or xml.startswith((b"!--", b"![CDATA[", codecs.BOM_UTF8)):
        return None
    before, pages, after = split_at_pages(xml)
    return _BlocksRead(len(xml), before, [function(pages, shared)] if pages else [], after)


def _in_groups(blocks: Iterator[bzip2.CompressedBlock]) -> Iterator[list[bzip2.CompressedBlock]]:
    while group := list(islice(blocks, BLOCKS_PER_PART)):
        yield group


def _after(skipped: int, chunks: Iterable[bytes]) -> Iterator[bytes]:
    for chunk in chunks:
        if skipped < len(chunk):
            yield chunk[skipped:]
        skipped = max(skipped - len(chunk), 0)


def _utf8_chunks(path: Path) -> Generator[bytes, None, None]:
    with open_binary(path) as stream:
        encoding = detect_encoding(stream.peek(SAMPLE_SIZE), path)
        chunks = iter(lambda: stream.read1(SAMPLE_SIZE), b"")
        if encoding == "utf-8":
            yield from chunks
        else:
            yield from (text.encode() for text in codecs.iterdecode(chunks, encoding, errors="replace"))


def _split_header(chunks: Iterator[bytes], path: Path) -> tuple[bytes, bytes]:
    start = b""
    for chunk in chunks:
        start += chunk
        if (root := _ROOT.match(start)) and (header := _HEADER.match(start, root.end())):
            return start[root.start(1) : header.end()], start[header.end() :]
        if len(start) > MAX_HEADER_BYTES:
            break
    if _ROOT.match(start):
        raise CutOffError(f"{display_name(path)}: the dump is cut off within its header. Download it again.")
    if b"<!ENTITY" in start:
        raise file_error(path, f"this XML defines entities, which no Wikipedia dump does. {GIVE_A_DUMP}")
    if b"CREATE TABLE" in start:
        raise file_error(path, "this is an SQL dump. Give it to --categorylinks, and the XML dump to --wiki-dump.")
    raise file_error(path, f"this {'is not a MediaWiki XML dump' if start.strip() else 'file is empty'}. {GIVE_A_DUMP}")
