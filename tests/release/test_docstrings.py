"""Each public function's docstring says what goes in, what comes out and what is raised, and its example runs.

An example runs in a folder of its own, which holds `examples/`. It can use every public name, `Path`, and these,
which the demo's three commands make:

- `store`, the file `naamkosh.db`;
- `tagger`, the file `naamkosh.model`.
"""

import ast
import doctest
import importlib
import inspect
import re
import shutil
import sqlite3
import textwrap
from contextlib import closing
from pathlib import Path

import pytest

import naamkosh
from naamkosh.bootstrap import induce_patterns
from naamkosh.ner import train_ner
from naamkosh.wiki import build_gazetteer

ROOT = Path(__file__).parents[2]
PACKAGES = [importlib.import_module(f"naamkosh.{stub.parent.name}") for stub in sorted(ROOT.glob("*/__init__.pyi"))]
PUBLIC = {name: getattr(package, name) for package in PACKAGES for name in package.__all__}
ENTRY_METHODS = [
    *("Tagger.load", "Tagger.for_language", "Tagger.save", "Tagger.tag", "Tagger.tag_documents"),
    *("Tagger.tag_words", "Tagger.tag_sentences", "Recipe.load", "Encoder.load", "Workers.map"),
]
"""The methods that are held to the rule for functions. Other methods need only a sentence."""
NEEDS_THE_NETWORK = {"download"}
"""The only examples that may be skipped as a whole."""
NEEDS_THE_ENCODER = {"Encoder.load", "encoder_evidence"}


def members():
    for name, member in PUBLIC.items():
        yield name, member
        if inspect.isclass(member):
            for own, method in vars(member).items():
                if not own.startswith("_") and inspect.isfunction(method := getattr(method, "__func__", method)):
                    yield f"{name}.{own}", method


MEMBERS = dict(members())
FUNCTIONS = [name for name in MEMBERS if name in ENTRY_METHODS or inspect.isroutine(PUBLIC.get(name))]


def by_module(names):
    """Parameters whose ids are such as `wiki.network.downloads.download`, so that `-k` can choose a folder."""
    return [pytest.param(name, id=f"{MEMBERS[name].__module__.removeprefix('naamkosh.')}.{name}") for name in names]


def sections(docstring):
    parts = re.split(r"^(\w+):\n", docstring, flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def lacks(function):
    """What the function's docstring should say and does not."""
    found, signature = sections(inspect.getdoc(function) or ""), inspect.signature(function)
    described = re.findall(r"^    \*{0,2}(\w+):", found.get("Args", ""), re.MULTILINE)
    parameters = [name for name in signature.parameters if name not in ("self", "cls")]
    if described != parameters:
        yield f"Args: with {', '.join(parameters) or 'nothing'}, in this order"
    if signature.return_annotation not in (None, "None") and not {"Returns", "Yields"} & found.keys():
        yield "Returns: or Yields:"
    body = ast.walk(ast.parse(textwrap.dedent(inspect.getsource(function))))
    takes_a_file = re.search("Path|Store", str([each.annotation for each in signature.parameters.values()]))
    if "Raises" not in found and (takes_a_file or any(isinstance(node, ast.Raise) for node in body)):
        yield "Raises:"
    if ">>>" not in found.get("Example", ""):
        yield "Example:"


def test_a_public_name_means_one_thing_in_every_folder():
    assert [name for each in PACKAGES for name in each.__all__ if getattr(each, name) is not PUBLIC[name]] == []


@pytest.mark.parametrize("name", by_module(FUNCTIONS))
def test_a_function_gives_its_arguments_result_errors_and_an_example(name):
    assert list(lacks(MEMBERS[name])) == []


@pytest.mark.parametrize("name", by_module(name for name in MEMBERS if name not in FUNCTIONS))
def test_a_class_or_method_says_what_it_is(name):
    docstring = MEMBERS[name].__doc__
    assert docstring
    assert not docstring.startswith(f"{name}("), "Python wrote this docstring"


@pytest.fixture(scope="module")
def demo(examples, tmp_path_factory):
    """A folder with the demo's store and model."""
    folder = tmp_path_factory.mktemp("demo")
    store = naamkosh.Store(folder / "made.db")
    build_gazetteer(store, [examples / "tewiki.xml"])
    induce_patterns(store, examples / "news.txt")
    train_ner(store).save(folder / "naamkosh.model")
    with closing(sqlite3.connect(store.path)) as made, closing(sqlite3.connect(folder / "naamkosh.db")) as copy:
        made.backup(copy)
    return folder


@pytest.mark.parametrize("name", by_module(name for name, each in MEMBERS.items() if ">>>" in (each.__doc__ or "")))
def test_an_example_prints_what_it_shows(name, request, examples, tmp_path, monkeypatch):
    member = MEMBERS[name]
    names = {"Path": Path} | PUBLIC
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(member), names, name, None, 0)
    source = "".join(step.source for step in example.examples if not step.options.get(doctest.SKIP))
    if not source:
        assert name in NEEDS_THE_NETWORK, "every line of the example is skipped"
        pytest.skip("needs the network")
    if name in NEEDS_THE_ENCODER:
        pytest.importorskip("transformers", reason="needs the extra naamkosh[encoder]")
    shutil.copytree(examples, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    if re.search(r"\bstore\b|\btagger\b|naamkosh\.(db|model)", source):
        for file in "naamkosh.db", "naamkosh.model":
            shutil.copy(request.getfixturevalue("demo") / file, file)
        example.globs.update(store=naamkosh.Store("naamkosh.db"), tagger=naamkosh.Tagger.load("naamkosh.model"))
    report = []
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    if runner.run(example, out=report.append).failed:
        pytest.fail("".join(report), pytrace=False)
