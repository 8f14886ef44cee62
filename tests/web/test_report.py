import json
import re

import pytest

from naamkosh.db.seeds import Seed


def test_it_is_one_file_with_the_scores_that_evaluate_gives(run, filled, tmp_path):
    (tmp_path / "train.conll").write_text("మంత్రి O\nరాము B-PER\nవచ్చారు O\n\n" * 5, encoding="utf-8")
    (tmp_path / "test.conll").write_text("మంత్రి O\nరాము B-PER\nవచ్చారు O\n\nగోవా B-LOC\n", encoding="utf-8")
    assert run("train-ner", "--train", "train.conll", "--learner", "crf", "--model", "m").status == 0
    scores = json.loads(run("evaluate", "--model", "m", "test.conll", "--json").out)
    assert run("report", "--model", "m", "--test", "test.conll").status == 0
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert re.findall('<section class="card" id="(.*?)"', page) == ["store", "rounds", "patterns", "sources", "model"]
    assert f"<b>{scores['f1']:.1f}</b>F1" in page
    assert re.search('data-type="LOC">గోవా</mark>', page)
    assert set(re.findall('(?:src|href)="([^:"]*)', page)) == {"data"}


def test_a_store_with_only_seeds_has_a_short_report(run, store, tmp_path):
    store.seeds.add([Seed("గోవా", "LOC")])
    assert run("report", "-o", "out.html").status == 0
    assert (tmp_path / "out.html").read_text(encoding="utf-8").count("<section") == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--test", "test.conll"], "Give --model"),
        (["-o", "naamkosh.db"], "overwrite its own input"),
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
