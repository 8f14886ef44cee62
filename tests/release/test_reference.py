"""No command, option, public name or table is missing from the docs. `make docs` mends the first three."""

import argparse
import importlib
import re
from pathlib import Path

import pytest

from naamkosh.cli.main import build_parser
from naamkosh.db.schema import metadata
from naamkosh.ner.features.registry import GROUPS
from naamkosh.ner.learners.registry import LEARNERS
from naamkosh.ner.postprocessing.registry import STEPS
from naamkosh.ner.recipe import recipe_names
from naamkosh.resources.packs.pack import load_pack, pack_codes

ROOT = Path(__file__).parents[2]
FLAG_ROW = re.compile(r"^- `(?:-[\w-]+, )*(--[\w-]+)", re.MULTILINE)


def sections(page):
    parts = re.split(r"^#+ (.*)\n", (ROOT / "docs" / page).read_text("utf-8"), flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def parsers_under(parser):
    for action in parser._actions:
        for child in action.choices.values() if isinstance(action.choices, dict) else ():
            yield child
            yield from parsers_under(child)


def test_every_command_and_option():
    documented = sections("commands.md")
    for parser in parsers_under(build_parser()):
        shown = (action for action in parser._actions if action.option_strings and action.help != argparse.SUPPRESS)
        own, _, shared = documented[parser.prog].partition("[Shared]")
        listed = {*re.findall(FLAG_ROW, own), *re.findall(r"`(--[\w-]+)`", shared)}
        assert listed == {action.option_strings[-1] for action in shown} - {"--help"}, parser.prog
        assert listed <= set(re.findall(FLAG_ROW, own + documented["Shared options"]))


@pytest.mark.parametrize("folder", sorted(stub.parent.name for stub in ROOT.glob("*/__init__.pyi")))
def test_every_public_name(folder):
    listed = re.findall(r"^- `(\w+)", sections("api.md")[f"naamkosh.{folder}"], re.MULTILINE)
    assert set(listed) == set(importlib.import_module(f"naamkosh.{folder}").__all__)


def test_every_table_and_column(store):
    rows = dict(re.findall(r"^\| `(\w+)` \|(.*)", sections("formats.md")["The store"], re.MULTILINE))
    for table in metadata.tables.values():
        assert set(table.columns.keys()) <= set(re.findall(r"`(\w+)`", rows[table.name])), table.name


def test_every_clue_list():
    mentioned = set(re.findall(r"`(\w+)`", sections("languages.md")["Clue lists"]))
    assert {name for code in pack_codes() for name in load_pack(code).clues} <= mentioned


@pytest.mark.parametrize(("heading", "names"), [("Learners", LEARNERS), ("Feature groups", GROUPS), ("Steps", STEPS)])
def test_every_part_of_a_recipe(heading, names):
    assert set(names) <= set(re.findall(r"`(\w+)`", sections("recipes.md")[heading]))


def test_every_built_in_recipe():
    """The docs say once that each paper's recipe has a `-baseline`."""
    named = re.findall(r"`([\w-]+)`", "".join([*sections("recipes.md").values(), *sections("papers.md").values()]))
    assert {name.removesuffix("-baseline") for name in recipe_names()} - set(named) == set()
