import json


def test_counts_repairs_duplicates_and_overlap(run, tmp_path):
    (tmp_path / "train").write_text("గోవా B-LOC\n. O\n\nగోవా B-PER\n. O\n\nరామ B-PER\nరావు I-PER\nకడప I-LOC\n", "utf-8")
    (tmp_path / "test").write_text("గోవా B-LOC\n. O\n\nఇస్రో B-ORG\n", "utf-8")
    train, test = map(json.loads, run("check", "train", "test", "--json").out.splitlines())
    assert (train["sentences"], train["tokens"], train["names"]) == (3, 7, {"LOC": 2, "PER": 2})
    assert (train["repeated_sentences"], train["contradicted_sentences"]) == (1, 1)
    assert train["names_with_several_types"] == ["గోవా"]
    assert test["overlap"] == {"sentences": 1, "names": 1, "unknown_types": ["ORG"]}
    report = run("check", "train", "test").out
    assert "names that open with I- or E-, read as opening there: 1" in report
    assert "Also in train: 1 of 2 sentences, 1 of 2 names" in report


def test_the_leak_in_the_hindi_test_file_is_found(run, shared):
    folder = shared / "data" / "ner" / "hi-ilner"
    assert "235 of 1,388 sentences" in run("check", folder / "train.conll", folder / "test.conll").out
