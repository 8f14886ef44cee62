"""A dump is read as XML, however it is written."""

import bz2
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.wiki.dumps import files, parts
from naamkosh.wiki.dumps.dump import Dump
from naamkosh.wiki.dumps.pages import read_part
from naamkosh.wiki.site import ARTICLE, Site

HEAD = '<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/"><siteinfo><dbname>xxwiki</dbname></siteinfo>'


def revision(text, time="2020-01-01T00:00:00Z"):
    return f"<revision><timestamp>{time}</timestamp><text>{text}</text></revision>"


def page(title, *elements):
    return f"<page><title>{title}</title><ns>0</ns><id>1</id>{''.join(elements)}</page>"


def pages_of(part, site):
    return [
        (page.title, page.redirect.name if page.redirect else page.text) for page in read_part(part, site, {0}).pages
    ]


@pytest.fixture(params=[bytes, lambda xml: b"".join(bz2.compress(xml[at : at + 40]) for at in range(0, len(xml), 40))])
def read(request, tmp_path, monkeypatch):
    """Reads a plain file, and one whose tiny blocks go to workers one by one."""
    monkeypatch.setattr(files, "BLOCKS_PER_PART", 1)
    monkeypatch.setattr(parts, "PART_BYTES", 10)

    def read(xml):
        (tmp_path / "dump").write_bytes(request.param(xml.encode()))
        dump = Dump(tmp_path / "dump")
        assert dump.wiki == "xxwiki"
        return [page for pages in dump.map(pages_of, dump.site) for page in pages]

    return read


@pytest.mark.parametrize(
    ("xml", "pages"),
    [
        (page("A", revision("a")).replace("page>", "page\n>"), [("A", "a")]),
        (f"<!-- {page('B', revision('b')) * 3} -->{page('A', revision('a'))}<!-- <page> -->", [("A", "a")]),
        (page("<![CDATA[A]]>", revision("<![CDATA[</page><x:b>&]]>")), [("A", "</page><x:b>&")]),
        (page("A", '<redirect title="B"></redirect>', revision("?")), [("A", "B")]),
        (page("A", revision("new", "2024-01-01T00:00:00Z"), revision("old")), [("A", "new")]),
        (page("A", revision("new", "2020-11-2"), revision("old", "2020-9-30")), [("A", "new")]),
        (page("A", revision("a<br />b &amp; <ref>c</ref>d")), [("A", "a<br />b & <ref>c</ref>d")]),
        (page("A", revision("a"), "<upload><filename>a</filename></upload>"), [("A", "a")]),
    ],
)
def test_any_xml_is_read(read, xml, pages):
    assert read(f"{HEAD}{xml}</mediawiki>") == pages


def test_a_dump_that_another_program_wrote_out_again(read):
    xml = ElementTree.tostring(ElementTree.fromstring(f"{HEAD}{page('A', revision('a'))}</mediawiki>"), "unicode")
    assert "<ns0:page>" in xml
    assert read(f"<?xml version='1.0'?><!DOCTYPE mediawiki>{xml}") == [("A", "a")]


def test_the_newest_revision_of_a_long_history_may_come_first(write_dump, monkeypatch):
    monkeypatch.setattr(parts, "PART_BYTES", 10)
    monkeypatch.setattr(parts, "MAX_PAGE_BYTES", 1000)
    path = write_dump({})
    history = revision("new", "2024-01-01T00:00:00Z") + revision("old" * 1000) * 200
    path.write_text(f"{HEAD}{page('A', history)}</mediawiki>")
    assert [page for part in Dump(path).parts() for page in pages_of(part, Site())] == [("A", "new")]


@pytest.mark.parametrize("command", ["extract", "build-gazetteer"])
@pytest.mark.parametrize("text", ['<text deleted="deleted" />', '<text bytes="12" id="7" />', ""])
def test_a_dump_without_text_is_refused(run, tmp_path, command, text):
    (tmp_path / "stub.xml").write_text(f"{HEAD}{page('A', f'<revision>{text}</revision>')}</mediawiki>")
    outcome = run(command, "--wiki-dump", "stub.xml", "--lang", "und")
    assert (outcome.status, "have no text" in outcome.err) == (1, True)


def test_a_folder_may_hold_the_index_and_other_files(run, write_dump, tmp_path):
    (folder := tmp_path / "dumps").mkdir()
    write_dump({"A": "It is old."}, "dumps/xxwiki-20260101-pages-articles-multistream.xml")
    (folder / "xxwiki-20260101-pages-articles-multistream-index.txt.bz2").write_bytes(bz2.compress(b"61:1:A\n"))
    (folder / "xxwiki-20260101-page.sql").write_text("CREATE TABLE `page` (\n  `page_id` int\n);\n")
    (folder / "dumpstatus.json").write_text('{"jobs": {}}')
    outcome = run("extract", "--wiki-dump", folder)
    assert (outcome.out, "index.txt.bz2" in outcome.err) == ("It is old.\n\n", True)
    (folder / "xxwiki-20260101-pages-articles2.xml").touch()
    assert "file is empty" in run("extract", "--wiki-dump", folder).err


PIECES = "a", "తె", "\n", "&", "&amp;", "]]>", "<b/>", "<![CDATA[", "<!--", "-->", "</page>", "<page>", "</text>", "<ns>"
rubble = st.lists(st.sampled_from(PIECES), max_size=6).map("".join)


@given(
    st.lists(st.sampled_from([*PIECES, "&lt;", "&quot;", "lt;", "&#65;", "\r", "\x01", ">"]), max_size=5).map("".join)
)
def test_the_fast_path_gives_what_mwxml_gives(text):
    xml = page("A", revision(text)).encode()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("naamkosh.wiki.dumps.pages._without_plain_text", lambda xml: (xml, ""))
        expected = read_part(xml, Site(), {ARTICLE})
    assert read_part(xml, Site(), {ARTICLE}) == expected


@given(rubble, rubble, rubble)
def test_a_damaged_page_is_read_or_skipped_and_spares_the_one_before(title, time, text):
    xml = page("A", revision(escape(text))) + page(title, revision(text, time))
    assert read_part(xml.encode(), Site(), {ARTICLE}).pages[0].text == text
