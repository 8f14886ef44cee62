"""Where a link leads, and whether a reader sees it."""

import re

from mwparserfromhell.definitions import URI_SCHEMES

from ..site import ARTICLE, CATEGORY, FILE, Site, unescape

SIMPLE_LINK = re.compile(rf"\[\[(?!//|(?i:{'|'.join(URI_SCHEMES)}):)([^\[\]{{}}<>|\n]*+)(?:\|([^\[\]{{}}]*+))?\]\]")
"""A link with no other link or template in it: its target, and its text if it has one."""

_MEDIA_FILE = re.compile(r"\.(?:jpe?g|png|gif|svg|tiff?|webp|xcf|pdf|djvu|og[gav]|webm|mp3|wav|flac|midi?)\s*$", re.I)
_OTHER_WIKI = re.compile(r"[a-z-]+|[A-Z][a-z]?|Wikt|Commons|Wiki[a-z]+")
"""Prefixes such as `fr` and `wikt`. A title's first word, as in `Batman: Year One`, has a capital and is longer."""
_LANGUAGE = re.compile(r"(?!(?:voy|mw|wmf|wp|doi|hdl|rfc|osm)$)[a-z]{2,3}(?:-[a-z]+)*|simple")


def is_shown(target: str, has_text: bool, site: Site) -> bool:
    """Whether a link puts words in its sentence, as a picture, a category or an interlanguage link does not.

    A file is also known by its extension, since the aliases of its prefix are in no dump's header.
    """
    prefix, colon, name = target.partition(":")
    if not colon or not prefix.strip():
        return True
    is_embedded = site.namespace(prefix) in (FILE, CATEGORY) or _MEDIA_FILE.search(name)
    return not is_embedded and (has_text or not language_of(target, site))


def language_of(target: str, site: Site) -> str | None:
    """The code of the wiki that an interlanguage link leads to, such as `fr` in `fr:Dacca`."""
    code = target.partition(":")[0].strip()
    is_language = ":" in target and code != site.language and _LANGUAGE.fullmatch(code)
    return code if is_language and site.namespace(code) is None else None


def linked_article(target: str, site: Site) -> str | None:
    """The article of this wiki that a link leads to as a whole, and not to a section of it."""
    if ":" in target:
        prefix, colon, rest = target.lstrip(": ").partition(":")
        if colon and prefix == site.language:
            target = rest
        elif colon and (_OTHER_WIKI.fullmatch(prefix) or _MEDIA_FILE.search(rest)):
            return None
    title = None if "#" in unescape(target) else site.title(target)
    return title.name if title and title.namespace == ARTICLE else None
