"""What a wiki says of itself: in a dump's header, and more fully in the API's site information."""

import io
import json
import re
from dataclasses import replace
from pathlib import Path
from urllib.parse import unquote
from xml.etree.ElementTree import ParseError, fromstring

import mwxml

from ...runtime.errors import file_error
from ...runtime.reading import open_text
from ..site import Site
from .pages import MWXML_ERRORS, without_prefixes

MAX_CHARACTERS = 10_000_000
"""Wikimedia's site information has about a hundredth of this."""

_LANGUAGE = re.compile(rb"""xml:lang=["']([\w-]+)""")
_START = re.compile(rb"(?:\xef\xbb\xbf)?\s*(?:\{|(?:<\?xml[^>]*>\s*)?<api\b)")

Prefixes = list[tuple[str, int]]
Forms = dict[str, list[str]]


def site_of_header(header: bytes, path: Path) -> Site:
    """The site that a dump's XML describes before its first page."""
    language = declared[1].decode().lower() if (declared := _LANGUAGE.search(header)) else ""
    if b"siteinfo" not in header:
        return Site(language=language)
    try:
        info = mwxml.Dump.from_file(io.BytesIO(without_prefixes(header) + b"</mediawiki>")).site_info
    except MWXML_ERRORS as error:
        raise file_error(path, f"the dump's <siteinfo> is damaged ({error}). Download it again.") from None
    names = {namespace.id: namespace.name for namespace in info.namespaces or ()}
    return Site(
        name=info.dbname or "",
        language=language,
        main_page=re.split("[/=]", unquote(info.base or ""))[-1].replace("_", " "),
        capitalises=info.case != "case-sensitive",
        namespace_names=names,
    ).with_prefixes((name, number) for number, name in names.items())


def is_site_information(start: bytes) -> bool:
    """Whether a file that starts so is a reply to the API's `meta=siteinfo`, in JSON or XML."""
    return bool(_START.match(start)) and b"query" in start and (b"namespace" in start or b"magicwords" in start)


def with_site_information(site: Site, path: Path) -> Site:
    """The site with the namespace aliases and the magic words that a saved reply of the API gives."""
    with open_text(path) as file:
        text = file.read(MAX_CHARACTERS)
    try:
        prefixes, forms = _from_json(text) if text.lstrip().startswith("{") else _from_xml(text)
        return replace(site.with_prefixes(prefixes), magic=site.magic.with_forms(forms))
    except (ParseError, ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise file_error(
            path, f"this site information is damaged ({error}). Download it again, or remove it."
        ) from None


def _from_json(text: str) -> tuple[Prefixes, Forms]:
    """The API's two versions of JSON keep a namespace's name under different keys."""
    query = json.loads(text)["query"]
    namespaces = [*query.get("namespaces", {}).values(), *query.get("namespacealiases", ())]
    prefixes = [(entry.get("*") or entry.get("alias") or entry.get("name"), int(entry["id"])) for entry in namespaces]
    return prefixes, {word["name"]: word["aliases"] for word in query.get("magicwords", ())}


def _from_xml(text: str) -> tuple[Prefixes, Forms]:
    reply = fromstring(text)
    prefixes = [(entry.text or "", int(entry.attrib["id"])) for entry in reply.iter("ns") if "id" in entry.attrib]
    words = reply.iter("magicword")
    return prefixes, {word.attrib["name"]: [form.text or "" for form in word.iter("alias")] for word in words}
