"""`pyproject.toml` lists every package and dependency. `test_installing.py` checks the files of a real wheel."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

from benchmarks.fitting.open_sets import OPEN_SETS

ROOT = Path(__file__).parents[2]
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
LAYERS = [marker.parent.name for marker in ROOT.glob("*/__init__.py") if marker.parent.name != "benchmarks"]
MODULES = [path for layer in LAYERS for path in (ROOT / layer).rglob("*.py")]


def test_every_folder_of_modules_is_a_listed_package():
    folders = {path.parent.relative_to(ROOT) for path in MODULES if "migrations" not in path.parts}
    packages = sorted(".".join(("naamkosh", *folder.parts)) for folder in folders)
    assert SETTINGS["tool"]["setuptools"]["packages"] == ["naamkosh", *packages]
    assert [folder for folder in folders if not (ROOT / folder / "__init__.py").exists()] == []


def imported_libraries(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


def distribution(requirement):
    return re.sub(r"[_.]", "-", re.match(r"[\w.-]+", requirement)[0].lower())


def test_every_imported_library_is_declared():
    project, providers = SETTINGS["project"], packages_distributions()
    extras = (project["optional-dependencies"][name] for name in ("dask", "encoder", "parquet", "spacy"))
    declared = {distribution(requirement) for group in (project["dependencies"], *extras) for requirement in group}
    imported = {name for path in MODULES for name in imported_libraries(path)} - {"naamkosh", *sys.stdlib_module_names}
    installed = imported & providers.keys()
    assert {name for name in installed if declared.isdisjoint(map(distribution, providers[name]))} == set()


def test_the_notice_credits_every_set_that_weights_are_fitted_on():
    notice = (ROOT / "NOTICE").read_text("utf-8")
    assert [name for name in OPEN_SETS if name not in notice] == []
