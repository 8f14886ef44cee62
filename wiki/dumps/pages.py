"""The pages in a part of a dump.

Each page is first cut down to its title, namespace, id, redirect and newest text, and only that is parsed. Old
revisions and other namespaces so cost little, and a page that is not well-formed is skipped by itself. A text that is
written as MediaWiki writes it needs no parser at all.
"""

import html
import re
import unicodedata
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError, fromstring

from ...runtime.progress import warn
from ..kernels import find_tag, plain_text
from ..site import ARTICLE, MAX_TITLE_BYTES, Site, Title

MAX_PAGE_BYTES = 8 << 20
"""Of XML for one revision. MediaWiki saves no page over 2 MB."""
OVERSIZED = b"<oversized/>"
"""Stands where the text of a page that is too large has been dropped."""
REDIRECT_LENGTH = 1000
"""Characters at the start of a page in which its redirect is looked for."""

_FIELD = re.compile(rb"<(title|ns|id)>([^<]*)</\1>|<(redirect)\b[^>]*/>")
_REDIRECT = re.compile(r"\s*(#[^\s:\[]+)\s*:?\s*\[\[([^\[\]|]+)")
_PLAIN_OPENING = re.compile(rb'<text(?: [a-z][\w:]*="\w*")*>')
_TITLE = re.compile(rb"<title>([^<]*)")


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


class PageBatch(NamedTuple):
    pages: list[Page]
    skipped: list[Skipped]


def read_part(part: bytes, site: Site, namespaces: Container[int]) -> PageBatch:
    """The pages of these namespaces in one of `Dump.parts`."""
    pages, skipped = [], []
    for fields, text in _page_elements(part):
        if (namespace := fields.get(b"ns")) and namespace[2].isdigit() and int(namespace[2]) not in namespaces:
            continue
        head = b"".join(field[0] for field in fields.values())
        if text is None:
            skipped.append(Skipped(title_in(head), f"over {MAX_PAGE_BYTES >> 20} MB"))
            continue
        try:
            pages.append(_page(fromstring(b"<page>%b</page>" % head), _content(text), site))
        except (ParseError, ValueError):
            skipped.append(Skipped(title_in(head), "not well-formed XML"))
    return PageBatch([page for page in pages if page.namespace in namespaces], skipped)


def title_in(xml: bytes) -> str:
    """The first title in XML that may be broken, for a message."""
    title = _TITLE.search(xml)
    return html.unescape(title[1][:MAX_TITLE_BYTES].decode(errors="replace")) if title else "?"


def report_skipped(skipped: Sequence[Skipped]) -> None:
    """One warning for each cause, with its count and a page to look at."""
    for cause, count in Counter(page.cause for page in skipped).items():
        example = next(page.title for page in skipped if page.cause == cause)
        warn(f"Skipped {count:,} {'page' if count == 1 else 'pages'} ({cause}), such as '{example}'.")


def _page_elements(part: bytes) -> Iterator[tuple[dict[bytes, re.Match[bytes]], bytes | None]]:
    """Each page's fields, and its last `<text>` element or None if that is too large."""
    end = 0
    while (start := part.find(b"<page>", end)) >= 0 and (end := find_tag(part, b"</page>", start, len(part))) >= 0:
        first = part.find(b"<revision>", start, end)
        last = end if first < 0 else first
        fields = {field[1] or field[3]: field for field in _FIELD.finditer(part, start, last)}
        while (later := find_tag(part, b"<revision>", last + 1, end)) >= 0:
            last = later
        too_large = end - last > MAX_PAGE_BYTES or find_tag(part, OVERSIZED, last, end) >= 0
        yield fields, None if too_large else _text_element(part, last, end)


def _text_element(part: bytes, start: int, end: int) -> bytes:
    opening = part.find(b"<text", start, end)
    closing = find_tag(part, b"</text>", opening, end) if opening >= 0 else -1
    return part[opening : closing + len(b"</text>")] if closing >= 0 else b""


def _content(element: bytes) -> str:
    """What a `<text>` element holds. The XML parser is far slower, and is asked only about unusual markup."""
    opening = _PLAIN_OPENING.match(element)
    text = opening and plain_text(element[opening.end() : -len(b"</text>")])
    return text or fromstring(b"<page>%b</page>" % element).findtext("text", "")


def _page(page: Element, text: str, site: Site) -> Page:
    if not (title := unicodedata.normalize("NFC", page.findtext("title", "")).strip()):
        raise ValueError("a page without a title")
    # Before schema 0.6, only a title's prefix tells its namespace.
    namespace = int(page.findtext("ns") or (site.title(title) or Title(ARTICLE, title)).namespace)
    if namespace != ARTICLE:
        title = title.split(":", 1)[-1]
    declared = next((redirect.get("title") for redirect in page.iter("redirect")), None)
    return Page(int(page.findtext("id") or 0), namespace, title, text, *_redirect(declared, text, site))


def _redirect(declared: str | None, text: str, site: Site) -> tuple[Title | None, bool]:
    """Old dumps do not declare a redirect's target, and none declares its section: those are in the text."""
    written = _REDIRECT.match(text, 0, REDIRECT_LENGTH)
    if not written:
        return site.title(declared) if declared else None, False
    if not declared and not site.magic.is_redirect(written[1]):
        return None, False
    return site.title(declared or written[2]), "#" in written[2]
