import re
import shutil

import pytest

from naamkosh.ner import Tagger
from naamkosh.pipeline import building


@pytest.fixture
def steps_done(run, examples, tmp_path):
    """Runs `build`, and gives the first word of each step that was not skipped."""
    shutil.copy(examples / "news.txt", tmp_path)

    def build():
        outcome = run("build", "--wiki-dump", examples / "tewiki.xml", "--corpus", "news.txt", "--model", "te.model")
        assert outcome.status == 0, outcome.err
        return [step for step in ("Gazetteers", "Text", "Tagger") if not skipped(step, outcome.err)]

    def skipped(step, told):
        return any(line.startswith(step) and line.endswith("up to date.") for line in told.splitlines())

    return build


def test_only_outdated_steps_run_again(steps_done, run, tmp_path):
    assert steps_done() == ["Gazetteers", "Text", "Tagger"]
    assert ("గుంటూరు", "LOC") in [(name.text, name.type) for name in Tagger.load("te.model").tag("ఆయన గుంటూరు వెళ్లారు.")]
    assert steps_done() == []
    (tmp_path / "te.model").unlink()
    assert steps_done() == ["Tagger"]
    with (tmp_path / "news.txt").open("a", encoding="utf-8") as news:
        news.write("ఇది కొత్త వాక్యం.\n")
    assert steps_done() == ["Text", "Tagger"]
    run("accept", "అరకు", "--type", "LOC")
    assert steps_done() == ["Gazetteers", "Text", "Tagger"]


def test_it_goes_on_after_a_crash(steps_done, monkeypatch):
    def crash(*_, **__):
        raise RuntimeError

    with monkeypatch.context() as patch:
        patch.setattr(building, "train_ner", crash)
        with pytest.raises(RuntimeError):
            steps_done()
    assert steps_done() == ["Tagger"]


def test_text_alone_is_enough_and_the_end_says_what_was_learned(run, examples, tmp_path):
    command = "build", "--corpus", examples / "news.txt", "--jobs", 1
    outcome = run(*command)
    assert outcome.status == 0, outcome.err
    assert re.search(r"Read 1,\d+ tokens.*\n(.*\n)*  PER: \d+ new names, such as", outcome.out)
    assert outcome.err.splitlines()[-1].startswith("Next: naamkosh tag --model naamkosh.model")
    assert run(*command).err.count("up to date") == 2
    (tmp_path / "seeds.tsv").write_text("గుంటూరు\tLOC\nకాకినాడ\tLOC\n", "utf-8")
    assert "up to date" not in run(*command, "--seeds", "seeds.tsv").err
    assert run("types", "add", "RIVER", "--parent", "LOC").status == 0
    assert "up to date" not in run(*command, "--seeds", "seeds.tsv").err


def test_no_input_is_refused_before_a_store_is_made(run, tmp_path):
    assert "--corpus" in run("build").err
    assert not list(tmp_path.iterdir())
