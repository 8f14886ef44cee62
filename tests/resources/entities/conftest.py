import json

import pytest

from naamkosh.db import Name
from naamkosh.db.aliases import Alias
from naamkosh.db.pages import StoredPage

ARTICLES = {
    "राहुल गांधी": "PER",
    "सोनिया गांधी": "PER",
    "पटना": "LOC",
    "बिहार": "LOC",
    "औरंगाबाद (बिहार)": "LOC",
    "औरंगाबाद (महाराष्ट्र)": "LOC",
    "गंगा (नदी)": "LOC",
    "गंगा (अभिनेत्री)": "PER",
    "भारतीय जनता पार्टी": "ORG",
    "कमल": "",
}


def fill(store, articles=ARTICLES, redirects=(), aliases=()):
    """Give a store what `build-gazetteer` would, in no pack's language."""
    pages = [StoredPage(0, title) for title in articles]
    store.pages.replace([*pages, *(StoredPage(0, title, redirect=target) for title, target in dict(redirects).items())])
    typed = ((title, kind) for title, kind in articles.items() if kind)
    store.names.replace(
        "wiki", [Name(title.split(" (")[0], kind, 0.9, "wiki", "hiwiki", title) for title, kind in typed]
    )
    store.aliases.replace(Alias(*alias) for alias in aliases)
    return store


@pytest.fixture
def build():
    return fill


@pytest.fixture
def wiki(store):
    aliases = [
        ("पटना", "Q80484", "wikidata"),
        ("पटना", "Patna", "language", "de"),
        ("पटना", "Patna", "language", "en"),
        ("पाटलिपुत्र", "पटने", "link", "", 2),
        ("राहुल गांधी", "दिल्ली", "bracket"),
    ]
    return fill(store, redirects={"पाटलिपुत्र": "पटना"}, aliases=aliases)


@pytest.fixture
def record():
    """A record from text in which each name stands as `[name]` or `[name/LABEL]`."""

    def parse(marked, **fields):
        text, spans = marked.split("[")[0], []
        for piece in marked.split("[")[1:]:
            inside, after = piece.split("]")
            name, _, label = inside.partition("/")
            spans.append({"start": len(text), "end": len(text + name), "label": label or "NAME"})
            text += name + after
        return {"text": text, "spans": spans, **fields}

    return parse


@pytest.fixture
def write(tmp_path):
    def write_records(*records):
        (path := tmp_path / "in.jsonl").write_text("".join(json.dumps(each) + "\n" for each in records), "utf-8")
        return path

    return write_records
