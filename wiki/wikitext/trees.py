"""mwparserfromhell, within bounds: on markup that is left open, it takes quadratic time or worse."""

import re
from itertools import count

import mwparserfromhell
from mwparserfromhell.nodes import Text
from mwparserfromhell.parser import CTokenizer, tokens  # type: ignore[attr-defined]
from mwparserfromhell.parser.builder import Builder
from mwparserfromhell.parser.tokenizer import Tokenizer
from mwparserfromhell.wikicode import Wikicode

MAX_LENGTH = 20_000
"""Characters that are parsed at once. A country's infobox has about half as many."""
MAX_OPEN_BRACKETS = 30
"""Real markup nests a third as deep."""

_LESS_THAN = "\x04"
"""Hides tags from the parser, which would take an unclosed one to hold the rest of the text."""
_BRACKETS = re.compile(r"\[\[?|\{\{?|\]+|\}+")
_WRITTEN: dict[type, str] = {
    tokens.TemplateOpen: "{{", tokens.TemplateParamSeparator: "|", tokens.TemplateParamEquals: "=",
    tokens.TemplateClose: "}}", tokens.WikilinkOpen: "[[", tokens.WikilinkSeparator: "|", tokens.WikilinkClose: "]]",
}  # fmt: skip
"""The commonest tokens as they are written. A value with any other is left to the library's builder."""


def tree_of(text: str) -> Wikicode:
    """The text's templates and links. Quotes and tags stay plain text, as does all of a text past the bounds."""
    if not _is_within_bounds(text):
        return Wikicode([Text(text)])
    return mwparserfromhell.parse(text.replace("<", _LESS_THAN), skip_style_tags=True)


def arguments_of(call: str) -> dict[str, str]:
    """The wikitext of each argument in `{{name|argument|...}}`, under its name or position. A broken call has none.

    This reads the parser's tokens, since a tree of an infobox takes six times as long to build as they do.
    """
    tokenizer = (CTokenizer or Tokenizer)()
    found = tokenizer.tokenize(call.replace("<", _LESS_THAN), 0, True) if _is_within_bounds(call) else []
    if not found or not isinstance(found[0], tokens.TemplateOpen):
        return {}
    parts: list[list[list[tokens.Token]]] = [[[]]]  # Each part is a value, or a name and a value.
    depth = 0
    for token in found[1:]:
        kind = type(token)
        if (depth := depth + (kind is tokens.TemplateOpen) - (kind is tokens.TemplateClose)) < 0:
            break
        if not depth and kind is tokens.TemplateParamSeparator:
            parts.append([[]])
        elif not depth and kind is tokens.TemplateParamEquals:
            parts[-1].append([])
        else:
            parts[-1][-1].append(token)
    positions = map(str, count(1))
    return {_written(name[0]) if name else next(positions): _written(value) for *name, value in parts[1:]}


def _written(run: list[tokens.Token]) -> str:
    try:
        text = "".join([token["text"] if type(token) is tokens.Text else _WRITTEN[type(token)] for token in run])
    except KeyError:
        text = str(Builder().build(run))  # type: ignore[no-untyped-call]
    return text.strip().replace(_LESS_THAN, "<")


def _is_within_bounds(text: str) -> bool:
    """The parser reads to the end of the text once for each bracket that nothing closes."""
    awaited: list[str] = []
    for run in _BRACKETS.findall(text):
        if run[0] in "[{":
            awaited.append(("]" if run[0] == "[" else "}") * len(run))
            if len(awaited) > MAX_OPEN_BRACKETS:
                return False
        while awaited and run.startswith(awaited[-1]):
            run = run.removeprefix(awaited.pop())
    return len(text) <= MAX_LENGTH
