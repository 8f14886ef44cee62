"""Name lists in tables of many columns, as gazetteers' sources give them."""

import contextlib
import json
import re
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from naamkosh.resources import read_seeds
from naamkosh.runtime import NaamkoshError

PLACES = [("కడప", "LOC"), ("ఏలూరు", "LOC")]
ITEM = "http://www.wikidata.org/entity/"
LABELS = [("Q1", "కడప"), ("Q2", "Q2"), ("Q3", "ఏలూరు"), ("Q4", "Ongole")]
PLACE = "{}\t{}\t{}\t{}\t14.47\t78.82\tP\tPPL\tIN\t\t02\t\t\t\t100\t\t130\tAsia/Kolkata\t2020-01-01\n"
TABLES = {
    "English beside": "కడప\tKadapa\nఏలూరు\tEluru\n",
    "codes beside": "కడప\tAP\nఏలూరు\tAP\n",
    "a header without the word name": "english,telugu\nKadapa,కడప\nEluru,ఏలూరు\n",
    "districts": "id,state_id,name,te_name,url\n1,2,Kadapa,కడప,www.a.in\n2,2,Eluru,ఏలూరు,www.b.in\n3,2,Ongole,,\n",
    "a census": "Census\nState Name,Code,Town Name,Type\nఆంధ్ర,1,కడప,Urban\nఆంధ్ర,2,ఏలూరు,Rural\n",
    "numbered": "1. కడప\n౨) ఏలూరు\n",
    "bulleted": "• కడప\n• ఏలూరు\n",
    "GeoNames' alternate names": "1\t7\tte\tకడప\t1\t\t\t\n2\t7\tlink\thttps://a.in/b\t\t\t\t\n3\t7\tiata\tCDP\t\t\t\t\n"
    "4\t8\t\tఏలూరు\t\t\t\t\n5\t8\ten\tEluru\t\t\t\t\n",
    "GeoNames' places": PLACE.format(7, "Kadapa", "Kadapa", "CDP,kadapa,కడప,कडपा") + PLACE.format(8, "E", "E", "ఏలూరు"),
    "Wikidata's CSV": "item,itemLabel\n" + "".join(f"{ITEM}{item},{label}\n" for item, label in LABELS),
    "Wikidata's label": "item,label\n" + "".join(f"{ITEM}{item},{label}\n" for item, label in LABELS),
    "Wikidata's verbose TSV": "?item\t?itemLabel\n" + "".join(f'<{ITEM}{q}>\t"{label}"@te\n' for q, label in LABELS),
    "Wikidata's JSON": json.dumps([{"item": ITEM + item, "itemLabel": label} for item, label in LABELS]),
    "Wikidata's verbose JSON": json.dumps(
        {"head": {}, "results": {"bindings": [{"x": {"value": ITEM + q}, "y": {"value": y}} for q, y in LABELS]}}
    ),
}


def read(folder, text, *type, **options):
    (folder / "table").write_text(text, encoding="utf-8")
    return [seed[:2] for seed in read_seeds(folder / "table", *type, **options)]


@pytest.mark.parametrize("language", [None, "te"])
@pytest.mark.parametrize("name", TABLES)
def test_every_table_gives_the_names_in_the_languages_script(tmp_path, name, language):
    assert read(tmp_path, TABLES[name], "LOC", language=language) == PLACES


def test_the_column_taken_is_named_and_another_can_be_chosen(run, tmp_path):
    (tmp_path / "t.csv").write_text("District Name,Code,Village Name\nKrishna,1,Kaza\nKrishna,2,Movva\n")
    outcome = run("seeds", "import", "t.csv", "--type", "LOC")
    assert (outcome.out, "column 'Village Name'" in outcome.err) == ("Seeds: 2 LOC\n", True)
    for column in "district name", 1:
        assert run("seeds", "import", "t.csv", "--type", "LOC", "--column", column).out == "Seeds: 1 LOC\n"
    assert "one of: District Name, Code" in run("seeds", "import", "t.csv", "--column", "town").err
    assert "in Latin script, not Telugu" in run("seeds", "import", "t.csv", "--type", "LOC", "--lang", "te").err


def test_the_language_chooses_between_scripts(tmp_path):
    text = "telugu,hindi,type\nకడప,कडपा,LOC\n"
    assert read(tmp_path, text, language="hi") == [("कडपा", "LOC")]
    with pytest.raises(NaamkoshError, match=r"several scripts.*Give --lang, or --column"):
        read(tmp_path, text)


def test_types_in_the_lists_own_language(tmp_path):
    assert read(tmp_path, "పేరు,రకం\nసుజాత,వ్యక్తి\nకడప,ప్రదేశం\n") == [("సుజాత", "PER"), ("కడప", "LOC")]


def test_a_quoted_cell_may_hold_a_line_break_but_a_stray_quote_swallows_nothing(tmp_path):
    assert read(tmp_path, 'name,type\n"కోనేరు\nసుజాత",PER\nకడప,LOC\n') == [("కోనేరు సుజాత", "PER"), ("కడప", "LOC")]
    assert len(read(tmp_path, '"రాజా\tPER\nకడప\tLOC\nబాబు"\tPER\n')) == 3


def test_one_name_that_opens_with_a_number_keeps_it(tmp_path):
    assert read(tmp_path, "24 Parganas\n", "LOC") == [("24 Parganas", "LOC")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,type\n,PER\n,LOC\n,LOC\n", "line 2: the name is empty"),
        ("Kaza,Krishna\nMovva,Krishna\n", "no type for 'Kaza'"),
        ("1\t7\tte\tకడప\n2\t7\thi\tकडपा\n", "several languages.*Give --lang"),
    ],
)
def test_doubt_is_refused_with_its_cause(tmp_path, text, message):
    with pytest.raises(NaamkoshError, match=message):
        read(tmp_path, text)


def test_a_workbook_that_understates_its_size(tmp_path):
    book = Workbook()
    for row in PLACES:
        book.active.append(row)
    book.save(tmp_path / "right.xlsx")
    with zipfile.ZipFile(tmp_path / "right.xlsx") as right, zipfile.ZipFile(tmp_path / "wrong.xlsx", "w") as wrong:
        for name in right.namelist():
            wrong.writestr(name, re.sub(b'dimension ref="A1:B2"', b'dimension ref="A1:B1"', right.read(name)))
    assert [seed[:2] for seed in read_seeds(tmp_path / "wrong.xlsx")] == PLACES


def test_words_that_are_no_names_are_seeds_but_no_gazetteer(run, tmp_path):
    assert read(tmp_path, "కడప\tLOC\nసినిమా\tOTHER\nవాన\tNONE\n")[1:] == [("సినిమా", "NONE"), ("వాన", "NONE")]
    assert run("seeds", "import", "--gazetteer", "table").out == "table: 1 LOC\n"


@pytest.mark.parametrize("name", TABLES)
@settings(max_examples=25)
@given(edits=st.lists(st.tuples(st.integers(0, 90), st.integers(0, 20), st.sampled_from([*'\t\n,"?1²[{', "", "PER"]))))
def test_a_damaged_table_is_read_or_refused_clearly(tmp_path_factory, name, edits):
    text = TABLES[name]
    for start, length, piece in edits:
        text = text[:start] + piece + text[start + length :]
    with contextlib.suppress(NaamkoshError):
        assert all(name.strip() and kind for name, kind in read(tmp_path_factory.getbasetemp(), text, "LOC"))
