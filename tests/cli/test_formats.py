"""Every published format trains a model that finds the names of its own file."""

import json
from itertools import islice

import pytest

FILES = (
    "bn-headlines.txt",
    "fire-2018-hi.txt",
    "multiconer-bn.conll",
    "nersseal-1.ssf",
    "nersseal-2.ssf",
    "tener-medical.csv",
)


@pytest.mark.parametrize("name", FILES)
def test_a_published_file_trains_a_model(run, shared, tmp_path, name):
    with (shared / "data" / "formats" / name).open("rb") as file:
        (tmp_path / name).write_bytes(b"".join(islice(file, 2000)))
    assert run("train-ner", "--train", name, "--learner", "crf").status == 0
    assert json.loads(run("evaluate", "--model", "naamkosh.model", name, "--json").out)["f1"] > 80


@pytest.mark.parametrize("form", ["conll", "jsonl"])
def test_tagged_text_reads_back_as_labelled_data(run, examples, form):
    run("train-ner", "--train", examples / "labelled.conll", "--learner", "crf")
    run("tag", examples / "news.txt", "--format", form, "--output", "tagged")
    (found,) = map(json.loads, run("check", "tagged", "--json").out.splitlines())
    assert (found["sentences"], set(found["names"]), found["repairs"]) == (200, {"PER", "LOC", "ORG"}, {})


def test_the_table_of_errors_keeps_formulas_as_text(run, examples, tmp_path):
    run("train-ner", "--train", examples / "labelled.conll", "--recipe", "hmm")
    (tmp_path / "gold").write_text("=2+2\tB-SUM\nఅన్నారు\tO\n", "utf-8")
    run("evaluate", "gold", "--errors", "errors.tsv")
    cells = (tmp_path / "errors.tsv").read_text("utf-8").splitlines()[1].split("\t")
    assert (cells[2], cells[4]) == ("'=2+2 (SUM)", "'=2+2 అన్నారు")
