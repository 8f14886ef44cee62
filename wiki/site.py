"""What a wiki says of itself, and its page titles as MediaWiki normalises them."""

import html
import re
import tomllib
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import NamedTuple
from urllib.parse import unquote

from ..resources.packs.pack import LANGUAGES, Pack
from .wikitext.magic_words import MagicWords

ARTICLE, FILE, TEMPLATE, CATEGORY = 0, 6, 10, 14

MAX_TITLE_BYTES = 255
"""MediaWiki's own limit."""
REMEMBERED_TITLES = 1 << 16
"""Most links lead to a few pages."""

_ENGLISH_NAMESPACES = {
    "media": -2, "special": -1, "talk": 1, "user": 2, "user talk": 3, "project": 4, "file": FILE, "image": FILE,
    "mediawiki": 8, "template": TEMPLATE, "help": 12, "category": CATEGORY, "module": 828,
}  # fmt: skip
"""These prefixes work on every wiki, whatever its language."""

_ENTITY = re.compile(r"&#?\w{1,32};", re.ASCII)
_DIRECTION_MARKS = re.compile("[\u200e\u200f\u202a-\u202e]")
_OTHER_SPACES = "_\xa0\u1680\u180e\u2000-\u200a\u2028\u2029\u202f\u205f\u3000"
_SPACES = re.compile(f"[ {_OTHER_SPACES}]+")
_NOT_PLAIN = re.compile(f"[%&\u200e\u200f\u202a-\u202e{_OTHER_SPACES}]")
_FORBIDDEN = re.compile("[<>\\[\\]{}|\x00-\x1f\x7f\ufffd]")


class Title(NamedTuple):
    """A page's namespace, and its name without the namespace's prefix."""

    namespace: int
    name: str


@dataclass(frozen=True)
class Site:
    """A wiki's language, and the words with which its pages write namespaces and magic words."""

    name: str = ""
    """The database's name, such as `tewiki`."""
    language: str = ""
    main_page: str = ""
    capitalises: bool = True
    """Whether a title's first letter is always a capital, as on every Wikipedia."""
    namespace_names: Mapping[int, str] = field(default_factory=dict)
    prefixes: Mapping[str, int] = field(default_factory=_ENGLISH_NAMESPACES.copy)
    """The namespace of every prefix, in NFC and lower case."""
    magic: MagicWords = field(default_factory=MagicWords)

    def with_prefixes(self, prefixes: Iterable[tuple[str, int]]) -> "Site":
        """The site with further names for its namespaces."""
        more = {unicodedata.normalize("NFC", prefix).lower(): number for prefix, number in prefixes if prefix}
        return replace(self, prefixes={**self.prefixes, **more})

    def with_pack(self, pack: Pack) -> "Site":
        """The site with the aliases that a pack knows, which no dump's header has."""
        aliases = {CATEGORY: pack.category_prefixes, TEMPLATE: pack.template_prefixes, FILE: pack.file_prefixes}
        own_settings = {"redirect": pack.redirect_words, "pagename": pack.page_name_words}
        return replace(
            self.with_prefixes((prefix, number) for number, prefixes in aliases.items() for prefix in prefixes),
            magic=self.magic.with_forms(pack.magic_words).with_forms(own_settings),
        )

    def namespace(self, prefix: str) -> int | None:
        """The namespace that a prefix stands for, however it is spaced or capitalised."""
        return self.prefixes.get(_plain_prefix(prefix)) if len(prefix) <= MAX_TITLE_BYTES else None

    def title(self, target: str, default: int = ARTICLE) -> Title | None:
        """The page that a link's target names, or None if no page can have that name.

        A target without a prefix is in the namespace `default`, or among the articles if it starts with a colon.
        """
        known = self._titles
        if (target, default) not in known:
            if len(known) >= REMEMBERED_TITLES:
                known.clear()
            known[target, default] = self._title(target, default)
        return known[target, default]

    @cached_property
    def _titles(self) -> dict[tuple[str, int], Title | None]:
        return {}

    def _title(self, target: str, default: int) -> Title | None:
        name = _plain(target)
        if name.startswith(":"):
            name, default = name[1:].lstrip(" "), ARTICLE
        prefix, colon, rest = name.partition(":")
        if colon and (number := self.prefixes.get(prefix.rstrip(" ").lower())) is not None:
            name, default = rest, number
        name = name.partition("#")[0].strip(" ")
        if not name or name[0] == ":" or _FORBIDDEN.search(name) or len(name.encode()) > MAX_TITLE_BYTES:
            return None
        return Title(default, _capitalised(name) if self.capitalises else name)


def wiki_name(code: str) -> str:
    """The name of a language's Wikipedia among the dumps: `tewiki` for `te`, but `bhwiki` for `bho`."""
    exceptions = tomllib.loads((LANGUAGES / "wikis.toml").read_text("utf-8"))
    return str(exceptions.get(code, f"{code.replace('-', '_')}wiki"))


def wiki_host(code: str) -> str:
    """The host of a language's Wikipedia, such as `bh.wikipedia.org` for `bho`."""
    name = wiki_name(code).removesuffix("wiki").replace("_", "-")
    return f"{name}.wikipedia.org"


def unescape(text: str) -> str:
    """The text with its character references read. As in MediaWiki, each needs its semicolon."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def _plain(target: str) -> str:
    if "  " in target or _NOT_PLAIN.search(target):
        target = _SPACES.sub(" ", _DIRECTION_MARKS.sub("", unescape(unquote(target))))
    return unicodedata.normalize("NFC", target).strip(" ")


@lru_cache(1 << 12)
def _plain_prefix(prefix: str) -> str:
    return _plain(prefix).lower()


def _capitalised(name: str) -> str:
    """Georgian letters have an upper case but no title case, and their titles stay as they are."""
    first = name[0]
    return name if first.title() == first else first.upper() + name[1:]
