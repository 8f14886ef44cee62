import json
import re

import pytest

from naamkosh.db import Name, Seed
from naamkosh.web.lists.bands import score_bands
from naamkosh.web.lists.catalogue import ReviewList


def test_it_is_one_file_with_the_scores_that_evaluate_gives(run, filled, tmp_path):
    (tmp_path / "train.conll").write_text("మంత్రి O\nరాము B-PER\nవచ్చారు O\n\n" * 5, encoding="utf-8")
    (tmp_path / "test.conll").write_text("మంత్రి O\nరాము B-PER\nవచ్చారు O\n\nగోవా B-LOC\n", encoding="utf-8")
    assert run("train-ner", "--train", "train.conll", "--learner", "crf", "--model", "m").status == 0
    scores = json.loads(run("evaluate", "--model", "m", "test.conll", "--json").out)
    assert run("report", "--model", "m", "--test", "test.conll").status == 0
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    sections = ["store", "entities", "names", "rounds", "patterns", "sources", "model"]
    assert re.findall('<section class="card" id="(.*?)"', page) == sections
    assert f"<b>{scores['f1']:.1f}</b>F1" in page
    assert re.findall("<b>([^<]*)</b>F1 (on|with)", page) == [("66.7", "on"), ("50.0", "with")]
    assert re.search(r"(?s)lacks a type that the test sentences have.*?>LOC<.*?place.*?\(1 name\)", page)
    assert re.search(r'(?s)class="figures">\s*<div class="card"><b>66.7<.*?lacks:\s*LOC \(place\)', page)
    assert set(re.findall('(?:src|href)="([^:"]*)', page)) == {"data"}


def test_the_names_are_samples_of_each_band_without_the_seeds(filled):
    filled.seeds.add([Seed("గోవా", "LOC")])
    filled.names.replace("wiki", [Name(f"n{number}", "PER", number / 100, "wiki") for number in range(101)])
    bands = score_bands(ReviewList(filled, "name"), {"గోవా"})
    assert [(band.least, band.total) for band in bands["PER"]] == [(0.9, 11), (0.7, 20), (0.5, 20), (0.3, 20), (0, 30)]
    assert all(band.least <= int(name[1:]) / 100 <= band.most for band in bands["PER"] for name in band.sample)
    assert [sorted(band.sample) for band in bands["LOC"]] == [["రాము", "సోమవారం"]]


def test_a_store_with_only_seeds_has_a_short_report(run, store, tmp_path):
    store.seeds.add([Seed("గోవా", "LOC")])
    assert run("report", "-o", "out.html").status == 0
    assert (tmp_path / "out.html").read_text(encoding="utf-8").count("<section") == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--test", "test.conll"], "Give --model"),
        (["-o", "naamkosh.db"], "this is a store"),
        (["-o", "missing/report.html"], "there is no folder"),
        (["--db", "other.db"], "there is no store here"),
    ],
)
def test_bad_input_writes_nothing(run, filled, tmp_path, arguments, message):
    (tmp_path / "test.conll").write_text("గోవా B-LOC\nఉంది O\n", encoding="utf-8")
    outcome = run("report", *arguments)
    assert outcome.status == 1
    assert message in outcome.err
    assert not list(tmp_path.glob("*.html"))
