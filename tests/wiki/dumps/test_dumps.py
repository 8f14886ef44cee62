import bz2

import pytest

from naamkosh.runtime.errors import CutOffError, NaamkoshError
from naamkosh.wiki import build_gazetteer, is_dump
from naamkosh.wiki.dumps.dump import Dump
from naamkosh.wiki.dumps.pages import read_part
from naamkosh.wiki.site import ARTICLE


def titles_in(*paths, **options):
    dump = Dump(paths, **options)
    return [page.title for part in dump.parts() for page in read_part(part, dump.site, {ARTICLE}).pages]


@pytest.mark.parametrize(
    "name",
    [
        "aawiki-20260101-meta-current-0.11.xml.bz2",
        "bgwiki-utf16.xml.bz2",
        "enwiki-20090902-0.3.xml",
        "enwiki-no-siteinfo.xml.bz2",
        "furwiki-history-0.6.xml",
        "itwiki-categories-0.8.xml.gz",
        "ltgwiki-0.10.xml.bz2",
        "te-under-enwiki-header.xml.bz2",
    ],
)
def test_every_page_of_a_real_dump_is_read(shared, name):
    path = shared / "data/wiki/real" / name
    dump, pages, written = Dump(path), 0, 0
    for part in dump.parts():
        batch = read_part(part, dump.site, range(-2, 10_000))
        assert not batch.skipped
        pages, written = pages + len(batch.pages), written + part.count(b"<page>")
    assert is_dump(path)
    assert pages == written > 0


def test_loose_timestamps_and_a_borrowed_header_do_no_harm(shared, store):
    path = shared / "data/wiki/generated-te/PER-cricketers.xml.bz2"
    assert build_gazetteer(store, [path]).articles == len(set(titles_in(path))) > 0
    assert len(titles_in(path)) == bz2.decompress(path.read_bytes()).count(b"<page>")
    assert store.language == "te"


def test_multistream_and_multipart_dumps_are_read_whole(write_dump, tmp_path):
    xml = write_dump({"A": "a", "B": "b"}).read_bytes()
    (tmp_path / "1.bz2").write_bytes(b"".join(map(bz2.compress, xml.splitlines(keepends=True))))
    assert titles_in(tmp_path / "1.bz2", write_dump({"C": "c"})) == ["A", "B", "C"]


def test_parts_of_two_wikis_are_refused(write_dump):
    with pytest.raises(NaamkoshError, match="files of one wiki"):
        titles_in(write_dump({"A": ""}, "a.xml", "te"), write_dump({"B": ""}, "b.xml", "hi"))


def test_the_namespace_is_trusted_over_a_colon_and_odd_elements_are_passed(write_dump):
    path = write_dump({"Help: a film": "text", "B": "text"})
    path.write_text(path.read_text().replace("<text>", "<timestamp>today</timestamp><novel>1</novel><text>"))
    assert titles_in(path) == ["Help: a film", "B"]


@pytest.mark.parametrize("pack", [bytes, lambda xml: bz2.compress(xml) + bz2.compress(b"the rest")[:-9]])
def test_a_cut_off_dump_is_refused_unless_allowed(run, write_dump, store, pack):
    path = write_dump({"A": "[[Category:X]]", "B": "long " * 100_000 + "cut here"})
    path.write_bytes(pack(path.read_bytes().partition(b"here")[0]))
    refused = run("build-gazetteer", "--wiki-dump", path)
    assert refused.status == 1
    assert "cut off" in refused.err
    assert "--allow-cut-off" in refused.err
    assert not store.path.exists()
    assert run("build-gazetteer", "--wiki-dump", path, "--allow-cut-off").status == 0
    assert list(store.pages.categories()) == [("A", "X")]


def test_the_real_cut_off_dump(shared):
    with pytest.raises(CutOffError):
        titles_in(shared / "data/wiki/real/bnwiki-cut-off.xml.xz")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "file is empty"),
        ("రాము వచ్చాడు.".encode(), "not a MediaWiki XML dump"),
        (b"CREATE TABLE `categorylinks` (", "--categorylinks"),
        (b'<!DOCTYPE m [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><mediawiki>&b;</mediawiki>', "defines entities"),
    ],
)
def test_what_is_no_dump_is_named(run, tmp_path, store, content, message):
    (tmp_path / "file").write_bytes(content)
    outcome = run("build-gazetteer", "--wiki-dump", "file")
    assert (outcome.status, message in outcome.err) == (1, True)
    assert not is_dump(tmp_path / "file")
    assert not store.path.exists()


def test_a_damaged_page_is_skipped_and_counted(run, write_dump, store):
    path = write_dump({"A": "[[Category:X]]", "B": "BAD", "C": "[[Category:Y]]"})
    path.write_bytes(path.read_bytes().replace(b"BAD", b"&nothing; <"))
    assert "Skipped 1 page (not well-formed XML), such as 'B'" in run("build-gazetteer", "--wiki-dump", path).err
    assert list(store.pages.categories()) == [("A", "X"), ("C", "Y")]
