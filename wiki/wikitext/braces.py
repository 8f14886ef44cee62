"""Template calls and parameters, matched as MediaWiki's preprocessor matches them: in one pass, however broken."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

JOINED_LENGTH = 1000
"""Neighbouring pieces of text are joined up to this length. Joining without a limit would take quadratic time."""

_SYNTAX = re.compile(r"(\{\{+|\}\}+|\[\[|\]\]|[|=]|<ref\s[^<>{}]*>)")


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


@dataclass(slots=True)
class _Opened:
    """Braces that wait for their match, and what has been read since."""

    braces: int
    parts: list[Argument] = field(default_factory=lambda: [Argument(None, [])])
    open_links: int = 0

    def add(self, token: str) -> None:
        """Bars and equals signs part the arguments, except within a link."""
        if token == "|" and self.braces and not self.open_links:
            self.parts.append(Argument(None, []))
        elif token == "=" and len(self.parts) > 1 and self.parts[-1].name is None and not self.open_links:
            self.parts[-1] = Argument(self.parts[-1].value, [])
        elif token:
            self.open_links = max(self.open_links + (token == "[[") - (token == "]]"), 0)
            nodes = self.parts[-1].value
            if nodes and isinstance(nodes[-1], str) and len(nodes[-1]) < JOINED_LENGTH:
                nodes[-1] += token
            else:
                nodes.append(token)


def parse(text: str) -> list[Node]:
    """The text as a tree of plain text, calls and parameters."""
    stack = [_Opened(0)]
    for token in _SYNTAX.split(text):
        if token.startswith("{{"):
            stack.append(_Opened(len(token)))
        elif token.startswith("}}"):
            _close(stack, len(token))
        else:
            stack[-1].add(token)
    nodes = stack[0].parts[0].value
    for unclosed in stack[1:]:
        for number, part in enumerate(unclosed.parts):
            nodes += ["|" if number else "{" * unclosed.braces, *part.whole]
    return nodes


def plain_arguments(call: Call, render: Callable[[list[Node]], str] | None = None) -> dict[str, str]:
    """A call's arguments as text, under their names or positions. Without `render`, inner calls are left out."""
    render = render or (lambda nodes: "".join(node for node in nodes if isinstance(node, str)))
    by_name, position = {}, 0
    for name, value in call.arguments:
        position += name is None
        by_name[str(position) if name is None else render(name).strip()] = render(value).strip()
    return by_name


def _close(stack: list[_Opened], braces: int) -> None:
    while braces >= 2 and len(stack) > 1 and not stack[-1].open_links:
        inner = stack.pop()
        matched = min(braces, inner.braces, 3)
        braces, left_over = braces - matched, inner.braces - matched
        if left_over >= 2:
            stack.append(_Opened(left_over))
        elif left_over:
            stack[-1].add("{")
        head, *rest = inner.parts
        node = Call(head.value, rest) if matched == 2 else Parameter(head.value, rest[0].whole if rest else None)
        stack[-1].parts[-1].value.append(node)
    stack[-1].add("}" * braces)
