"""The words that template calls put into an article's sentences.

Articles are read in one pass, without the wiki's templates. The common inline ones have the same English names on most
wikis, and are known here. Any other call is judged by where it stands.
"""

import re
from collections.abc import Callable, Mapping

from ..categories.functions import UNKNOWN, magic_word
from ..categories.links import CALL
from ..kernels import outer_calls
from ..site import ARTICLE, Site, Title
from ..wikitext.braces import Call, Node, parse, plain_arguments
from ..wikitext.markup import INERT

HOLE = UNKNOWN
"""Stands where words of a sentence are missing."""
MAX_INLINE_LENGTH = 400
"""Characters. A longer call is a box or a note, and is not parsed."""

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
_BOLD_CALL = re.compile(r"'''[^'{}\n]{0,20}+\{\{([^{}|:\n]{1,40}+)\}\}'''")
_WORD_AFTER = re.compile(r"'*+(?:[ \xa0]|&nbsp;)++(?!''')[^\s{\[<]|'*+[,.;:)]|'*+ ++\[\[[^\[\]:]++\]\]")
_BEFORE_WORD = ' \xa0("“‘«[/–'


def with_inline_templates(text: str, site: Site, title: str) -> str:
    """The text with each call replaced by its words, by `HOLE` if those are unknown, or by `CALL` if it has none."""
    renderer, position = _Renderer(site, title, text), 0
    pieces: list[str] = []
    for start, end in outer_calls(text):
        words = renderer.of_text(text[start:end])
        pieces += text[position:start], CALL if words == HOLE and not _is_among_words(text, start, end) else words
        position = end
    return "".join(pieces) + text[position:]


def with_holes_for_formulas(text: str) -> str:
    """Formulas and other text that is no wikitext leave holes too, unless they only stick to a word."""
    return text.replace(f" {INERT}", f" {HOLE}").replace(f"({INERT}", f"({HOLE}")


def _is_among_words(text: str, start: int, end: int) -> bool:
    """A call that sticks to the word before it is a note, and one that opens a line and no sentence is a notice."""
    before = text[max(start - 8, 0) : start].rstrip("'").replace("&nbsp;", " ")
    if not before.strip(" ") or before.rstrip(" ").endswith(("\n", "}}")):
        return bool(_WORD_AFTER.match(text, end))
    return before[-1] in _BEFORE_WORD


class _Renderer:
    def __init__(self, site: Site, title: str, text: str) -> None:
        self._site, self._page = site, Title(ARTICLE, title or HOLE)
        # An article opens with its subject in bold, so a bare call there is a local form of `{{PAGENAME}}`.
        bold = _BOLD_CALL.search(text)
        self._page_name = bold[1].strip() if bold and text.find("'''") == bold.start() else None

    def of_text(self, call: str) -> str:
        head = _HEAD.match(call)
        if len(call) > MAX_INLINE_LENGTH or "\n" in call or (head and _NOTE.fullmatch(_plain_name(head[1]))):
            return CALL
        return self._of_nodes(parse(call))

    def _of_nodes(self, nodes: list[Node]) -> str:
        return "".join(
            node if isinstance(node, str) else self._of_call(node) if isinstance(node, Call) else HOLE for node in nodes
        )

    def _of_call(self, call: Call) -> str:
        head = self._site.magic.without_substitution(self._of_nodes(call.head).strip())
        function, colon, first = head.partition(":")
        if colon:
            return _of_function(self._site.magic.function(function), first.strip())
        if not call.arguments and (value := magic_word(head, self._page, self._site)) is not None:
            return value
        name = _plain_name(head)
        if name in _TEMPLATES:
            return _TEMPLATES[name](plain_arguments(call, self._of_nodes))
        if _LANGUAGE_TEMPLATE.fullmatch(name):
            return plain_arguments(call, self._of_nodes).get("1") or HOLE
        if head == self._page_name and not call.arguments:
            return self._page.name
        return CALL if _NOTE.fullmatch(name) else HOLE


def _of_function(function: str | None, first: str) -> str:
    match function:
        case "formatnum":
            return first
        case "lc" | "uc":
            return first.lower() if function == "lc" else first.upper()
        case "defaultsort" | "displaytitle" | "coordinates" | "tag":
            return CALL
    return HOLE


def _plain_name(head: str) -> str:
    return head.strip().replace("_", " ").lower()
