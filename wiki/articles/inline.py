"""The words that template calls put into an article's sentences.

Articles are read in one pass, without the wiki's templates. The common inline ones have the same English names on most
wikis, and are known here. Any other call is judged by where it stands.
"""

import re
from collections.abc import Callable, Mapping

from ..categories.functions import UNKNOWN, magic_word
from ..categories.links import CALL
from ..site import Site, Title
from ..wikitext.markup import INERT, SEPARATOR

HOLE = UNKNOWN
"""Stands where words of a sentence are missing."""

Arguments = Mapping[str, str]


def _argument(*names: str) -> Callable[[Arguments], str]:
    """Shows the first of these arguments that is given."""
    return lambda arguments: next(filter(None, map(arguments.get, names)), HOLE)


def _link(arguments: Arguments) -> str:
    """Old calls give the other wiki's code first, and the title second."""
    title = arguments.get("2" if re.fullmatch("[a-z]{2,3}", arguments.get("1", "")) else "1")
    return f"[[{title}|{arguments.get('lt') or title}]]" if title else HOLE


def _measure(arguments: Arguments) -> str:
    """`20|km` is `20 km`, and `20|to|30|km` is a range. The converted value is left out."""
    is_range = arguments.get("3", "")[:1].isdigit() and "4" in arguments
    return " ".join(arguments.get(place) or HOLE for place in ("1234" if is_range else "12"))


_TEMPLATES: dict[str, Callable[[Arguments], str]] = {
    **dict.fromkeys(
        ("nowrap", "nobr", "small", "big", "em", "strong", "nobold", "noitalic", "abbr", "tooltip", "nihongo", "sc"),
        _argument("1"),
    ),
    **dict.fromkeys(("lang", "langx", "rtl-lang", "script", "color"), _argument("2", "text")),
    **dict.fromkeys(("transl", "transliteration"), _argument("3", "2")),
    **dict.fromkeys(("ill", "illm", "interlanguage link", "interlanguage link multi"), _link),
    **dict.fromkeys(("convert", "cvt"), _measure),
    **dict.fromkeys(("nbsp", "spaces"), lambda _: " "),
    **dict.fromkeys(("ndash", "snd", "spaced ndash", "mdash"), lambda _: " – "),
    "'": lambda _: "&#39;",
    "'s": lambda _: "&#39;s",
}
_NOTE = re.compile(
    r"sfn\w*|efn(?:-\w+)?|refn|rp?|cn|fact|(?:citation|clarification|page) needed|cite .+|citation|clarify|dead link"
    r"|webarchive|anchor|flagicon|audio|when|who"
)
"""Templates that show a footnote's mark, an icon or nothing."""
_LANGUAGE_TEMPLATE = re.compile(r"lang-[a-z-]+")
_HEAD = re.compile(r"\{\{\s*+([^{}|:]*+)")
_BOLD_CALL = re.compile(r"'''[^'{}\n]{0,20}+(\{\{[^{}|:\n]{1,40}+\}\})'''")
_NO_WORDS = HOLE + CALL + SEPARATOR
_WORD_AFTER = re.compile(rf"'*+(?:(?:[ \xa0]|&nbsp;)++(?!''')[^\s\[{_NO_WORDS}]|[,.;:)]| ++\[\[[^\[\]:]++\]\])")
_BEFORE_WORD = ' \xa0("“‘«[/–|'


def words_of_call(head: str, arguments: Arguments, page: Title, site: Site) -> str:
    """What `{{head|arguments}}` shows on a page, or `HOLE` if that is not known."""
    head = site.magic.without_substitution(head.strip())
    function, colon, first = head.partition(":")
    if colon:
        return _of_function(site.magic.function(function), first.strip())
    if not arguments and (value := magic_word(head, page, site)) is not None:
        return value
    name = _plain_name(head)
    if name in _TEMPLATES:
        return _TEMPLATES[name](arguments)
    if _LANGUAGE_TEMPLATE.fullmatch(name):
        return arguments.get("1") or HOLE
    return SEPARATOR if _NOTE.fullmatch(name) else HOLE


def is_note(call: str) -> bool:
    """Whether a call shows a footnote's mark, an icon or nothing."""
    head = _HEAD.match(call)
    return bool(head and _NOTE.fullmatch(_plain_name(head[1])))


def with_page_name(text: str) -> str:
    """An article opens with its subject in bold, so a bare call there is a local form of `{{PAGENAME}}`."""
    bold = _BOLD_CALL.match(text, max(text.find("'''"), 0))
    return text.replace(bold[1], "{{PAGENAME}}") if bold else text


def with_holes_among_words(text: str) -> str:
    """An unknown call or a formula leaves no hole if it sticks to a word, or opens a line and no sentence."""
    text = text.replace(INERT, HOLE)
    return re.sub(HOLE, lambda hole: HOLE if _is_among_words(text, hole.start()) else SEPARATOR, text)


def _is_among_words(text: str, place: int) -> bool:
    before = text[max(place - 8, 0) : place].rstrip("'").replace("&nbsp;", " ")
    if before.rstrip(" ")[-1:] in f"\n{HOLE}{CALL}":
        return bool(_WORD_AFTER.match(text, place + 1))
    return before.rstrip(SEPARATOR)[-1:] in _BEFORE_WORD


def _of_function(function: str | None, first: str) -> str:
    match function:
        case "formatnum":
            return first
        case "lc" | "uc":
            return first.lower() if function == "lc" else first.upper()
        case "defaultsort" | "displaytitle" | "coordinates" | "tag":
            return SEPARATOR
    return HOLE


def _plain_name(head: str) -> str:
    return head.strip().replace("_", " ").lower()
