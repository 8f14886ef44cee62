"""An article's infobox, told from its other template calls by its place and its form, in any language."""

import re
from typing import NamedTuple

from ..categories.links import CALL

FIRST_CALLS = 15
"""An infobox is among a page's first calls."""
LEAST_FIELDS = 3
MAX_LENGTH = 8_000
"""Characters of a call that are read."""
PICTURE_BOX_FIELDS = 10
"""A call with several numbered pictures, and no more kinds of field than this, only shows those pictures."""

TEMPLATE_NAME = re.compile(r"\{\{\s*([^{}|:#\n]{1,100}+)(?!:)")
REFERENCE = re.compile(r"<ref[^<>]*+(?:(?<=/)>|>[^<]*+</ref>)")
_INNER_CALL = re.compile(r"\{\{[^{}=]*+=[^{}]*+\}\}")
_FIELD = re.compile(r"\|\s*+([^=|{}\[\]<\n]{1,40}+)=[ \t]*+([^|\n]*+(?:\|[^=|\n]*+(?!=))*+)")
_NUMBERED_PICTURE = re.compile(r"\d\s*=[^|=\n]+\.(?i:jpe?g|png|svg|gif)")
_DIGITS = re.compile(r"\d+")


class Infobox(NamedTuple):
    name: str = ""
    fields: tuple[tuple[str, str], ...] = ()
    """Each field's name, and the first line of its value."""


def infobox_of(prose: str, calls: list[str]) -> Infobox:
    """The fullest call with named fields that starts a line. A citation stands in a sentence or a list instead."""
    best, starts_line = Infobox(), True
    for before, call in zip(prose.split(CALL, FIRST_CALLS)[:-1], calls, strict=False):
        if best.fields and "\n==" in before:
            break
        _, line_break, line = before.rpartition("\n")
        starts_line = (starts_line or bool(line_break)) and not line.strip()
        if starts_line and call.count("=") >= LEAST_FIELDS and (name := TEMPLATE_NAME.match(call)):
            text = REFERENCE.sub("", call[2:-2][:MAX_LENGTH])
            fields = _FIELD.findall(_INNER_CALL.sub(_without_field_names, text))
            if len(fields) > max(len(best.fields), LEAST_FIELDS - 1) and not _is_picture_box(call, fields):
                best = Infobox(name[1], tuple(fields))
    return best._replace(fields=_labelled(best.fields)) if best.name.strip().lower() == "infobox" else best


def _labelled(fields: tuple[tuple[str, str], ...]) -> tuple[tuple[str, str], ...]:
    """The bare `{{Infobox}}` names its rows itself: `label1=Born|data1=1974` is the field `Born`."""
    values = {name.strip(): value for name, value in fields}
    rows = ((values.get(name.replace("data", "label")), value) for name, value in values.items() if "data" in name)
    return tuple((label.replace("|", " "), value) for label, value in rows if label) or fields


def _without_field_names(inner_call: re.Match[str]) -> str:
    """The fields of a citation within an infobox are not the infobox's own."""
    return inner_call[0].replace("=", " ").replace("\n", " ")


def _is_picture_box(call: str, fields: list[tuple[str, str]]) -> bool:
    if (
        len(fields) > 4 * PICTURE_BOX_FIELDS
        or len({_DIGITS.sub("", name).strip() for name, _ in fields}) > PICTURE_BOX_FIELDS
    ):
        return False
    return len(_NUMBERED_PICTURE.findall(call, 0, MAX_LENGTH)) > 1
