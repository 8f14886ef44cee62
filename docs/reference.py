"""Writes commands.md from the parser and api.md from `EXAMPLES` and each folder's `__all__`.

Run it as `python -m docs.reference`.
"""

import argparse
import dataclasses
import importlib
import inspect
import re
import textwrap
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from naamkosh.cli.main import build_parser

DOCS = Path(__file__).parent
FOLDERS = "pipeline", "db", "resources", "wiki", "bootstrap", "ner", "web", "text", "runtime"
WIDTH = 116
EXAMPLES = DOCS / "api-examples.txt"

COMMANDS_OPENING = """# Commands

`make docs` writes this page from the commands' own help.

`build-gazetteer`, `induce-patterns` and `train-ner` also run without `naamkosh` before them. Results go to standard
output and progress to standard error. The exit status is 1 for bad input or a failed job, 2 for bad usage, and 130
after Ctrl-C.
"""
API_OPENING = """# Python API

`make docs` writes this page from each package's `__all__`. Other names may change between versions.

Bad input raises `naamkosh.runtime.NaamkoshError`. Progress goes to the logger `naamkosh`. `StrPath` is a string or
a path.
"""


def commands_page() -> str:
    commands = subcommands(build_parser())
    index = [f"| [`{name}`](#naamkosh-{name}) | {_summary(parser)} |" for name, parser in commands.items()]
    sections = (block for parser in commands.values() for block in _command_blocks(parser, 2))
    return "\n\n".join([COMMANDS_OPENING.strip(), _table("command", "what it does", index), *sections]) + "\n"


def subcommands(parser: argparse.ArgumentParser) -> dict[str, argparse.ArgumentParser]:
    groups = (action.choices for action in parser._actions if isinstance(action, argparse._SubParsersAction))
    return next(groups, {})


def _summary(parser: argparse.ArgumentParser) -> str:
    return (parser.description or "").partition("\n")[0]


def _command_blocks(parser: argparse.ArgumentParser, level: int) -> Iterator[str]:
    about, *examples = re.split(r"\n+Examples?:\n", parser.description or "")
    yield f"{'#' * level} {parser.prog}"
    yield about
    yield from (f"```sh\n{textwrap.dedent(example).strip()}\n```" for example in examples)
    hidden = argparse._HelpAction, argparse._SubParsersAction
    if rows := [_option_row(action) for action in parser._actions if not isinstance(action, hidden)]:
        yield _table("argument", "meaning", rows)
    for subcommand in subcommands(parser).values():
        yield from _command_blocks(subcommand, level + 1)


def _option_row(action: argparse.Action) -> str:
    value = "\\|".join(map(str, action.choices)) if action.choices else str(action.metavar or action.dest.upper())
    value = {0: "", "+": f"{value}...", "*": f"[{value}...]", "?": f"[{value}]"}.get(action.nargs, value)
    meaning = ((action.help or "") % vars(action)).replace("|", "\\|").replace("<", "&lt;")
    required = " (required)" if action.required and action.option_strings else ""
    return f"| `{' '.join([', '.join(action.option_strings), value]).strip()}` | {meaning}{required} |"


def _table(left: str, right: str, rows: list[str]) -> str:
    return "\n".join([f"| {left} | {right} |", "|---|---|", *rows])


def api_page() -> str:
    blocks = [API_OPENING.strip(), EXAMPLES.read_text("utf-8").strip()]
    for folder in FOLDERS:
        package = importlib.import_module(f"naamkosh.{folder}")
        blocks += [f"## {package.__name__}", package.__doc__ or ""]
        for name in package.__all__:
            blocks += [f"### {name}", *_api_blocks(name, getattr(package, name))]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _api_blocks(name: str, member: object) -> Iterator[str]:
    is_error = inspect.isclass(member) and issubclass(member, Exception)
    if callable(member) and not is_error:
        yield f"```python\n{_signature(name, member)}\n```"
    yield _own_doc(name, member)
    if inspect.isclass(member):
        yield "\n".join(_member_lines(member))


def _member_lines(cls: type) -> Iterator[str]:
    fields = {field.name for field in dataclasses.fields(cls)} if dataclasses.is_dataclass(cls) else set()
    for name, member in vars(cls).items():
        if name.startswith("_") or name in fields or not member.__doc__:
            continue
        if isinstance(member, property | cached_property):
            yield f"- `{name}`: {' '.join(member.__doc__.split())}"
        elif inspect.isfunction(member) or isinstance(member, staticmethod | classmethod):
            signature = " ".join(_signature(name, getattr(cls, name)).split()).replace("( ", "(").replace(", )", ")")
            yield f"- `{signature}`: {' '.join(member.__doc__.split())}"


def _own_doc(name: str, member: object) -> str:
    """Python gives a record without a docstring its signature as one."""
    doc = inspect.cleandoc(member.__doc__ or "")
    return "" if doc.startswith(f"{name}(") else doc


def _signature(name: str, function: object) -> str:
    """The signature without module paths, and with a parameter on each line if it is long."""
    signature = inspect.signature(function)  # type: ignore[arg-type]
    parts = []
    for parameter in signature.parameters.values():
        if parameter.kind is parameter.KEYWORD_ONLY and not any(part.startswith("*") for part in parts):
            parts.append("*")
        if parameter.name != "self":
            parts.append(_plain(str(parameter)))
    has_result = not inspect.isclass(function) and signature.return_annotation is not signature.empty
    result = f" -> {_plain(inspect.formatannotation(signature.return_annotation))}" if has_result else ""
    line = f"{name}({', '.join(parts)}){result}"
    return line if len(line) <= WIDTH else "".join([f"{name}(\n", *(f"    {part},\n" for part in parts), f"){result}"])


def _plain(annotated: str) -> str:
    annotated = re.sub(
        r"(?<![\w'])(?:naamkosh|collections|numpy|os|pathlib|typing)(?:\.[a-z_0-9]+)*\.(?=\w)", "", annotated
    )
    annotated = re.sub(r"<function (\w+) at \w+>", r"\1", annotated).replace("str | PathLike[str]", "StrPath")
    return re.sub(r"ForwardRef\('([^']*)'\)|(?:^|(?<=: ))'([^']*)'", r"\1\2", annotated)


def main() -> None:
    (DOCS / "commands.md").write_text(commands_page(), encoding="utf-8")
    (DOCS / "api.md").write_text(api_page(), encoding="utf-8")


if __name__ == "__main__":
    main()
