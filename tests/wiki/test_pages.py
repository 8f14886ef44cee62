"""The shortcuts that reading a dump takes give what the long way gives."""

from xml.etree.ElementTree import ParseError, fromstring

from hypothesis import given, settings
from hypothesis import strategies as st

from naamkosh.db import Store
from naamkosh.wiki import build_gazetteer
from naamkosh.wiki.dumps.pages import _content
from naamkosh.wiki.gazetteer import features
from naamkosh.wiki.gazetteer.catalogue import Catalogue
from naamkosh.wiki.site import ARTICLE, CATEGORY

OPENINGS = "<text>", '<text bytes="12" xml:space="preserve">', "<text a='>'>"
PIECES = "a", "తె", "\n", "\r", "\x01", "&", "amp;", "lt;", "quot;", "#65;", "nbsp;", ">", "]]>", "<b/>", "<![CDATA["


def outcome(read, element):
    try:
        return read(element)
    except ParseError:
        return None


@settings(max_examples=500)
@given(st.sampled_from(OPENINGS), st.lists(st.sampled_from(PIECES), max_size=6))
def test_a_text_is_read_as_the_xml_parser_reads_it(opening, pieces):
    element = f"{opening}{''.join(pieces)}</text>".encode()
    assert outcome(_content, element) == outcome(lambda whole: fromstring(whole).text or "", element)


def test_features_are_the_same_however_the_articles_are_parted(examples, tmp_path, monkeypatch):
    build_gazetteer(store := Store(tmp_path / "te.db"), [examples / "tewiki.xml"])
    pages = [page for namespace in (ARTICLE, CATEGORY) for page in store.pages.all(namespace)]
    whole = features.features_of(pages, Catalogue(pages))
    monkeypatch.setattr(features, "LARGEST_PART", 7)
    parted = features.features_of(pages, Catalogue(pages))
    assert whole.matrix.shape[0] > 7
    assert list(whole.columns) == list(parted.columns)
    assert (whole.matrix != parted.matrix).nnz == 0
