"""Template calls and parameters, matched as MediaWiki's preprocessor matches them: in one pass, however broken.

mwparserfromhell reads what a page says. Expanding templates needs the preprocessor's rules instead, since a template's
branches hold halves of tags and tables, and finding a page's calls needs a scan that is a hundred times as fast.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

_RUNS = re.compile(r"\{\{\{*"), re.compile(r"\}\}\}*")
"""A pattern that starts with fixed characters is searched for many times more quickly than a choice between two."""
_SYNTAX = re.compile(r"\[\[|\]\]|[|=]|<ref\s[^<>{}]*>")


class Argument(NamedTuple):
    """What stands between two bars: the nodes before its first `=`, if it has one, and the rest."""

    name: "list[Node] | None"
    value: "list[Node]"

    @property
    def whole(self) -> "list[Node]":
        return self.value if self.name is None else [*self.name, "=", *self.value]


class Call(NamedTuple):
    """`{{head|argument|...}}`: a template, a parser function or a magic word."""

    head: "list[Node]"
    arguments: list[Argument]


class Parameter(NamedTuple):
    """`{{{name|default}}}`."""

    name: "list[Node]"
    default: "list[Node] | None"


Node = str | Call | Parameter


def outer_calls(text: str) -> list[tuple[int, int]]:
    """The start and end of each `{{...}}` that stands in no other. Braces that nothing closes are plain text."""
    spans: list[tuple[int, int]] = []
    for start, end, _ in _matched_braces(text):
        while spans and spans[-1][0] > start:
            spans.pop()
        spans.append((start, end))
    return spans


def parse(text: str) -> list[Node]:
    """The text as a tree of plain text, calls and parameters."""
    finished: list[tuple[int, int, Node]] = []

    def nodes_between(start: int, end: int) -> list[Node]:
        backwards: list[Node] = []
        while finished and finished[-1][0] >= start:
            first, last, node = finished.pop()
            backwards += text[last:end], node
            end = first
        return list(filter(None, [text[start:end], *reversed(backwards)]))

    for start, end, braces in _matched_braces(text):
        head, *rest = _arguments(nodes_between(start + braces, end - braces))
        node = Call(head.value, rest) if braces == 2 else Parameter(head.value, rest[0].whole if rest else None)
        finished.append((start, end, node))
    return nodes_between(0, len(text))


def _matched_braces(text: str) -> Iterator[tuple[int, int, int]]:
    """Each call's or parameter's start, end and number of opening braces, the inner ones first."""
    opened: list[tuple[int, int]] = []
    for start, end in sorted([run.span() for runs in _RUNS for run in runs.finditer(text)]):
        if text[start] == "{":
            opened.append((start, end - start))
            continue
        while opened and end - start >= 2:
            first, count = opened.pop()
            matched = min(count, end - start, 3)
            count, start = count - matched, start + matched
            yield first + count, start, matched
            if count >= 2:
                opened.append((first, count))


def _arguments(nodes: list[Node]) -> list[Argument]:
    """A call's content, parted at its bars and at each argument's first `=`, except within a link."""
    parts, open_links = [Argument(None, [])], 0
    for node in nodes:
        if isinstance(node, str):
            position = 0
            for mark in _SYNTAX.finditer(node):
                sign = mark[0]
                open_links = max(open_links + (sign == "[[") - (sign == "]]"), 0)
                if not open_links and (sign == "|" or (sign == "=" and len(parts) > 1 and parts[-1].name is None)):
                    if position < mark.start():
                        parts[-1].value.append(node[position : mark.start()])
                    position = mark.end()
                    parts.append(Argument(None if sign == "|" else parts.pop().value, []))
            node = node[position:]
        if node:
            parts[-1].value.append(node)
    return parts
