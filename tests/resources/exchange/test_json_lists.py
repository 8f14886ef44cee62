"""Name lists in JSON, whose table may lie at any depth."""

import json

import pytest

from naamkosh.resources import read_seeds
from naamkosh.runtime import NaamkoshError

NAMES = ["కడప", "ఏలూరు", "నగరి"]
ROWS = [{"id": str(number), "name": f"Town {number}", "te_name": name} for number, name in enumerate(NAMES)]
SHAPES = {
    "a list": NAMES,
    "under a key": {"towns": NAMES},
    "deep, beside notes": {"meta": {"title": "ఊళ్ళ జాబితా"}, "tags": ["తెలుగు"], "data": {"items": ROWS}},
    "phpMyAdmin": [{"type": "header", "version": "5"}, {"type": "table", "name": "towns", "data": ROWS}],
    "GeoJSON": {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": row} for row in ROWS]},
    "grouped by key": {"రాయలసీమ": NAMES[:1], "కోస్తా": NAMES[1:]},
    "within their states": [{"state": "ఆంధ్ర", "towns": NAMES}],
    "by id": {f"t{row['id']}": row for row in ROWS},
    "by number": {row["id"]: row for row in ROWS},
    "by code": dict(zip(["IN-A", "IN-B", "IN-C"], NAMES, strict=True)),
    "with their types": dict.fromkeys(NAMES, "LOC"),
    "in several languages": [{"name": {"en": "Town", "te": name}, "position": [14.4, 78.8]} for name in NAMES],
    "with aliases": [{"name": name, "aliases": [name + "లో", name + "కు", name + "పై"]} for name in NAMES],
    "columns": {"name": NAMES, "type": ["LOC"] * 3},
    "pandas' columns": {"name": dict(enumerate(NAMES)), "type": dict.fromkeys(range(3), "LOC")},
    "pandas' split": {"columns": ["id", "name"], "index": [0, 1, 2], "data": list(enumerate(NAMES))},
    "rows": [["name", "type"], *([name, "LOC"] for name in NAMES)],
}


def read(folder, text, *type):
    (folder / "table").write_text(text, encoding="utf-8")
    return [seed[:2] for seed in read_seeds(folder / "table", *type)]


@pytest.mark.parametrize("indent", [None, 1])
@pytest.mark.parametrize("shape", SHAPES)
def test_the_table_is_found_and_no_key_is_a_name(tmp_path, shape, indent):
    assert read(tmp_path, json.dumps(SHAPES[shape], indent=indent), "LOC") == [(name, "LOC") for name in NAMES]


@pytest.mark.parametrize("kinds", [("PER", "LOC"), ("DRUG", "DISEASE")])
def test_keys_may_be_types(tmp_path, kinds):
    assert read(tmp_path, json.dumps({kinds[0]: ["అ"], kinds[1]: ["ఇ"]})) == [("అ", kinds[0]), ("ఇ", kinds[1])]


def test_spacys_patterns_give_their_fixed_words(tmp_path):
    patterns = [[{"LOWER": "new"}, {"ORTH": "Delhi"}], "Goa", [{"LOWER": "port"}, {"IS_TITLE": True}]]
    lines = [json.dumps({"label": "CITY", "pattern": pattern}) for pattern in patterns]
    assert read(tmp_path, "\n".join(lines * 20)) == [("new Delhi", "CITY"), ("Goa", "CITY")]


@pytest.mark.parametrize("title", ["note", "గమనిక", "ఇతరాలు"])
def test_notes_never_stand_in_for_an_empty_column_of_names(tmp_path, title):
    with pytest.raises(NaamkoshError, match="the column 'name' is empty"):
        read(tmp_path, f"name,type,{title}\n,LOC,చూడాలి\n,PER,పాత జాబితా\n")


def test_a_fence_and_a_stray_script_change_nothing(tmp_path):
    text = "```csv\nState Name,Town Name\nＡｎｄｈｒａ,Kaza\nАндхра,Movva\nAndhra,Kuchipudi\n```\n"
    assert [name for name, _ in read(tmp_path, text, "LOC")] == ["Kaza", "Movva", "Kuchipudi"]
