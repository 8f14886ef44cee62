"""mwparserfromhell, within bounds: on markup that is left open, it takes quadratic time or worse."""

import re

import mwparserfromhell
from mwparserfromhell.nodes import Template, Text
from mwparserfromhell.wikicode import Wikicode

MAX_LENGTH = 20_000
"""Characters that are parsed at once. A country's infobox has about half as many."""
MAX_OPEN_BRACKETS = 30
"""Real markup nests a third as deep."""

_LESS_THAN = "\x04"
"""Hides tags from the parser, which would take an unclosed one to hold the rest of the text."""
_BRACKETS = re.compile(r"\[\[?|\{\{?|\]+|\}+")


def tree_of(text: str) -> Wikicode:
    """The text's templates and links. Quotes and tags stay plain text, as does all of a text past the bounds."""
    if len(text) > MAX_LENGTH or _is_tangled(text):
        return Wikicode([Text(text)])
    return mwparserfromhell.parse(text.replace("<", _LESS_THAN), skip_style_tags=True)


def template_in(call: str) -> Template | None:
    """The template that a text such as `{{name|argument}}` calls, if it is well formed."""
    return next((node for node in tree_of(call).nodes[:1] if isinstance(node, Template)), None)


def arguments_of(template: Template) -> dict[str, str]:
    """The wikitext of each argument, under its name or position."""
    return {str(each.name).strip(): str(each.value).strip().replace(_LESS_THAN, "<") for each in template.params}


def _is_tangled(text: str) -> bool:
    awaited: list[str] = []
    for run in _BRACKETS.findall(text):
        if run[0] in "[{":
            awaited.append(("]" if run[0] == "[" else "}") * len(run))
            if len(awaited) > MAX_OPEN_BRACKETS:
                return True
        while awaited and run.startswith(awaited[-1]):
            run = run.removeprefix(awaited.pop())
    return False
