"""A file that is not what it should be gets a clear refusal, and nothing is changed."""

import gzip
import io
import zipfile

import pytest

from naamkosh.ner.model import file as model_file


def rewritten(model, member, change):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(model)) as old, zipfile.ZipFile(packed, "w") as new:
        for name in old.namelist():
            if content := change(old.read(name)) if name == member else old.read(name):
                new.writestr(name, content)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda model: b"", "not a naamkosh model"),
        (lambda model: b"\x80\x04K\x01.", "not a naamkosh model"),
        (lambda model: rewritten(model, "format.json", lambda _: b'{"name": "other"}'), "not a naamkosh model"),
        (lambda model: model[: len(model) // 2], "the model is damaged"),
        (lambda model: model[:2000] + bytes(100) + model[2100:], "the model is damaged"),
        (lambda model: rewritten(model, "array-0.npy", lambda _: None), "the model is damaged"),
        (lambda model: rewritten(model, "model.json", lambda _: b"[1, 2]"), "it holds no tagger"),
        (lambda model: rewritten(model, "model.json", lambda _: b"[" * 100_000), "the model is damaged"),
        (lambda model: rewritten(model, "format.json", lambda old: old.replace(b"}", b"0}")), "Upgrade naamkosh"),
    ],
)
def test_a_damaged_foreign_or_newer_model(worked, run, spoil, cause):
    path = worked("folder") / "naamkosh.model"
    path.write_bytes(spoilt := spoil(path.read_bytes()))
    outcome = run("tag", "--model", path, path.with_name("news.txt"))
    assert (outcome.status, outcome.out) == (1, "")
    assert cause in outcome.err
    assert path.read_bytes() == spoilt


def test_a_model_that_unpacks_past_the_limit_is_not_unpacked(worked, run, monkeypatch):
    folder = worked("folder")
    monkeypatch.setattr(model_file, "MAX_UNPACKED_SIZE", 1000)
    monkeypatch.delattr(zipfile.ZipFile, "open")
    assert "it would unpack to" in run("tag", "--model", folder / "naamkosh.model", folder / "news.txt").err


@pytest.mark.parametrize(
    "command",
    [
        "build-gazetteer --wiki-dump",
        "build-gazetteer --seeds",
        "induce-patterns --corpus",
        "induce-patterns --seeds",
        "induce-patterns --gold",
        "train-ner --train",
        "seeds import",
        "check",
    ],
)
def test_a_missing_empty_cut_off_or_wrong_input(worked, run, contents, monkeypatch, command):
    monkeypatch.chdir(folder := worked("folder"))
    (folder / "empty").touch()
    (folder / "cut.gz").write_bytes(gzip.compress((folder / "news.txt").read_bytes())[:-200])
    before = contents(folder)
    for name in "missing", "empty", "cut.gz", "naamkosh.model", "naamkosh.db":
        outcome = run(*command.split(), name)
        assert outcome.status == 1
        assert outcome.err.splitlines()[-1].startswith(f"Error: {name}")
    assert contents(folder) == before


@pytest.mark.parametrize("job", ["build-gazetteer", "induce-patterns", "train-ner", "seeds", "export"])
def test_every_job_leaves_a_damaged_or_foreign_store_alone(worked, run, jobs, monkeypatch, job):
    monkeypatch.chdir(folder := worked("folder"))
    store = folder / "naamkosh.db"
    for spoilt, cause in (store.read_bytes()[:30_000], "damaged"), (b"some words\n" * 50, "not a naamkosh store"):
        store.write_bytes(spoilt)
        outcome = run(*jobs[job])
        assert (outcome.status, cause in outcome.err) == (1, True)
        assert store.read_bytes() == spoilt


@pytest.mark.parametrize(
    "command",
    ["train-ner --recipe hmm --model", "tag news.txt --output", "report --output", "export names --output"],
)
def test_no_result_is_written_over_the_store(worked, run, contents, monkeypatch, command):
    monkeypatch.chdir(folder := worked("folder"))
    before = contents(folder)
    assert run(*command.split(), "naamkosh.db").err.startswith("Error: naamkosh.db: ")
    assert contents(folder) == before
