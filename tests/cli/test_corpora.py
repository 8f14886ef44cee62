"""However a corpus comes, the store gets the same sentences."""

import gzip
import io
import sys
import unicodedata

import pytest

from naamkosh.text.corpus import Corpus
from naamkosh.text.raw import corpus_of_text

SENTENCES = ["మంత్రి నారా లోకేశ్ హైదరాబాదు వెళ్లారు.", "ISRO ప్రయోగం 10:30కి జరిగింది.", "ఆయన 'नमस्ते' అన్నారు."]
TEXT = "\n".join(SENTENCES)


def keys_of(corpus):
    return list(corpus.keyed().sentences())


@pytest.mark.parametrize(
    "files",
    [
        {"one line.txt": " ".join(SENTENCES).encode()},
        {"nfd.txt": unicodedata.normalize("NFD", TEXT).encode("utf-16-le")},
        {f"{number}.gz": gzip.compress(sentence.encode()) for number, sentence in enumerate(SENTENCES)},
        None,
    ],
    ids=["one line", "NFD in UTF-16", "a folder", "standard input"],
)
def test_mixed_scripts_in_any_form(run, store, tmp_path, monkeypatch, files):
    (tmp_path / "news").mkdir()
    for name, content in (files or {}).items():
        (tmp_path / "news" / name).write_bytes(content)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(TEXT.encode()))))
    assert run("induce-patterns", "--corpus", "news" if files else "-").status == 0
    assert store.language == "te"
    assert keys_of(Corpus.joined(text.corpus for text in store.texts.all())) == keys_of(corpus_of_text(TEXT))
