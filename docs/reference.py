"""Writes commands.md from the parser and api.md from each folder's `__all__`.

Run it as `python -m docs.reference`.
"""

import argparse
import importlib
import inspect
import re
from collections import Counter
from collections.abc import Iterator, Set
from pathlib import Path
from types import ModuleType
from typing import Any

from naamkosh.cli.main import build_parser

DOCS = Path(__file__).parent
FOLDERS = "pipeline", "db", "resources", "wiki", "bootstrap", "ner", "web", "text", "runtime"
LEAST_SHARERS = 3
"""An option that this many commands describe in the same words is described once."""

COMMANDS_OPENING = """# Commands

`make docs` writes this page from each command's `--help`, which also has examples.

`build-gazetteer`, `induce-patterns` and `train-ner` also run without `naamkosh` before them. Results go to standard
output and progress to standard error. The exit status is 1 for bad input or a failed job, 2 for bad usage, and 130
after Ctrl-C.
"""
API_OPENING = """# Python API

```python
from naamkosh import Store, Tagger, __version__, build
```

Every other public name is in one of the packages below. Names that are not on this page may change between versions.
`help(build)`, or an editor, gives a function's arguments, result, errors and example. Bad input raises
`naamkosh.runtime.NaamkoshError`, and progress goes to the logger `naamkosh`. `make docs` writes this page.
"""


def commands_page() -> str:
    commands = subcommands(build_parser())
    parsers = [each for parser in commands.values() for each in _with_subcommands(parser)]
    shared = _shared_options(parsers)
    index = ", ".join(f"[`{name}`](#naamkosh-{name})" for name in commands)
    blocks = [COMMANDS_OPENING.strip(), index]
    blocks += ["## Shared options", "\n".join(sorted(shared))]
    return "\n\n".join([*blocks, *(block for parser in parsers for block in _command_blocks(parser, shared))]) + "\n"


def _with_subcommands(parser: argparse.ArgumentParser) -> Iterator[argparse.ArgumentParser]:
    yield parser
    for subcommand in subcommands(parser).values():
        yield from _with_subcommands(subcommand)


def _shared_options(parsers: list[argparse.ArgumentParser]) -> set[str]:
    """The commonest row of each flag, if enough commands have it."""
    flags = (action for parser in parsers for action in _arguments(parser) if action.option_strings)
    counts = Counter((action.option_strings[-1], _option_row(action)) for action in flags)
    return set({flag: row for (flag, row), count in reversed(counts.most_common()) if count >= LEAST_SHARERS}.values())


def _arguments(parser: argparse.ArgumentParser) -> list[argparse.Action]:
    hidden = argparse._HelpAction, argparse._SubParsersAction
    return [action for action in parser._actions if not isinstance(action, hidden) and action.help != argparse.SUPPRESS]


def subcommands(parser: argparse.ArgumentParser) -> dict[str, argparse.ArgumentParser]:
    groups = (action.choices for action in parser._actions if isinstance(action, argparse._SubParsersAction))
    return next(groups, {})


def _command_blocks(parser: argparse.ArgumentParser, shared: Set[str]) -> Iterator[str]:
    yield f"{'#' * len(parser.prog.split())} {parser.prog}"
    yield (parser.description or "").partition("\n\n")[0]
    rows = {action: _option_row(action) for action in _arguments(parser)}
    if own := [row for row in rows.values() if row not in shared]:
        yield "\n".join(own)
    if flags := [f"`{action.option_strings[-1]}`" for action, row in rows.items() if row in shared]:
        yield f"[Shared](#shared-options): {', '.join(flags)}."


def _option_row(action: argparse.Action) -> str:
    value = "|".join(map(str, action.choices)) if action.choices else str(action.metavar or action.dest.upper())
    value = {0: "", "+": f"{value}...", "*": f"[{value}...]", "?": f"[{value}]"}.get(action.nargs, value)
    meaning = ((action.help or "") % vars(action)).replace("<", "&lt;")
    required = " (required)" if action.required and action.option_strings else ""
    return f"- `{' '.join([', '.join(action.option_strings), value]).strip()}`: {meaning}{required}"


def api_page() -> str:
    blocks = [API_OPENING.strip()]
    for package in (importlib.import_module(f"naamkosh.{folder}") for folder in FOLDERS):
        blocks += [f"## {package.__name__}", "\n".join(_api_row(package, name) for name in package.__all__)]
    return "\n\n".join(blocks) + "\n"


def _api_row(package: ModuleType, name: str) -> str:
    member = getattr(package, name)
    methods = ", ".join(f"`{own}`" for own in _methods(member))
    return f"- `{name}{_parameters(member)}`: {_first_sentence(member)}{methods and f' Methods: {methods}.'}"


def _methods(member: object) -> Iterator[str]:
    for name, method in vars(member).items() if inspect.isclass(member) else ():
        if not name.startswith("_") and inspect.isfunction(getattr(method, "__func__", method)):
            yield name


def _parameters(member: Any) -> str:
    """The parameters that a caller must give, and an ellipsis for any others."""
    if inspect.isclass(member) and issubclass(member, Exception):
        return ""
    parameters = [each for each in inspect.signature(member).parameters.values() if each.name not in ("self", "cls")]
    required = [each.name for each in parameters if each.default is each.empty]
    return f"({', '.join(required + ['…'] * (len(required) < len(parameters)))})"


def _first_sentence(member: object) -> str:
    paragraph = " ".join((inspect.getdoc(member) or "").partition("\n\n")[0].split())
    return re.split(r"(?<=\.) (?=[A-Z`])", paragraph)[0]


def main() -> None:
    (DOCS / "commands.md").write_text(commands_page(), encoding="utf-8")
    (DOCS / "api.md").write_text(api_page(), encoding="utf-8")


if __name__ == "__main__":
    main()
