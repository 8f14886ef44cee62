"""The README repeats figures from the docs, and its links lead somewhere, as those of every page do."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
FIGURE = re.compile(r"(?<![\w.])\d+\.\d+\b")
LINK = re.compile(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)")


def sections(page):
    """Each section's text, by the anchor that its heading gets."""
    parts = re.split(r"^#+ (.*)\n", page.read_text("utf-8"), flags=re.MULTILINE)
    anchors = (re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in parts[1::2])
    return dict(zip(anchors, parts[2::2], strict=True))


def test_each_figure_is_the_one_in_the_docs():
    table = sections(ROOT / "docs" / "languages.md")["every-language"]
    lines = [line for line in sections(ROOT / "README.md")["how-well-it-does"].splitlines() if FIGURE.search(line)]
    assert len(lines) > 10
    for line in lines:
        if line.startswith("|"):
            (source,) = (row for row in table.splitlines() if f"|{line.split('|')[2]}|" in row)
            assert FIGURE.findall(line) in (FIGURE.findall(source)[:2], FIGURE.findall(source)[2:]), line
        else:
            page, anchor = LINK.search(line).groups()
            assert set(FIGURE.findall(line)) <= set(FIGURE.findall(sections(ROOT / page)[anchor])), line


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda page: page.name)
def test_links_lead_to_a_file_and_a_heading(page):
    for path, anchor in LINK.findall(page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in sections(target), f"{path}#{anchor}"
