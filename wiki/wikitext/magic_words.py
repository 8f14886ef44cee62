"""MediaWiki's magic words, in English and in a wiki's own language, under MediaWiki's ids for them."""

import re
import unicodedata
from collections.abc import Iterable, Mapping

SWITCH = re.compile(r"__[^\s_a-z|=\[\]{}<>]{1,40}+(?:_[^\s_a-z|=\[\]{}<>]{1,40}+){0,5}__")
"""A behaviour switch in any language, such as `__NOTOC__` or `__छुपी_श्रेणी__`."""

_HASHED_FUNCTIONS = frozenset({
    "if", "ifeq", "ifexpr", "iferror", "ifexist", "switch", "expr", "tag", "time", "timel", "titleparts", "rel2abs",
    "invoke", "property", "statements", "coordinates", "categorytree", "language", "babel", "special", "formatdate",
})  # fmt: skip
"""Written `{{#id:...}}`. The site information leaves the `#` out."""
_PLAIN_FUNCTIONS = frozenset({
    "lc", "uc", "lcfirst", "ucfirst", "ns", "padleft", "formatnum", "defaultsort", "displaytitle", "subst", "safesubst",
})  # fmt: skip
_VARIABLES = frozenset({
    "!", "=", "pagename", "basepagename", "subpagename", "rootpagename", "fullpagename", "namespace", "namespacee",
    "namespacenumber", "subjectspace",
})  # fmt: skip
_SWITCHES = frozenset({
    "hiddencat", "notoc", "toc", "forcetoc", "noeditsection", "nogallery", "index", "noindex", "newsectionlink",
    "nonewsectionlink", "staticredirect", "expectunusedcategory", "expectunusedtemplate", "nocontentconvert",
    "notitleconvert", "noglobal",
})  # fmt: skip
_ENGLISH: dict[str, tuple[str, ...]] = {
    **{word: (word.upper(),) for word in _HASHED_FUNCTIONS | _PLAIN_FUNCTIONS | _VARIABLES},
    **{word: (f"__{word.upper()}__",) for word in _SWITCHES},
    "defaultsort": ("DEFAULTSORT", "DEFAULTSORTKEY", "DEFAULTCATEGORYSORT"),
    "subjectspace": ("SUBJECTSPACE", "ARTICLESPACE"),
    "disambiguation": ("__DISAMBIG__",),
    "redirect": ("#REDIRECT",),
    "default": ("#default",),
}


class MagicWords:
    """Tells which magic word a piece of wikitext is. The English forms work on every wiki."""

    def __init__(self, local: Mapping[str, Iterable[str]] | None = None) -> None:
        self._local = {word: tuple(forms) for word, forms in (local or {}).items()}
        self._functions: dict[str, str] = {}
        self._variables: dict[str, str] = {}
        self._keywords: dict[str, str] = {}
        for word, forms in [*_ENGLISH.items(), *self._local.items()]:
            for form in map(_composed, forms):
                if word in _HASHED_FUNCTIONS:
                    self._functions["#" + form.lower().strip("#:")] = word
                elif word in _PLAIN_FUNCTIONS:
                    self._functions[form.lower().rstrip(":")] = word
                elif word in _VARIABLES:
                    self._variables[form] = word
                elif form.startswith(("#", "__")):
                    self._keywords[form.upper()] = word

    def with_forms(self, more: Mapping[str, Iterable[str]]) -> "MagicWords":
        """These words with further local forms, given under their ids."""
        words = {*self._local, *more}
        return MagicWords({word: (*self._local.get(word, ()), *more.get(word, ())) for word in sorted(words)})

    def knows(self, word: str) -> bool:
        """Whether the wiki's own forms of a word have been given."""
        return word in self._local

    def function(self, name: str) -> str | None:
        """The id of the function in `{{name:...}}`, such as `if` for `#if` and `#यदि`."""
        return self._functions.get(_composed(name).lower())

    def variable(self, name: str) -> str | None:
        """The id of the variable `{{name}}`. As in MediaWiki, its case matters."""
        return self._variables.get(_composed(name))

    def switches(self, text: str) -> set[str | None]:
        """The ids of a text's behaviour switches, with None for any that is unknown."""
        return {self._keyword(switch) for switch in SWITCH.findall(text)}

    def is_redirect(self, word: str) -> bool:
        return self._keyword(word) == "redirect"

    def is_default(self, label: str) -> bool:
        """Whether a label marks the default case of a `#switch`."""
        return label.startswith("#") and self._keyword(label) == "default"

    def without_substitution(self, head: str) -> str:
        """A call's head without `subst:` or `safesubst:`."""
        name, colon, rest = head.partition(":")
        return rest if colon and self.function(name) in ("subst", "safesubst") else head

    def _keyword(self, form: str) -> str | None:
        return self._keywords.get(_composed(form).upper())


def _composed(text: str) -> str:
    return text if text.isascii() else unicodedata.normalize("NFC", text)
