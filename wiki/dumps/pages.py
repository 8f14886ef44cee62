"""The pages in a part of a dump, read by mwxml.

mwxml is given one page at a time, so that a page which is not well-formed is skipped by itself. A text that
is written just as MediaWiki writes it is decoded here, which is quicker.
"""

import html
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from typing import Any, NamedTuple
from xml.etree.ElementTree import ParseError, fromstring, tostring

import mwxml
from mwxml.errors import MalformedXML

from ...runtime.progress import warn
from ..site import ARTICLE, MAX_TITLE_BYTES, Site, Title

MAX_PAGE_BYTES = 8 << 20
"""Of XML for one revision. MediaWiki saves no page over 2 MB."""
OVERSIZED = b"<oversized/>"
"""Stands where the text of a page that is too large has been dropped."""
REDIRECT_LENGTH = 1000
"""Characters at the start of a page in which its redirect is looked for."""
NO_TEXT = "the dump does not have the text"
MWXML_ERRORS = ParseError, MalformedXML, ValueError, TypeError, AttributeError, AssertionError, RecursionError
"""mwxml lets through whatever its conversions raise."""

_TOO_LARGE = f"over {MAX_PAGE_BYTES >> 20} MB"
_PAGE_EDGE = re.compile(rb"<(?:!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:\]\]>|\Z)|(/?)(?:\w+:)?page(?:\s[^<>]*+)?>)", re.DOTALL)
"""A page's opening or closing tag, or else a comment or a CDATA section, in which tags do not count."""
_NAMESPACE = re.compile(rb"<page>\s*+<title>[^<]*+</title>\s*+<ns>(\d{1,9})</ns>")
"""A page's start as MediaWiki writes it, by which those of other namespaces are passed without being parsed."""
_HAS_NAMESPACE = re.compile(rb"</(?:\w+:)?ns\s*>")
_TAG_IN_TEXT = re.compile(rb"<text\b[^<>]*+(?<!/)>[^<]*+<(?!/text>)")
"""mwxml would end the text at such a tag, without a word."""
_XML_PREFIX = re.compile(rb"(<!\[CDATA\[.*?(?:\]\]>|\Z))|(</?)\w+:", re.DOTALL)
_TEXT = re.compile(rb"<(?:\w+:)?text\b")
_LEFT_OUT_TEXT = re.compile(rb'<text\b[^<>]*(?:bytes="[1-9]|\bid=|location=|deleted=)')
"""An empty text with one of these attributes is kept elsewhere, as in a stub dump."""
_PLAIN_OPENING = re.compile(rb'<text(?: [a-z][\w:]*="\w*")*>')
_NOT_PLAIN = b">" + bytes(set(range(32)) - set(b"\t\n"))
_OTHER_ENTITY = re.compile(rb"&(?!lt;|gt;|quot;|amp;)")
_REDIRECT = re.compile(r"\s*(#[^\s:\[]+)\s*:?\s*\[\[([^\[\]|]+)")
_TITLE = re.compile(rb"title>([^<]*)")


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
    for start, end in page_spans(part):
        xml = part[start:end]
        if (namespace := _NAMESPACE.match(xml)) and int(namespace[1]) not in namespaces:
            continue
        try:
            page, cause = _read_page(xml, site)
        except MWXML_ERRORS:
            skipped.append(Skipped(title_in(xml), _TOO_LARGE if OVERSIZED in xml else "not well-formed XML"))
            continue
        if page.namespace in namespaces and cause:
            skipped.append(Skipped(page.title, cause))
        # A page without text still has the categories that the SQL dumps give it.
        if page.namespace in namespaces and cause in ("", NO_TEXT):
            pages.append(page)
    return PageBatch(pages, skipped)


def page_spans(xml: bytes | bytearray) -> Iterator[tuple[int, int]]:
    """The start and end of each `<page>` element that has ended. One that is left open ends where the next starts."""
    start = None
    for edge in _PAGE_EDGE.finditer(xml):
        if edge[1] is not None:
            if start is not None:
                yield start, edge.end() if edge[1] else edge.start()
            start = None if edge[1] else edge.start()


def without_prefixes(xml: bytes) -> bytes:
    """XML without the prefixes, as in `<ns0:page>`, that it gets when another program writes it out again."""
    return _XML_PREFIX.sub(rb"\1\2", xml)


def title_in(xml: bytes) -> str:
    """The first title in XML that may be broken, for a message."""
    title = _TITLE.search(xml)
    return html.unescape(title[1][:MAX_TITLE_BYTES].decode(errors="replace")) if title else "?"


def report_skipped(skipped: Sequence[Skipped]) -> None:
    """One warning for each cause, with its count and a page to look at."""
    for cause, count in Counter(page.cause for page in skipped).items():
        example = next(page.title for page in skipped if page.cause == cause)
        warn(f"Skipped {count:,} {'page' if count == 1 else 'pages'} ({cause}), such as '{example}'.")


def _read_page(xml: bytes, site: Site) -> tuple[Page, str]:
    """A page, and the cause for which it has no text, if there is one."""
    xml, plain = _without_plain_text(xml)
    try:
        page, text = _newest_text(_tidied(xml) if _TAG_IN_TEXT.search(xml) else xml)
    except MWXML_ERRORS:
        page, text = _newest_text(_tidied(xml))
    if not (title := unicodedata.normalize("NFC", page.title).strip()):
        raise ValueError("a page without a title")
    # Before schema 0.6, only a title's prefix tells its namespace.
    namespace = page.namespace if _HAS_NAMESPACE.search(xml) else (site.title(title) or Title(ARTICLE, title)).namespace
    if namespace != ARTICLE:
        title = title.split(":", 1)[-1]
    text, cause = plain if plain and text else text, ""
    if len(text) > MAX_PAGE_BYTES or OVERSIZED in xml:
        cause = _TOO_LARGE
    elif not text and (not _TEXT.search(xml) or _LEFT_OUT_TEXT.search(xml)):
        cause = NO_TEXT
    return Page(page.id or 0, namespace, title, text, *_redirect(page.redirect, text, site)), cause


def _without_plain_text(xml: bytes) -> tuple[bytes, str]:
    """A page with a placeholder for its text, and that text, if the page has one and it needs no XML parser."""
    opening = _PLAIN_OPENING.search(xml)
    start, end = (opening.end(), xml.find(b"<", opening.end())) if opening else (0, 0)
    content, rest = xml[start:end], xml[:start] + xml[end:]
    is_only_text = (
        xml.startswith(b"</text>", end) and rest.count(b"<text") == 1 and b"<!" not in rest and b"<?" not in rest
    )
    is_plain = len(content.translate(None, _NOT_PLAIN)) == len(content) > 0 and not _OTHER_ENTITY.search(content)
    if not (is_only_text and is_plain):
        return xml, ""
    text = content.decode().replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", '"').replace("&amp;", "&")
    return xml[:start] + b"?" + xml[end:], text


def _newest_text(xml: bytes) -> tuple[Any, str]:
    """mwxml's page, and the text of its newest revision. Of revisions with the same time, the last counts."""
    page = next(mwxml.Dump.from_file(io.BytesIO(b"<mediawiki><siteinfo/>%b</mediawiki>" % xml)))
    newest = max(reversed(list(page)), key=lambda revision: str(revision.timestamp or ""), default=None)
    return page, "" if newest is None else newest.text or ""


def _tidied(xml: bytes) -> bytes:
    """A page as mwxml takes it: with only the elements that are used, and only the newest revision, without its time.

    Scripts that write dumps put loose timestamps in them, and leave tags such as `<br />` unescaped.
    """
    page = fromstring(without_prefixes(xml))
    revisions = sorted(page.findall("revision"), key=lambda each: _numbers_in(each.findtext("timestamp", "")))
    page[:] = [field for field in page if field.tag in ("title", "ns", "id", "redirect")] + revisions[-1:]
    for revision in revisions[-1:]:
        revision[:] = revision.findall("text")
        for text in revision:
            text.text = (text.text or "") + "".join(html.unescape(tostring(tag, "unicode")) for tag in text)
            text[:] = []
    return tostring(page, "unicode").encode()


def _numbers_in(timestamp: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d{1,4}", timestamp)]


def _redirect(declared: str | None, text: str, site: Site) -> tuple[Title | None, bool]:
    """Old dumps do not declare a redirect's target, and none declares its section: those are in the text."""
    written = _REDIRECT.match(text, 0, REDIRECT_LENGTH)
    if not written:
        return site.title(declared) if declared else None, False
    if not declared and not site.magic.is_redirect(written[1]):
        return None, False
    return site.title(declared or written[2]), "#" in written[2]
