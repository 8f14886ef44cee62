"""A newer dump replaces the older, and the parts of one dump add up."""

import pytest

from naamkosh.db.texts import StoredText
from naamkosh.wiki import extract, read_articles
from naamkosh.wiki.dumps.dump import Dump

OLD = {"Ada": "Ada lies on a hill. It has a well.", "Bea": "Bea is by the sea."}
NEW = OLD | {"Bea": "Bea is by the sea. It has a port."}
OTHER = {"Cal": "Cal is a large town."}


@pytest.fixture
def dump(write_dump):
    def write(pages, name, edited="2026-01-01"):
        path = write_dump(pages, name)
        path.write_text(path.read_text().replace("<text>", f"<timestamp>{edited}T00:00:00Z</timestamp><text>"))
        return path

    return write


def add(store, *paths):
    """The names of the files whose text the store has after adding these."""
    texts = [text for path in paths for text in read_articles(store, path)]
    foreseen = [text.origin for text in store.texts.merged_with(texts)]
    store.texts.add(texts)
    assert [text.origin for text in store.texts.all()] == foreseen
    return [origin.replace("\\", "/").rpartition("/")[2] for origin in foreseen]


@pytest.mark.parametrize("is_format_1", [False, True])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("xxwiki-20260101-pages-articles.xml", "xxwiki-2026-02-01-p1p9.xml"),
        ("xxwiki-latest-pages-articles.xml", "xxwiki-20260201-pages-articles.xml"),
        ("january.xml", "february.xml"),
    ],
)
def test_the_next_dump_replaces_the_stored_one(store, dump, old, new, is_format_1):
    (text,) = read_articles(store, dump(OLD, old))
    store.texts.add([StoredText(*text[:4]) if is_format_1 else text])
    assert add(store, dump(NEW, new)) == [new]


def test_parts_add_up_and_go_together(store, dump):
    add(store, dump(OLD, "xxwiki-20260101-p1p2.xml"))
    assert len(add(store, dump(OTHER, "xxwiki-20260101-p3p4.xml"))) == 2
    assert add(store, dump(NEW, "xxwiki-20260201-p1p2.xml")) == ["xxwiki-20260201-p1p2.xml"]


def test_files_without_dates_add_up_if_their_articles_differ(store, dump):
    add(store, dump(OLD, "a.xml"))
    assert add(store, dump(OTHER, "b.xml")) == ["a.xml", "b.xml"]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(("old", "new"), [("xxwiki-20260101.xml", "xxwiki-20260201.xml"), ("b.xml", "a.xml")])
def test_of_two_dumps_given_together_the_newer_is_taken(store, dump, caplog, old, new, order):
    paths = [dump(OLD, old), dump(NEW, new, edited="2026-02-01")][::order]
    with caplog.at_level("INFO", "naamkosh"):
        assert [path.name for path in Dump(paths).files] == [new]
    assert f"{old}: " in caplog.text
    assert "".join(extract(store, paths)).count("Ada lies") == 1
    assert add(store, *paths) == [new]


def test_an_article_is_a_document_in_the_store(store, dump):
    add(store, dump(NEW | OTHER, "a.xml"))
    assert store.texts.corpus().document_bounds.tolist() == [0, 2, 4, 5]
