"""No one page can stall or end a job. The jobs run under caps on memory and processor time, which a slip would pass."""

import subprocess
import sys

import pytest

resource = pytest.importorskip("resource")

MEMORY, SECONDS = 1 << 30, 60
REPEATS = 10_000
UNCLOSED = [
    "{{a|", "{{{", "}}", "[[", "[[a|", "[[File:a|", "[[Category:a|[", "<ref>", "<ref ", "<nowiki>", "<a ",
    "''", "{|\n", "[http://a ", "( ", "\n=", "\n|a", "{{a|[[", "&a", "\n ", "[[a]]", "-{a", "__A", " {{a}} (", "(()",
    "[[a|] ]", "<table>", "<sup>",
]  # fmt: skip


def capped(*arguments, folder):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
        resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))

    command = [sys.executable, "-m", "naamkosh.cli", *arguments, "--jobs", "1"]
    done = subprocess.run(command, cwd=folder, preexec_fn=cap, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stderr
    return done


def test_pages_past_the_limits_are_counted_and_the_rest_are_read(write_dump, tmp_path, store):
    pages = {f"Template:Double{n}": f"{{{{Double{n + 1}}}}}" * 2 for n in range(40)}
    pages |= {f"Template:Deep{n}": f"{{{{Deep{n + 1}}}}}" for n in range(200)}
    pages |= {"Template:Double40": "[[Category:X]]", "Template:Deep200": "[[Category:X]]"}
    pages |= {"Template:Loop": "{{Loop}}[[Category:Looped]]", "Looping": "{{Loop}}"}
    pages |= {"Doubling": "{{Double0}}", "Deep": "{{Deep0}}", "Huge": "word " * 5_000_000, "Last": "[[Category:Kept]]"}
    report = capped("build-gazetteer", "--wiki-dump", write_dump(pages), folder=tmp_path).stderr
    assert "1 page (over 8 MB), such as 'Huge'" in report
    assert "1 page (templates that expand without end), such as 'Doubling'" in report
    assert "1 page (templates nested over 100 deep), such as 'Deep'" in report
    assert list(store.pages.categories()) == [("Last", "Kept"), ("Looping", "Looped")]


def test_unclosed_markup_takes_linear_time(write_dump, tmp_path, store):
    pages = {f"Page {n}": f"[[Category:Kept]] A first line.\n\n{piece * REPEATS}" for n, piece in enumerate(UNCLOSED)}
    dump = write_dump(pages | {"Template:A": "[[Category:Kept]]"})
    capped("build-gazetteer", "--wiki-dump", dump, folder=tmp_path)
    assert {title for title, _ in store.pages.categories()} == set(pages)
    assert capped("extract", "--wiki-dump", dump, folder=tmp_path).stdout.count("A first line.") == len(pages)
