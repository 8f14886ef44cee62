"""The pages in a part of a dump.

mwxml stops for good at a loose timestamp or an element that it does not know. So each page is first cut down to
its title, namespace, id, redirect and newest text, and a page that still cannot be read is skipped by itself.
"""

import html
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from typing import Any, NamedTuple
from xml.etree.ElementTree import ParseError

import mwxml

from ..runtime.progress import warn
from .site import ARTICLE, Site, Title

MAX_PAGE_BYTES = 8 << 20
"""Of XML for one revision. MediaWiki saves no page over 2 MB."""
OVERSIZED = b"<oversized/>"
"""Stands where the text of a page that is too large has been dropped."""
REDIRECT_LENGTH = 1000
"""Characters at the start of a page in which its redirect is looked for."""

_FIELD = re.compile(rb"<(title|ns|id)>([^<]*)</\1>|<(redirect)\b[^>]*/>")
_REDIRECT = re.compile(r"\s*(#[^\s:\[]+)\s*:?\s*\[\[([^\[\]|]+)")
_UNREADABLE = (ParseError, mwxml.errors.MalformedXML, AttributeError, TypeError, ValueError)


class Page(NamedTuple):
    """A page as its newest revision has it. The title is in NFC, without its namespace's prefix."""

    id: int
    namespace: int
    title: str
    text: str
    redirect: Title | None = None
    to_section: bool = False
    """Whether the redirect leads to a section of its target, and so is no other name for it."""


class Skipped(NamedTuple):
    """A page that was left out, in whole or in part."""

    title: str
    cause: str


class Batch(NamedTuple):
    pages: list[Page]
    skipped: list[Skipped]


def read_part(part: bytes, site: Site, namespaces: Container[int]) -> Batch:
    """The pages of these namespaces in one of `Dump.parts`."""
    readable, skipped = [], []
    for fields, text in _page_elements(part):
        if (namespace := fields.get(b"ns")) and namespace[2].isdigit() and int(namespace[2]) not in namespaces:
            continue
        title = html.unescape(fields[b"title"][2].decode(errors="replace")) if b"title" in fields else "?"
        if text is None:
            skipped.append(Skipped(title, f"over {MAX_PAGE_BYTES >> 20} MB"))
        else:
            kept = b"".join(field[0] for field in fields.values()) + (b"" if namespace else _ns_element(title, site))
            readable.append((title, b"<page>%b<revision>%b</revision></page>" % (kept, text)))
    try:
        pages = _parse([xml for _, xml in readable], site)
    except _UNREADABLE:
        pages = []
        for title, xml in readable:
            try:
                pages += _parse([xml], site)
            except _UNREADABLE:
                skipped.append(Skipped(title, "not well-formed XML"))
    return Batch([page for page in pages if page.namespace in namespaces], skipped)


def report_skipped(skipped: Sequence[Skipped]) -> None:
    """One warning for each cause, with its count and a page to look at."""
    for cause, count in Counter(page.cause for page in skipped).items():
        example = next(page.title for page in skipped if page.cause == cause)
        warn(f"Skipped {count:,} {'page' if count == 1 else 'pages'} ({cause}), such as '{example}'.")


def _page_elements(part: bytes) -> Iterator[tuple[dict[bytes, re.Match[bytes]], bytes | None]]:
    """Each page's fields, and its last `<text>` element or None if that is too large."""
    end = 0
    while (start := part.find(b"<page>", end)) >= 0 and (end := part.find(b"</page>", start)) >= 0:
        first = part.find(b"<revision>", start, end)
        fields = {field[1] or field[3]: field for field in _FIELD.finditer(part, start, end if first < 0 else first)}
        last = end if first < 0 else part.rfind(b"<revision>", first, end)
        too_large = end - last > MAX_PAGE_BYTES or part.find(OVERSIZED, last, end) >= 0
        yield fields, None if too_large else _text_element(part, last, end)


def _text_element(part: bytes, start: int, end: int) -> bytes:
    opening = part.find(b"<text", start, end)
    closing = part.find(b"</text>", opening, end) if opening >= 0 else -1
    return part[opening : closing + len(b"</text>")] if closing >= 0 else b""


def _ns_element(title: str, site: Site) -> bytes:
    """Before schema 0.6, only a title's prefix tells its namespace."""
    return b"<ns>%d</ns>" % (site.title(title) or Title(ARTICLE, title)).namespace


def _parse(pages: list[bytes], site: Site) -> list[Page]:
    xml = b"".join([b"<mediawiki><siteinfo/>", *pages, b"</mediawiki>"])
    return [_page(page, site) for page in mwxml.Dump.from_file(io.BytesIO(xml))] if pages else []


def _page(page: Any, site: Site) -> Page:
    namespace, title = page.namespace, unicodedata.normalize("NFC", page.title).strip()
    text = next(page).text or ""
    if namespace != ARTICLE:
        title = title.split(":", 1)[-1]
    return Page(page.id or 0, namespace, title, text, *_redirect(page.redirect, text, site))


def _redirect(declared: str | None, text: str, site: Site) -> tuple[Title | None, bool]:
    """Old dumps do not declare a redirect's target, and none declares its section: those are in the text."""
    written = _REDIRECT.match(text, 0, REDIRECT_LENGTH)
    if not written:
        return site.title(declared) if declared else None, False
    if not declared and written[1].upper() not in site.redirect_words:
        return None, False
    return site.title(declared or written[2]), "#" in written[2]
