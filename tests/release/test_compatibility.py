"""Programs, stores and models of each release go on working. `make_released.py` runs that release's own code."""

import json
import runpy
import shutil
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

from naamkosh.db import Store
from naamkosh.ner import Tagger
from naamkosh.text.rules import LATEST_RULES

KEYED_COLUMNS = {"key", "word", "pattern", "contents", "version_num"}
ENCODER_PARTS = {"checkpoint.v1", "encoder.v1", "encoder_vectors.v1"}
NOT_TRAINED = {"cross-lingual_prior.v1", "name_bias.v1"}
"""The second release only read these: a file of its package, and a part of the first release's models."""


def part_names(path):
    names = set()
    with zipfile.ZipFile(path) as archive:
        json.loads(archive.read("model.json"), object_hook=lambda value: names.add(value.get("part")) or value)
    return {name for name in names if isinstance(name, str)}


def tags_alike(tagger, text, expected):
    found = tagger.tag(text)
    same_names = [list(entity[:4]) for entity in found] == [entity[:4] for entity in expected]
    return same_names and [entity[4] for entity in found] == pytest.approx([each[4] for each in expected], abs=3e-4)


def test_the_models_have_every_class_that_the_release_could_save(released):
    saved = set().union(*(part_names(released.folder / name) for name in released.record["models"]))
    left_out = NOT_TRAINED | (set() if "encoder.model" in released.record["models"] else ENCODER_PARTS)
    assert saved == set(released.record["parts"]) - left_out
    assert len(released.record["parts"]) == {1: 48, 2: 54}[released.format]


def test_every_model_tags_as_it_did_and_again_after_it_is_saved_anew(released, tmp_path, monkeypatch):
    monkeypatch.chdir(released.folder)  # The encoder's folder is found there.
    text, changed = (released.folder / "text.txt").read_text("utf-8"), []
    for name, output in released.record["models"].items():
        assert output["entities"], name
        tagger = Tagger.load(released.folder / name)
        tagger.save(tmp_path / name)
        assert all(part.rpartition(".v")[2].isdigit() for part in part_names(tmp_path / name))
        if not all(tags_alike(each, text, output["entities"]) for each in (tagger, Tagger.load(tmp_path / name))):
            changed.append(name)
    assert changed == []


@pytest.mark.parametrize("name", ["default.model", "all-crf.model", "ekbal2007-recipe.model"])
def test_the_tag_command_prints_what_it_did(released, run, name):
    def tag(file, *options):
        return run("tag", "--model", released.folder / name, released.folder / file, "--jobs", 1, *options).out

    def sentences(lines):
        return [[row["text"], row["tokens"], row["tags"]] for row in map(json.loads, lines.splitlines())]

    output = released.record["models"][name]
    assert tag("text.txt") == output["text"]
    assert tag("names.conll", "--input-format", "conll") == output["conll"]
    assert sentences(tag("text.txt", "--format", "jsonl")) == sentences(output["jsonl"])


def test_every_store_opens_whole(released, tmp_path):
    assert len(released.record["stores"]) >= 3
    for name, expected in released.record["stores"].items():
        before = shutil.copy(released.folder / name, tmp_path / f"before-{name}")
        check_whole(Store(shutil.copy(before, tmp_path / name)), before, expected)


def check_whole(store, before, expected):
    assert sorted(list(row[:8]) for row in store.names.all()) == sorted(expected["names"])
    assert [[row.type, row.example, row.accepted] for row in store.patterns.all()] == expected["patterns"]
    assert len(store.texts.corpus()) == expected["tokens"] > 0
    with closing(sqlite3.connect(before)) as old, closing(sqlite3.connect(store.path)) as new:
        for (table,) in old.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall():
            columns = [
                f'"{row[1]}"' for row in old.execute(f"PRAGMA table_info({table})") if row[1] not in KEYED_COLUMNS
            ]
            query = f"SELECT {', '.join(columns) or 1} FROM {table}"
            assert set(old.execute(query)) <= set(new.execute(query)), table


def test_a_released_store_trains_a_tagger(released, run, tmp_path):
    shutil.copy(released.folder / "naamkosh.db", tmp_path)
    options = "--recipe", released.folder / "all-crf.toml", "--train", released.folder / "names.conll"
    assert run("train-ner", *options).status == 0
    assert "చిరంజీవి\tB-PER" in run("tag", released.folder / "text.txt").out


def test_no_released_flag_route_name_method_or_parameter_has_gone(released, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    then, now = released.record["surface"], runpy.run_path(str(Path(__file__).with_name("surface.py")))["surface"]()
    examples = "naamkosh tag --format jsonl", "POST /name/decide", "ner.train_ner(dev=)", "store.names.all(source=)"
    assert set(examples) <= set(then["offers"])
    assert sorted(set(then["offers"]) - set(now["offers"])) == []
    new_demands = {where: set(now["demands"].get(where, ())) - set(old) for where, old in then["demands"].items()}
    assert {where: names for where, names in new_demands.items() if names} == {}


def test_a_released_tagger_keeps_its_text_rules_inside_a_new_one(first_release, run):
    options = "--recipe", "gorla2020", "--pos-model", first_release.folder / "carried.model"
    assert run("train-ner", "--train", first_release.folder / "names.conll", *options).status == 0
    model = Tagger.load("naamkosh.model").model
    assert (model.text_rules, model.space.groups["pos"].tagger.text_rules) == (LATEST_RULES, 1)
