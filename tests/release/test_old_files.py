"""Stores and models of every released format still open and work. `tests/fixtures/make.py` made them."""

import shutil
from pathlib import Path

import pytest

FIXTURES = Path(__file__).parents[1] / "fixtures"


def versions_of(kind):
    return sorted(path.stem.removeprefix("format-") for path in FIXTURES.glob(f"format-*.{kind}"))


@pytest.mark.parametrize("version", versions_of("db"))
def test_a_store_keeps_its_names_and_decisions_and_trains_a_tagger(run, examples, tmp_path, version):
    shutil.copy(FIXTURES / f"format-{version}.db", tmp_path / "naamkosh.db")
    assert run("build-gazetteer").status == 0
    names = run("export", "names").out
    assert all(text in names for text in ("అరకు\tLOC\t1\t", "\twiki\t", "\tpatterns\t"))
    assert "\nనంద్యాల\t" not in names
    assert run("train-ner").status == 0
    assert "చిరంజీవి\tB-PER" in run("tag", examples / "unseen.txt").out


@pytest.mark.parametrize("version", versions_of("model"))
def test_a_model_tags_as_it_did(run, version):
    model, tagged = FIXTURES / f"format-{version}.model", FIXTURES / f"format-{version}.conll"
    expected = tagged.read_text("utf-8")
    assert "B-PER" in expected
    assert run("tag", "--model", model, "--input-format", "conll", tagged).out == expected


@pytest.mark.parametrize("version", [version for version in versions_of("db") if version >= "3"])
def test_a_store_keeps_its_edits_of_entities_and_matches_names(run, tmp_path, version):
    shutil.copy(FIXTURES / f"format-{version}.db", tmp_path / "naamkosh.db")
    assert "గర్తపురి  LOC  గుంటూరు" in run("entities", "show", "గుంటూరు").out
    (tmp_path / "asked.txt").write_text("Kakinada\n")
    assert "Kakinada\tకాకినాడ\tLOC" in run("match", "asked.txt").out
