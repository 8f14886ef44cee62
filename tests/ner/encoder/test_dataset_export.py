import json

import pytest

from naamkosh.db.seeds import Seed
from naamkosh.ner import export_dataset
from naamkosh.runtime.errors import NaamkoshError


@pytest.fixture
def exported(text_store, tmp_path):
    text_store.seeds.add([Seed("Agra", "LOC"), Seed("Asha Rao", "PER")])
    assert export_dataset(text_store, tmp_path / "data") == {"train": 23, "validation": 1}
    return tmp_path / "data"


def test_each_sentence_is_in_one_split_with_its_tags(exported):
    rows = [json.loads(line) for path in exported.glob("*.jsonl") for line in path.read_text().splitlines()]
    tags = {" ".join(row["tokens"]): row["ner_tags"] for row in rows}
    assert len(tags) == len(rows) == 24
    assert tags["then Asha Rao flew to Agra today ."] == [0, 3, 4, 0, 0, 1, 0, 0]


def test_an_export_replaces_an_export_and_nothing_else(text_store, exported):
    assert export_dataset(text_store, exported, tokens=16) == {"train": 2}
    assert not (exported / "validation.jsonl").exists()
    (exported / "README.md").write_text("My own notes")
    with pytest.raises(NaamkoshError, match="this folder has other files"):
        export_dataset(text_store, exported)
    assert (exported / "README.md").read_text() == "My own notes"


def test_datasets_loads_it_and_transformers_trains_on_it(exported, tiny, tmp_path, monkeypatch):
    datasets = pytest.importorskip("datasets", reason="needs the package datasets")
    from transformers import AutoModelForTokenClassification, AutoTokenizer, DataCollatorForTokenClassification

    monkeypatch.setattr(datasets.config, "HF_HUB_OFFLINE", True)
    data = datasets.load_dataset(str(exported), cache_dir=str(tmp_path / "datasets"))
    names = data["train"].features["ner_tags"].feature.names
    assert names == ["O", "B-LOC", "I-LOC", "B-PER", "I-PER"]
    assert (len(data["train"]), len(data["validation"])) == (23, 1)

    tokeniser = AutoTokenizer.from_pretrained(tiny)

    def aligned(row):
        pieces = tokeniser(row["tokens"], is_split_into_words=True, truncation=True, max_length=32)
        return {**pieces, "labels": [-100 if word is None else row["ner_tags"][word] for word in pieces.word_ids()]}

    batch = DataCollatorForTokenClassification(tokeniser)(list(map(aligned, data["train"])))
    model = AutoModelForTokenClassification.from_pretrained(tiny, num_labels=len(names))
    model(**batch).loss.backward()
    assert model.classifier.weight.grad.abs().sum() > 0
