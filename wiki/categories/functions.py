"""The parser functions and magic words on which templates' categories depend."""

from collections.abc import Callable

from ..site import Site, Title
from ..wikitext.braces import Argument, Node
from .expressions import evaluate

UNKNOWN = "\x02"
"""The result of what a dump cannot tell, such as a Lua module. It spoils a category's name and any test of it."""
MAX_PADDING = 500
"""MediaWiki's own limit."""

Expand = Callable[[list[Node]], str]

_TEXT_FUNCTIONS: dict[str, Callable[[str], str]] = {
    "lc": str.lower,
    "uc": str.upper,
    "lcfirst": lambda text: text[:1].lower() + text[1:],
    "ucfirst": lambda text: text[:1].upper() + text[1:],
}


def magic_word(word: str, page: Title, site: Site) -> str | None:
    """The value of `{{WORD}}` on a page, or None if the word is not one of these."""
    prefix = site.namespace_names.get(page.namespace, "")
    match site.magic.variable(word):
        case "!":
            return "|"
        case "=":
            return "="
        case "pagename" | "basepagename" | "subpagename" | "rootpagename":
            return page.name
        case "fullpagename":
            return f"{prefix}:{page.name}" if prefix else page.name
        case "namespace" | "namespacee" | "subjectspace":
            return prefix
        case "namespacenumber":
            return str(page.namespace)
    return None


def call_function(name: str, first: str, arguments: list[Argument], expand: Expand, site: Site) -> str | None:
    """The value of `{{name:first|arguments}}`, or None if `name` is no function. Unused arguments stay unexpanded."""

    def argument(number: int) -> str:
        return expand(arguments[number].whole).strip() if number < len(arguments) else ""

    function = site.magic.function(name)
    if function in _TEXT_FUNCTIONS:
        return _TEXT_FUNCTIONS[function](first)
    match function:
        case "if" if first.strip(UNKNOWN) or not first:
            return argument(0 if first else 1)
        case _ if UNKNOWN in first:
            return UNKNOWN
        case "ifeq":
            other = argument(0)
            return UNKNOWN if UNKNOWN in other else argument(1 if _same(first, other) else 2)
        case "switch":
            return _switch(first, arguments, expand, site)
        case "expr":
            return UNKNOWN if (value := evaluate(first)) is None else f"{value:.14g}"
        case "ifexpr":
            return UNKNOWN if (value := evaluate(first or "0")) is None else argument(0 if value else 1)
        case "iferror":
            return argument(0) if 'class="error"' in first else argument(1) if len(arguments) > 1 else first
        case "tag" if first in ("ref", "poem", "gallery"):
            return argument(0)
        case "padleft":
            return _padded(first, argument(0), argument(1) or "0")
        case "ns":
            number = _number(first) if first[-1:].isdigit() else site.namespace(first)
            return "" if number is None else site.namespace_names.get(int(number), "")
    return UNKNOWN if name.startswith("#") else None


def _switch(value: str, cases: list[Argument], expand: Expand, site: Site) -> str:
    """A case without `=` falls through to the next that has one. If it is the last, it is the default."""
    found = next_is_default = False
    default: list[Node] = []
    for case in cases:
        label = "" if found else expand(case.value if case.name is None else case.name).strip()
        found, next_is_default = found or _same(label, value), next_is_default or site.magic.is_default(label)
        if case.name is not None and found:
            return expand(case.value).strip()
        if case.name is not None and next_is_default:
            default, next_is_default = case.value, False
    return expand(cases[-1].value if cases and cases[-1].name is None else default).strip()


def _same(one: str, other: str) -> bool:
    return one == other or (one[-1:].isdigit() and (number := _number(one)) is not None and number == _number(other))


def _number(text: str) -> float | None:
    try:
        return float(text) if text.isascii() and len(text) < 20 and "e" not in text.lower() else None
    except ValueError:
        return None


def _padded(text: str, length: str, filler: str) -> str:
    missing = min(int(length), MAX_PADDING) - len(text) if length.isdecimal() and len(length) < 10 else 0
    return (filler[:MAX_PADDING] * missing)[: max(missing, 0)] + text
