import contextlib
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from naamkosh.resources.exchange.name_lists import read_seeds
from naamkosh.runtime import NaamkoshError, sheets

SEEDS = [("రామ రావు", "PER"), ("గోవా", "LOC"), ("ఇస్రో", "ORG")]


def read(folder, text, name="seeds.txt", **options):
    (folder / name).write_text(text, encoding="utf-8")
    return [seed[:2] for seed in read_seeds([folder / name], **options)]


def workbook(path, **rows_by_sheet):
    book = Workbook(write_only=True)
    for title, rows in rows_by_sheet.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize(
    "text",
    [
        "రామ రావు\tPER\nగోవా\tLOC\nఇస్రో\tORG\n",
        "రామ రావు,PER\nగోవా, LOC\nఇస్రో,ORG,,",
        'sep=;\n"రామ రావు";"PER"\n;\n"గోవా";"LOC"\n"ఇస్రో";"ORG"\n',
        "# checked\n\n రామ\u00a0 రావు \t per \n\nగోవా\t\tLocation\nఇస్రో\tOrganization\nగోవా\tLOC\n",
        "PER\tరామ రావు\nLOC\tగోవా\nORG\tఇస్రో\n",
        "రామ రావు PER\nగోవా LOC\nఇస్రో ORG\n",
        "రామ రావు\tPER\nగోవా LOC\nఇస్రో\tORG\n",
        "Name,Type\nరామ రావు,PER\nగోవా,LOC\nName,Type\nఇస్రో,ORG\n",
        "Seed names\n\nid;note;Entity type;Full name\n1;ok;PER;రామ రావు\n2;ok;LOC;గోవా\n3;;ORG;ఇస్రో\n",
        "నా జాబితా\nపేరు\tరకం\nరామ రావు\tPER\nగోవా\tLOC\nఇస్రో\tORG\n",
        "1\tరామ రావు\tPER\t0.9\n2\tగోవా\tLOC\t0.8\n3\tఇస్రో\tORG\t0.7\n",
        "Persons,Places,Organisations\nరామ రావు,గోవా,ఇస్రో\n,గోవా,\n",
        "PERSON\nరామ రావు\n\nLOCATION\nగోవా\n\nORGANISATION\nఇస్రో\n",
    ],
)
def test_a_list_reads_the_same_however_it_is_laid_out(tmp_path, text):
    assert read(tmp_path, text) == SEEDS


def test_a_name_may_hold_a_comma_or_a_quotation_mark(tmp_path):
    assert read(tmp_path, '"వాషింగ్టన్, డి.సి.",LOC\n"రాజా ""బాబు""",PER\n') == [
        ("వాషింగ్టన్, డి.సి.", "LOC"),
        ('రాజా "బాబు"', "PER"),
    ]
    assert read(tmp_path, "గోవా\nవాషింగ్టన్, డి.సి.\n", "places.txt") == [("గోవా", "LOC"), ("వాషింగ్టన్, డి.సి.", "LOC")]


def test_types_of_ones_own(tmp_path):
    assert read(tmp_path, "disease\tMalaria\ndisease\tDengue\n") == [("Malaria", "DISEASE"), ("Dengue", "DISEASE")]
    assert read(tmp_path, "మలేరియా\n", "DISEASE.txt") == [("మలేరియా", "DISEASE")]
    assert read(tmp_path, "మలేరియా\n", type="disease") == [("మలేరియా", "DISEASE")]


def test_a_folder_with_one_file_for_each_type(tmp_path):
    for name, file in zip(["రామ రావు", "గోవా", "ఇస్రో"], ["1_surnames.txt", "2-Places.csv", "3_org.txt"], strict=True):
        (tmp_path / file).write_text(name, encoding="utf-8")
    assert [seed[:2] for seed in read_seeds(tmp_path)] == SEEDS


def test_workbooks(tmp_path):
    one = workbook(
        tmp_path / "a.xlsx",
        About=[["Typed in May"]],
        Sheet=[["My seeds"], [], [None, "name", "type"], *([None, *s] for s in SEEDS)],
    )
    each = workbook(tmp_path / "b.xlsx", people=[["రామ రావు"]], LOC=[["గోవా"]], empty=[], org=[["ఇస్రో"]])
    assert read_seeds(one) == [(*seed, "a.xlsx") for seed in SEEDS]
    assert read_seeds(each) == [(*seed, "b.xlsx") for seed in SEEDS]


def test_a_cut_off_or_huge_workbook_is_refused(tmp_path, monkeypatch):
    path = workbook(tmp_path / "a.xlsx", Sheet=SEEDS)
    monkeypatch.setattr(sheets, "MAX_WORKBOOK_SIZE", 100)
    with pytest.raises(NaamkoshError, match="the workbook unpacks to over"):
        read_seeds(path)
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(NaamkoshError, match="no xlsx workbook that can be read"):
        read_seeds(path)


def test_a_name_with_two_types_is_reported_whatever_its_normal_form(tmp_path, caplog):
    assert len(read(tmp_path, f"కైకలూరు\tLOC\n{unicodedata.normalize('NFD', 'కైకలూరు')}\tPER\n")) == 2
    assert "కైకలూరు (LOC and PER)" in caplog.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "there are no names"),
        ("name\ttype\n", "there are no names"),
        ("గోవా\nఇస్రో\n", "line 1: no type for 'గోవా'"),
        ("గోవా\tLOC\nఇస్రో\nరాము\tPER\n", "line 2: no type for 'ఇస్రో'"),
        ("గోవా\tLOC\n\tPER\nరాము\tPER\n", "line 2: the name is empty"),
        ("గోవా\tLOC\nరాము\tరోగి\n", "line 2: 'రోగి' is not a type"),
        ("గోవా " * 60 + "\tLOC\n", "too many for a name"),
        ("రామ\tB-PER\nరావు\tI-PER\nవచ్చారు\tO\n", "labelled text, not a list of names"),
    ],
)
def test_a_bad_list_is_refused_with_its_cause(tmp_path, text, message):
    with pytest.raises(NaamkoshError, match=message):
        read(tmp_path, text)


@given(st.lists(st.sampled_from([*'\t\n,;" #|', "PER", "name", "type", "గోవా", "1", "sep=", "\u200c"]), max_size=25))
def test_any_text_is_read_or_refused_clearly(tmp_path_factory, pieces):
    with contextlib.suppress(NaamkoshError):
        assert all(name.strip() and kind for name, kind in read(tmp_path_factory.getbasetemp(), "".join(pieces)))


def test_the_published_lists(shared):
    village = read_seeds(shared / "data" / "names" / "te_loc_village-titles.tsv")
    assert village[1][:2] == ("35యర్లలమ్ పల్లె", "LOC")
    assert len(read_seeds(shared / "data" / "seeds" / "hi.tsv")) == 123 + 87 + 32
