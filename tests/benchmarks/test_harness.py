import os
import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks import stores
from benchmarks.harness import ALL_SETS, labelled_sets

SENTENCE = "Asha B-PER\nleft O\nPune B-LOC\n\n"


def python(*arguments, **variables):
    environment = {name: value for name, value in os.environ.items() if not name.startswith("NAAMKOSH_")} | variables
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=Path(__file__).parents[2], env=environment, capture_output=True, text=True)


@pytest.fixture
def data(tmp_path):
    (tmp_path / "data/seeds").mkdir(parents=True)
    for name in ALL_SETS:
        (folder := tmp_path / "data/ner" / name).mkdir(parents=True)
        (folder / ("test-0.conll" if name == "te-news" else "test.conll")).write_text(SENTENCE * 5)
        (tmp_path / f"data/seeds/{name[:2]}.tsv").write_text("Asha\tPER\n")
    return tmp_path / "data"


def test_a_benchmark_reads_the_folder_that_it_is_given(data):
    done = python("-m", "benchmarks", "--data", data, "lookup")
    assert [name for name in ALL_SETS if f"| {name} | 66.7 |" not in done.stdout] == [], done.stderr


def test_a_missing_folder_is_explained(tmp_path):
    done = python("-m", "benchmarks", "--data", tmp_path / "nothing", "lookup")
    assert done.returncode == 1
    assert "docs/data.md" in done.stderr
    assert "Traceback" not in done.stderr


def test_without_a_tools_folder_the_projects_own_scorer_and_baselines_run(data):
    program = """
from benchmarks.harness import *
gold = labelled_set("bn-news").test
with scratch() as folder:
    crf = score_crf(gold, gold, folder)
    run(*PEERS, "lookup", DATA / "seeds/bn.tsv", folder / "plain.tokens", to=folder / "found")
    print(JUDGE[-1], crf["f1"], judge("spans", gold, folder / "found")["f1"])
"""
    done = python("-c", program, NAAMKOSH_DATA=str(data))
    assert done.stdout == "benchmarks.reference.scorer 100.0 66.67\n", done.stderr


def test_sets_are_chosen_by_their_whole_language_code():
    assert [data.name for data in labelled_sets("te")] == ["te-news", "te-ilner"]
    assert [data.name for data in labelled_sets("ta")] == ["ta-official"]
    assert len(labelled_sets()) == 4


def test_the_cache_keeps_only_finished_files(tmp_path, monkeypatch):
    def interrupted(path):
        path.write_text("half")
        raise RuntimeError

    monkeypatch.setattr(stores, "store_folder", lambda: tmp_path)
    with pytest.raises(RuntimeError):
        stores.kept("store", interrupted)
    assert list(tmp_path.iterdir()) == []
    stores.kept("store", lambda path: path.write_text("whole"))
    assert stores.kept("store", interrupted).read_text() == "whole"


def test_missing_seeds_are_made_from_the_training_files(data):
    (data / "seeds/sw.tsv").unlink()
    (data / "ner/sw-masakha/train.conll").write_text("Pune B-ORG\n\nJuma B-PER\n\n" + SENTENCE * 2)
    program = "from benchmarks.stores import seeds_file; print(seeds_file('sw').read_text(), end='')"
    assert python("-c", program, NAAMKOSH_DATA=str(data)).stdout == "Asha\tPER\nJuma\tPER\nPune\tLOC\n"
