"""XML dumps as a stream of parts, each a run of whole pages that any process can read by itself."""

import codecs
import io
import re
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from itertools import chain, islice
from pathlib import Path
from urllib.parse import unquote
from xml.etree.ElementTree import ParseError

import mwxml

from ..resources.packs.language import language_of_script
from ..runtime.encodings import SAMPLE_SIZE, detect_encoding
from ..runtime.errors import CutOffError, NaamkoshError, StrPath, display_name, file_error
from ..runtime.progress import warn
from ..runtime.reading import list_files, open_binary
from .pages import MAX_PAGE_BYTES, OVERSIZED, read_part
from .site import ARTICLE, Site

PART_BYTES = 1 << 21
"""Large enough that sending a part to a worker costs little beside reading it."""
MAX_HEADER_BYTES = 1 << 20
SAMPLE_PAGES = 100
DEFAULT_LANGUAGE = "en"
"""What MediaWiki declares when nobody has set a language, and what borrowed headers mostly declare."""

_ROOT = re.compile(rb"(?:\xef\xbb\xbf)?\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)*+(<mediawiki\b[^>]*>)", re.DOTALL)
_HEADER_END = re.compile(rb"</siteinfo>|(?=<page>)|(?=</mediawiki>)")
_LANGUAGE = re.compile(rb"""xml:lang=["']([\w-]+)""")
_GIVE_A_DUMP = "Give a file such as tewiki-latest-pages-articles.xml.bz2; 'naamkosh download te' fetches one."


class Dump:
    """The files of one wiki's dump, to be read once and in flat memory.

    `site` comes from the first file's header, and `sample` is some of its text, from which to tell the script.
    """

    def __init__(self, paths: Iterable[StrPath] | StrPath, *, allow_cut_off: bool = False) -> None:
        self.files = list_files(paths)
        if not self.files:
            raise NaamkoshError(f"No dump was given. {_GIVE_A_DUMP}")
        self._allow_cut_off = allow_cut_off
        self.site, parts = self._open(self.files[0])
        first = list(islice(parts, 1))
        self._first_file = chain(first, parts)
        pages = read_part(b"".join(first), self.site, {ARTICLE}).pages[:SAMPLE_PAGES]
        self.sample = " ".join(page.title for page in pages)

    @property
    def language(self) -> str | None:
        """The language that the header declares, unless the pages' script gives it the lie."""
        if self.site.language == DEFAULT_LANGUAGE and language_of_script(self.sample):
            return None
        return self.site.language or None

    def parts(self) -> Iterator[bytes]:
        """Runs of whole `<page>` elements in UTF-8, for `read_part`."""
        yield from self._first_file
        for path in self.files[1:]:
            site, parts = self._open(path)
            if site.language and self.site.language and site.language != self.site.language:
                problem = (
                    f"a dump in '{site.language}', but {display_name(self.files[0])} is in '{self.site.language}'."
                )
                raise file_error(path, f"{problem} Give the files of one wiki.")
            yield from parts

    def _open(self, path: Path) -> tuple[Site, Iterator[bytes]]:
        chunks = _utf8_chunks(path)
        header, rest = _split_header(chunks, path)
        return _read_site(header, path), self._whole_pages(chain([rest], chunks), path)

    def _whole_pages(self, chunks: Iterator[bytes], path: Path) -> Iterator[bytes]:
        pending, is_whole = bytearray(), False
        try:
            for chunk in chunks:
                pending += chunk
                if len(pending) >= PART_BYTES and b"</page>" in pending[-len(chunk) - len(b"</page>") :]:
                    yield _take_pages(pending)
                elif len(pending) > PART_BYTES + 2 * MAX_PAGE_BYTES:
                    yield _take_pages(pending)
                    _shorten_page(pending)
            is_whole = pending.rfind(b"</mediawiki>") > pending.rfind(b"<page>")
        except CutOffError:
            pass
        if not is_whole:
            self._meet_cut(path)
        yield _take_pages(pending)

    def _meet_cut(self, path: Path) -> None:
        problem = f"{display_name(path)}: the dump is cut off before its end, as after a broken download."
        if not self._allow_cut_off:
            raise CutOffError(f"{problem} Download it again, or give --allow-cut-off to use the pages before the cut.")
        warn(f"{problem} Using the whole pages before the cut.")


def is_dump(path: StrPath) -> bool:
    """Whether a file is a MediaWiki XML dump, however it is compressed. A pipe, which can be read only once, is not."""
    if not Path(path).is_file():
        return False
    with closing(_utf8_chunks(Path(path))) as chunks:
        return bool(_ROOT.match(next(chunks, b"")))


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
        if _HEADER_END.search(start) or len(start) > MAX_HEADER_BYTES:
            break
    root, end = _ROOT.match(start), _HEADER_END.search(start)
    if root and end:
        return start[root.start(1) : end.end()], start[end.end() :]
    if root:
        raise CutOffError(f"{display_name(path)}: the dump is cut off within its header. Download it again.")
    if b"<!ENTITY" in start:
        raise file_error(path, f"this XML defines entities, which no Wikipedia dump does. {_GIVE_A_DUMP}")
    if b"CREATE TABLE" in start:
        raise file_error(path, "this is an SQL dump. Give it to --categorylinks, and the XML dump to --wiki-dump.")
    raise file_error(
        path, f"this {'is not a MediaWiki XML dump' if start.strip() else 'file is empty'}. {_GIVE_A_DUMP}"
    )


def _read_site(header: bytes, path: Path) -> Site:
    language = declared[1].decode().lower() if (declared := _LANGUAGE.search(header)) else ""
    if b"<siteinfo>" not in header:
        return Site(language=language)
    try:
        info = mwxml.Dump.from_file(io.BytesIO(header + b"</mediawiki>")).site_info
    except (ParseError, mwxml.errors.MalformedXML, AssertionError, TypeError, ValueError) as error:
        raise file_error(path, f"the dump's <siteinfo> is damaged ({error}). Download it again.") from None
    names = {namespace.id: namespace.name for namespace in info.namespaces or ()}
    return Site(
        name=info.dbname or "",
        language=language,
        main_page=re.split("[/=]", unquote(info.base or ""))[-1].replace("_", " "),
        capitalises=info.case != "case-sensitive",
        namespace_names=names,
    ).with_prefixes((name, number) for number, name in names.items())


def _take_pages(pending: bytearray) -> bytes:
    """Remove the whole pages from `pending`, and return them."""
    last = pending.rfind(b"</page>")
    end = 0 if last < 0 else last + len(b"</page>")
    pages = bytes(memoryview(pending)[:end])
    del pending[:end]
    return pages


def _shorten_page(pending: bytearray) -> None:
    """Keep an unfinished page from filling memory: drop its old revisions, and then its text if that is too long."""
    first = pending.find(b"<revision>", 0, SAMPLE_SIZE)
    if first >= 0:
        del pending[first : pending.rfind(b"<revision>")]
    if len(pending) > MAX_PAGE_BYTES + 2 * SAMPLE_SIZE:
        pending[SAMPLE_SIZE:-SAMPLE_SIZE] = OVERSIZED
