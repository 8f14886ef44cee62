"""The manual's commands print what it shows, its links lead somewhere, and the README's figures are among the results.

A `console` block is run on `examples/`. In its output `…` stands for anything, and numbers and spacing may differ.
An `sh` block needs the reader's own files, so its commands are only parsed.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

from naamkosh import Store, Tagger, build
from naamkosh.cli.main import build_parser
from naamkosh.web import serving

ROOT = Path(__file__).parents[2]
README, GUIDE = ROOT / "README.md", ROOT / "docs" / "guide"
PAGES = [README, *sorted(ROOT.glob("docs/**/*.md")), ROOT / "examples" / "README.md"]
START_WITH_NOTHING = README, GUIDE / "tag.md", GUIDE / "build.md"
SHORTCUTS = "build-gazetteer", "induce-patterns", "train-ner"
SERVICE = "127.0.0.1:8000"
FIGURE = re.compile(r"(?<![\w.])\d+\.\d+\b")
LINK = re.compile(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)")


def each_of(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.relative_to(ROOT).as_posix())


def sections(page):
    """Each section's text, by the anchor that its heading gets."""
    parts = re.split(r"^#+ (.*)\n", page.read_text("utf-8"), flags=re.MULTILINE)
    anchors = (re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in parts[1::2])
    return dict(zip(anchors, parts[2::2], strict=True))


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), flags=re.MULTILINE | re.DOTALL)


def is_shown_by(shown, printed):
    """Whether each line that the page shows is a line of the output."""

    def plain(line):
        return " ".join(re.sub(r"\b\d+([.,]\d+)*\b", "0", line).split())

    patterns = (".*".join(map(re.escape, plain(line).split("…"))) for line in shown.splitlines())
    return all(any(re.fullmatch(each, plain(line)) for line in printed.splitlines()) for each in patterns)


@pytest.fixture(scope="module")
def built(examples, tmp_path_factory):
    """The folder that the guide's page on building leaves."""
    folder = tmp_path_factory.mktemp("built")
    store, model = Store(folder / "naamkosh.db"), folder / "naamkosh.model"
    build(store, [examples / "tewiki.xml"], corpus=[examples / "news.txt"], model=model)
    return folder


@each_of([README, *sorted(GUIDE.glob("*.md"))])
def test_the_commands_print_what_is_shown(page, examples, tmp_path, request):
    shutil.copytree(examples, tmp_path / "examples")
    if page not in START_WITH_NOTHING:
        shutil.copytree(request.getfixturevalue("built"), tmp_path, dirs_exist_ok=True)
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    steps = [step.partition("\n") for block in blocks(page, "console") for step in re.split(r"(?m)^\$ ", block)[1:]]
    assert steps
    for command, _, shown in steps:
        # test_installing.py installs the package.
        if command.startswith("pip "):
            continue
        with ExitStack() as stack:
            if SERVICE in command:
                if not shutil.which("curl"):
                    pytest.skip("the page's last command needs curl")
                service = serving(Store(tmp_path / "naamkosh.db"), Tagger.load(tmp_path / "naamkosh.model"))
                command = command.replace(SERVICE, f"--noproxy '*' {stack.enter_context(service).rstrip('/')}")
            done = subprocess.run(
                command, shell=True, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8", check=False
            )
        printed = done.stderr + done.stdout
        assert done.returncode == 0, f"{command}\n{printed}"
        assert is_shown_by(shown, printed), f"{command}\n{printed}"


@pytest.mark.parametrize("code", blocks(GUIDE / "tag.md", "python"), ids=lambda code: code.split()[1])
def test_the_python_examples_find_the_place(code, tmp_path, monkeypatch, capsys):
    if "import spacy" in code:
        pytest.importorskip("spacy", reason="needs the extra naamkosh[spacy]")
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    assert "('दिल्ली', 'LOC'" in capsys.readouterr().out


def test_ten_seeds_find_most_of_the_diseases_shown(shared, examples, run):
    page = GUIDE / "types.md"
    shutil.copytree(examples, "examples")
    shutil.copy(shared / "data" / "raw" / "hi" / "news_covid2020.txt.xz", ".")
    induce, export = (shlex.split(line) for line in blocks(page, "sh")[0].splitlines())
    assert run(*induce).status == 0
    found = {line.split("\t")[0] for line in run(*export[1:]).out.splitlines()}
    shown = set(re.findall(r"(?m)^(.+?) +DISEASE  ", blocks(page, "text")[0]))
    assert len(shown & found) > len(shown) / 2


@each_of([page for page in PAGES if blocks(page, "sh")])
def test_the_other_commands_are_well_formed(page):
    for words in (shlex.split(line, comments=True) for block in blocks(page, "sh") for line in block.splitlines()):
        if words[0] in ("naamkosh", *SHORTCUTS):
            build_parser().parse_args(words[words[0] == "naamkosh" :])


def test_each_figure_is_the_one_in_the_results():
    rows = [line for line in sections(README)["how-well-it-does"].splitlines() if line.startswith("| [")]
    assert rows
    for row in rows:
        page, anchor = LINK.search(row).groups()
        assert set(FIGURE.findall(row)) <= set(FIGURE.findall(sections(ROOT / page)[anchor])), row


@each_of(PAGES)
def test_links_lead_to_a_file_and_a_heading(page):
    for path, anchor in LINK.findall(page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in sections(target), f"{path}#{anchor}"
