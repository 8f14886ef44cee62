"""What a dump and its SQL tables call each page."""

import gzip

import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.runtime.errors import NaamkoshError
from naamkosh.runtime.workers import IN_PROCESS
from naamkosh.wiki.dumps.dump import Dump
from naamkosh.wiki.dumps.tables import Tables
from naamkosh.wiki.gazetteer.pages.sources import from_dump
from naamkosh.wiki.gazetteer.pages.spool import spooling

LANGLINKS, PAGE_PROPS = ("ll_from", "ll_lang", "ll_title"), ("pp_page", "pp_propname", "pp_value")


def sql(columns, rows):
    definitions = "".join(f"  `{column}` blob,\n" for column in columns)
    return f"CREATE TABLE `t` (\n{definitions});\nINSERT INTO `t` VALUES {rows}".encode()


def aliases_in(store, *paths):
    with spooling() as spool:
        return sorted(from_dump(store, "und", Dump(paths), [], IN_PROCESS, spool).aliases())


def test_links_give_their_texts_with_their_endings(write_dump, store):
    text = "[[ঢাকা]]র, [[ঢাকা]]র {{Box|a=[[gaya_city|''Gaya'']]}} [[北京]]是 [[B#c|d]] [[File:e.png|f]] [[en:Ada (town)]]"
    assert aliases_in(store, write_dump({"A": text})) == [
        ("A", "Ada (town)", "language", "en", 1),
        ("Gaya city", "Gaya", "link", "", 1),
        ("ঢাকা", "ঢাকার", "link", "", 2),
        ("北京", "北京", "link", "", 1),
    ]


@pytest.mark.parametrize(
    ("lead", "bold", "bracketed"),
    [
        ("'''Ada''' or '''''Old [[Ada]]''''' is a town.\n\n'''Bea''' is not.", ["Ada", "Old Ada"], []),
        ("'''ঢাকা''' ({{lang-en|Dhaka}}; {{IPA|d}}, [[বাংলা]]: ঢাক্কা) একটি শহর।", ["ঢাকা"], ["Dhaka", "ঢাক্কা"]),
        ("'''Ann Lee'''<ref>a</ref> (AL, 2 May 1900, Gaya) was a poet.", ["Ann Lee"], ["AL"]),
        ("'''কিউবা''' (La Cuba কুবা) একটি দেশ।", ["কিউবা"], ["La Cuba", "কুবা"]),
        ("'''A. B. Lee''' of '''[[Gaya]]''' or '''Lee''' wrote. He read '''Time'''.", ["A. B. Lee", "Lee"], []),
        ("{{Box\n|a='''b'''}}\n'''{{PAGENAME}}''' ([[Gaya]]; /eɪ/) is a town.", ["A"], []),
    ],
)
def test_a_lead_gives_its_bold_and_bracketed_names(write_dump, store, lead, bold, bracketed):
    aliases = aliases_in(store, write_dump({"A": lead}))
    assert [[each.text for each in aliases if each.kind == kind] for kind in ("bold", "bracket")] == [bold, bracketed]


@pytest.mark.parametrize("in_folder", [False, True])
@pytest.mark.parametrize("date", ["20260201", "20260120"])
def test_the_tables_beside_a_dump_are_read(write_dump, store, tmp_path, in_folder, date):
    dump = write_dump({"A": "a", "B": "#REDIRECT [[A]]"}, "xxwiki-20260201-pages-articles.xml")
    tables = {
        f"{date}-langlinks": sql(LANGLINKS, "(1,'fr','L\\'A'),(1,'de','B#A'),(2,'fr','B');\n"),
        f"{date}-page_props": sql(PAGE_PROPS, "(1,'wikibase_item','Q7');\n"),
        "20260101-page_props": sql(PAGE_PROPS, "(1,'wikibase_item','Q1');\n"),
    }
    for name, content in tables.items():
        (tmp_path / f"xxwiki-{name}.sql.gz").write_bytes(gzip.compress(content))
    found = aliases_in(store, tmp_path if in_folder else dump)
    assert found == [("A", "L'A", "language", "fr", 1), ("A", "Q7", "wikidata", "", 1)]


def quoted(text):
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "'"


@given(
    st.dictionaries(st.integers(1, 99), st.text("aక'\\\"(),;\n\t `", max_size=8), min_size=1),
    st.sampled_from([",", ",\n"]),
)
def test_any_title_comes_back_from_an_sql_dump(tmp_path_factory, titles, between_rows):
    path = tmp_path_factory.getbasetemp() / "langlinks.sql"
    rows = between_rows.join(f"({page},'en',{quoted(title)})" for page, title in titles.items())
    path.write_bytes(sql(LANGLINKS, f"{rows};\n"))
    tables = Tables([path])
    assert {page: tables.languages(page)["en"] for page in titles} == titles


@given(
    st.sampled_from(
        [
            LANGLINKS,
            PAGE_PROPS,
            ("cl_from", "cl_to"),
            ("cl_from", "cl_target_id"),
            ("lt_id", "lt_namespace", "lt_title"),
        ]
    ),
    st.lists(
        st.sampled_from(
            [*"(),;'\\\n1a-", "(1,", "'a')", "NULL", "14,", "9" * 30, "INSERT INTO", "CREATE TABLE", ");\n"]
        )
    ),
)
def test_any_sql_gives_rows_or_a_clear_error(tmp_path_factory, columns, pieces):
    path = tmp_path_factory.getbasetemp() / "table.sql"
    path.write_bytes(sql(columns, "".join(pieces)))
    try:
        tables = Tables([path])
        outcome = [*tables.categories(1), *tables.languages(1)]
    except NaamkoshError as error:
        outcome = [error] if path.name in str(error) else None
    assert outcome is not None
