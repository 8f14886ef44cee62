"""Template calls expanded as MediaWiki expands them, within limits that no page can pass."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from ..site import Title
from ..wikitext.braces import Argument, Call, Node, Parameter, parse
from .functions import UNKNOWN, call_function, magic_word
from .links import is_hiding, linked_categories
from .templates import Templates

MAX_DEPTH = 100
"""Calls and parameters within one another. MediaWiki's own limit is the same."""
MAX_STEPS = 500_000
"""Nodes and arguments visited for one page."""
MAX_CHARACTERS = 20_000_000
"""Characters produced for one page, at all depths together. MediaWiki includes 2 MB at most."""


class Added(NamedTuple):
    """What templates do to a page."""

    categories: list[str]
    hidden: bool
    passed_limit: str = ""


class _LimitError(Exception):
    pass


def expand_calls(calls: Iterable[str], page: Title, templates: Templates) -> Added:
    """What these calls add to a page. If one passes a limit, what the calls before it have added."""
    expansion, texts, passed = _Expansion(page, templates), [], ""
    try:
        for call in filter(templates.matters, calls):
            texts.append(expansion.text(parse(call), _Frame()))
    except _LimitError as limit:
        passed = str(limit)
    text = "\n".join(texts)
    return Added(linked_categories(text, templates.site), is_hiding(text, templates.site, page.namespace), passed)


@dataclass(slots=True)
class _Frame:
    """One use of a template. As in MediaWiki, an argument is expanded only if it is used, and only once."""

    within: tuple[Title, ...] = ()
    caller: "_Frame | None" = None
    arguments: dict[str, Argument] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)


class _Expansion:
    def __init__(self, page: Title, templates: Templates) -> None:
        self._page, self._templates = page, templates
        self._depth = self._steps = self._characters = 0

    def text(self, nodes: list[Node], frame: _Frame) -> str:
        self._depth += 1
        self._steps += len(nodes) + 1
        if self._depth > MAX_DEPTH:
            raise _LimitError(f"templates nested over {MAX_DEPTH} deep")
        pieces = []
        for node in nodes:
            if not isinstance(node, str):
                node = self._call(node, frame) if isinstance(node, Call) else self._parameter(node, frame)
            pieces.append(node)
            self._characters += len(node)
            if self._steps > MAX_STEPS or self._characters > MAX_CHARACTERS:
                raise _LimitError("templates that expand without end")
        self._depth -= 1
        return "".join(pieces)

    def _parameter(self, parameter: Parameter, frame: _Frame) -> str:
        name = self.text(parameter.name, frame).strip()
        if frame.caller is None or name not in frame.arguments:
            return "{{{" + name + "}}}" if parameter.default is None else self.text(parameter.default, frame)
        if name not in frame.values:
            argument = frame.arguments[name]
            value = self.text(argument.value, frame.caller)
            frame.values[name] = value if argument.name is None else value.strip()
        return frame.values[name]

    def _call(self, call: Call, frame: _Frame) -> str:
        self._steps += len(call.arguments)
        site = self._templates.site
        head = site.magic.without_substitution(self.text(call.head, frame).strip())
        name, colon, first = head.partition(":")
        if colon:
            known = call_function(name, first.strip(), call.arguments, partial(self.text, frame=frame), site)
        else:
            known = None if call.arguments else magic_word(head, self._page, site)
        return self._include(head, call.arguments, frame) if known is None else known

    def _include(self, name: str, arguments: list[Argument], frame: _Frame) -> str:
        title = self._templates.find(name)
        if title is None or title in frame.within:
            return UNKNOWN
        by_name, position = {}, 0
        for argument in arguments:
            position += argument.name is None
            by_name[str(position) if argument.name is None else self.text(argument.name, frame).strip()] = argument
        return self.text(self._templates.tree(title), _Frame((*frame.within, title), frame, by_name))
