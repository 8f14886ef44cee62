"""The templates. Everything that they print is escaped, so users' text stays text."""

import unicodedata
import zlib
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from ..text.types import NAME_TYPES, canonical_type
from .legend import describe_type

FOLDER = Path(__file__).parent
COLOURS = "#2f6fd0", "#1d8a5a", "#c96a12", "#9550c8", "#c2417d", "#12879b", "#85791a", "#6b7280"
"""Those of the classes `t0` to `t7` in `base.css`."""


def colour_number(kind: str) -> int:
    """A type's place in `COLOURS`, which is the same on every page."""
    if (kind := canonical_type(kind)) in NAME_TYPES:
        return NAME_TYPES.index(kind)
    return len(NAME_TYPES) + zlib.crc32(kind.encode(errors="replace")) % (len(COLOURS) - len(NAME_TYPES))


def colour_class(kind: str) -> str:
    return f"t{colour_number(kind)}"


def direction_of(words: Sequence[str]) -> str:
    """That of most of the words. A browser goes by the first letter, and so misreads Urdu that opens with `BBC`."""
    classes = Counter(unicodedata.bidirectional(word[0]) for word in words if word)
    return "rtl" if classes["R"] + classes["AL"] > classes["L"] else "ltr"


def direction_of_patterns(patterns: Iterable[str]) -> str:
    """The direction of the language that these patterns are of."""
    return direction_of([token for pattern in patterns for token in pattern.split()])


def render(template: str, **values: object) -> str:
    return templates.get_template(template).render(**values)


def compile_templates() -> None:
    """Compile every template now, so that no request has to wait for one."""
    for name in templates.list_templates():
        templates.get_template(name)


def _stylesheet(name: str) -> Markup:
    return Markup((FOLDER / "static" / name).read_text(encoding="utf-8"))


templates = Environment(
    loader=FileSystemLoader(FOLDER / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
templates.globals["stylesheet"] = _stylesheet
templates.filters["colour"] = colour_class
templates.filters["meaning"] = describe_type
templates.filters["direction"] = lambda text: direction_of(text.split())
templates.filters["figure"] = "{:,}".format
templates.filters["percent"] = lambda share: "–" if share is None else f"{100 * share:.1f}"
