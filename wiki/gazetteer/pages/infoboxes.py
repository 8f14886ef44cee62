"""An article's infobox, told from its other template calls by its place and its form, in any language."""

import re
from typing import NamedTuple

from ...categories.links import CALL
from ...wikitext.markup import SEPARATOR, without_extensions
from ...wikitext.trees import arguments_of

FIRST_CALLS = 15
"""An infobox is among a page's first calls."""
LEAST_FIELDS = 3
"""A call with fewer named fields is a hatnote or a maintenance tag."""
PICTURE_BOX_FIELDS = 10
"""A call with several numbered pictures, and no more kinds of field than this, only shows those pictures."""

TEMPLATE_NAME = re.compile(r"\{\{\s*([^{}|:#\n]{1,100}+)(?!:)")
_PICTURE = re.compile(r"\.(?i:jpe?g|png|svg|gif)")
_DIGITS = re.compile(r"\d+")


class Infobox(NamedTuple):
    name: str = ""
    fields: tuple[tuple[str, str], ...] = ()
    """Each field's name, and its value's wikitext without references."""


def infobox_of(prose: str, calls: list[str]) -> Infobox:
    """The fullest call with named fields that starts a line. A citation stands in a sentence or a list instead."""
    best, starts_line = Infobox(), True
    for before, call in zip(prose.split(CALL, FIRST_CALLS)[:-1], calls, strict=False):
        if best.fields and "\n==" in before:
            break
        _, line_break, line = before.rpartition("\n")
        starts_line = (starts_line or bool(line_break)) and not line.strip()
        could_be_fuller = call.count("=") >= max(len(best.fields) + 1, LEAST_FIELDS)
        if starts_line and could_be_fuller and (name := TEMPLATE_NAME.match(call)):
            fields = _named_fields(call)
            if len(fields) > max(len(best.fields), LEAST_FIELDS - 1) and not _is_picture_box(fields):
                best = Infobox(name[1], tuple(fields.items()))
    return best._replace(fields=_labelled(best.fields)) if best.name.strip().lower() == "infobox" else best


def _labelled(fields: tuple[tuple[str, str], ...]) -> tuple[tuple[str, str], ...]:
    """The bare `{{Infobox}}` names its rows itself: `label1=Born|data1=1974` is the field `Born`."""
    values = dict(fields)
    rows = ((values.get(name.replace("data", "label")), value) for name, value in values.items() if "data" in name)
    return tuple((label.replace("|", " "), value) for label, value in rows if label) or fields


def _named_fields(call: str) -> dict[str, str]:
    arguments = arguments_of(without_extensions(call).replace(SEPARATOR, ""))
    return {name: value for name, value in arguments.items() if name.strip("0123456789")}


def _is_picture_box(fields: dict[str, str]) -> bool:
    pictures = sum(name[-1].isdigit() and bool(_PICTURE.search(value)) for name, value in fields.items())
    return pictures > 1 and len({_DIGITS.sub("", name).strip() for name in fields}) <= PICTURE_BOX_FIELDS
