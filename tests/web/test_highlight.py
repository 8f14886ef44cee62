import re
from html.parser import HTMLParser
from typing import NamedTuple

from hypothesis import given
from hypothesis import strategies as st

from naamkosh.web.highlight import html_document


class Entity(NamedTuple):
    start: int
    end: int
    type: str
    confidence: float = 0.9


class Parsed(HTMLParser):
    def __init__(self, chunks):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed("".join(chunks).partition('lang="">\n')[2].rpartition("\n</main>")[0])

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes).get("data-type")))

    def handle_data(self, data):
        self.text += data


MARKUP = st.lists(st.sampled_from(["<b>", "</p>", "&amp;", '"', "'", " ", "ఢా", "\u200c", "{{7}}"]), min_size=1)


@given(st.tuples(*[MARKUP.map("".join)] * 4))
def test_text_and_types_stay_text(parts):
    before, name, after, kind = parts
    page = Parsed(html_document([(before + name + after, [Entity(len(before), len(before + name), kind)])]))
    assert page.text == before + name + after
    assert page.tags == [("p", None), ("mark", kind)]


def test_the_legend_explains_and_counts_the_types():
    page = "".join(html_document([("a b", [Entity(0, 1, "NEP"), Entity(2, 3, "NEP")])]))
    assert re.search('class="legend".*>NEP<.*>person</span> 2', page, re.DOTALL)


def test_the_page_streams():
    texts = iter([("ఢాకా", []), ("గోవా", [])])
    next(chunk for chunk in html_document(texts) if "ఢాకా" in chunk)
    assert list(texts) == [("గోవా", [])]
